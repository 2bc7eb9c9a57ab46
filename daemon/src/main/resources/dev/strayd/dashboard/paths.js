// The paths view: lists the registered directories, filtered by tag or text.
import { get } from "./api.js";
import { html, nothing } from "./lit-html.js";
import { badge, empty, more, pathOf, searchBox, when } from "./parts.js";
import { choose, link, linkHere } from "./place.js";
import { ago, expand } from "./words.js";

const PAGE = 200;

/** @type {View} */
export async function paths(query, status) {
  const [tag, q] = [query.get("tag"), query.get("q") ?? ""];
  const limit = Number(query.get("limit")) || PAGE;
  const [tags, found] = await Promise.all([
    get("/tags"),
    get("/paths", { tag, q: expand(q), sort: "frecency", limit: limit + 1 }),
  ]);
  return html`<header>
      <div>
        <h1>Paths</h1>
        <p>Your directories by tag, the most used first</p>
      </div>
      ${searchBox("Filter paths", q, (typed) => choose({ q: typed }))}
    </header>
    ${
      status.paths
        ? html`<nav class="chips" aria-label="Tags">
              <a href=${linkHere({ tag: "" })} aria-current=${!tag}>All <small>${status.paths}</small></a>
              ${tags.map(({ name, count }) => html`<a href=${linkHere({ tag: name })} aria-current=${name === tag}>${name} <small>${count}</small></a>`)}
            </nav>
            ${found.length ? table(found.slice(0, limit)) : empty("No path matches", "Clear the filter, or choose another tag.")}
            ${more(limit, found.length > limit, linkHere({ limit: String(limit * 4) }))}`
        : empty(
            "No paths yet",
            "Tag your directories to jump to them, and to give them all one file. `strayctl import zoxide` brings in the ones that you use.",
            "strayctl add ~/code/* -t work",
          )
    }`;
}

/** @param {Api["TaggedPath"][]} found */
const table = (found) =>
  html`<div class="card scroll">
    <table>
      <thead>
        <tr>
          <th>Directory</th>
          <th>Tags</th>
          <th>Last used</th>
          <th>Id</th>
        </tr>
      </thead>
      <tbody>
        ${found.map(
          ({ path, tags, expirations, exists, last_used_at: used, short_id: id }) =>
            html`<tr>
              <td>
                <a data-row href=${link("context", { project: path })}>${pathOf(path)}</a>
                ${exists ? nothing : badge(exists === null ? "not answering" : "gone", "warn")}
              </td>
              <td>
                ${tags.map((name) => (Object.hasOwn(expirations, name) ? badge(`${name}, ends ${ago(expirations[name])}`, "accent") : badge(name)))}
              </td>
              <td class="dim tight">${when(used)}</td>
              <td><small>${id}</small></td>
            </tr>`,
        )}
      </tbody>
    </table>
  </div>`;
