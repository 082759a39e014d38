// The project's npm tools. Scripts import them only after this has run.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, run, say } from "./shell.js";

/** @param {string[]} folder */
export function manifestIn(...folder) {
  const path = join(ROOT, ...folder, "package.json");
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : undefined;
}

export function ensurePackages() {
  const wanted = Object.entries(manifestIn().devDependencies);
  if (wanted.every(([name, version]) => manifestIn("node_modules", name)?.version === version)) return;
  say("Installing npm packages (once; about ten seconds)");
  // With scripts on, npm would run this project's own build again from inside this one.
  run("npm", ["ci", "--ignore-scripts", "--include=dev", "--no-dry-run"]);
}

/**
 * The script of a package's program, for Node to run.
 * @param {string} name the package
 * @param {string} program
 */
export function packageProgram(name, program) {
  return join(ROOT, "node_modules", name, manifestIn("node_modules", name).bin[program]);
}
