// Formats paths, numbers and times for display.

let home = "/";

/** @param {string} path */
export function setHome(path) {
  home = path;
}

/**
 * Escapes control and bidirectional characters, which could hide or reorder part of a displayed name.
 * @param {string} text
 */
export const printable = (text) =>
  text.replace(/[\p{Cc}\p{Bidi_Control}]/gu, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);

/**
 * Shortens a path for display: relative to `base` if it lies below that, and otherwise with ~ for the home folder.
 * @param {string} path
 * @param {string} [base]
 */
export function short(path, base) {
  if (base && path.startsWith(`${base}/`)) return printable(path.slice(base.length + 1));
  return printable(`${path}/`.startsWith(`${home}/`) ? `~${path.slice(home.length)}` : path);
}

/** @param {string} typed */
export const expand = (typed) => (`${typed}/`.startsWith("~/") ? home + typed.slice(1) : typed);

/** @param {string} path */
export const baseName = (path) => printable(path.slice(path.lastIndexOf("/") + 1)) || "/";

/** @param {string} path */
export const folderOf = (path) => path.slice(0, path.lastIndexOf("/")) || "/";

/** @param {number} value */
export const number = (value) => value.toLocaleString("en");

/**
 * @param {number} value
 * @param {string} noun
 */
export const count = (value, noun) => `${number(value)} ${noun}${value === 1 ? "" : "s"}`;

/** @param {number} bytes */
export const size = (bytes) => (bytes < 1000 ? `${bytes} B` : `${number(Math.round(bytes / 100) / 10)} kB`);

/** @param {string} name a snake_case name from the API, such as `on_demand` */
export const plain = (name) => name.replaceAll("_", " ");

/** @param {string | null} time */
export function ago(time) {
  if (!time) return "never";
  const minutes = (Date.parse(time) - Date.now()) / 60_000;
  const say = new Intl.RelativeTimeFormat("en");
  if (Math.abs(minutes) < 1) return minutes > 0.5 ? "in a moment" : "just now";
  if (Math.abs(minutes) < 60) return say.format(Math.round(minutes), "minute");
  if (Math.abs(minutes) < 36 * 60) return say.format(Math.round(minutes / 60), "hour");
  return say.format(Math.round(minutes / (24 * 60)), "day");
}
