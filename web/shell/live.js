// Keeps a part of the page in step with the typing.
import { button, element, findAll, update } from "./dom.js";
import { announce } from "./notices.js";
import { t } from "./strings.js";

// Quick answers then neither flicker nor pay for restyling the whole panel twice.
const FADE_AFTER_MS = 120;

/**
 * One question is in flight at a time, and an answer that the typing has overtaken is dropped.
 * Until the current answer is shown, the panel is marked busy and, after a moment, its screen stale.
 * @param {HTMLElement} panel
 * @param {() => Promise<any>} question
 * @param {(answer: any) => void} show
 * @param {AbortSignal} signal
 * @returns {() => void} call it whenever the question has changed
 */
export function liveAnswer(panel, question, show, signal) {
  const screen = panel.closest("[data-screen]");
  let isAsking = false;
  let isOvertaken = false;

  async function refresh() {
    panel.setAttribute("aria-busy", "true");
    isOvertaken = true;
    if (isAsking) return;
    isAsking = true;
    const fading = setTimeout(() => screen?.classList.add("stale"), FADE_AFTER_MS);
    while (isOvertaken && !signal.aborted) {
      isOvertaken = false;
      try {
        const answer = await question();
        if (!isOvertaken && !signal.aborted) show(answer);
      } catch (error) {
        if (signal.aborted) break;
        showFailure(error);
      }
    }
    isAsking = false;
    clearTimeout(fading);
    screen?.classList.remove("stale");
    panel.removeAttribute("aria-busy");
  }

  /** @param {unknown} error */
  function showFailure(error) {
    if (document.documentElement.dataset.python !== "failed") console.error(error);
    const message = t("shell.live.no_answer");
    show({ regions: {}, faults: [], announcement: message });
    const retry = button(t("shell.live.retry"), refresh);
    panel.replaceChildren(element("div", { class: "notice fail" }, element("p", {}, message), retry));
  }

  return refresh;
}

/**
 * Fills each `[data-region]` with its HTML from the answer, or empties it.
 * @param {HTMLElement} screen
 * @param {{regions?: Record<string, string>, announcement?: string}} answer
 */
export function showRegions(screen, { regions = {}, announcement }) {
  for (const region of findAll(screen, "[data-region]")) {
    update(region, regions[region.dataset.region ?? ""] ?? "");
  }
  if (announcement) announce(announcement);
}
