// The fixed HTML that the build made from the Python views.
import { element, find, nextTask } from "./dom.js";
import { settings } from "./settings.js";
import { learnStrings } from "./strings.js";

const { brand = "", fragments = "", fragmentFolder = "" } = document.body.dataset;

/** @param {string} name */
export const hasFragment = (name) => fragments.split(" ").includes(name);

/** @type {Map<string, Promise<string>>} Those asked for ahead of their use, by address. */
const expected = new Map();

/** @param {string} name */
const addressOf = (name) => `${fragmentFolder}${settings.language}/${name}.html`;

/** @param {string} name */
function inlined(name) {
  const template = settings.language === "en" && document.getElementById(`fragment-${name}`);
  return template instanceof HTMLTemplateElement ? template : undefined;
}

/** @param {string} address */
async function download(address) {
  const response = await fetch(address, { priority: "high" });
  if (!response.ok) throw new Error(`${response.url}: ${response.status}`);
  return response.text();
}

/**
 * Starts the download of a fragment that is about to be wanted. `loadFragment` reports a failure.
 * @param {string} name
 */
export function expectFragment(name) {
  if (!hasFragment(name) || inlined(name)) return;
  const text = download(addressOf(name));
  text.catch(() => {});
  expected.set(addressOf(name), text);
}

/**
 * @param {string} name
 * @returns {Promise<DocumentFragment>}
 */
export async function loadFragment(name) {
  let template = inlined(name);
  if (!template) {
    const text = expected.get(addressOf(name)) ?? download(addressOf(name));
    expected.delete(addressOf(name));
    template = element("template", {});
    template.innerHTML = await text;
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
