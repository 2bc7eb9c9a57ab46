// Shows one note or indexed file, either rendered as a page or as its list of versions.
import { act, askFor } from "./actions.js";
import { get, orRefusal, Refusal, send } from "./api.js";
import { html, nothing } from "./lit-html.js";
import { badge, command, diffOf, pathOf, refused, when } from "./parts.js";
import { linkHere } from "./place.js";
import { baseName, size } from "./words.js";

/** The only route for HTML into the page. The daemon sanitises that HTML; the page's security policy blocks others. */
const sanitised = window.trustedTypes?.createPolicy("preview", { createHTML: (markup) => markup });

/** The last rendered note. Its nodes are reused while its HTML is the same, so a refresh keeps the selected text. */
let last = { markup: "", page: document.createElement("article") };

/**
 * @param {string} of
 * @param {URLSearchParams} query
 * @param {Api["Workspace"][]} workspaces
 */
export async function notePane(of, query, workspaces) {
  const [preview, note] = await Promise.all([
    orRefusal(get("/preview", { of })),
    orRefusal(get("/notes/lookup", { of })),
  ]);
  if (preview instanceof Refusal) return refused(preview.problem);
  const past = query.get("tab") === "history";
  const labels =
    note instanceof Refusal
      ? command("Track as a note", "T", () => act(() => track(preview.path)))
      : [
          note.workspaces.map((name) => badge(name, "accent")),
          note.tags.map((tag) => badge(tag)),
          command("Add to workspace", "w", () => askForWorkspace(note.id, workspaces)),
        ];
  return html`<section class="card pane" aria-label="Note">
    <header>
      ${pathOf(preview.path)}
      <div>${labels}</div>
    </header>
    <nav class="tabs">
      <a href=${linkHere({ of, tab: "" })} aria-keyshortcuts="p" aria-current=${!past}>Preview</a>
      <a href=${linkHere({ of, tab: "history" })} aria-keyshortcuts="h" aria-current=${past}>History</a>
    </nav>
    ${past ? await versions(of, Number(query.get("version"))) : page(preview.html)}
  </section>`;
}

/**
 * @param {string} note
 * @param {string} workspace
 */
export async function addToWorkspace(note, workspace) {
  const { title, path, writes } = await send("patch", "/notes/{note}", { note }, { add_workspaces: [workspace] });
  return { say: `Added ${title ?? baseName(path)} to ${workspace}.`, write: writes[0] };
}

/** @param {string} markup */
function page(markup) {
  if (markup !== last.markup) {
    const article = document.createElement("article");
    article.innerHTML = /** @type {string} */ (sanitised?.createHTML(markup) ?? markup);
    for (const anchor of article.querySelectorAll("a")) {
      // Keep only web and mail links, since a relative link would lead to one of the daemon's routes.
      if (/^(https?|mailto):/i.test(anchor.getAttribute("href") ?? "")) anchor.target = "_blank";
      else anchor.removeAttribute("href");
    }
    last = { markup, page: article };
  }
  return last.page;
}

/**
 * @param {string} of
 * @param {number} wanted
 */
async function versions(of, wanted) {
  const all = await orRefusal(get("/history", { of }));
  if (all instanceof Refusal) return refused(all.problem);
  const at = Math.max(
    0,
    all.findIndex((one) => one.version === wanted),
  );
  const { version } = all[at];
  const change = await get("/history/diff", { of, from: all[at + 1]?.version ?? 0, to: version });
  const restore = async () => {
    const { write } = await send("post", "/history/restore", {}, { of, version });
    return { say: `Restored version ${version}, as a new one.`, write };
  };
  return html`<nav class="versions" aria-label="Versions">
      ${all.map(
        (one) =>
          html`<a href=${linkHere({ of, version: String(one.version) })} aria-current=${one.version === version}>
            <b>Version ${one.version}</b>${when(one.time)}<span>${one.device ?? ""}</span
            ><small>${size(one.size)}</small>
          </a>`,
      )}
    </nav>
    <div class="toolbar">
      <span
        >What version ${version} changed ${badge(`+${change.added}`, "good")}
        ${badge(`−${change.removed}`, "bad")}</span
      >
      ${at > 0 ? command(`Restore version ${version}`, "r", () => act(restore), { primary: true }) : nothing}
    </div>
    ${diffOf(change.diff)}`;
}

/** @param {string} path */
async function track(path) {
  const { writes } = await send("post", "/notes/track", {}, { path });
  return { say: `${baseName(path)} is a note now. Its id is in its front matter.`, write: writes[0] };
}

/**
 * @param {string} note
 * @param {Api["Workspace"][]} workspaces
 */
function askForWorkspace(note, workspaces) {
  const fields = html`<label>Workspace<input name="name" list="workspaces" required /></label>
    <datalist id="workspaces">${workspaces.map(({ name }) => html`<option value=${name}></option>`)}</datalist>`;
  askFor("Add to a workspace", fields, "Add", (value) => addToWorkspace(note, value("name")));
}
