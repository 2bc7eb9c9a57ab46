// Calls the daemon's API. The `Api` types are generated from openapi.yaml when the scripts are type-checked.
import { authorised } from "./session.js";

/** An error reply from the daemon, with the problem that it describes. */
export class Refusal extends Error {
  /** @param {Api["Problem"]} problem */
  constructor(problem) {
    super(problem.detail);
    this.problem = problem;
  }
}

/** @typedef {Record<string, string | number | boolean | null | undefined>} Query */

/**
 * @template {keyof Replies<"get">} Route
 * @param {Route} route
 * @param {Query} [query] the query parameters, and the values for the route's `{name}` placeholders
 * @returns {Promise<Replies<"get">[Route]>}
 */
export const get = (route, query) => call("GET", route, query);

/**
 * @template {"post" | "patch" | "delete"} Method
 * @template {keyof Replies<Method> & string} Route
 * @param {Method} method
 * @param {Route} route
 * @param {Query} [query]
 * @param {object} [body]
 * @returns {Promise<Replies<Method>[Route]>}
 */
export const send = (method, route, query, body) => call(method.toUpperCase(), route, query, body);

/**
 * Returns the daemon's refusal instead of throwing it, so that the rest of a view still renders. A 401 is rethrown.
 * @template T
 * @param {Promise<T>} reply
 * @returns {Promise<T | Refusal>}
 */
export const orRefusal = (reply) =>
  reply.catch((error) => (error instanceof Refusal && error.problem.status !== 401 ? error : Promise.reject(error)));

/**
 * @param {string} method
 * @param {string} route
 * @param {Query} [query]
 * @param {object} [body]
 */
async function call(method, route, query = {}, body = undefined) {
  const path = route.replace(/\{(\w+)\}/g, (_, name) => encodeURIComponent(String(query[name])));
  const pairs = Object.entries(query)
    .filter(([name, value]) => (value ?? "") !== "" && !route.includes(`{${name}}`))
    .map(([name, value]) => `${name}=${encodeURIComponent(String(value))}`);
  const reply = await authorised(pairs.length ? `${path}?${pairs.join("&")}` : path, {
    method,
    body: body && JSON.stringify(body),
  });
  if (!reply.ok) throw new Refusal(await reply.json());
  return reply.json();
}

/**
 * Listens to /events, and reconnects until access is refused. It uses fetch because EventSource cannot send a bearer
 * token. Missed events are not replayed: the caller fetches everything again on each connection.
 * @param {(state: Connection) => void} connected
 * @param {() => void} changed
 */
export async function listen(connected, changed) {
  for (;;) {
    try {
      const reply = await authorised("/events", {});
      if (reply.status === 401) return connected("locked");
      if (reply.ok && reply.body) {
        connected("live");
        const stream = reply.body.pipeThrough(new TextDecoderStream()).getReader();
        for (let part = await stream.read(); !part.done; part = await stream.read()) {
          if (!/^(: \w+\n\n)*$/.test(part.value)) changed();
        }
      }
    } catch {
      // The daemon is unreachable. The code below reports that and retries.
    }
    connected("away");
    await new Promise((resume) => setTimeout(resume, 1000));
  }
}
