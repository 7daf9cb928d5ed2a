// An esbuild plugin that keeps the shell in one chunk. Left alone, esbuild cuts it into a chunk for each set
// of screens that shares a module, and over HTTP/1.1 those cost several round trips before the form shows.
import { readFile } from "node:fs/promises";
import { resolve } from "node:path";

/**
 * Has the frame, and every module that is loaded on demand, import all that the main entry imports.
 * @param {import("esbuild").Metafile} metafile of a build without this plugin
 */
export function oneShell({ inputs, outputs }) {
  const entries = Object.values(outputs).flatMap(({ entryPoint }) => entryPoint ?? []);
  const main = entries.find((path) => path.endsWith("/entries/main.js"));
  const shell = inputs[main].imports.filter(({ path }) => path.endsWith(".js")).map(({ path }) => resolve(path));
  // The sample shop's page is no part of the shell.
  const users = entries.filter((path) => path !== main && !path.endsWith("/sample.js")).map((path) => resolve(path));
  return {
    name: "one-shell",
    setup({ onLoad }) {
      onLoad({ filter: /\.js$/ }, async ({ path }) => {
        if (!users.includes(path)) return undefined;
        const imports = shell.filter((each) => each !== path).map((each) => `import ${JSON.stringify(each)};`);
        return { contents: [await readFile(path, "utf8"), ...imports].join("\n") };
      });
    },
  };
}
