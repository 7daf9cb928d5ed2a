// The fixed HTML that the build made from the Python views.
import { element, find, nextTask } from "./dom.js";
import { settings } from "./settings.js";
import { learnStrings } from "./strings.js";

const { brand = "", fragments = "", fragmentFolder = "" } = document.body.dataset;

/** @param {string} name */
export const hasFragment = (name) => fragments.split(" ").includes(name);

/**
 * @param {string} name
 * @returns {Promise<DocumentFragment>}
 */
export async function loadFragment(name) {
  const { language } = settings;
  const inlined = language === "en" && document.getElementById(`fragment-${name}`);
  const template = inlined instanceof HTMLTemplateElement ? inlined : element("template", {});
  if (template !== inlined) {
    const response = await fetch(`${fragmentFolder}${language}/${name}.html`, { priority: "high" });
    if (!response.ok) throw new Error(`${response.url}: ${response.status}`);
    template.innerHTML = await response.text();
  }
  learnStrings(template.content);
  return document.importNode(template.content, true);
}

/**
 * Makes a fragment the screen. Rejects if the user has moved on meanwhile.
 * @param {string} name
 * @param {AbortSignal} signal
 * @returns {Promise<HTMLElement>} the screen's root, which is new each time, as are its listeners
 */
export async function showScreen(name, signal) {
  const content = await loadFragment(name);
  await nextTask();
  signal.throwIfAborted();
  return showContent(content, name);
}

/**
 * @param {Node} content
 * @param {string} name
 */
export function showContent(content, name) {
  const screen = element("div", { "data-screen": name }, content);
  find(document, "main").replaceChildren(screen);
  const title = screen.querySelector("h1")?.textContent;
  document.title = title ? `${title} · ${brand}` : brand;
  return screen;
}
