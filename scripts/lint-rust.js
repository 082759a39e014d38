// rustfmt and clippy. Their verdicts change with each release of Rust, so they fail the tests only
// on the release that CI uses; on any other they are advice.

import { outputOf, run, say, succeeds } from "./setup/shell.js";

/** The workflow installs this release. */
export const LINTED_RUST = "1.95";

/** @param {string | undefined} version what `rustc --version` prints */
export function areLintsBinding(version) {
  return version?.startsWith(`rustc ${LINTED_RUST}.`) ?? false;
}

export function lintRust() {
  const isBinding = areLintsBinding(outputOf("rustc", ["--version"]));
  const check = isBinding ? run : succeeds;
  if (!isBinding) say(`This is not Rust ${LINTED_RUST}, so its lints are shown but fail nothing.`);
  // rustup's minimal profile leaves the linters out.
  if (!outputOf("cargo", ["fmt", "--version"]) || !outputOf("cargo", ["clippy", "--version"]))
    check("rustup", ["component", "add", "rustfmt", "clippy"]);
  const level = isBinding ? ["-D", "warnings"] : ["--cap-lints", "warn"];
  check("cargo", ["fmt", "--check", "--", "scripts/tools/bindgen/main.rs", "scripts/tools/test-runner/main.rs"]);
  check("cargo", ["clippy", "--locked", "--all-targets", "--", ...level]);
  check("cargo", ["clippy", "--locked", "--no-default-features", "--", ...level]);
}
