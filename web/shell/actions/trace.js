// Takes the case along to the trace screen, which gives it back with another cycle.
import { addressOf, go } from "../router.js";

/** @param {import("../workbench.js").Workbench} workbench */
export const run = ({ draft }) => go(addressOf("trace", JSON.stringify(draft.value)));
