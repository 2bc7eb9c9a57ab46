// Keeps the current view and its choices in the URL, so they survive a reload, the back button and a daemon restart.

/** @type {WeakMap<URLSearchParams, string>} */
const addresses = new WeakMap();

export function here() {
  const [view, query] = location.hash.replace(/^#\/?/, "").split("?");
  const choices = new URLSearchParams(query);
  addresses.set(choices, location.hash);
  return { view: view || "overview", query: choices };
}

/**
 * @param {string} view
 * @param {Record<string, string | null | undefined>} [query]
 */
export function link(view, query = {}) {
  const pairs = Object.entries(query).flatMap(([name, value]) => (value ? [[name, value]] : []));
  return `#/${view}${pairs.length ? `?${new URLSearchParams(pairs)}` : ""}`;
}

/**
 * Returns a link to the current view with some of its query parameters changed.
 * @param {Record<string, string | null | undefined>} changes
 */
export const linkHere = (changes) => link(here().view, { ...Object.fromEntries(here().query), ...changes });

/**
 * Changes the current view's query parameters without adding a history entry, as for each letter of a search.
 * @param {Record<string, string | null | undefined>} changes
 */
export const choose = (changes) => location.replace(linkHere(changes));

/**
 * Writes a view's default choices into the URL, so that they stay even if new data would give other defaults.
 * @param {URLSearchParams} asked the query that the view was built for; if the URL has changed since, nothing happens
 * @param {Record<string, string>} defaults
 */
export function pin(asked, defaults) {
  if (addresses.get(asked) === location.hash) history.replaceState(null, "", linkHere(defaults));
}

/** Makes the current view fetch its data again. */
export const refresh = () => dispatchEvent(new Event("refresh"));
