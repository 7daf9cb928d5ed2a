// Keeps the frame's doings inside the frame, and what floats inside the part of it that is on screen.
import { element, on } from "../dom.js";

const EDGE = 16;

export function confine() {
  confineScrollAndFocus();
  trackVisiblePart();
  submitWithoutPermission();
}

/** A browser scrolls every page around a frame for these two. Replaced here, they hold for all screens alike. */
function confineScrollAndFocus() {
  Element.prototype.scrollIntoView = function () {
    const { top, bottom } = this.getBoundingClientRect();
    if (top < 0 || bottom > innerHeight) window.scrollBy(0, top - EDGE);
  };
  const { focus } = HTMLElement.prototype;
  HTMLElement.prototype.focus = function (options) {
    if (!document.hasFocus()) return;
    focus.call(this, { ...options, preventScroll: true });
    if (!options?.preventScroll) this.scrollIntoView();
  };
}

/** A frame as tall as its content is mostly off screen. frame.css places dialogs and toasts by these lengths. */
function trackVisiblePart() {
  const root = document.documentElement;
  const gauge = document.body.appendChild(element("div", { class: "gauge" }));
  const observer = new IntersectionObserver((seen) => {
    const { top, height } = seen[seen.length - 1].intersectionRect;
    if (!height) return;
    root.style.setProperty("--seen-top", `${top}px`);
    root.style.setProperty("--seen-height", `${height}px`);
  });
  function measure() {
    observer.disconnect();
    observer.observe(gauge);
    root.toggleAttribute("data-fits", root.scrollHeight <= innerHeight);
  }
  for (const type of ["pointerdown", "keydown", "resize"]) window.addEventListener(type, measure, true);
  new ResizeObserver(measure).observe(document.body);
}

/** Without allow-forms a sandbox fires no "submit", though our forms never leave the page. Enter clicks too. */
function submitWithoutPermission() {
  on(document, "click", "button[type=submit]", (/** @type {HTMLButtonElement} */ submitter, event) => {
    event.preventDefault();
    if (!submitter.form?.reportValidity()) return;
    submitter.form.dispatchEvent(new SubmitEvent("submit", { submitter, bubbles: true, cancelable: true }));
  });
}
