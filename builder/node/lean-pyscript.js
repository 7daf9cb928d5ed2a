// An esbuild plugin that leaves out the parts of PyScript which a page with only a worker never uses.
// It leans on the layout of the pinned version, and fails the build if that has changed.
import { readFile } from "node:fs/promises";

const EMPTY = "export default {};";
const REPLACED = {
  // Editors, terminals and error banners.
  "@pyscript/core/src/plugins.js": EMPTY,
  "@pyscript/core/src/plugins/codemirror.js": EMPTY,
  "@pyscript/core/src/plugins/donkey.js": EMPTY,
  // The `pyscript` Python package, which works the DOM and would be compiled at every start.
  "@pyscript/core/src/stdlib.js": 'export const stdlib = "", optional = "";',
  // Opened on import, which fails where storage is refused.
  "@webreflection/idb-map/index.js": "export default class {}",
  // Lets PyWorker take its script as text. Fetching it costs a round trip, and a failure would go unreported.
  "@webreflection/fetch/esm/index.js": "export default (script) => ({ text: async () => script });",
  // Only for `packages`, TOML and zip files in a configuration.
  "polyscript/esm/interpreter/pyodide_graph.js": EMPTY,
  "polyscript/esm/3rd-party.js": "export const toml = null, zip = null;",
};
// Watches every change to the page for Python to run: a cost at each keystroke, and a way in for markup.
const PAGE_WATCHER = { module: "polyscript/esm/index.js", guard: "if (!alreadyLive) {" };

export const leanPyScript = {
  name: "lean-pyscript",
  setup({ onLoad, onEnd }) {
    const unmet = new Set([...Object.keys(REPLACED), PAGE_WATCHER.module]);
    const all = unmet.size;
    onLoad({ filter: /node_modules.*\.js$/ }, async ({ path }) => {
      const module = path.replaceAll("\\", "/").split("node_modules/").at(-1);
      if (module === PAGE_WATCHER.module) {
        const [exports, watcher] = (await readFile(path, "utf8")).split(PAGE_WATCHER.guard);
        if (watcher) unmet.delete(module);
        return { contents: exports };
      }
      return unmet.delete(module) ? { contents: REPLACED[module] } : undefined;
    });
    onEnd(() => {
      const bundled = unmet.size < all;
      return { errors: bundled ? [...unmet].map((module) => ({ text: `PyScript has changed: ${module}` })) : [] };
    });
  },
};
