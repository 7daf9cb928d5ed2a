// In the compact layout, frame.css shows the answer, its notes and its source. A button opens the rest.
import { button, find } from "../dom.js";
import { t } from "../strings.js";

/** @param {import("../workbench.js").Workbench} workbench */
export function foldDetails({ screen, results }) {
  const toggle = button(t("embed.live.details"), () => {
    toggle.setAttribute("aria-expanded", String(screen.toggleAttribute("data-detailed")));
  });
  toggle.id = "details-toggle";
  toggle.setAttribute("aria-expanded", "false");
  results.events.addEventListener("answer", () => {
    const panel = find(screen, ".result");
    if (panel.querySelector("#checks")) findLastEssential(panel)?.after(toggle);
  });
}

/** @param {HTMLElement} panel */
const findLastEssential = (panel) => [...panel.querySelectorAll("#answer, #quote, #advice")].at(-1);
