// The editor for lists such as a duty cycle: add, copy, reorder, delete and undo.
import { find, findAll, on } from "../dom.js";

/** @typedef {import("./draft.js").Draft} Draft */

// A recorded cycle can have thousands of rows, and laying them all out would stall the page.
const ROWS_AT_A_TIME = 30;
const PATH_ATTRIBUTES = ["name", "id", "for", "data-field", "data-unit-of", "data-clear", "aria-describedby"];

/** @type {(editor: HTMLElement, draft: Draft) => any[]} */
function rowsOf(editor, draft) {
  const rows = draft.at(editor.dataset.rows ?? "");
  return Array.isArray(rows) ? rows : [];
}

/** @param {HTMLElement} editor */
const mostShown = (editor) => Number(editor.dataset.shown ?? ROWS_AT_A_TIME);

/**
 * Gives each editor as many rows as the draft has.
 * @param {HTMLFormElement} form
 * @param {Draft} draft
 */
export function layOutRows(form, draft) {
  for (const editor of findAll(form, "[data-rows]")) {
    const list = find(editor, "ol");
    const count = rowsOf(editor, draft).length;
    const shown = Math.min(count, mostShown(editor));
    while (list.children.length > shown) list.lastElementChild?.remove();
    while (list.children.length < shown) list.append(newRow(editor, list.children.length));
    find(editor, "[data-row-action=more]").hidden = shown === count;
  }
}

/**
 * @param {HTMLElement} editor
 * @param {number} index
 */
function newRow(editor, index) {
  const row = document.importNode(/** @type {HTMLTemplateElement} */ (find(editor, "template")).content, true);
  /** @type {(part: Element, name: string, number: number) => void} */
  function number(part, name, number) {
    const text = part.getAttribute(name);
    if (text) part.setAttribute(name, text.replaceAll("*", String(number)));
  }
  for (const part of findAll(row, "*")) {
    for (const name of PATH_ATTRIBUTES) number(part, name, index);
    number(part, "aria-label", index + 1);
  }
  find(row, "[data-row-number]").textContent = String(index + 1);
  return row;
}

/**
 * Each action changes the list and returns the row to go to.
 * @type {Record<string, (rows: any[], index: number) => number>}
 */
const EDITS = {
  add: (rows) => rows.push({}) - 1,
  copy: (rows, index) => (rows.splice(index, 0, rows[index]), index + 1),
  delete: (rows, index) => (rows.splice(index, 1), Math.min(index, rows.length - 1)),
  up: (rows, index) => move(rows, index, Math.max(index - 1, 0)),
  down: (rows, index) => move(rows, index, Math.min(index + 1, rows.length - 1)),
};

/** @type {(rows: any[], from: number, to: number) => number} */
function move(rows, from, to) {
  rows.splice(to, 0, ...rows.splice(from, 1));
  return to;
}

/**
 * @param {HTMLFormElement} form
 * @param {Draft} draft
 * @param {() => void} fill shows the draft in the form
 */
export function bindRows(form, draft, fill) {
  on(form, "click", "[data-row-action]", (target) => {
    const editor = /** @type {HTMLElement} */ (target.closest("[data-rows]"));
    const action = target.dataset.rowAction ?? "";
    if (action === "undo") return draft.undo();
    if (action === "more") {
      editor.dataset.shown = String(mostShown(editor) + ROWS_AT_A_TIME);
      return fill();
    }
    const items = find(editor, "ol").children;
    const rows = [...rowsOf(editor, draft)];
    const next = EDITS[action](rows, [...items].findIndex((item) => item.contains(target)));
    editor.dataset.shown = String(Math.max(mostShown(editor), next + 1));
    target.closest("[data-rows] details")?.removeAttribute("open");
    draft.patch({ [editor.dataset.rows ?? ""]: rows });
    follow(action, items[next], editor);
  });
}

/**
 * The focus stays with the row, so that it can be moved again, or goes into a new one.
 * @param {string} action
 * @param {Element | undefined} row
 * @param {HTMLElement} editor
 */
function follow(action, row, editor) {
  if (!row) return find(editor, "[data-row-action=add]").focus();
  if (action === "add") return find(row, "input, select").focus();
  if (action !== "up" && action !== "down") return find(row, "summary").focus();
  find(row, "details").setAttribute("open", "");
  find(row, `[data-row-action=${action}]`).focus();
}
