// Says so, for as long as it lasts, when work could not be stored.
import { button } from "../dom.js";
import { toast } from "../notices.js";
import { t } from "../strings.js";
import { storeEvents, trouble } from "./store.js";

/** @type {HTMLElement | undefined} */
let shown;

export function warnIfUnsaved() {
  const cause = trouble();
  if (!cause || shown?.isConnected) return;
  shown = toast(t(`storage.live.${cause}`), { stays: true });
  // Exporting stores nothing, so unlike a toast's own action this button leaves the warning up.
  const exportAll = async () => (await import("./transfer.js")).exportAll();
  shown.lastElementChild?.before(button(t("storage.live.export"), exportAll));
}

storeEvents.addEventListener("change", () => trouble() || shown?.remove());
