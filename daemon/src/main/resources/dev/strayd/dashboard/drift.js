// Dialogs for choosing between two versions of a file: for drifted outputs, and for sync conflicts.
import { act, ask, askFor } from "./actions.js";
import { get, orRefusal, Refusal, send } from "./api.js";
import { html } from "./lit-html.js";
import { command, diffOf, pathOf, refused } from "./parts.js";
import { short } from "./words.js";

/**
 * The text of unfinished merges, keyed by the conflict's digest, so that closing the dialog loses no typing.
 * @type {Map<string, string>}
 */
const drafts = new Map();

/**
 * Returns the diff of a drifted output, and the buttons that adopt or overwrite the edit.
 * @param {string} path
 */
export async function driftOf(path) {
  const diff = await orRefusal(get("/drift/diff", { path }));
  const requireAsShown = async () => {
    if (diff instanceof Refusal || (await get("/drift/diff", { path })).diff === diff.diff) return;
    const [detail, remedy] = ["the file has changed again since this was shown", "Look at it once more."];
    throw new Refusal({ type: "about:blank", title: "Conflict", status: 409, code: "changed", detail, remedy });
  };
  const planned = await orRefusal(send("post", "/drift/adopt", {}, { path, dry_run: true }));
  /** @param {"last" | "older"} [base] */
  const adopt = async (base) => {
    await requireAsShown();
    const { source, write } = await send("post", "/drift/adopt", {}, { path, base, dry_run: false });
    return { say: write ? `Merged the edit into ${short(source)}.` : `${short(source)} is unchanged.`, write };
  };
  const hasChoice =
    planned instanceof Refusal ? planned.problem.remedy.includes("--base last") : planned.guess?.base === "older";
  const overwrite = async () => {
    await requireAsShown();
    const { write } = await send("post", "/drift/overwrite", {}, { path });
    return { say: `Overwrote ${short(path)}. The edit is kept in the log.`, write };
  };
  return {
    body: html`<p>${pathOf(path)} was changed after strayd wrote it, and is held as it is.</p>
      ${diff instanceof Refusal ? refused(diff.problem) : diffOf(diff.diff)}
      ${planned instanceof Refusal ? html`<p class="notice">It cannot be adopted as it is: ${planned.problem.detail}.</p>` : effectsOf(planned)}`,
    buttons: [
      command("Overwrite", "o", () => act(overwrite)),
      ...(hasChoice ? [command("Adopt all that is shown", "A", () => act(() => adopt("last")))] : []),
      command("Adopt into the source", "a", () => act(() => adopt()), { primary: true }),
    ],
  };
}

/**
 * Says what the diff does not show: where adopting puts the edit, and which lines depend on a guess.
 * @param {Api["Adopted"]} planned
 */
function effectsOf({ sources, guess }) {
  const places = sources.map(({ path, reaches }) => {
    const further = reaches.length > 0 ? `, and through it ${reaches.map((other) => short(other)).join(", ")}` : "";
    return html`<p>Adopting changes ${pathOf(path)}${further}.</p>`;
  });
  if (guess?.base !== "older") return places;
  const lines = [...guess.only_with_older.map((line) => `-${line}`), ...guess.only_with_last.map((line) => `+${line}`)];
  return html`${places}
    <p>The edit seems to start from an older version, so these changes are left out unless you adopt all:</p>
    ${diffOf(["@@", ...lines].join("\n"))}`;
}

/** @param {string} path */
export async function reviewDrift(path) {
  const { body, buttons } = await driftOf(path);
  ask("Drift", body, buttons, "wide");
}

/** @param {string} id */
export async function reviewConflict(id) {
  const detail = await orRefusal(get("/conflicts/{conflict}", { conflict: id }));
  if (detail instanceof Refusal) return ask("Conflict", refused(detail.problem), null);
  const { conflict, diff, draft, digest } = detail;
  /**
   * @param {string} keep
   * @param {string} [content]
   */
  const resolve = async (keep, content) => {
    await send("post", "/conflicts/{conflict}/resolve", { conflict: id }, { keep, content, digest });
    return { say: `Resolved the conflict in ${short(conflict.path)}.` };
  };
  const merge = () =>
    askFor(
      "Merge by hand",
      html`<label
        >Take out the markers, and keep what should stay<textarea
          name="text"
          rows="18"
          .value=${drafts.get(digest) ?? draft}
          @input=${(/** @type {Typed} */ event) => drafts.set(digest, event.target.value)}
        ></textarea>
      </label>`,
      "Save",
      (value) => resolve("merged", value("text")),
    );
  return ask(
    "Conflict",
    html`<p>From this device's ${pathOf(conflict.path)} to the text from ${conflict.from}:</p>
      ${diffOf(diff)}`,
    [
      command("Keep mine", "l", () => act(() => resolve("local"))),
      command("Take theirs", "r", () => act(() => resolve("remote"))),
      command("Merge by hand", "m", merge, { primary: true }),
    ],
    "wide",
  );
}
