// <gearpick-selector> for host pages. The build writes it to embed.js as a classic script, which needs no CORS.
import { ENVELOPE, PASSED_ON, SANDBOX } from "./protocol.js";

const NAME = "gearpick-selector";
const HEIGHT_AT_FIRST = "560px";
const page = new URL("embed.html", /** @type {HTMLScriptElement} */ (document.currentScript).src);

class Selector extends HTMLElement {
  static observedAttributes = [...PASSED_ON, "values"];
  #root = this.attachShadow({ mode: "open" });
  #box = document.createElement("div");
  /** @type {HTMLIFrameElement | undefined} */
  #frame;
  /** @type {object | undefined} */
  #waitingCase;
  #isReady = false;
  #watcher = new IntersectionObserver((seen) => seen.some((each) => each.isIntersecting) && this.#load(), {
    rootMargin: "200px",
  });

  connectedCallback() {
    // Styles are set by script, since the host's content security policy may forbid any other way.
    this.style.display ||= "block";
    this.#box.style.height ||= HEIGHT_AT_FIRST;
    this.#root.append(this.#box);
    addEventListener("message", this);
    this.#watcher.observe(this);
  }

  disconnectedCallback() {
    removeEventListener("message", this);
    this.#unload();
  }

  attributeChangedCallback(/** @type {string} */ _, /** @type {string} */ before, /** @type {string} */ now) {
    if (!this.#frame || before === now) return;
    // A new frame, because a new address in the old one would enter the host's history.
    this.#unload();
    this.#watcher.observe(this);
  }

  /** @param {object} given shown as soon as the frame is ready */
  setCase(given) {
    this.#waitingCase = this.#isReady ? undefined : given;
    if (this.#isReady) this.#frame?.contentWindow?.postMessage({ ...ENVELOPE, type: "set-case", case: given }, page.origin);
  }

  /** @param {MessageEvent} event */
  handleEvent({ source, origin, data }) {
    if (!source || source !== this.#frame?.contentWindow || origin !== page.origin) return;
    if (data?.protocol !== ENVELOPE.protocol || data.version !== ENVELOPE.version) return;
    if (data.type === "resize") this.#box.style.height = `${Number(data.height)}px`;
    if (data.type === "ready") {
      this.#isReady = true;
      if (this.#waitingCase) this.setCase(this.#waitingCase);
    }
    this.dispatchEvent(new CustomEvent(`gearpick-${data.type}`, { detail: data, bubbles: true, composed: true }));
  }

  #load() {
    this.#unload();
    const query = new URLSearchParams(this.getAttribute("values") ?? "");
    for (const name of PASSED_ON) {
      const value = this.getAttribute(name);
      if (value !== null) query.append(name, value);
    }
    if (/^http/.test(origin)) query.set("origin", origin);
    const frame = (this.#frame = document.createElement("iframe"));
    frame.setAttribute("sandbox", this.getAttribute("sandbox") ?? SANDBOX);
    Object.assign(frame, { title: this.title || "Gearpick", allow: "clipboard-write", scrolling: "no" });
    frame.style.cssText = "display:block;width:100%;height:100%;border:0";
    frame.src = `${page}?${query}`;
    this.#box.append(frame);
  }

  #unload() {
    this.#watcher.disconnect();
    this.#frame?.remove();
    this.#frame = undefined;
    this.#isReady = false;
  }
}

if (!customElements.get(NAME)) customElements.define(NAME, Selector);
