// Debian's packages. Its Rust is the fallback for a machine that can reach package registries and
// nothing else, so that rustup cannot add the wasm target: it comes with its library source, and builds it.

import { existsSync } from "node:fs";
import { fail, IS_ROOT, outputOf, say, succeeds } from "./shell.js";

const RUSTC = "/usr/bin/rustc";

export const IS_DEBIAN = existsSync("/etc/debian_version");

let hasPackageLists = false;

/**
 * Installs system packages, which only root can.
 * @param {string[]} packages each is a name, or a choice of names such as "a | b"
 * @returns {string | undefined} what the user must do, if they are not installed
 */
export function tryPackages(packages) {
  // Debian's Rust conflicts with its rustup package, which must not be removed unasked.
  const args = ["satisfy", "-y", "--no-remove", "--no-install-recommends"];
  const wanted = packages.join(", ");
  const command = `apt-get ${args.join(" ")} "${wanted}"`;
  if (!IS_ROOT) return `Run this, then try again:\n  sudo apt-get update && sudo ${command}`;
  say(`Installing system packages: ${wanted}`);
  if (!hasPackageLists) hasPackageLists = succeeds("apt-get", ["update"]);
  const isInstalled = succeeds("apt-get", [...args, wanted], { env: { DEBIAN_FRONTEND: "noninteractive" } });
  return isInstalled ? undefined : `Failed: ${command}`;
}

/**
 * The same, for packages that nothing can go on without.
 * @param {string[]} packages
 */
export function installPackages(packages) {
  const problem = tryPackages(packages);
  if (problem) fail(problem);
}

/** @returns {import("./rust.js").WasmCargo | undefined} */
export function findDebianRust() {
  const sysroot = outputOf(RUSTC, ["--print", "sysroot"]);
  if (![`${sysroot}/lib/rustlib/src/rust/library/std`, "/usr/bin/rust-lld"].every(existsSync)) return undefined;
  return {
    program: "/usr/bin/cargo",
    args: ["-Zbuild-std=std,panic_abort"],
    env: { RUSTC, RUSTDOC: "/usr/bin/rustdoc", RUSTC_BOOTSTRAP: "1" },
  };
}

export function installDebianRust() {
  installPackages(["rustc-web", "cargo-web", "rust-web-src", "rust-web-llvm"]);
  // Debian's rust-lld is a dangling link until the matching lld is there.
  installPackages([`lld-${outputOf(RUSTC, ["-vV"])?.match(/LLVM version: (\d+)/)?.[1]}`]);
  return findDebianRust();
}
