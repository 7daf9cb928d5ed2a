// Keeps the frame's doings inside the frame, and what floats inside the part of it that is on screen.
import { element, find, on } from "../dom.js";

const EDGE = 16;
const STRIPS = 100;
// Controls whose one purpose is to take the visitor somewhere. Like links in a page, they may scroll to it.
const TO_A_FIELD = "[data-go-to], .fault-list button";
const TO_A_SCREEN = "a[href^='#'], [data-action=report], [data-back], #way-back button";

const { scrollIntoView } = Element.prototype;

export function confine() {
  confineScrolling();
  confineFocus();
  followLinks();
  trackVisiblePart();
  submitWithoutPermission();
}

/** A browser scrolls every page around the frame too. Replaced here, the rule holds for all screens alike. */
function confineScrolling() {
  Element.prototype.scrollIntoView = function () {
    const tap = window.event;
    if (tap?.isTrusted && tap.type === "click" && tap.target instanceof Element && tap.target.closest(TO_A_FIELD)) {
      return scrollIntoView.call(this, { block: "nearest" });
    }
    const { top, bottom } = this.getBoundingClientRect();
    if (top < 0 || bottom > innerHeight) window.scrollBy(0, top - EDGE);
  };
}

function confineFocus() {
  const { focus } = HTMLElement.prototype;
  HTMLElement.prototype.focus = function (options) {
    if (!document.hasFocus()) return;
    focus.call(this, { ...options, preventScroll: true });
    if (!options?.preventScroll) this.scrollIntoView();
  };
  const { showModal } = HTMLDialogElement.prototype;
  HTMLDialogElement.prototype.showModal = function () {
    // While it is inert, the browser neither focuses it nor scrolls to it.
    this.inert = true;
    showModal.call(this);
    this.inert = false;
    this.querySelector("button")?.focus();
  };
}

/** Else a link at the foot of a long result would leave the visitor below the short screen that it opens. */
function followLinks() {
  const main = find(document, "main");
  const observer = new MutationObserver(() => {
    observer.disconnect();
    const title = main.querySelector("h1");
    if (title) scrollIntoView.call(title, { block: "nearest" });
  });
  on(document, "click", TO_A_SCREEN, (_, tap) => tap.isTrusted && observer.observe(main, { childList: true }));
}

/** A frame as tall as its content is mostly off screen. frame.css places dialogs and toasts by these lengths. */
function trackVisiblePart() {
  const root = document.documentElement;
  const strips = Array.from({ length: STRIPS }, () => element("div", {}));
  const isSeen = strips.map(() => false);
  const observer = new IntersectionObserver((changes) => {
    for (const { target, isIntersecting } of changes) isSeen[strips.findIndex((each) => each === target)] = isIntersecting;
    // The strips at either end may be only partly on screen.
    const [first, last] = [isSeen.indexOf(true) + 1, isSeen.lastIndexOf(true)];
    if (last <= first) return;
    root.style.setProperty("--seen-top", `${(100 * first) / STRIPS}%`);
    root.style.setProperty("--seen-height", `${(100 * (last - first)) / STRIPS}%`);
  });
  const gauge = document.body.appendChild(element("div", { class: "gauge" }, ...strips));
  for (const strip of strips) observer.observe(strip);
  const sizes = new ResizeObserver(() => root.toggleAttribute("data-fits", root.scrollHeight <= innerHeight));
  for (const box of [document.body, gauge]) sizes.observe(box);
}

/** Without allow-forms a sandbox fires no "submit", though our forms never leave the page. Enter clicks too. */
function submitWithoutPermission() {
  on(document, "click", "button[type=submit]", (/** @type {HTMLButtonElement} */ submitter, event) => {
    event.preventDefault();
    if (!submitter.form?.reportValidity()) return;
    submitter.form.dispatchEvent(new SubmitEvent("submit", { submitter, bubbles: true, cancelable: true }));
  });
}
