// Sets the units that stand side by side to those that the button names.

/**
 * @param {import("../workbench.js").Workbench} workbench
 * @param {HTMLElement} button
 */
export function run({ results, screen }, button) {
  results.view.compared = button.dataset.units?.split(" ");
  // The button may be gone from the answer, and the focus must not go with it.
  /** @type {HTMLElement | null} */ (screen.querySelector("#side-by-side .scroller"))?.focus({ preventScroll: true });
  results.refresh();
}
