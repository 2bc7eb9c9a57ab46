// The overview: lists the problems that need the user's attention, and then the projects.
import { askFor } from "./actions.js";
import { get, send } from "./api.js";
import { reviewConflict, reviewDrift } from "./drift.js";
import { html, nothing } from "./lit-html.js";
import { badge, command, empty, message, more, pathOf, searchBox, sentence, SEVERITY } from "./parts.js";
import { choose, link, linkHere } from "./place.js";
import { baseName, count, expand, folderOf, number, plain, short, size } from "./words.js";

const FIRST = 8;
const PROJECTS = 200;

/** @type {View} */
export async function overview(query, status) {
  const [attention, projects, tallies] = await Promise.all([
    get("/attention"),
    get("/projects"),
    get("/findings/projects"),
  ]);
  const waiting = query.has("all") ? attention : attention.slice(0, FIRST);
  const scanning = status.roots.some((root) => root.state === "scanning") || status.findings.pending > 0;
  return html`<header>
      <div>
        <h1>Overview</h1>
        <p>
          ${status.roots.length ? html`Watching ${status.roots.map((root) => short(root.path)).join(", ")}` : "No folder is watched yet"}
        </p>
      </div>
      ${command("Watch a folder", "n", watch, { primary: !status.roots.length })}
    </header>
    ${status.roots.length ? figures(status) : nothing}
    ${
      attention.length
        ? html`<section aria-label="Needs attention">
            <h2>Needs attention <small>${attention.length}</small></h2>
            <ul class="card rows">
              ${waiting.map(item)}
            </ul>
            ${more(FIRST, waiting.length < attention.length, linkHere({ all: "1" }))}
          </section>`
        : status.roots.length
          ? html`<p class="notice ${scanning ? "" : "good"}">
              ${scanning ? "Still looking through your projects." : "Nothing needs attention: no drift, no conflicts, no lint errors, nothing over budget."}
            </p>`
          : nothing
    }
    ${
      projects.length
        ? projectTable(projects, tallies, query)
        : empty(
            status.roots.length ? "No Markdown found yet" : "Start with the folder that holds your repositories",
            "strayd finds the instruction files and notes in it, and changes none of them.",
            "strayctl watch ~/code",
          )
    }`;
}

/** @param {Api["Status"]} status */
function figures({ files, mirrors, findings, notes, sync }) {
  /** @type {[string, number, string, string][]} */
  const tiles = [
    ["Instruction files", files.instructions, `in ${count(files.projects, "project")}`, "context"],
    ["Lint errors", findings.errors, `and ${count(findings.warnings, "warning")}`, "context"],
    ["Mirrors", mirrors.total, `${number(mirrors.synced)} in sync`, "mirrors"],
    ["Notes", notes, `sync: ${sync}`, "notes"],
  ];
  return html`<div class="tiles">
    ${tiles.map(([name, value, detail, view]) => html`<a class="card" href=${link(view)}>${name}<b>${number(value)}</b><small>${detail}</small></a>`)}
  </div>`;
}

/** @param {Api["Attention"]} one */
function item(one) {
  return html`<li>
    ${badge(one.kind === "lint" ? "lint error" : plain(one.kind), SEVERITY[one.severity])}
    <div>
      <div>${pathOf(one.path)}${one.line ? html`<span class="path"><span>:${one.line}</span></span>` : nothing}</div>
      <p>${sentence(one.message)}. <span class="dim">${message(one.remedy)}</span></p>
    </div>
    ${nextStep(one)}
  </li>`;
}

/** @param {Api["Attention"]} one */
function nextStep({ kind, path, project, dir, ref }) {
  if (kind === "drift") return html`<button data-row @click=${() => reviewDrift(path)}>Review</button>`;
  if (kind === "conflict") return html`<button data-row @click=${() => reviewConflict(ref ?? "")}>Resolve</button>`;
  if (kind === "mirror") return html`<a data-row class="button" href=${link("mirrors", { id: ref })}>Open</a>`;
  const below = dir?.slice(`${project}/`.length);
  return project ? html`<a data-row class="button" href=${link("context", { project, dir: below })}>Open</a>` : nothing;
}

/**
 * @param {Api["Project"][]} projects
 * @param {Api["FindingTally"][]} tallies
 * @param {URLSearchParams} query
 */
function projectTable(projects, tallies, query) {
  const wanted = query.get("q") ?? "";
  const matching = projects.filter((project) => short(project.path).toLowerCase().includes(wanted.toLowerCase()));
  const shown = query.has("all") ? matching : matching.slice(0, PROJECTS);
  const tallyOf = new Map(tallies.map((tally) => [tally.project, tally]));
  return html`<section aria-label="Projects">
    <h2>Projects <small>${projects.length}</small>${searchBox("Filter projects", wanted, (q) => choose({ q }))}</h2>
    <div class="card scroll">
      <table>
        <thead>
          <tr>
            <th>Project</th>
            <th>Instructions in</th>
            <th class="figure">Files</th>
            <th class="figure">Size</th>
            <th class="figure">Markdown</th>
            <th>Findings</th>
          </tr>
        </thead>
        <tbody>
          ${shown.map((project) => projectRow(project, tallyOf.get(project.path)))}
        </tbody>
      </table>
    </div>
    ${more(PROJECTS, shown.length < matching.length, linkHere({ all: "1" }))}
  </section>`;
}

/**
 * @param {Api["Project"]} project
 * @param {Api["FindingTally"] | undefined} tally
 */
const projectRow = (project, tally) =>
  html`<tr>
    <td>
      <a data-row href=${link("context", { project: project.path })}>${baseName(project.path)}</a>
      <small>${short(folderOf(project.path))}</small>
    </td>
    <td class="dim">${project.places.map((place) => place.name).join(", ")}</td>
    <td class="figure">${number(project.instructions)}</td>
    <td class="figure">${size(project.instruction_bytes)}</td>
    <td class="figure">${number(project.markdown)}</td>
    <td class="tight">
      ${tally?.errors ? badge(count(tally.errors, "error"), "bad") : nothing}
      ${tally?.warnings ? badge(count(tally.warnings, "warning"), "warn") : nothing}
    </td>
  </tr>`;

function watch() {
  askFor(
    "Watch a folder",
    html`<label>Folder<input name="path" placeholder="~/code" required spellcheck="false" /></label>`,
    "Watch",
    async (value) => {
      const root = await send("post", "/roots", {}, { path: expand(value("path")) });
      return { say: `Watching ${short(root.path)}.` };
    },
  );
}
