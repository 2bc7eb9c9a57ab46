// Dialogs for finding a file and creating a mirror with that file as its source.
import { ask, askFor } from "./actions.js";
import { get, send } from "./api.js";
import { html, render } from "./lit-html.js";
import { badge, command, pathOf, searchBox } from "./parts.js";
import { expand, short } from "./words.js";

const FOUND = 50;

export function findFile() {
  const results = Object.assign(document.createElement("div"), { className: "found" });
  let chosen = "";
  let asked = 0;
  /** @param {string} q */
  const find = async (q) => {
    const turn = ++asked;
    const files = await get("/files", { q: expand(q), limit: FOUND });
    if (turn < asked) return;
    chosen = files[0]?.path ?? "";
    const rows = files.map(
      ({ path, kind }) =>
        html`<button data-row @focus=${() => (chosen = path)} @click=${() => newMirror(path)}>
          ${pathOf(path)}${kind === "instructions" ? badge(kind) : ""}
        </button>`,
    );
    render(rows.length ? rows : html`<p class="dim">No indexed file has those words in its path.</p>`, results);
  };
  ask(
    "Find a file",
    html`${searchBox("Words of its path", "", find)}${results}
      <p class="footnote"><kbd>↓</kbd> goes to the list, <kbd>j</kbd> <kbd>k</kbd> move, <kbd>m</kbd> mirrors</p>`,
    command("Mirror it", "m", () => chosen && newMirror(chosen), { primary: true }),
    "wide",
  );
  return find("");
}

/** @param {string} source the path of the new mirror's source, or "" if the user has not chosen one yet */
export function newMirror(source) {
  const fields = html`<label
      >Source<input name="source" value=${source} placeholder="~/context.md" required spellcheck="false"
    /></label>
    <label
      >Target<input
        name="target"
        placeholder="~/code/api/CLAUDE.md"
        required
        spellcheck="false"
        ?autofocus=${source !== ""}
    /></label>
    <label class="check"><input type="checkbox" name="parents" /> Create missing folders</label>
    <p class="footnote">
      A file that is already at the target is replaced. The log keeps it, and Undo brings it back.
    </p>`;
  askFor("New mirror", fields, "Add mirror", async (value) => {
    const wanted = {
      source: expand(value("source")),
      target: expand(value("target")),
      parents: value("parents") !== "",
    };
    const { id, target, write } = await send("post", "/mirrors", {}, wanted);
    const say = `Mirroring to ${short(target)}${write?.replaced_edit ? ", which held other text" : ""}.`;
    return { say, write: write?.replaced_edit ? write : null, choice: { id: String(id) } };
  });
}
