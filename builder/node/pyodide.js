// Calls one function of builder/pyodide_tasks.py in Pyodide: JSON in, JSON out.
import { readFileSync } from "node:fs";
import { json } from "node:stream/consumers";
import { loadPyodide } from "pyodide";

// Node would print the line that threw, which is a megabyte of minified Pyodide.
process.on("uncaughtException", (error) => {
  console.error(error.message);
  process.exit(1);
});

const { tasks, task, argument, stdlib } = await json(process.stdin);
// Without column positions, which only underline tracebacks, bytecode is much smaller.
const env = { PYTHONHASHSEED: "0", PYTHONNODEBUGRANGES: "1" };
const pyodide = await loadPyodide({ stdLibURL: stdlib, env });
pyodide.runPython(readFileSync(tasks, "utf8"));
const call = pyodide.runPython(`import json\nlambda text: json.dumps(${task}(json.loads(text)))`);
process.stdout.write(call(JSON.stringify(argument)));
