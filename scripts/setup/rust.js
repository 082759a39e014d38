// A cargo that can build for wasm, and the wasm-bindgen tools that match Cargo.lock.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { findDebianRust, IS_DEBIAN, installDebianRust } from "./debian.js";
import { CACHE, fail, findOnPath, outputOf, ROOT, run, say, succeeds } from "./shell.js";

/** @typedef {{ program: string, args: string[], env: Record<string, string> }} WasmCargo */

export const TARGET = "wasm32-unknown-unknown";
/** Where rustup's server is out of reach, it waits for ever. */
const RUSTUP_TIMEOUT_MS = 120_000;

/** Apart from native builds, which may come from another compiler. */
const TARGET_FOLDER = join(ROOT, "target", "wasm");
export const WASM_OUTPUT = join(TARGET_FOLDER, TARGET, "wasm", "phase_consensus.wasm");

/**
 * The crates that a wasm build uses, downloaded if need be.
 * @returns {{ name: string, version: string, license: string, manifest_path: string, authors: string[], source: unknown }[]}
 */
export function lockedCrates() {
  if (!findOnPath(["cargo"])) fail("Rust is needed. Install it with rustup, from https://rustup.rs.");
  run("cargo", ["fetch", "--locked", "--target", TARGET]);
  const metadata = outputOf("cargo", ["metadata", "--locked", "--format-version", "1", "--filter-platform", TARGET]);
  return JSON.parse(metadata ?? fail("cargo could not list the crate's dependencies.")).packages;
}

/** @returns {WasmCargo} */
function findWasmCargo() {
  const plain = { program: "cargo", args: [], env: {} };
  if (existsSync(outputOf("rustc", ["--print", "target-libdir", "--target", TARGET]) ?? "")) return plain;
  const debian = findDebianRust();
  if (debian) return debian;
  say("Adding Rust's wasm target");
  if (succeeds("rustup", ["target", "add", TARGET], { timeoutMs: RUSTUP_TIMEOUT_MS })) return plain;
  return (IS_DEBIAN && installDebianRust()) || fail(`Run this, then try again:\n  rustup target add ${TARGET}`);
}

/**
 * Runs a cargo command for wasm, optimized as the page is.
 * @param {string} command
 * @param {string[]} args
 * @param {Record<string, string>} [env]
 */
export function wasmCargo(command, args, env) {
  const cargo = findWasmCargo();
  const common = ["--locked", "--profile", "wasm", "--target", TARGET, "--target-dir", TARGET_FOLDER];
  run(cargo.program, [command, ...common, ...cargo.args, ...args], { ...cargo.env, ...env });
}

/**
 * The path of one of wasm-bindgen's programs, which are installed if need be.
 * @param {"wasm-bindgen" | "wasm-bindgen-test-runner"} name
 */
export function bindgenTool(name) {
  const version = readFileSync(join(ROOT, "Cargo.lock"), "utf8").match(/"wasm-bindgen"\s+version = "(.+)"/)?.[1];
  const folder = join(CACHE, `wasm-bindgen-${version}`);
  const cached = join(folder, "bin", name);
  const isRight = (/** @type {string} */ path) => outputOf(path, ["--version"])?.endsWith(` ${version}`);
  const found = [cached, name].find(isRight);
  if (found) return found;
  say(`Building wasm-bindgen ${version} into ${folder} (once; about four minutes)`);
  run("cargo", ["install", "wasm-bindgen-cli", "--version", `${version}`, "--root", folder, "--force"]);
  return cached;
}

/** rustup's minimal profile leaves the linters out. */
export function ensureLinters() {
  if (outputOf("cargo", ["fmt", "--version"]) && outputOf("cargo", ["clippy", "--version"])) return;
  run("rustup", ["component", "add", "rustfmt", "clippy"]);
}
