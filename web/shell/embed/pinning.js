// Takes from the workbench every way of changing what the host has fixed. The draft itself enforces it.
import { find, findAll, having } from "../dom.js";

/**
 * @param {import("../workbench.js").Workbench} workbench
 * @param {{fixed: import("../cases.js").Case, question: string}} start
 */
export function showPinned({ screen, results }, { fixed, question }) {
  if (question) {
    const title = find(screen, "h1");
    screen.querySelector(".heading p")?.replaceChildren(title.textContent ?? "");
    title.textContent = question;
  }
  for (const key of Object.keys(fixed)) {
    const field = screen.querySelector(having("data-field", key));
    const fold = field?.parentElement?.children.length === 1 && field.closest("details");
    (fold || field)?.remove();
  }
  /** @param {string} path */
  const isFixed = (path) => Object.hasOwn(fixed, path.split(".")[0]);
  results.events.addEventListener("answer", () => {
    for (const control of findAll(screen, ".result :is([data-patch], [data-go-to])")) {
      const { patch, goTo = "" } = control.dataset;
      if ((patch ? Object.keys(JSON.parse(patch)) : goTo.split(" ")).some(isFixed)) control.hidden = true;
    }
  });
}
