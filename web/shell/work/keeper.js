// Saves the case on the workbench at every change, and never over what another tab has saved.
import { toast } from "../notices.js";
import { t } from "../strings.js";
import { newId, read, storeEvents, write } from "./store.js";
import { warnIfUnsaved } from "./warning.js";

/** @typedef {import("../workbench.js").Workbench} Workbench */
/** @typedef {import("./store.js").Drive} Drive */

/** @type {WeakMap<Workbench, Keeper>} */
export const keepers = new WeakMap();

/** @type {(one: unknown, other: unknown) => boolean} */
export const isSame = (one, other) => one === other || JSON.stringify(one) === JSON.stringify(other);

export class Keeper {
  #workbench;
  /** @type {Drive | undefined} the record as this tab last read or wrote it */
  #drive;
  #hasTyped = false;
  #hasWarned = false;

  /**
   * @param {Workbench} workbench
   * @param {Drive} [drive] without one, the first change makes a new record
   */
  constructor(workbench, drive) {
    const { draft, signal } = workbench;
    this.#workbench = workbench;
    this.#drive = drive;
    keepers.set(workbench, this);
    draft.addEventListener("change", () => draft.value === this.#drive?.case || this.save(), { signal });
    const onChange = (/** @type {Event} */ event) => /** @type {CustomEvent} */ (event).detail && this.#meetOtherTab();
    storeEvents.addEventListener("change", onChange, { signal });
  }

  /** The record as it is stored now. */
  get drive() {
    return read("drive", this.#drive?.id);
  }

  get project() {
    return read("project", this.drive?.project);
  }

  /** The next save makes a new record, and leaves the present one as it is. */
  detach() {
    this.#drive = undefined;
  }

  /**
   * @param {Partial<Drive>} [changes]
   * @returns {boolean} whether it is stored
   */
  save(changes = {}) {
    const { form, draft } = this.#workbench;
    const stored = this.drive;
    const isOurs = stored && (isSame(stored.case, this.#drive?.case) || isSame(stored.case, draft.value));
    if (stored && !isOurs) toast(t("storage.live.other_tab"));
    const id = isOurs ? stored.id : newId();
    const project = stored?.project;
    this.#drive = { id, kind: "drive", changed: Date.now(), project, form, case: draft.value, ...changes };
    this.#hasTyped = true;
    const isStored = write([this.#drive]);
    // The history entry says which record it shows, and whether its address is newer than that record.
    const state = { ...history.state, drive: id, isAhead: !isStored };
    if (!isSame(state, history.state)) history.replaceState(state, "");
    if (!isStored && !this.#hasWarned) warnIfUnsaved();
    this.#hasWarned = !isStored;
    return isStored;
  }

  /** What was typed here must outlive this tab. A project's drive that is only being looked at can wait. */
  #meetOtherTab() {
    const [ours, theirs] = [this.#drive, this.drive];
    if (!ours || !theirs || isSame(ours.case, theirs.case)) return;
    // Renaming in a list leaves the time of change as it is.
    if (ours.changed === theirs.changed && isSame({ ...ours.case, name: theirs.case.name }, theirs.case)) {
      this.#drive = theirs;
      this.#workbench.draft.replace(theirs.case);
    } else if (this.#hasTyped || !this.project) {
      this.save({ changed: ours.changed });
    }
  }
}
