// Puts the selector together for life inside a host page.
import { startChrome } from "../chrome.js";
import { startEngine } from "../engine.js";
import { startRouter } from "../router.js";
import { useSetting } from "../settings.js";
import { workbenchEvents } from "../workbench.js";
import { accentValue } from "./accent.js";
import { foldDetails } from "./compact.js";
import { confine } from "./confinement.js";
import { offerExits, offerWayBack } from "./exits.js";
import { Host } from "./host.js";
import { Opening } from "./opening.js";
import { reportOutcomes } from "./outcomes.js";
import { readParameters } from "./parameters.js";
import { showPinned } from "./pinning.js";

export async function startFrame() {
  startEngine();
  document.getElementById("not-started")?.remove();
  // Firefox lacks the list, and a host that sends no referrer may show in it as "null".
  const around = location.ancestorOrigins?.[0];
  const parameters = readParameters(new URLSearchParams(location.search), around === "null" ? undefined : around);
  const { page } = parameters;
  const host = new Host(page.origin);
  const opening = new Opening(parameters);
  applyLook(page);
  confine();
  offerExits();
  host.reportHeight();
  workbenchEvents.addEventListener("open", (event) => {
    const workbench = /** @type {CustomEvent} */ (event).detail;
    offerWayBack(workbench);
    showPinned(workbench, opening.start);
    if (host.origin) reportOutcomes(workbench, host, { offersQuote: page.quote === "on", fixed: opening.start.fixed });
    if (page.layout === "compact") foldDetails(workbench);
  });
  await startChrome();
  // If Python fails to start, the screens try again and say so.
  await opening.prepare().catch(() => {});
  await startRouter(opening.screens);
  host.listen();
  host.reportReady(opening.start.faults.map(({ field }) => field));
}

/** @param {Record<string, string>} page */
function applyLook(page) {
  const root = document.documentElement;
  for (const name of /** @type {const} */ (["language", "units", "theme"])) useSetting(name, page[name] ?? null);
  if (page.accent) root.style.setProperty("--accent", accentValue(page.accent));
  root.dataset.layout = page.layout ?? "full";
}
