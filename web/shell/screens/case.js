// `#case=<JSON>` opens that case in the form that suits it.
import { parseCase } from "../cases.js";
import { openWorkbench } from "../workbench.js";

/** @type {import("../router.js").Screen["open"]} */
export async function open(value, signal) {
  await openWorkbench({ given: parseCase(value) }, signal);
}
