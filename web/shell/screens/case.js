// `#case=<JSON>` opens that case in the form that suits it.
import { parseCase } from "../cases.js";
import { openLinked } from "../work/opening.js";

/** @type {import("../router.js").Screen["open"]} */
export const open = (value, signal) => openLinked(() => parseCase(value), signal);
