// `npm run bench [PART…]`: prints the tables of docs/performance.md.

import { cpus } from "node:os";
import { fail, run } from "../scripts/setup/shell.js";

/** @type {Record<string, (library: typeof import("../js/engine/library.js")) => Promise<void>>} */
const PARTS = {
  paper: async (library) => (await import("./speed.js")).benchSpeed(library, "paper"),
  radio: async (library) => (await import("./speed.js")).benchSpeed(library, "radio"),
  effects: async (library) => (await import("./effects.js")).benchEffects(library),
  normals: async () => (await import("./speed.js")).benchNormals(),
  figures: async () => (await import("./figures.js")).benchFigures(),
  scaling: async (library) => (await import("./scaling.js")).benchScaling(library),
  rules: async (library) => (await import("./rules.js")).benchRules(library),
  page: async () => (await import("./page.js")).benchPage(),
  stalls: async () => (await import("./page.js")).benchStalls(),
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
for (const name of wanted)
  if (!Object.hasOwn(PARTS, name)) fail(`"${name}" is not one of: ${Object.keys(PARTS).join(", ")}.`);

run(process.execPath, ["scripts/build.js"]);
const library = await import(new URL("../dist/phase-consensus.js", import.meta.url).href);
await library.init();
console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`);
for (const name of wanted) await PARTS[name](library);
