// Opens the report on the candidate that is being shown.
import { addressOf, go } from "../router.js";
import { isFramed } from "../dom.js";

/** @param {import("../workbench.js").Workbench} workbench */
export function run({ draft, results }) {
  const { chosen } = results.view;
  history.replaceState({ ...history.state, chosen }, "");
  go(addressOf("report", (chosen && `${chosen}:`) + JSON.stringify(draft.value)));
  history.replaceState({ followsCase: !isFramed }, "");
}
