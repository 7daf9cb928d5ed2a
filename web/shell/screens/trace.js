// `#trace` turns a recording into a cycle. `#trace=<case>` puts that cycle into the case.
import { caseAddress, parseCase } from "../cases.js";
import { element, find, on } from "../dom.js";
import { askAbout, bindOpener, showFileName } from "../files/opening.js";
import { bindForm } from "../forms/binding.js";
import { Draft } from "../forms/draft.js";
import { showFaults } from "../forms/faults.js";
import { fillControls } from "../forms/values.js";
import { showScreen } from "../fragments.js";
import { liveAnswer, showRegions } from "../live.js";
import { go } from "../router.js";
import { t } from "../strings.js";

/**
 * Kept for when the user comes back from the result or changes the language.
 * @type {{file?: import("../files/opening.js").OpenFile, options: Record<string, any>}}
 */
const work = { options: {} };

/** @type {import("../router.js").Screen["open"]} */
export async function open(value, signal) {
  const origin = value ? parseCase(value) : {};
  const screen = await showScreen("trace", signal);
  const form = /** @type {HTMLFormElement} */ (find(screen, "form"));
  const panel = find(screen, ".result");
  const draft = new Draft(work.options);
  /** @type {import("../cases.js").Case | undefined} */
  let found;
  bindForm(form, draft);

  const refresh = liveAnswer(
    panel,
    async () => work.file && askAbout(work.file, "trace", "result", { options: draft.value, origin }),
    (answer) => {
      found = answer.case;
      showRegions(screen, answer);
      fillControls(find(form, "[data-region=columns]"), draft);
      showFaults(form, draft, answer.faults, panel.querySelector("[data-fault-list]"));
    },
    signal,
  );
  function follow() {
    work.options = draft.value;
    if (!work.file) return;
    showFileName(screen, work.file);
    find(screen, ".imported").hidden = false;
    refresh();
  }
  draft.addEventListener("change", follow);
  // A unit that was named for one column says nothing of another.
  on(form, "input", "[name$=_column]", (/** @type {HTMLSelectElement} */ { name }) =>
    draft.type({ [name.replace("column", "unit")]: null }),
  );
  bindOpener(screen, (file) => {
    work.file = file;
    showRegions(screen, {});
    panel.append(element("div", { class: "card waiting" }, t("import.live.reading"), element("progress", { "aria-hidden": "true" })));
    draft.replace({});
  });
  on(screen, "click", "[data-use]", ({ dataset }) => {
    if (found && !panel.hasAttribute("aria-busy")) go(caseAddress({ ...found, catalog: dataset.use || found.catalog }));
  });
  follow();
}
