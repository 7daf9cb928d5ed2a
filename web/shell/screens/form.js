// `#form=<name>` opens a catalogue's or a machine's form, with the user's last case or else its example.
import { hasFragment } from "../fragments.js";
import { BadAddress } from "../router.js";
import { t } from "../strings.js";
import { openForm } from "../work/opening.js";

/** @type {import("../router.js").Screen["open"]} */
export async function open(name, signal) {
  if (!hasFragment(`form-${name}`)) throw new BadAddress(t("shell.live.no_screen"));
  await openForm(name, signal);
}
