// Draws an SVG icon as a PNG, for builder/offline.py: JSON in, base64 out.
import { readFile } from "node:fs/promises";
import { json } from "node:stream/consumers";
import { Resvg, initWasm } from "@resvg/resvg-wasm";

const { svg, size } = await json(process.stdin);
await initWasm(readFile("node_modules/@resvg/resvg-wasm/index_bg.wasm"));
const image = new Resvg(svg, { fitTo: { mode: "width", value: size } }).render();
process.stdout.write(Buffer.from(image.asPng()).toString("base64"));
