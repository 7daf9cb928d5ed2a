// Typed look-ups and small changes to the page.
import morphdom from "morphdom";

export const isFramed = window.top !== window;

/**
 * The first match, which the page is known to hold.
 * @template {Element} [T=HTMLElement]
 * @param {ParentNode} root
 * @param {string} selector
 * @returns {T}
 */
export function find(root, selector) {
  const found = root.querySelector(selector);
  if (!found) throw new Error(`The page has no ${selector}`);
  return /** @type {T} */ (found);
}

/**
 * @template {Element} [T=HTMLElement]
 * @param {ParentNode} root
 * @param {string} selector
 */
export const findAll = (root, selector) => /** @type {T[]} */ ([...root.querySelectorAll(selector)]);

/** @type {(name: string, value: string) => string} */
export const having = (name, value) => `[${name}="${CSS.escape(value)}"]`;

/**
 * Handles an event on whatever matches inside the root, now or later.
 * @template {Element} [T=HTMLElement]
 * @param {Element | Document} root
 * @param {string} type
 * @param {string} selector
 * @param {(target: T, event: Event) => unknown} handler
 * @param {AbortSignal} [signal]
 */
export function on(root, type, selector, handler, signal) {
  /** @param {Event} event */
  const listener = (event) => {
    const target = event.target instanceof Element && event.target.closest(selector);
    if (target) handler(/** @type {T} */ (target), event);
  };
  root.addEventListener(type, listener, { signal, capture: type === "toggle" });
}

/**
 * Strings among the children stay text.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {...(Node | string)} children
 */
export function element(tag, attributes, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/**
 * @param {string} text
 * @param {() => unknown} onClick
 */
export function button(text, onClick) {
  const made = element("button", { type: "button" }, text);
  made.addEventListener("click", onClick);
  return made;
}

/**
 * Puts a view's HTML into an element. Focus, scroll, open folds and half-typed text stay as they are.
 * @param {Element} target
 * @param {string} html
 */
export function update(target, html) {
  const next = /** @type {Element} */ (target.cloneNode());
  next.innerHTML = html;
  morphdom(target, next, {
    childrenOnly: true,
    onBeforeElUpdated(present, wanted) {
      if (present instanceof HTMLDetailsElement) wanted.toggleAttribute("open", present.open);
      if (present instanceof HTMLInputElement && present.type === "text" && present.id === wanted.id) {
        /** @type {HTMLInputElement} */ (wanted).value = present.value;
      }
      return !present.isEqualNode(wanted);
    },
  });
}

/** Lets the browser answer the user, and the worker, in the middle of long work. */
export const nextTask = () => new Promise((resolve) => setTimeout(resolve));

/**
 * Opens the folds around an element.
 * @param {Element} target
 */
export function reveal(target) {
  for (let fold = target.closest("details"); fold; fold = fold.parentElement?.closest("details") ?? null) {
    fold.open = true;
  }
}
