// What keeps the build and the tests working on other people's machines.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { areLintsBinding } from "../../scripts/lint-rust.js";
import { userRustFlags } from "../../scripts/setup/rust.js";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");

test("lints bind on the Rust that the workflow installs, and on no newer one", () => {
  const [, major, minor] = read(".github/workflows/pages.yml").match(/RUSTUP_TOOLCHAIN: "(\d+)\.(\d+)"/);
  assert.equal(areLintsBinding(`rustc ${major}.${minor}.0 (59807616e 2026-04-14)`), true);
  assert.equal(areLintsBinding(`rustc ${major}.${Number(minor) + 2}.0 (59807616e 2026-07-09)`), false);
  assert.equal(areLintsBinding(`rustc ${major}.${minor}0.0`), false);
});

test("the workflow compiles on the oldest Rust that the README and the manifests name", () => {
  const [, oldest] = read("README.md").match(/Rust\s+(\d+\.\d+)\s+or\s+later/);
  assert.ok(read(".github/workflows/pages.yml").includes(`RUSTUP_TOOLCHAIN: "${oldest}"`));
  for (const folder of [".", "scripts/tools/bindgen", "scripts/tools/test-runner"])
    assert.ok(read(`${folder}/Cargo.toml`).includes(`rust-version = "${oldest}"`), folder);
});

test("the tools are locked to the crate's own wasm-bindgen", () => {
  const versionIn = (path) => read(path).match(/name = "wasm-bindgen-shared"\nversion = "(.+)"/)[1];
  for (const tool of ["bindgen", "test-runner"])
    assert.equal(versionIn(`scripts/tools/${tool}/Cargo.lock`), versionIn("Cargo.lock"));
});

test("the workflow names its runners' release", () => {
  const runners = read(".github/workflows/pages.yml").match(/runs-on: .*/g);
  for (const runner of runners) assert.match(runner, /ubuntu-\d\d\.\d\d$/);
});

test("a user's compiler flags are read as cargo reads them", () => {
  assert.deepEqual(userRustFlags({}), []);
  assert.deepEqual(userRustFlags({ RUSTFLAGS: " -D  warnings" }), ["-D", "warnings"]);
  assert.deepEqual(userRustFlags({ RUSTFLAGS: "-g", CARGO_ENCODED_RUSTFLAGS: "-L\x1fmy folder" }), ["-L", "my folder"]);
});
