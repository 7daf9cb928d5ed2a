// What a form holds, as the JSON that Python will read. It is never changed in place, so undo is a list.
const MOST_UNDO_STEPS = 100;

/** Fires "change", whose `detail` is true if the change was typed and so is already in the form. */
export class Draft extends EventTarget {
  /** @type {Record<string, any>[]} */
  #past = [];
  #typingAt = "";
  #constrain;

  /**
   * @param {Record<string, any>} value
   * @param {(value: Record<string, any>) => Record<string, any>} [constrain] holds what may not be changed
   */
  constructor(value, constrain = (unchanged) => unchanged) {
    super();
    this.#constrain = constrain;
    this.value = constrain(value);
  }

  /**
   * @param {string} path such as "cycle.2.torque"
   * @returns {any}
   */
  at(path) {
    return path.split(".").reduce((part, key) => part?.[key], this.value);
  }

  /**
   * Keystrokes in one field make one step of undo.
   * @param {Record<string, unknown>} changes path → value; null or "" removes it
   */
  type(changes) {
    const place = Object.keys(changes).join();
    this.#change(changed(this.value, changes), place);
  }

  /** @param {Record<string, unknown>} changes */
  patch(changes) {
    this.#change(changed(this.value, changes), "");
  }

  /** @param {Record<string, any>} value */
  replace(value) {
    this.#change(value, "");
  }

  undo() {
    this.value = this.#past.pop() ?? this.value;
    this.#typingAt = "";
    this.dispatchEvent(new CustomEvent("change", { detail: false }));
  }

  /**
   * @param {Record<string, any>} value
   * @param {string} typingAt
   */
  #change(value, typingAt) {
    if (!typingAt || typingAt !== this.#typingAt) this.#past = [...this.#past.slice(-MOST_UNDO_STEPS), this.value];
    this.#typingAt = typingAt;
    this.value = this.#constrain(value);
    this.dispatchEvent(new CustomEvent("change", { detail: Boolean(typingAt) }));
  }
}

/** @type {(value: Record<string, any>, changes: Record<string, unknown>) => Record<string, any>} */
const changed = (value, changes) =>
  Object.entries(changes).reduce((whole, [path, part]) => withPart(whole, path, part), value);

/**
 * @param {any} whole
 * @param {string} path
 * @param {unknown} part
 * @returns {any}
 */
function withPart(whole, path, part) {
  const container = whole && typeof whole === "object" ? whole : {};
  const [key, ...rest] = Object.hasOwn(container, path) ? [path] : path.split(".");
  const next = rest.length ? withPart(container[key], rest.join("."), part) : part;
  const isGone = next === null || next === "";
  if (Array.isArray(container)) {
    return container.flatMap((row, index) => (String(index) !== key ? [row] : isGone ? [] : [next]));
  }
  const copy = { ...container, [key]: next };
  if (isGone || (typeof next === "object" && !Object.keys(next).length)) delete copy[key];
  return copy;
}
