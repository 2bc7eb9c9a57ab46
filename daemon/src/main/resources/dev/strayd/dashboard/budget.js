// Draws the sizes of the files that an agent loads as a stacked bar, against the agent's limit.
import { html, nothing } from "./lit-html.js";
import { badge } from "./parts.js";
import { count, number, short } from "./words.js";

const COLOURS = 6;
const UNITS = { bytes: "bytes", chars: "characters", lines: "lines" };

/** @typedef {Api["Context"]["limits"][number]} Limit */

/**
 * Assigns each loaded file a colour, so that the file looks the same in the bar and in the tree.
 * @param {Api["Context"]} answer
 * @returns {(path: string) => string} a function from a file's path to the CSS class of its colour
 */
export function colours(answer) {
  const order = new Map(answer.loaded.map((file, at) => [file.path, at]));
  return (path) => (order.has(path) ? `colour-${Number(order.get(path)) % COLOURS}` : "none");
}

/**
 * Returns "bad" if the agent's context exceeds a hard limit, "warn" if only a recommended one, and otherwise "".
 * @param {Api["Context"]} answer
 */
export function strain(answer) {
  const passed = answer.limits.filter((limit) => limit.used > limit.max);
  return passed.some((limit) => limit.hard) ? "bad" : passed.length ? "warn" : "";
}

/** @param {Api["Context"]} answer */
export const tokensAtStart = (answer) => answer.at_start.tokens + answer.offered_at_start.tokens;

/**
 * @param {Api["Context"]} answer
 * @param {string} project
 */
export function budget(answer, project) {
  // The bar shows the files, so a budget for the list of offered items is a gauge below it.
  const offered = new Set(answer.offered.map((item) => item.path));
  const total = answer.limits.find(
    (limit) => limit.path === null && !limit.parts.some((part) => offered.has(part.path)),
  );
  const single = answer.limits.filter((limit) => limit !== total).sort((a, b) => b.used / b.max - a.used / a.max);
  const parts =
    total?.parts ??
    answer.loaded.filter((file) => file.when === "start").map((file) => ({ path: file.path, used: file.chars }));
  const used = total?.used ?? answer.at_start.chars;
  const scale = Math.max(used, total?.max ?? 0, 1);
  const unit = UNITS[total?.unit ?? "chars"];
  const colourOf = colours(answer);
  const summary = total
    ? `of ${number(total.max)} ${unit} ${total.hard ? "allowed" : "advised"}`
    : `${unit}; this agent states no limit on the total`;

  return html`<section class="card budget" aria-label="Budget">
    <div class="headline">
      <p><b>${number(used)}</b> ${summary} ${total ? verdict(total) : nothing}</p>
      <p class="dim">
        ~${count(tokensAtStart(answer), "token")} at
        start${answer.offered_at_start.tokens ? ` (${number(answer.offered_at_start.tokens)} in what is offered)` : ""}${answer.on_demand.files ? `, ~${number(answer.on_demand.tokens)} on demand` : ""}
      </p>
    </div>
    <div class="bar ${total ? "limited" : ""}" role="img" aria-label="${number(used)} ${summary}">
      ${parts.map(
        (part) =>
          html`<span
            class=${colourOf(part.path)}
            .style=${`width: ${(100 * part.used) / scale}%`}
            title="${short(part.path, project)}: ${number(part.used)} ${unit}"
          >
            ${label(short(part.path, project), part.used / scale)}
          </span>`,
      )}
      ${total ? html`<div class="beyond ${total.hard ? "hard" : ""}" .style=${`left: ${(100 * total.max) / scale}%`}><small>${total.hard ? "limit" : "advised"}</small></div>` : nothing}
    </div>
    ${single.slice(0, 4).map(
      (limit) =>
        html`<div class="gauge">
          <span
            >${limit.name === "longest file" ? `Longest file, ${short(limit.path ?? "", project)}` : limit.name}</span
          >
          <meter
            value=${limit.used}
            max=${limit.max}
            aria-label=${limit.name}
            class=${limit.used > limit.max ? "over" : ""}
          ></meter>
          <span
            >${number(limit.used)} of ${number(limit.max)} ${UNITS[limit.unit]}
            ${limit.hard ? "allowed" : "advised"}</span
          >
        </div>`,
    )}
  </section>`;
}

/** @param {Limit} limit */
function verdict({ used, max, hard }) {
  if (used <= max) return badge(`${Math.round((100 * used) / max)}% used`, "good");
  return badge(`${number(used - max)} over${hard ? " the limit" : ""}`, hard ? "bad" : "warn");
}

/**
 * Shortens a file's name to fit its segment of the bar.
 * @param {string} name
 * @param {number} share the segment's fraction of the bar's width
 */
const label = (name, share) =>
  share < 0.08
    ? ""
    : name
        .split("/")
        .slice(share < 0.16 ? -1 : -2)
        .join("/");
