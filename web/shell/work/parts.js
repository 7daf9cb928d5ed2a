// The templates of gearpick_web/work/parts.py, which the dialogs and the projects screen are made of.
import { find, having } from "../dom.js";
import { loadFragment } from "../fragments.js";
import { openDialog } from "../notices.js";

/** @typedef {(name: string) => HTMLElement} Parts gives a new copy of a template */

/** @returns {Promise<Parts>} */
export async function loadParts() {
  const fragment = await loadFragment("work");
  return (name) => {
    const { content } = /** @type {HTMLTemplateElement} */ (find(fragment, having("data-part", name)));
    return document.importNode(/** @type {HTMLElement} */ (content.firstElementChild), true);
  };
}

/** @type {(root: ParentNode, name: string) => HTMLInputElement} */
export const inputNamed = (root, name) => find(root, having("name", name));

/**
 * @param {Parts} parts
 * @param {string} title
 * @param {string} present
 * @param {(name: string) => unknown} use
 */
export function askName(parts, title, present, use) {
  const form = parts("name");
  const input = inputNamed(form, "name");
  const dialog = openDialog(title, form);
  input.value = present;
  input.focus();
  input.select();
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    dialog.close();
    use(input.value.trim());
  });
}
