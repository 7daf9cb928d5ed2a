import { showScreen } from "../fragments.js";

/** @type {import("../router.js").Screen["open"]} */
export async function open(_, signal) {
  await showScreen("machines", signal);
}
