// Dialogs that confirm a change, and toasts that report its result and offer to undo it.
import { Refusal, send } from "./api.js";
import { html, nothing, render } from "./lit-html.js";
import { message, refused, sentence } from "./parts.js";
import { choose, refresh } from "./place.js";

const TOAST_MILLIS = 9000;

/** @typedef {{say: string, write?: Api["WriteOrNull"], failed?: boolean, choice?: Record<string, string>}} Outcome */

/**
 * Runs a change and reports the result in a toast. If a dialog is open, an error is shown in it and it stays open.
 * @param {() => Promise<Outcome>} change
 */
export async function act(change) {
  const dialog = document.querySelector("dialog");
  try {
    const { say, write, failed, choice } = await change();
    dialog?.close();
    // Change the selection only after closing the dialog, since closing returns the focus to the row that had it.
    if (choice) choose(choice);
    toast(message(say), failed ? "bad" : "", write);
  } catch (error) {
    const problem = error instanceof Refusal ? error.problem : unanswered(error);
    const slot = dialog?.querySelector(".refusal");
    if (slot instanceof HTMLElement) render(refused(problem), slot);
    else toast([sentence(problem.detail), ". ", message(problem.remedy)], "bad");
  }
  refresh();
}

/**
 * @param {unknown} error
 * @returns {Api["Problem"]}
 */
export function unanswered(error) {
  const detail = `the daemon did not answer (${error instanceof Error ? error.message : error})`;
  return { type: "", title: "", status: 0, code: "no_answer", detail, remedy: "Run `strayctl daemon start`." };
}

/**
 * @param {unknown} content
 * @param {string} tone
 * @param {Api["WriteOrNull"]} [write]
 */
function toast(content, tone, write) {
  const box = Object.assign(document.createElement("div"), { className: `toast ${tone}` });
  const undo = () => {
    box.remove();
    const request = { id: write?.id, whole_command: true };
    return act(() => send("post", "/undo", {}, request).then(() => ({ say: "Undone." })));
  };
  render(
    html`<span>${content}</span
      >${write ? html`<button aria-keyshortcuts="u" @click=${undo}>Undo <kbd aria-hidden="true">u</kbd></button>` : nothing}`,
    box,
  );
  // Show one toast at a time, so that the u key can only undo the change that the visible toast names.
  document.getElementById("toasts")?.replaceChildren(box);
  setTimeout(() => box.remove(), TOAST_MILLIS);
}

/**
 * Opens a modal dialog, replacing any dialog that is open. Escape closes it.
 * @param {string} title
 * @param {unknown} body
 * @param {unknown} buttons
 * @param {"wide" | ""} [width]
 * @returns {HTMLDialogElement}
 */
export function ask(title, body, buttons, width = "") {
  for (const other of document.querySelectorAll("dialog")) {
    other.close();
    other.remove();
  }
  const dialog = Object.assign(document.createElement("dialog"), { className: width, ariaLabel: title });
  dialog.addEventListener("close", () => dialog.remove());
  render(
    html`<h2>${title}</h2>
      ${body}
      <div class="refusal"></div>
      <footer><button @click=${() => dialog.close()}>${buttons ? "Cancel" : "Close"}</button>${buttons}</footer>`,
    dialog,
  );
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

/**
 * Opens a dialog with a form. Pressing Enter submits the form and runs `change`.
 * @param {string} title
 * @param {unknown} fields
 * @param {string} verb
 * @param {(value: (name: string) => string) => Promise<Outcome>} change
 */
export function askFor(title, fields, verb, change) {
  /** @param {SubmitEvent & {target: HTMLFormElement}} event */
  const submit = (event) => {
    event.preventDefault();
    const values = new FormData(event.target);
    return act(() => change((name) => String(values.get(name) ?? "")));
  };
  ask(
    title,
    html`<form id="asked" @submit=${submit}>${fields}</form>`,
    html`<button class="primary" form="asked">${verb}</button>`,
  );
}
