// "My motors": keeps the form's motor in the user's own list, or puts one from the list into the form.
import { button, element, find, on } from "../dom.js";
import { openDialog, toast } from "../notices.js";
import { t } from "../strings.js";
import { isSame, keepers } from "../work/keeper.js";
import { drivesOf, keep, nameOf, newMotor } from "../work/library.js";
import { EntryList } from "../work/lists.js";
import { inputNamed, loadParts } from "../work/parts.js";
import { isObject, readAll, storeEvents, trouble } from "../work/store.js";

/** @typedef {import("../workbench.js").Workbench} Workbench */
/** @typedef {Record<string, any>} MotorData */

/** @param {Workbench} workbench */
export async function run(workbench) {
  const parts = await loadParts();
  if (workbench.signal.aborted) return;
  const content = parts("motors");
  const dialog = openDialog(t("projects.live.motors"), content);
  const open = new AbortController();
  dialog.addEventListener("close", () => open.abort());

  /** @type {import("../work/lists.js").Tell} A modal dialog makes toasts unreachable. */
  function tell(text, { action: [label, act] }) {
    const status = find(content, "[role=status]");
    const undo = button(label, () => (status.replaceChildren(), act()));
    status.replaceChildren(element("div", { class: "notice" }, element("p", {}, text), undo));
  }
  /** @param {MotorData} motor */
  function pick(motor) {
    const { draft } = workbench;
    const { torque_limit } = draft.value.motor ?? {};
    dialog.close();
    draft.patch({ motor: { ...motor, ...(torque_limit && { torque_limit }) } });
    toast(t("form.live.changed"), { action: [t("shell.live.undo"), () => draft.undo()] });
  }

  const list = new EntryList(find(content, "#my-motors"), parts, tell, open.signal);
  on(content, "click", ".entry", (row) => {
    const entry = list.entryAt(row);
    if (entry?.kind === "motor") pick(entry.motor);
  });
  const show = () => list.show(readAll().motor, () => "");
  storeEvents.addEventListener("change", show, { signal: open.signal });
  show();
  offerProjectMotors(find(content, "[data-from-project]"), workbench, pick);
  // The warning that nothing could be stored lies behind the dialog.
  offerToKeep(find(content, "form"), workbench, tell, () => trouble() && dialog.close());
}

/**
 * The torque limit is a setting of one drive, and must not travel to another with the motor.
 * @param {import("../cases.js").Case} typed
 * @returns {MotorData}
 */
const motorOf = ({ motor }) =>
  Object.fromEntries(Object.entries(isObject(motor) ? motor : {}).filter(([key]) => key !== "torque_limit"));

/** @param {MotorData} motor */
const hasFigures = (motor) => Object.keys(motor).some((key) => key !== "name");

/**
 * A motor that is saved under a name in the list replaces that one.
 * @param {HTMLElement} form
 * @param {Workbench} workbench
 * @param {import("../work/lists.js").Tell} tell
 * @param {() => unknown} afterwards
 */
function offerToKeep(form, { draft }, tell, afterwards) {
  const input = inputNamed(form, "name");
  input.value = String(motorOf(draft.value).name ?? "");
  find(form, "[data-when-motor]").hidden = !hasFigures(motorOf(draft.value));
  find(form, "[data-when-no-motor]").hidden = hasFigures(motorOf(draft.value));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const name = input.value.trim();
    draft.patch({ "motor.name": name });
    const namesake = readAll().motor.find((entry) => nameOf(entry) === name);
    keep([{ ...newMotor(motorOf(draft.value)), ...(namesake && { id: namesake.id }) }]);
    if (namesake) tell(t("projects.live.replaced", { name }), { action: [t("shell.live.undo"), () => keep([namesake])] });
    afterwards();
  });
}

/**
 * @param {HTMLElement} section
 * @param {Workbench} workbench
 * @param {(motor: MotorData) => void} pick
 */
function offerProjectMotors(section, workbench, pick) {
  const project = keepers.get(workbench)?.project;
  const known = [motorOf(workbench.draft.value), ...readAll().motor.map(({ motor }) => motor)];
  for (const drive of project ? drivesOf(project) : []) {
    const motor = motorOf(drive.case);
    if (!hasFigures(motor) || known.some((each) => isSame(each, motor))) continue;
    known.push(motor);
    const label = String(motor.name ?? "") || nameOf(drive) || t("projects.live.unnamed");
    find(section, ".buttons").append(button(label, () => pick(motor)));
    section.hidden = false;
  }
}
