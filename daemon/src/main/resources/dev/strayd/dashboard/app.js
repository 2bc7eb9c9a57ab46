// The dashboard's entry point: chooses the view to show, and decides when it fetches its data again.
import { ask, unanswered } from "./actions.js";
import { get, listen, Refusal } from "./api.js";
import { context } from "./context.js";
import { followChosenRow, pressed } from "./keys.js";
import { html, nothing, render } from "./lit-html.js";
import { mirrors } from "./mirrors.js";
import { notes } from "./notes.js";
import { overview } from "./overview.js";
import { empty, fillBoxes, refused } from "./parts.js";
import { paths } from "./paths.js";
import { here, link } from "./place.js";
import { redeemTicket } from "./session.js";
import { setHome } from "./words.js";

/** The delay from an event to the next fetch, so that a checkout of hundreds of files needs only one fetch. */
const AFTER_EVENT_MILLIS = 150;
const THEMES = ["system", "light", "dark"];

/** @type {{name: string, title: string, show: View, figure: (status: Api["Status"]) => number}[]} */
const VIEWS = [
  { name: "overview", title: "Overview", show: overview, figure: () => 0 },
  { name: "context", title: "Context", show: context, figure: (status) => status.files.projects },
  { name: "mirrors", title: "Mirrors", show: mirrors, figure: (status) => status.mirrors.total },
  { name: "notes", title: "Notes", show: notes, figure: (status) => status.notes },
  { name: "paths", title: "Paths", show: paths, figure: (status) => status.paths },
];

const KEYS = [
  ["1 to 5", "Go to a view"],
  ["j, k", "Next and previous row; Enter opens it"],
  ["/", "Search, or in Mirrors find a file, which m then mirrors"],
  ["n, e, s, S, d", "Mirrors: new, toggle, sync, sync all, remove"],
  ["w, p, h", "Notes: add to a workspace, preview, history"],
  ["u", "Undo the change that was just reported"],
  ["t", "Switch the theme"],
  ["Escape", "Close a dialog, or leave a search box"],
];

/** @type {Connection} */
let connection = "away";
/** @type {Api["Status"] | undefined} */
let status;
/** @type {unknown} */
let content = nothing;
let whyLocked = "";
let asked = 0;
let shown = 0;
let due = 0;
let loading = Promise.resolve();

/** Fetches and draws the current view. Replies can arrive out of order, so an older one never replaces a newer. */
async function load() {
  const turn = ++asked;
  const address = location.hash;
  const { view, query } = here();
  const chosen = VIEWS.find((one) => one.name === view) ?? VIEWS[0];
  try {
    status = await get("/status");
    setHome(status.home);
    const made = await chosen.show(query, status);
    if (turn < shown) return;
    content = made;
  } catch (error) {
    if (turn < shown || (error instanceof TypeError && connection !== "live")) return;
    if (error instanceof Refusal && error.problem.status === 401) connection = "locked";
    content = refused(error instanceof Refusal ? error.problem : unanswered(error));
  }
  shown = turn;
  document.title = `${chosen.title} · strayd`;
  draw();
  if (address === location.hash) followChosenRow();
  // Poll while lint is pending, because a lint run that finds nothing new sends no event.
  if (status?.findings.pending && connection === "live") loadSoon();
}

function loadSoon() {
  due ||= setTimeout(async () => {
    await loading;
    due = 0;
    loading = load();
  }, AFTER_EVENT_MILLIS);
}

function draw() {
  render(connection === "locked" ? locked() : frame(), document.getElementById("app") ?? document.body);
  fillBoxes();
}

const locked = () =>
  html`<main class="locked">
    <img src="/ui/icon.svg" alt="" width="48" height="48" />
    ${empty(whyLocked || "This tab is not signed in.", "Run this in a terminal. It opens a link that works once.", "strayctl open")}
  </main>`;

const frame = () =>
  html`<aside>
      <a class="brand" href=${link("overview")}><img src="/ui/icon.svg" alt="" width="24" height="24" />strayd</a>
      <nav aria-label="Views">
        ${VIEWS.map(
          (view, at) =>
            html`<a
              href=${link(view.name)}
              aria-keyshortcuts=${at + 1}
              aria-current=${view.name === here().view ? "page" : "false"}
            >
              ${view.title}<small>${(status && view.figure(status)) || ""}</small>
            </a>`,
        )}
      </nav>
      <footer>
        <span class="pulse ${connection}" role="status">${connection === "live" ? "Live" : "Reconnecting"}</span>
        <button aria-keyshortcuts="t" @click=${switchTheme}>Theme: ${theme()}</button>
        <button aria-keyshortcuts="?" @click=${showKeys}>Keys <kbd aria-hidden="true">?</kbd></button>
      </footer>
    </aside>
    <main>
      ${
        connection === "away" && status
          ? html`<p class="notice warn">
              The daemon is not answering, so this may be out of date. <code>strayctl daemon start</code> starts it.
            </p>`
          : nothing
      }
      ${content}
    </main>`;

const theme = () => localStorage.getItem("strayd.theme") ?? THEMES[0];

function switchTheme() {
  localStorage.setItem("strayd.theme", THEMES[(THEMES.indexOf(theme()) + 1) % THEMES.length]);
  document.documentElement.dataset.theme = theme();
  draw();
}

function showKeys() {
  ask(
    "Keys",
    html`<dl class="facts">
      ${KEYS.map(
        ([keys, does]) =>
          html`<dt><code>${keys}</code></dt>
            <dd>${does}</dd>`,
      )}
    </dl>`,
    null,
  );
}

document.documentElement.dataset.theme = theme();
whyLocked = await redeemTicket();
addEventListener("keydown", pressed);
addEventListener("refresh", load);
// Opening a new sign-in link in this tab changes only the URL's fragment, so reload to redeem its ticket.
addEventListener("hashchange", () => (location.hash.startsWith("#ticket=") ? location.reload() : load()));
// Refresh periodically: relative times go stale, and neither a visit nor a sync without changes sends an event.
setInterval(loadSoon, 30_000);
await listen((state) => {
  connection = state;
  draw();
  if (state === "live") load();
}, loadSoon);
