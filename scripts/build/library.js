// dist/phase-consensus.js, and its types: those of the bindings that js/engine/library.js exports.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as library from "../../js/engine/library.js";
import { bundle } from "./bundle.js";
import { WASM_FOLDER } from "./wasm.js";

const OWN_TYPES = `/** Loads the wasm. Await it once, before anything else. */
export function init(): Promise<void>;

/** The size of the wasm's memory, which only grows. A forgotten \`free()\` shows here. */
export function memoryBytes(): number;
`;

/**
 * In the page, `RuleName` is any text. In a user's program it is a parameter, which takes the names
 * in the scenario's `rules`, so that a misspelt id does not compile. wasm-bindgen cannot declare one.
 * @param {string} types
 */
function withRuleParameter(types) {
  return types
    .replace(/^type RuleName = .*/m, "type RuleName = never;")
    .replace(/^export (?:class \w+|function \w+(?=.*RuleName))/gm, "$&<RuleName extends string = never>");
}

export async function buildLibrary() {
  const bindings = readFileSync(join(WASM_FOLDER, "core.d.ts"), "utf8");
  const types = bindings
    .slice(bindings.search(/^(export |\/\*\*)/m), bindings.indexOf("export type InitInput"))
    .replace(/^\/\*\*\n(?: \*.*\n)+export function (\w+).*\n\n/gm, (declaration, name) =>
      name in library ? declaration : "",
    )
    // Naming the symbol would make every user's project need a newer `lib`.
    .replace(/^.*\[Symbol\.dispose\].*\n/gm, "");
  const { text } = await bundle("js/engine/library.js", {
    format: "esm",
    minifyIdentifiers: false,
    minify: false,
    minifyWhitespace: true,
  });
  return { script: text, types: `${OWN_TYPES}\n${withRuleParameter(types)}` };
}
