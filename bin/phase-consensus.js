#!/usr/bin/env node
// Starts the command, which the build bundles from cli/.

import { existsSync } from "node:fs";

const bundle = new URL("../dist/command.js", import.meta.url);
if (existsSync(bundle)) {
  await (await import(bundle.href)).main();
} else {
  console.error("dist/command.js is missing. Run `npm run build` first.");
  process.exitCode = 2;
}
