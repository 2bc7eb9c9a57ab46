// Small templates that the views share. A value inserted into a template is always shown as text, never as HTML.
import { html, nothing } from "./lit-html.js";
import { ago, short } from "./words.js";

/** @typedef {"good" | "warn" | "bad" | "calm" | "accent"} Tone */

/**
 * @param {string} text
 * @param {Tone} [tone]
 */
export const badge = (text, tone = "calm") => html`<span class="badge ${tone}">${text}</span>`;

/** @type {Record<Api["Finding"]["severity"], Tone>} */
export const SEVERITY = { error: "bad", warning: "warn", info: "calm" };

/**
 * Renders a path with its folders dimmed, so that the file name stands out.
 * @param {string} path
 * @param {string} [base]
 */
export function pathOf(path, base) {
  const shown = short(path, base);
  const cut = shown.lastIndexOf("/") + 1;
  return html`<span class="path" title=${path}><span>${shown.slice(0, cut)}</span>${shown.slice(cut)}</span>`;
}

/** @param {string | null} time */
export const when = (time) => html`<time title=${time ? new Date(time).toLocaleString() : ""}>${ago(time)}</time>`;

/**
 * Renders a message from the daemon, showing the parts between backticks as code.
 * @param {string} text
 */
export const message = (text) =>
  text.split(/`([^`]+)`/).map((part, at) => (at % 2 ? html`<code>${part}</code>` : part));

/**
 * Renders the detail of a daemon's error as a sentence, capitalising its start if that is a plain word.
 * @param {string} cause
 */
export const sentence = (cause) => message(cause.replace(/^[a-z]+ /, (word) => word[0].toUpperCase() + word.slice(1)));

/**
 * @param {string} title
 * @param {string} advice
 * @param {string} [command]
 */
export const empty = (title, advice, command) =>
  html`<div class="empty">
    <h2>${title}</h2>
    <p>${message(advice)}</p>
    ${command ? html`<code class="command">${command}</code>` : nothing}
  </div>`;

/** @param {Api["Problem"]} problem */
export const refused = (problem) =>
  html`<p class="notice bad" role="alert">${sentence(problem.detail)}. ${message(problem.remedy)}</p>`;

/**
 * Renders a button with a keyboard shortcut.
 * @param {string} label
 * @param {string} key
 * @param {() => unknown} action
 * @param {{primary?: boolean, disabled?: boolean}} [look]
 */
export const command = (label, key, action, look = {}) =>
  html`<button
    class=${look.primary ? "primary" : ""}
    aria-keyshortcuts=${key}
    ?disabled=${look.disabled}
    @click=${action}
  >
    ${label} <kbd aria-hidden="true">${key}</kbd>
  </button>`;

/**
 * @param {string} label
 * @param {string} value
 * @param {(value: string) => void} typed
 */
export const searchBox = (label, value, typed) =>
  html`<input
    type="search"
    aria-label=${label}
    aria-keyshortcuts="/"
    placeholder=${label}
    spellcheck="false"
    data-value=${value}
    @input=${(/** @type {Typed} */ event) => typed(event.target.value)}
  />`;

/** Sets each input to its `data-value`, except the focused one, where a slow reply would erase newer typing. */
export function fillBoxes() {
  for (const box of document.querySelectorAll("main input[data-value]:not(:focus)")) {
    if (box instanceof HTMLInputElement) box.value = box.dataset.value ?? "";
  }
}

/** @param {string} diff a diff in the unified format */
export function diffOf(diff) {
  const lines = diff.replace(/\n$/, "").split(/\r?\n/);
  const start = lines.findIndex((line) => line.startsWith("@@"));
  if (start < 0) return html`<p class="notice">There is no difference that can be shown as text.</p>`;
  /** @type {Record<string, string>} */
  const kinds = { "+": "added", "-": "removed", "@": "hunk" };
  const shown = lines.slice(start).map((line) => {
    const text = line[0] === "@" ? line : [html`<span>${line[0]}</span>`, line.slice(1)];
    return html`<div class=${kinds[line[0]] ?? ""}>${text}</div>`;
  });
  return html`<div class="diff" tabindex="0" role="group" aria-label="Difference">${shown}</div>`;
}

/**
 * Renders a notice that a list is truncated, with a link that shows more.
 * @param {number} shown
 * @param {boolean} cut
 * @param {string} target
 */
export const more = (shown, cut, target) =>
  cut ? html`<p class="more">These are the first ${shown}. <a href=${target}>Show more</a></p>` : nothing;
