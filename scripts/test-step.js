// One step of `npm test`, in a process of its own, so that others can run beside it.

import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { lintRust } from "./lint-rust.js";
import { chromedriverPath, chromiumPath, headlessChromiumPath, otherBrowsers, QUIET_FLAGS } from "./setup/browser.js";
import { ensurePackages, packageProgram } from "./setup/packages.js";
import { findWasmCargo, rustTool, TARGET, wasmCargo } from "./setup/rust.js";
import { IS_ROOT, ROOT, run } from "./setup/shell.js";

/** @param {string[]} args */
const node = (...args) => run(process.execPath, args);

async function testWasmInChromium() {
  const capabilities = join(ROOT, "build", "webdriver.json");
  const args = [...QUIET_FLAGS, ...(IS_ROOT ? ["--no-sandbox"] : [])];
  mkdirSync(join(ROOT, "build"), { recursive: true });
  writeFileSync(capabilities, JSON.stringify({ "goog:chromeOptions": { binary: chromiumPath(), args } }));
  // As a list, since cargo would split a variable's path at its spaces, which a Windows user's name may have.
  const runner = `target.${TARGET}.runner=${JSON.stringify([await rustTool("test-runner")])}`;
  // The standard library and the dependencies come from the page's build. The crate is optimized less, to save a minute.
  const lighter = ["opt-level=1", "codegen-units=16"].map(
    (setting) => `profile.release.package.phase-consensus.${setting}`,
  );
  const settings = [runner, ...lighter].flatMap((setting) => ["--config", setting]);
  wasmCargo("test", [...settings, "--test", "portable"], {
    CHROMEDRIVER: chromedriverPath(),
    WASM_BINDGEN_TEST_WEBDRIVER_JSON: capabilities,
    WASM_BINDGEN_TEST_TIMEOUT: "300",
  });
}

/**
 * @param {string} folder in tests/
 * @param {Record<string, string>} [env]
 */
function nodeTests(folder, env) {
  const files = readdirSync(join(ROOT, "tests", folder)).filter((name) => name.endsWith(".test.js"));
  // Node would leave one core idle, which is half of a small machine.
  const flags = ["--test", "--test-reporter=spec", `--test-concurrency=${availableParallelism()}`];
  run(process.execPath, [...flags, ...files.map((name) => join("tests", folder, name))], env);
}

function testOtherBrowsers() {
  const { paths, skipped } = otherBrowsers();
  nodeTests("engines", { CHROMIUM: chromiumPath(), ...paths });
  process.send?.(skipped);
}

/** @type {Record<string, () => unknown>} */
const STEPS = {
  packages: ensurePackages,
  rust: findWasmCargo,
  "test-runner": () => rustTool("test-runner"),
  "headless-chromium": headlessChromiumPath,
  chromium: chromiumPath,
  chromedriver: chromedriverPath,
  "other-browsers": otherBrowsers,
  build: () => node("scripts/build.js"),
  lint() {
    node(packageProgram("@biomejs/biome", "biome"), "check", "--error-on-warnings", ".");
    lintRust();
  },
  types() {
    for (const project of [".", "js"]) node(packageProgram("typescript", "tsc"), "--project", project);
  },
  // The bindings cannot run natively, and clippy compiles them.
  native: () => run("cargo", ["test", "--locked", "--no-default-features"]),
  wasm: testWasmInChromium,
  node: () => nodeTests("node"),
  browser: () =>
    run(process.execPath, [packageProgram("@playwright/test", "playwright"), "test"], {
      CHROMIUM: headlessChromiumPath(),
    }),
  engines: testOtherBrowsers,
};

await STEPS[process.argv[2]]();
