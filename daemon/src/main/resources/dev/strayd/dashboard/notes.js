// The notes view: the workspaces, the list of notes or search results, and the open note.
import { act, askFor } from "./actions.js";
import { get, orRefusal, Refusal, send } from "./api.js";
import { html, nothing } from "./lit-html.js";
import { addToWorkspace, notePane } from "./note.js";
import { badge, command, empty, more, pathOf, refused, searchBox } from "./parts.js";
import { choose, linkHere } from "./place.js";
import { baseName } from "./words.js";

const PAGE = 100;
const DRAGGED = "application/x-strayd-note";

/** @typedef {{path: string, note: string | null, title: string, detail: unknown}} Entry */

/** @type {View} */
export async function notes(query) {
  const q = query.get("q") ?? "";
  const limit = Number(query.get("limit")) || PAGE;
  const filter = { workspace: query.get("workspace"), tag: query.get("tag"), limit: limit + 1 };
  const [workspaces, tags, found] = await Promise.all([
    get("/workspaces"),
    get("/notes/tags"),
    orRefusal(
      q.trim()
        ? get("/search", { q, ...filter }).then((hits) => hits.map(ofHit))
        : get("/notes", filter).then((all) => all.map(ofNote)),
    ),
  ]);
  const entries = found instanceof Refusal ? [] : found.slice(0, limit);
  const open = query.get("of") ?? (entries[0] && nameOf(entries[0]));

  return html`<header>
      <div>
        <h1>Notes</h1>
        <p>Markdown that stays where it is, with a history</p>
      </div>
      ${searchBox("Search every indexed file", q, (typed) => choose({ q: typed, of: "", version: "" }))}
    </header>
    <div class="notes">
      <nav aria-label="Workspaces">
        <a href=${linkHere({ workspace: "", tag: "", of: "" })} aria-current=${!filter.workspace && !filter.tag}
          >All notes</a
        >
        <h2>Workspaces</h2>
        ${workspaces.map((workspace) => workspaceLink(workspace, workspace.name === filter.workspace))}
        ${command("New workspace", "n", newWorkspace)} ${tags.length ? html`<h2>Tags</h2>` : nothing}
        ${tags.map(({ name, count }) => html`<a href=${linkHere({ tag: name, workspace: "", of: "" })} aria-current=${name === filter.tag}>${name}<small>${count}</small></a>`)}
      </nav>
      ${
        found instanceof Refusal
          ? refused(found.problem)
          : entries.length
            ? html`<div class="card list">
                ${entries.map((entry) => row(entry, nameOf(entry) === open))}
                ${more(limit, found.length > limit, linkHere({ limit: String(limit * 4) }))}
              </div>`
            : nothingFound(q, filter.workspace)
      }
      ${open ? await notePane(open, query, workspaces) : nothing}
    </div>`;
}

/**
 * Names a list entry by its note's id if it has one, so that an open note stays open when its file moves.
 * @param {Entry} entry
 */
const nameOf = (entry) => entry.note ?? entry.path;

/**
 * @param {Api["Note"]} note
 * @returns {Entry}
 */
const ofNote = (note) => ({
  path: note.path,
  note: note.id,
  title: note.title ?? baseName(note.path),
  detail: [
    note.pinned ? badge("pinned", "accent") : nothing,
    note.missing ? badge("missing", "warn") : nothing,
    note.tags.map((tag) => badge(tag)),
  ],
});

/**
 * @param {Api["Hit"]} hit
 * @returns {Entry}
 */
const ofHit = ({ path, note, alias, snippet, marks }) => ({
  path,
  note,
  title: alias ?? baseName(path),
  detail: [
    marks.map(
      (mark, at) =>
        html`${snippet.slice(marks[at - 1]?.end ?? 0, mark.start)}<mark>${snippet.slice(mark.start, mark.end)}</mark>`,
    ),
    snippet.slice(marks.at(-1)?.end ?? 0),
  ],
});

/**
 * @param {Entry} entry
 * @param {boolean} open
 */
function row(entry, open) {
  const show = () => choose({ of: nameOf(entry), version: "" });
  return html`<div
    data-row
    tabindex=${open ? 0 : -1}
    aria-current=${open}
    draggable=${entry.note !== null}
    @focus=${show}
    @click=${show}
    @dragstart=${(/** @type {DragEvent} */ event) => event.dataTransfer?.setData(DRAGGED, entry.note ?? "")}
  >
    <b>${entry.title}</b>${pathOf(entry.path)}
    <p>${entry.detail}</p>
  </div>`;
}

/**
 * @param {Api["Workspace"]} workspace
 * @param {boolean} chosen
 */
function workspaceLink({ name, notes: held, description }, chosen) {
  /** @param {DragEvent & {currentTarget: HTMLElement}} event */
  const dragged = (event) => {
    const welcome = event.dataTransfer?.types.includes(DRAGGED) ?? false;
    event.currentTarget.classList.toggle("receiving", welcome && event.type === "dragover");
    if (welcome) event.preventDefault();
    const note = event.type === "drop" && event.dataTransfer?.getData(DRAGGED);
    return note && act(() => addToWorkspace(note, name));
  };
  const parts = name.split("/");
  return html`<a
    href=${linkHere({ workspace: name, tag: "", of: "" })}
    title=${description ?? name}
    aria-current=${chosen}
    .style=${`--depth: ${parts.length - 1}`}
    @dragover=${dragged}
    @dragleave=${dragged}
    @drop=${dragged}
    >${parts.at(-1)}<small>${held}</small></a
  >`;
}

/**
 * @param {string} q
 * @param {string | null} workspace
 */
function nothingFound(q, workspace) {
  if (q.trim()) return empty("Nothing matches", "Every word must be in the file. Try fewer, or choose All notes.");
  if (workspace)
    return empty("This workspace is empty", "Drag a note from All notes onto it, or open one and press `w`.");
  return empty(
    "No notes yet",
    "Search above for a Markdown file and track it, or run:",
    "strayctl note track docs/plan.md",
  );
}

function newWorkspace() {
  askFor(
    "New workspace",
    html`<label>Name<input name="name" placeholder="work/design" required /></label>`,
    "Create",
    async (value) => {
      const { name } = await send("post", "/workspaces", {}, { name: value("name") });
      return { say: `Created ${name}. Drag notes onto it.` };
    },
  );
}
