// dist/phase-consensus.js, and its types: those of the bindings that www/engine/library.js exports.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as library from "../../www/engine/library.js";
import { bundle } from "./bundle.js";
import { WASM_FOLDER } from "./wasm.js";

const OWN_TYPES = `/** Loads the wasm. Await it once, before anything else. */
export function init(): Promise<void>;

/** The size of the wasm's memory, which only grows. A forgotten \`free()\` shows here. */
export function memoryBytes(): number;
`;

/**
 * The page takes any text for an algorithm's id. A user's program takes the built-in ids and the
 * names in its scenario's `rules`, so that a misspelt one does not compile.
 * @param {string} types
 */
function withRuleNames(types) {
  const parameter = "<Rule extends string = never>";
  /** @param {string} declaration */
  const generic = (declaration) =>
    declaration
      .replace(/(?<=: )(FullScenario|Scenario|TrialResults)\b/g, "$1<Rule>")
      .replaceAll(": AlgorithmId", "$& | Rule");
  /** @type {[string | RegExp, (found: string) => string][]} */
  const edits = [
    [/ \| RuleName;\s+type RuleName.*/, () => ";"],
    [/^export class [\s\S]+?^}/gm, (found) => generic(found).replace(/class \w+/, `$&${parameter}`)],
    [/^export function .*: (Scenario|TrialResults)\b.*/gm, (found) => generic(found).replace("(", `${parameter}(`)],
    ["interface FullScenario", (found) => found + parameter],
    // The index keeps `algorithms` from adding to `Rule`, as `NoInfer` does in newer TypeScript.
    ["algorithms: AlgorithmId[]", () => "algorithms: (AlgorithmId | [Rule][Rule extends unknown ? 0 : never])[]"],
    ["rules?: Record<string, string>", () => "rules?: Record<Rule, string>"],
    ["Scenario = Partial<FullScenario>", () => `Scenario${parameter} = Partial<FullScenario<Rule>>`],
    ["TrialResults = Record<AlgorithmId", () => `TrialResults${parameter} = Record<AlgorithmId | Rule`],
  ];
  return edits.reduce((text, [pattern, edit]) => {
    const edited = text.replace(pattern, edit);
    if (edited === text) throw new Error(`The bindings' types no longer have ${pattern}.`);
    return edited;
  }, types);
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
  const { text } = await bundle("www/engine/library.js", {
    format: "esm",
    minifyIdentifiers: false,
    minify: false,
    minifyWhitespace: true,
  });
  return { script: text, types: `${OWN_TYPES}\n${withRuleNames(types)}` };
}
