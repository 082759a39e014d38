// The crate as optimized wasm, with its JavaScript glue and types, in build/wasm/.

import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { packageProgram } from "../setup/packages.js";
import { rustTool, WASM_OUTPUT, wasmCargo } from "../setup/rust.js";
import { ROOT, run, say } from "../setup/shell.js";

export const WASM_FOLDER = join(ROOT, "build", "wasm");

const FEATURES = ["simd", "bulk-memory", "nontrapping-float-to-int", "sign-ext", "reference-types", "multivalue"];

export async function buildWasm() {
  say("Compiling the simulation to wasm (about two minutes the first time)");
  // The last half of the compilation uses one core, so this is built beside it.
  const bindgen = rustTool("bindgen");
  // The manifest asks for no cdylib, since cargo skips link-time optimization where it builds two kinds.
  wasmCargo("rustc", ["--lib", "--crate-type", "cdylib"]);

  const stampPath = join(WASM_FOLDER, "stamp");
  const hash = createHash("sha256").update(readFileSync(WASM_OUTPUT));
  const stamp = hash.update(readFileSync(new URL(import.meta.url))).digest("hex");
  if (existsSync(stampPath) && readFileSync(stampPath, "utf8") === stamp) return;

  rmSync(WASM_FOLDER, { recursive: true, force: true });
  run(await bindgen, [WASM_OUTPUT, WASM_FOLDER]);
  say("Optimizing and packing the wasm (about fifteen seconds)");
  const wasmPath = join(WASM_FOLDER, "core_bg.wasm");
  // Sorted by name, the copies of a generic function lie together, where gzip finds them.
  const passes = ["-O3", "--reorder-functions-by-name", "--strip-debug", "--strip-producers"];
  // A loop that is merged into its only caller runs short of registers in the browser.
  passes.push("--one-caller-inline-max-function-size=100");
  const features = FEATURES.map((name) => `--enable-${name}`);
  run(process.execPath, [packageProgram("binaryen", "wasm-opt"), ...passes, ...features, wasmPath, "-o", wasmPath]);

  const packed = gzipSync(readFileSync(wasmPath), { level: 9 });
  writeFileSync(join(WASM_FOLDER, "packed.js"), `export default "${packed.toString("base64")}";\n`);
  writeFileSync(join(WASM_FOLDER, "packed.d.ts"), "declare const packed: string;\nexport default packed;\n");

  const typesPath = join(WASM_FOLDER, "core.d.ts");
  const scenarioTypes = (await loadCore()).scenarioTypes();
  writeFileSync(
    typesPath,
    readFileSync(typesPath, "utf8").replace("export type InitInput", (next) => `${scenarioTypes}\n${next}`),
  );
  writeFileSync(stampPath, stamp);
}

/**
 * The built bindings, ready to call.
 * @returns {Promise<typeof import("#core")>}
 */
export async function loadCore() {
  const core = await import(pathToFileURL(join(WASM_FOLDER, "core.js")).href);
  core.initSync({ module: readFileSync(join(WASM_FOLDER, "core_bg.wasm")) });
  return core;
}
