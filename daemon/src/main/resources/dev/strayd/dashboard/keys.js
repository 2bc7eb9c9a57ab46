// Keyboard shortcuts. A key activates the element that lists it in aria-keyshortcuts; j and k move between rows.

/** @param {KeyboardEvent} event */
export function pressed(event) {
  if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
  const scope = document.querySelector("dialog[open]") ?? document;
  const target = event.target;
  const onRow = target instanceof HTMLElement && target.matches("[data-row]");
  if (target instanceof HTMLElement && target.matches("input:not([type=checkbox]), textarea, select")) {
    if (target.matches("[type=search]") && (event.key === "ArrowDown" || event.key === "Enter")) step(scope, 0, event);
    else if (event.key === "Escape" && scope instanceof HTMLDialogElement) scope.close();
    else if (event.key === "Escape") target.blur();
  } else if (event.key === "j" || (onRow && event.key === "ArrowDown")) {
    step(scope, 1, event);
  } else if (event.key === "k" || (onRow && event.key === "ArrowUp")) {
    step(scope, -1, event);
  } else if (event.key.length === 1 && !event.repeat) {
    const control = scope.querySelector(`[aria-keyshortcuts="${CSS.escape(event.key)}"]`);
    if (!(control instanceof HTMLElement)) return;
    event.preventDefault();
    if (control instanceof HTMLInputElement) control.focus();
    else control.click();
  }
}

/** Moves the focus back to the selected row, since adding or removing rows can leave the focus on a different row. */
export function followChosenRow() {
  const chosen = document.querySelector('main [data-row][aria-current="true"]');
  if (chosen instanceof HTMLElement && document.activeElement?.matches('[data-row][aria-current="false"]'))
    chosen.focus();
}

/**
 * @param {ParentNode} scope
 * @param {number} by how many rows to move the focus, or 0 to focus the first row
 * @param {Event} event
 */
function step(scope, by, event) {
  event.preventDefault();
  const rows = [...scope.querySelectorAll("[data-row]")];
  const from = rows.indexOf(
    rows.find((row) => row.contains(document.activeElement)) ?? rows.filter((row) => row.ariaCurrent === "true")[0],
  );
  const row = rows[by === 0 || from < 0 ? 0 : Math.max(0, Math.min(rows.length - 1, from + by))];
  if (row instanceof HTMLElement) row.focus();
}
