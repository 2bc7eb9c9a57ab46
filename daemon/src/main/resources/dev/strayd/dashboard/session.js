// Authenticates the dashboard. The session's secret stays in this tab and is never sent to the daemon: see
// POST /dashboard/sessions in openapi.yaml.

const KEY = "strayd.session";

let nonce = "";
let bearer = "";

/** Exchanges the ticket in the URL, if there is one, for a session. Returns an error message, or else "". */
export async function redeemTicket() {
  const ticket = new URLSearchParams(location.hash.slice(1)).get("ticket");
  if (ticket === null) return "";
  history.replaceState(null, "", location.pathname);
  const reply = await fetch("/dashboard/sessions", { method: "POST", body: JSON.stringify({ ticket }) });
  if (!reply.ok) return "That link has been used, or has expired.";
  sessionStorage.setItem(KEY, await reply.text());
  nonce = "";
  return "";
}

/**
 * Fetches a URL with the session's bearer token. If the daemon has restarted, derives a new token and retries.
 * @param {string} url
 * @param {{method?: string, body?: string}} request
 */
export async function authorised(url, request) {
  const send = () => fetch(url, { ...request, headers: { Authorization: `Bearer ${bearer}` } });
  const sentFor = nonce;
  const reply = await send();
  const wanted = /nonce="(\w+)"/.exec(reply.headers.get("WWW-Authenticate") ?? "")?.[1];
  const kept = sessionStorage.getItem(KEY);
  if (reply.status !== 401 || !wanted || wanted === sentFor || !kept) return reply;
  bearer = await bearerFor(JSON.parse(kept), wanted);
  nonce = wanted;
  return send();
}

/**
 * @param {Api["DashboardSession"]} session
 * @param {string} challenge
 */
async function bearerFor(session, challenge) {
  const utf8 = new TextEncoder();
  const hmac = { name: "HMAC", hash: "SHA-256" };
  const key = await crypto.subtle.importKey("raw", utf8.encode(session.secret), hmac, false, ["sign"]);
  const proof = new Uint8Array(await crypto.subtle.sign(hmac, key, utf8.encode(challenge)));
  return `${session.id}.${Array.from(proof, (byte) => byte.toString(16).padStart(2, "0")).join("")}`;
}
