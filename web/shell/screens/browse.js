// `#browse=<catalogue>/<table>/<size>` shows one table at a time.
import { element, find, having, on } from "../dom.js";
import { ask } from "../engine.js";
import { showScreen } from "../fragments.js";
import { liveAnswer, showRegions } from "../live.js";
import { openDialog } from "../notices.js";

/** @type {import("../router.js").Screen["open"]} */
export async function open(value, signal) {
  const screen = await showScreen("browse", signal);
  let path = value;
  const refresh = liveAnswer(
    find(screen, "[data-region]"),
    () => ask("browse", "show", { path }),
    (answer) => {
      showRegions(screen, answer);
      if (answer.title) document.title = `${answer.title} · ${document.body.dataset.brand}`;
    },
    signal,
  );
  on(screen, "change", "#table-filter", (/** @type {HTMLSelectElement} */ select) => {
    history.replaceState(history.state, "", select.value);
    path = select.value.slice(select.value.indexOf("=") + 1);
    refresh();
  });
  on(screen, "click", "[data-note]", ({ dataset }) => {
    const note = find(screen, having("id", `note-${dataset.note}`));
    openDialog(find(note, "b").textContent ?? "", element("p", {}, find(note, "p").textContent ?? ""));
  });
  refresh();
}
