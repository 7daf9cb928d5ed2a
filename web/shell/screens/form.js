// `#form=<name>` opens a catalogue's or a machine's form with its example.
import { hasFragment } from "../fragments.js";
import { BadAddress } from "../router.js";
import { t } from "../strings.js";
import { openWorkbench } from "../workbench.js";

/** @type {import("../router.js").Screen["open"]} */
export async function open(name, signal) {
  if (!hasFragment(`form-${name}`)) throw new BadAddress(t("shell.live.no_screen"));
  await openWorkbench({ form: name }, signal);
}
