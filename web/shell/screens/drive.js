// `#drive=<id>` opens a stored drive, which goes on being saved where it is.
import { BadAddress } from "../router.js";
import { t } from "../strings.js";
import { openDrive } from "../work/opening.js";
import { read } from "../work/store.js";

/** @type {import("../router.js").Screen["open"]} */
export async function open(id, signal) {
  const drive = read("drive", id);
  if (!drive) throw new BadAddress(t("storage.live.gone"));
  await openDrive(drive, signal);
}
