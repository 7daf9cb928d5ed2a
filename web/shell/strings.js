// The few messages that the shell shows by itself. They arrive inside the fragments, in the page's language.
import { findAll } from "./dom.js";

/** @type {Record<string, string>} */
const texts = {};

/** @param {ParentNode} root */
export function learnStrings(root) {
  for (const holder of findAll(root, "[data-strings]")) {
    Object.assign(texts, JSON.parse(holder.dataset.strings ?? "{}"));
  }
}

/**
 * @param {string} key such as "shell.live.undo"
 * @param {Record<string, string | number>} [values]
 */
export const t = (key, values = {}) => texts[key].replace(/{(\w+)}/g, (_, name) => String(values[name]));
