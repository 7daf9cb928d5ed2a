import { find, on } from "../dom.js";
import { showScreen } from "../fragments.js";
import { addressOf, go } from "../router.js";

/** @type {import("../router.js").Screen["open"]} */
export async function open(_, signal) {
  const screen = await showScreen("home", signal);
  on(screen, "submit", "form", (form, event) => {
    event.preventDefault();
    go(addressOf("nameplate", /** @type {HTMLInputElement} */ (find(form, "input")).value));
  });
}
