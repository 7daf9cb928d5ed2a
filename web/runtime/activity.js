// Tells background work when Python is neither starting nor answering.

const QUIET_MS = 1000;
/** @type {Promise<unknown> | undefined} */
let latest;

/** @param {Promise<unknown>} work which never rejects, and follows all work noted before */
export function noteWork(work) {
  latest = work;
}

/** Resolves once Python has had nothing to do for a moment. */
export async function whenQuiet() {
  let awaited;
  do {
    await (awaited = latest);
    await new Promise((resolve) => setTimeout(resolve, QUIET_MS));
  } while (awaited !== latest);
}
