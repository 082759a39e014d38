// A cargo that can build for wasm, and the programs in scripts/tools/.

import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { findDebianRust, IS_DEBIAN, installDebianRust } from "./debian.js";
import { CACHE, fail, findOnPath, outputOf, ROOT, run, say, succeeds } from "./shell.js";

/** @typedef {{ program: string, args: string[], env: Record<string, string> }} WasmCargo */

export const TARGET = "wasm32-unknown-unknown";
/** Where rustup's server is out of reach, it waits for ever. */
const RUSTUP_TIMEOUT_MS = 120_000;

/** Apart from the native builds, so that neither waits for the other's lock. */
const TARGET_FOLDER = join(ROOT, "target", "wasm");
export const WASM_OUTPUT = join(TARGET_FOLDER, TARGET, "release", "phase_consensus.wasm");

/**
 * The crates that a wasm build uses, downloaded if need be.
 * @returns {{ name: string, version: string, license: string, manifest_path: string, authors: string[], source: unknown }[]}
 */
export function lockedCrates() {
  run("cargo", ["fetch", "--locked", "--target", TARGET]);
  const metadata = outputOf("cargo", ["metadata", "--locked", "--format-version", "1", "--filter-platform", TARGET]);
  return JSON.parse(metadata ?? fail("cargo could not list the crate's dependencies.")).packages;
}

/**
 * Sets up Rust for wasm, if need be.
 * @returns {WasmCargo}
 */
export function findWasmCargo() {
  if (!findOnPath(["cargo"])) fail("Rust is needed. Install it with rustup, from https://rustup.rs.");
  const plain = { program: "cargo", args: [], env: {} };
  if (existsSync(outputOf("rustc", ["--print", "target-libdir", "--target", TARGET]) ?? "")) return plain;
  const debian = findDebianRust();
  if (debian) return debian;
  say("Adding Rust's wasm target (once; a download)");
  if (succeeds("rustup", ["target", "add", TARGET], { timeoutMs: RUSTUP_TIMEOUT_MS })) return plain;
  return (IS_DEBIAN && installDebianRust()) || fail(`Run this, then try again:\n  rustup target add ${TARGET}`);
}

/** Where cargo keeps dependencies' sources. Panic messages would put these paths in the page. */
function sourceFolders() {
  return [
    ...new Set(
      lockedCrates()
        .filter(({ source }) => source)
        .map(({ manifest_path }) => dirname(dirname(manifest_path))),
    ),
  ];
}

/**
 * The compiler flags that the user has set, read as cargo reads them.
 * @param {NodeJS.ProcessEnv} env
 */
export function userRustFlags(env) {
  const flags = env.CARGO_ENCODED_RUSTFLAGS?.split("\x1f") ?? env.RUSTFLAGS?.split(/\s/) ?? [];
  return flags.filter(Boolean);
}

/**
 * Runs a cargo command for wasm. All use one profile and folder, and so share what they compile.
 * @param {string} command
 * @param {string[]} args
 * @param {Record<string, string>} [env]
 */
export function wasmCargo(command, args, env) {
  const cargo = findWasmCargo();
  // In a variable, the user's flags would replace those of .cargo/config.toml. As settings, they add to them.
  const flags = [...sourceFolders().map((folder) => `--remap-path-prefix=${folder}=`), ...userRustFlags(process.env)];
  const unset = { RUSTFLAGS: undefined, CARGO_ENCODED_RUSTFLAGS: undefined };
  const config = `target.${TARGET}.rustflags=${JSON.stringify(flags)}`;
  const common = ["--locked", "--release", "--target", TARGET, "--target-dir", TARGET_FOLDER, "--config", config];
  run(cargo.program, [command, ...common, ...cargo.args, ...args], { ...unset, ...cargo.env, ...env });
}

const TOOLS = {
  bindgen: "the bindings generator (once, alongside the simulation)",
  "test-runner": "the runner for tests in wasm (once, alongside the other checks)",
};

/**
 * The path of a program in scripts/tools/, which is built from its own lock file if need be. That goes on
 * in the background until it is awaited.
 * @param {keyof typeof TOOLS} name
 */
export async function rustTool(name) {
  const source = join(ROOT, "scripts", "tools", name);
  const hash = createHash("sha256");
  for (const file of ["Cargo.lock", "Cargo.toml", "main.rs"]) hash.update(readFileSync(join(source, file)));
  const folder = join(CACHE, `${name}-${hash.digest("hex").slice(0, 12)}`);
  const program = join(folder, "bin", process.platform === "win32" ? `${name}.exe` : name);
  if (!existsSync(program)) {
    say(`Building ${TOOLS[name]}`);
    // These run for seconds, so optimizing them would cost more than it saves.
    const args = ["install", "--quiet", "--locked", "--debug", "--force", "--path", source, "--root", folder];
    const [status] = await once(spawn("cargo", args, { cwd: ROOT, stdio: "inherit" }), "exit");
    if (status !== 0) fail(`Failed: cargo ${args.join(" ")}`);
  }
  return program;
}
