// `npm test [STAGE…]`: sets up what is missing, then runs every check, or the named ones.

import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { lintRust } from "./lint-rust.js";
import { chromedriverPath, chromiumPath, otherBrowsers, QUIET_FLAGS } from "./setup/browser.js";
import { packageProgram } from "./setup/packages.js";
import { rustTool, wasmCargo } from "./setup/rust.js";
import { fail, IS_ROOT, ROOT, run, say } from "./setup/shell.js";

/** @param {string[]} args */
const node = (...args) => run(process.execPath, args);

async function testWasmInChromium() {
  const settings = join(ROOT, "build", "webdriver.json");
  const args = [...QUIET_FLAGS, ...(IS_ROOT ? ["--no-sandbox"] : [])];
  mkdirSync(join(ROOT, "build"), { recursive: true });
  writeFileSync(settings, JSON.stringify({ "goog:chromeOptions": { binary: chromiumPath(), args } }));
  wasmCargo("test", ["--test", "portable"], {
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUNNER: await testRunner,
    CHROMEDRIVER: chromedriverPath(),
    WASM_BINDGEN_TEST_WEBDRIVER_JSON: settings,
    WASM_BINDGEN_TEST_TIMEOUT: "300",
  });
}

/**
 * @param {string} folder in tests/
 * @param {Record<string, string>} [env]
 */
function nodeTests(folder, env) {
  const files = readdirSync(join(ROOT, "tests", folder)).filter((name) => name.endsWith(".test.js"));
  run(process.execPath, ["--test", "--test-reporter=spec", ...files.map((name) => join("tests", folder, name))], env);
}

/** What was not checked, and why. @type {string[]} */
const skipped = [];

function testOtherBrowsers() {
  const browsers = otherBrowsers();
  skipped.push(...browsers.skipped);
  nodeTests("engines", { CHROMIUM: chromiumPath(), ...browsers.paths });
}

/** @type {Record<string, () => unknown>} */
const STAGES = {
  lint() {
    lintRust();
    node(packageProgram("@biomejs/biome", "biome"), "check", "--error-on-warnings", ".");
  },
  types: () => node(packageProgram("typescript", "tsc")),
  native: () => run("cargo", ["test", "--locked"]),
  node: () => nodeTests("node"),
  browser: () =>
    run(process.execPath, [packageProgram("@playwright/test", "playwright"), "test"], { CHROMIUM: chromiumPath() }),
  engines: testOtherBrowsers,
  // Last, since it overwrites the compiled wasm, and the package's test would then build it again.
  wasm: testWasmInChromium,
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(STAGES);
for (const name of wanted)
  if (!Object.hasOwn(STAGES, name)) fail(`"${name}" is not one of: ${Object.keys(STAGES).join(", ")}.`);

// Built in the background, since the compiler leaves a core idle for much of the time.
const testRunner = wanted.includes("wasm") ? rustTool("test-runner") : "";
node("scripts/build.js");
for (const name of wanted) {
  say(`Checking: ${name}`);
  await STAGES[name]();
}
const RULE = "!".repeat(80);
if (skipped.length > 0) console.error(["", RULE, ...skipped, RULE].join("\n"));
say(skipped.length > 0 ? "The checks that ran passed, but some were skipped." : "All checks passed.");
