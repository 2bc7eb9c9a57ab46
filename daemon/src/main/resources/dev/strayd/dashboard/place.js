// Where the user is. It all stands in the address, so a reload, the back button and a restart of the daemon keep it.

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
 * The same view with some of its choices changed.
 * @param {Record<string, string | null | undefined>} changes
 */
export const linkHere = (changes) => link(here().view, { ...Object.fromEntries(here().query), ...changes });

/**
 * Goes there without a step in the history, as for each letter of a search.
 * @param {Record<string, string | null | undefined>} changes
 */
export const choose = (changes) => location.replace(linkHere(changes));

/**
 * Writes a view's defaults into the address, so that they stay when the reasons for them change.
 * @param {URLSearchParams} asked what the view was made for; the user may have moved on since
 * @param {Record<string, string>} defaults
 */
export function pin(asked, defaults) {
  if (addresses.get(asked) === location.hash) history.replaceState(null, "", linkHere(defaults));
}

/** Has the view fetch again what it shows. */
export const refresh = () => dispatchEvent(new Event("refresh"));
