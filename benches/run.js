// `npm run bench [PART…]`: prints the tables of docs/performance.md. `records=FOLDER` prints that of docs/plan.md.

import { cpus } from "node:os";
import { fail, run } from "../scripts/setup/shell.js";

/** @type {Record<string, (library: typeof import("../js/engine/library.js"), folder: string) => Promise<void>>} */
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
  plan: async () => (await import("./page.js")).benchPlan(),
  records: async (library, folder) => (await import("./records.js")).benchRecords(library, folder),
};

const usual = Object.keys(PARTS).filter((name) => name !== "records");
const wanted = (process.argv.length > 2 ? process.argv.slice(2) : usual).map((part) => part.split(/=(.*)/));
for (const [name, folder] of wanted) {
  if (!Object.hasOwn(PARTS, name)) fail(`"${name}" is not one of: ${Object.keys(PARTS).join(", ")}.`);
  if (name === "records" && !folder)
    fail("Name the records' folder, as in records=FOLDER. docs/plan.md says where to get them.");
}

run(process.execPath, ["scripts/build.js"]);
const library = await import(new URL("../dist/phase-consensus.js", import.meta.url).href);
await library.init();
console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`);
for (const [name, folder] of wanted) await PARTS[name](library, folder);
