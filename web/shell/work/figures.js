// A catalogue figure that was typed for one drive is offered where another drive of its project lacks it.
import { element, findAll } from "../dom.js";
import { t } from "../strings.js";
import { drivesOf } from "./library.js";
import { isObject } from "./store.js";

/** @typedef {import("../cases.js").Case} Case */

/** @type {(typed: Case) => Record<string, any>[]} */
const ownFigures = (typed) => (Array.isArray(typed.figures) ? typed.figures : []);

/** Sizes and symbols recur across catalogues, so each row is made to say whose it is. */
const figuresOf = (/** @type {Case} */ typed) =>
  ownFigures(typed).flatMap((row) => (isObject(row) ? [Object.assign({ catalog: typed.catalog }, row)] : []));

/**
 * @param {import("../workbench.js").Workbench} workbench
 * @param {import("./store.js").Project} project
 */
export function offerFigures({ screen, draft }, project) {
  const known = drivesOf(project).flatMap((drive) => figuresOf(drive.case));
  for (const form of findAll(screen, "[data-figure]")) {
    const address = { catalog: draft.value.catalog, ...JSON.parse(form.dataset.figure ?? "{}") };
    /** @param {Record<string, any>} row */
    const isHere = (row) => Object.entries(address).every(([key, part]) => row[key] === part);
    form.querySelector(".known-figure")?.remove();
    const value = known.findLast(isHere)?.value;
    if (value === undefined || figuresOf(draft.value).some(isHere)) continue;
    const patch = JSON.stringify({ figures: [...ownFigures(draft.value), { ...address, value }] });
    const attributes = { type: "button", class: "known-figure", "data-patch": patch };
    form.append(element("button", attributes, t("storage.live.use_figure", { value })));
  }
}
