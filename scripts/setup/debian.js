// The fallback for a Debian machine that can reach package registries and nothing else, so that
// rustup cannot add the wasm target: Debian's Rust comes with its library source, and builds it.

import { existsSync } from "node:fs";
import { fail, IS_ROOT, outputOf, run, say } from "./shell.js";

const RUSTC = "/usr/bin/rustc";

export const IS_DEBIAN = existsSync("/etc/debian_version");

let hasPackageLists = false;

/**
 * Installs system packages as root; for anyone else, prints the command and stops.
 * @param {string[]} packages
 */
export function installPackages(packages) {
  // Debian's Rust conflicts with its rustup package, which must not be removed unasked.
  const args = ["install", "-y", "--no-remove", "--no-install-recommends", ...packages];
  if (!IS_ROOT) fail(`Run this, then try again:\n  sudo apt-get update && sudo apt-get ${args.join(" ")}`);
  say(`Installing system packages: ${packages.join(", ")}`);
  if (!hasPackageLists) run("apt-get", ["update"]);
  hasPackageLists = true;
  run("apt-get", args, { DEBIAN_FRONTEND: "noninteractive" });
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
