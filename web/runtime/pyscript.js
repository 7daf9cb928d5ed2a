// Starts a PyScript worker. Both steps lean on the internals of the pinned version.
import { PyWorker, hooks } from "@pyscript/core";

// This hook is passed to the worker as text, which the content security policy forbids.
hooks.worker.onBeforeRunAsync.clear();

/**
 * @param {string} script the URL of the Python to run
 * @param {string} interpreter the URL of the module that loads Pyodide
 * @param {(worker: Worker) => void} onCreated called long before Python is ready
 * @returns {Promise<unknown>} settles once the script has run
 */
export async function startPyScript(script, interpreter, onCreated) {
  await customElements.whenDefined("py-script");
  hooks.main.onWorker.clear();
  hooks.main.onWorker.add((/** @type {unknown} */ _, /** @type {Worker} */ worker) => onCreated(worker));
  const options = { version: interpreter, async: false, config: { packages_cache: "never" } };
  return PyWorker(script, options);
}
