// The table of the context view: the files that an agent loads, the items that it is offered, and what it skips.
import { colours } from "./budget.js";
import { html, nothing } from "./lit-html.js";
import { badge, message, pathOf } from "./parts.js";
import { linkHere } from "./place.js";
import { count, number, plain, printable } from "./words.js";

const ROWS_PER_GROUP = 15;
const OFFERED = { skill: "Skills", subagent: "Subagents", command: "Commands", server: "MCP servers" };
const FAULTS = ["past_cap", "missing", "too_deep", "unreadable", "invalid"];

/**
 * @param {Api["Context"]} answer
 * @param {string} project
 * @param {boolean} listsAll whether long groups are shown whole
 */
export function contextTable(answer, project, listsAll) {
  if (!(answer.loaded.length + answer.offered.length + answer.skipped.length)) return nothing;
  const limit = listsAll ? Infinity : ROWS_PER_GROUP;
  const files = loadedRows(answer, project);
  const offered = answer.offered.toSorted((a, b) => Number(a.described) - Number(b.described) || b.chars - a.chars);
  const skipped = answer.skipped.toSorted(
    (a, b) => Number(FAULTS.includes(b.cause)) - Number(FAULTS.includes(a.cause)),
  );
  /** @param {(kind: Api["Skipped"]["kind"]) => boolean} wanted */
  const skippedRows = (wanted) => skipped.filter((one) => wanted(one.kind)).map((one) => skippedRow(one, project));
  return html`<div class="card scroll">
    <table class="tree">
      <thead>
        <tr>
          <th>File or item</th>
          <th>Scope</th>
          <th>Why</th>
          <th class="figure">Lines</th>
          <th class="figure">~Tokens</th>
        </tr>
      </thead>
      ${group(
        "Ignored settings",
        skippedRows((kind) => kind === "settings"),
        limit,
      )}
      ${group("At start", files("start"), Infinity)} ${group("On demand", files("on_demand"), Infinity)}
      ${Object.entries(OFFERED).map(([kind, title]) =>
        group(
          title,
          offered.filter((item) => item.kind === kind).map((item) => offeredRow(item, project)),
          limit,
        ),
      )}
      ${group(
        "Not loaded",
        skippedRows((kind) => kind === "instructions"),
        limit,
      )}
      ${group(
        "Not offered",
        skippedRows((kind) => kind in OFFERED),
        limit,
      )}
    </table>
  </div>`;
}

/**
 * @param {string} name
 * @param {unknown[]} rows
 * @param {number} limit
 */
const group = (name, rows, limit) =>
  rows.length
    ? html`<tbody>
        <tr>
          <th colspan="5" scope="rowgroup">${name} <small>${rows.length}</small></th>
        </tr>
        ${rows.slice(0, limit)}
        ${
          rows.length > limit
            ? html`<tr>
                <td colspan="5" class="more">
                  <a href=${linkHere({ all: "1" })}>Show ${number(rows.length - limit)} more</a>
                </td>
              </tr>`
            : nothing
        }
      </tbody>`
    : nothing;

/**
 * @param {Api["Context"]} answer
 * @param {string} project
 * @returns {(when: Api["Loaded"]["when"]) => unknown[]} a function that gives the rows of the files loaded at that time
 */
function loadedRows(answer, project) {
  const colourOf = colours(answer);
  const depths = new Map(answer.loaded.map((file) => [file.path, 0]));
  for (const file of answer.loaded) {
    if (file.imported_by) depths.set(file.path, (depths.get(file.imported_by) ?? 0) + 1);
  }
  /** @param {Api["Loaded"]} file */
  const row = (file) =>
    html`<tr data-row tabindex="-1">
      <td>
        <div class="branch ${file.imported_by ? "imported" : ""}" .style=${`--depth: ${depths.get(file.path)}`}>
          <i class="swatch ${colourOf(file.path)}"></i>${pathOf(file.path, project)}
        </div>
      </td>
      <td>${badge(file.scope)}</td>
      <td class="dim">
        ${reason(file)}
        ${file.cut ? html`<div class="lost">Cut at line ${file.cut.line}, losing ${count(file.cut.lost_lines, "line")}: ${file.cut.reason}</div>` : nothing}
      </td>
      <td class="figure">${number(file.lines)}</td>
      <td class="figure">${number(file.tokens)}</td>
    </tr>`;
  return (when) => answer.loaded.filter((file) => file.when === when).map(row);
}

/**
 * @param {Api["Offered"]} item
 * @param {string} project
 */
const offeredRow = (item, project) =>
  html`<tr data-row tabindex="-1">
    <td>${subject(item.name, item.path, project)}</td>
    <td>${badge(item.scope)}</td>
    <td class="dim">
      ${item.described || item.kind === "server" ? reason(item) : html`<div class="lost">Description cut: ${reason(item)}</div>`}
      ${item.plugin ? badge(`plugin ${printable(item.plugin)}`) : nothing}
      ${item.when === "on_demand" ? badge("on demand") : nothing}
    </td>
    <td class="figure" colspan="2">${item.kind === "server" && !item.chars ? "not counted" : number(item.tokens)}</td>
  </tr>`;

/**
 * @param {Api["Skipped"]} one
 * @param {string} project
 */
const skippedRow = (one, project) =>
  html`<tr data-row tabindex="-1" class="skipped">
    <td>${subject(one.name && `${one.kind} ${one.name}`, one.path, project)}</td>
    <td>${badge(plain(one.cause), FAULTS.includes(one.cause) ? "bad" : "calm")}</td>
    <td class="dim" colspan="3">${reason(one)}</td>
  </tr>`;

/**
 * @param {string | null} name
 * @param {string} path
 * @param {string} project
 */
const subject = (name, path, project) =>
  html`<div class="branch">
    ${name ? nothing : html`<i class="swatch none"></i>`}
    ${name ? html`<div>${printable(name)}<br /><small>${pathOf(path, project)}</small></div>` : pathOf(path, project)}
  </div>`;

/** @param {{reason: string, assumed: boolean}} entry */
const reason = (entry) => html`${message(entry.reason)} ${entry.assumed ? badge("assumed", "warn") : nothing}`;
