// `#c=<packed case>` is the short form of `#case=`.
import { unpackCase } from "../work/links.js";
import { openLinked } from "../work/opening.js";

/** @type {import("../router.js").Screen["open"]} */
export const open = (value, signal) => openLinked(() => unpackCase(value), signal);
