// `npm run build`: sets up what is missing, and writes dist/.

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildWasm } from "./build/wasm.js";
import { ensurePackages } from "./setup/packages.js";
import { ROOT, say } from "./setup/shell.js";

ensurePackages();
await buildWasm();

// These import npm packages and the bindings, which exist only now.
const { buildEmbedScript, buildPage } = await import("./build/page.js");
const { buildLibrary } = await import("./build/library.js");
const { buildCommand } = await import("./build/command.js");
const { buildLecture } = await import("./build/lecture.js");
const [page, library] = [await buildPage(), await buildLibrary()];
const files = {
  "index.html": page.html,
  "lecture.html": await buildLecture(),
  "embed.js": await buildEmbedScript(),
  "phase-consensus.js": library.script,
  "phase-consensus.d.ts": library.types,
  "command.js": await buildCommand(),
  "NOTICES.txt": page.licences,
};
mkdirSync(join(ROOT, "dist"), { recursive: true });
for (const [name, text] of Object.entries(files)) writeFileSync(join(ROOT, "dist", name), text);
say(`Wrote dist/. The page is ${(gzipSync(page.html).length / 1000).toFixed(1)} kB gzipped.`);
