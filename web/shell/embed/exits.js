// What a frame may not be able to do. For saving, downloading and printing it offers the full site.
import { caseAddress } from "../cases.js";
import { button, element, find } from "../dom.js";
import { openDialog, toast } from "../notices.js";
import { go } from "../router.js";
import { t } from "../strings.js";
import { workbenchEvents } from "../workbench.js";

/** @typedef {import("../workbench.js").Workbench} Workbench */

/** @type {Workbench | undefined} */
let latest;

export function offerExits() {
  workbenchEvents.addEventListener("open", (event) => {
    latest = /** @type {CustomEvent<Workbench>} */ (event).detail;
    const link = siteLink("button quiet");
    latest.draft.addEventListener("change", () => (link.href = siteAddress()));
    latest.screen.append(element("div", { class: "buttons to-site" }, link));
  });
  document.addEventListener("click", refuseSaving, true);
  document.addEventListener("gearpick:print", (event) => {
    event.preventDefault();
    if (!tryToPrint()) offerSite(t("embed.live.no_printing"));
  });
  // No browser tells a frame whether its download was blocked.
  document.addEventListener("gearpick:download", () => {
    const message = t("embed.live.no_download");
    toast(message, { action: [t("embed.live.open_site"), () => offerSite(message)], stays: true });
  });
}

/**
 * A frame has no history to go back in. frame.css shows this button on the screens that have none of their own.
 * @param {Workbench} workbench
 */
export function offerWayBack({ draft }) {
  const back = button(t("embed.live.back"), () => go(caseAddress(draft.value)));
  document.getElementById("way-back")?.remove();
  find(document, "main").before(element("aside", { id: "way-back", "aria-label": t("embed.live.back") }, back));
}

/** The present screen; on the workbench, with the case as it is typed. */
function siteAddress() {
  const hash = latest && !latest.signal.aborted ? caseAddress(latest.draft.value) : location.hash;
  return new URL(`./${hash}`, location.href).href;
}

/** @param {string} style */
const siteLink = (style) =>
  element("a", { class: style, href: siteAddress(), target: "_blank", rel: "noopener" }, t("embed.live.open_site"));

/** @param {MouseEvent} event */
function refuseSaving(event) {
  if (!(event.target instanceof Element && event.target.closest("[data-action=save]"))) return;
  event.stopPropagation();
  offerSite(t("embed.live.no_saving"));
}

/** A sandbox ignores print() in silence, but then the event that comes before printing stays away too. */
function tryToPrint() {
  let hasBegun = false;
  window.addEventListener("beforeprint", () => (hasBegun = true), { once: true });
  window.print();
  return hasBegun;
}

/**
 * The address is shown as well, because a sandbox may block the new tab too.
 * @param {string} reason
 */
function offerSite(reason) {
  const address = element("input", { type: "text", readonly: "", value: siteAddress() });
  address.addEventListener("focus", () => address.select());
  const help = element("label", { class: "help" }, t("embed.live.open_help"), address);
  const dialog = openDialog(t("embed.live.open_site"), element("p", {}, reason), siteLink("button primary"), help);
  find(dialog, "a").focus();
}
