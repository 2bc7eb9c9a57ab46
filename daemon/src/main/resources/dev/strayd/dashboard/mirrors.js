// The mirrors view: lists the mirrors, with a keyboard shortcut for each action.
import { act, ask } from "./actions.js";
import { get, send } from "./api.js";
import { driftOf, reviewDrift } from "./drift.js";
import { html, nothing } from "./lit-html.js";
import { findFile, newMirror } from "./new-mirror.js";
import { badge, command, empty, message, pathOf, when } from "./parts.js";
import { choose, here } from "./place.js";
import { count, short } from "./words.js";

/** @type {Record<Api["Mirror"]["state"], import("./parts.js").Tone>} */
const TONES = {
  synced: "good",
  stale: "accent",
  behind: "accent",
  drifted: "warn",
  paused: "warn",
  error: "bad",
  disabled: "calm",
};

/** @type {View} */
export async function mirrors(query) {
  const all = await get("/mirrors");
  /** @param {URLSearchParams} place */
  const chosenIn = (place) => all.find((one) => String(one.id) === place.get("id")) ?? all.at(0);
  const chosen = chosenIn(query);
  /**
   * Makes a button that acts on the selected mirror. It reads the selection from the URL when it is pressed, since
   * the user can select a row and press the key before the view is redrawn.
   * @param {string} label
   * @param {string} key
   * @param {(mirror: Api["Mirror"]) => unknown} action
   */
  const onChosen = (label, key, action) =>
    command(label, key, () => action(chosenIn(here().query) ?? all[0]), { disabled: !chosen });
  const drift = chosen?.state === "drifted" ? await driftOf(chosen.target) : undefined;

  return html`<header>
      <div>
        <h1>Mirrors</h1>
        <p>One source, copied to each target as you save</p>
      </div>
      ${command("Find a file", "/", findFile)} ${command("New mirror", "n", () => newMirror(""), { primary: true })}
    </header>
    ${
      chosen
        ? html`<div class="toolbar">
              ${onChosen(chosen.enabled ? "Disable" : "Enable", "e", toggle)} ${onChosen("Sync", "s", sync)}
              ${onChosen("Remove", "d", remove)} ${command("Sync all", "S", () => syncAll(all))}
              <small><kbd>j</kbd> <kbd>k</kbd> move</small>
            </div>
            <div class="card scroll ${drift ? "short" : ""}">
              <table class="mirrors">
                <thead>
                  <tr>
                    <th>Source</th>
                    <th>Target</th>
                    <th>State</th>
                    <th>Last sync</th>
                    <th>Error</th>
                  </tr>
                </thead>
                <tbody>
                  ${all.map((mirror) => row(mirror, mirror === chosen))}
                </tbody>
              </table>
            </div>`
        : empty(
            "No mirrors yet",
            "Keep one file and have strayd copy it wherever an agent looks. Press `n`, or run:",
            "strayctl mirror add ~/context.md ~/code/api/CLAUDE.md",
          )
    }
    ${
      drift
        ? html`<section class="card panel" aria-label="Drift">
            ${drift.body}
            <footer>${drift.buttons}</footer>
          </section>`
        : nothing
    }`;
}

/**
 * @param {Api["Mirror"]} mirror
 * @param {boolean} chosen
 */
const row = (mirror, chosen) =>
  html`<tr
    data-row
    tabindex=${chosen ? 0 : -1}
    aria-current=${chosen}
    @focus=${() => choose({ id: String(mirror.id) })}
  >
    <td>${pathOf(mirror.source)}</td>
    <td>${pathOf(mirror.target)} ${mirror.tag_mirror === null ? nothing : badge("by tag")}</td>
    <td>${badge(mirror.state, TONES[mirror.state])}</td>
    <td class="dim tight">${when(mirror.last_sync)}</td>
    <td class="dim">${message(mirror.error ?? (mirror.remedy ? "Left as Git has it. Sync updates it." : ""))}</td>
  </tr>`;

/** @param {Api["Mirror"]} mirror */
const toggle = ({ id }) =>
  act(async () => {
    const { enabled } = await get("/mirrors/{id}", { id });
    const now = await send("patch", "/mirrors/{id}", { id }, { enabled: !enabled });
    return { say: `${now.enabled ? "Enabled" : "Disabled"} the mirror to ${short(now.target)}.` };
  });

/**
 * Syncs a mirror. For a drifted target it shows the diff instead, so that one key press cannot overwrite an edit.
 * @param {Api["Mirror"]} mirror
 */
const sync = ({ id, state, target }) =>
  state === "drifted"
    ? reviewDrift(target)
    : act(async () => {
        const { error, write } = await send("post", "/mirrors/{id}/sync", { id });
        const did = write?.replaced_edit ? "Overwrote an edit to" : "Synced";
        return { say: error ?? `${did} ${short(target)}.`, write, failed: error !== null };
      });

/** @param {Api["Mirror"][]} all */
function syncAll(all) {
  const run = () =>
    act(async () => {
      const synced = await send("post", "/mirrors/sync");
      const failed = synced.filter((one) => one.error !== null).length;
      const edits = synced.filter((one) => one.write?.replaced_edit).length;
      const kept = edits ? ` Overwrote ${count(edits, "edit")}, which \`strayctl log --edits\` keeps.` : "";
      return {
        say: `Synced ${count(synced.length - failed, "mirror")}${failed ? `; ${failed} failed` : ""}.${kept}`,
        failed: failed > 0,
      };
    });
  const drifted = all.filter((one) => one.state === "drifted");
  if (!drifted.length) return run();
  return ask(
    "Overwrite edits?",
    html`<p>Syncing all replaces what was edited in these targets. The log keeps it.</p>
      <ul>
        ${drifted.map((one) => html`<li>${pathOf(one.target)}</li>`)}
      </ul>`,
    command("Overwrite and sync", "o", run, { primary: true }),
  );
}

/** @param {Api["Mirror"]} mirror */
function remove({ id, target }) {
  /** @param {boolean} deleting */
  const run = (deleting) =>
    act(async () => {
      const { write } = await send("delete", "/mirrors/{id}", { id, delete_target: deleting });
      return { say: `Removed the mirror, and ${deleting ? "deleted" : "kept"} ${short(target)}.`, write };
    });
  ask("Remove this mirror?", html`<p>strayd stops writing ${pathOf(target)}. Should the file stay?</p>`, [
    command("Delete the target", "D", () => run(true)),
    command("Keep the target", "y", () => run(false), { primary: true }),
  ]);
}
