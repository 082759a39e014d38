// `npm test [STAGE…]`: sets up what is missing, then runs every check, or the named ones.

import { fork } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { fail, ROOT, say } from "./setup/shell.js";

const STAGES = ["lint", "types", "native", "wasm", "node", "browser", "engines"];

/** Each queue runs its steps in turn. Side by side, they keep the cores busy while one downloads or links. */
const QUEUES = [
  ["packages", "build", "types", "node", "browser"],
  ["rust", "lint", "native", "test-runner", "wasm", "engines"],
  ["headless-chromium", "chromium", "chromedriver", "other-browsers"],
];

/** @type {Record<string, string[]>} */
const NEEDS = {
  build: ["packages", "rust"],
  lint: ["packages", "rust"],
  types: ["build"],
  native: ["rust"],
  wasm: ["build", "test-runner", "chromium", "chromedriver"],
  node: ["build"],
  browser: ["build", "headless-chromium"],
  engines: ["build", "chromium", "other-browsers"],
};

const stages = process.argv.length > 2 ? process.argv.slice(2) : STAGES;
for (const name of stages) if (!STAGES.includes(name)) fail(`"${name}" is not one of: ${STAGES.join(", ")}.`);
const wanted = new Set(stages);
for (const name of wanted) for (const need of NEEDS[name] ?? []) wanted.add(need);

/** One queue shows its output as it comes. The others show a step's when it ends. */
const liveQueue = QUEUES.find((queue) => queue.some((name) => stages.includes(name)));
/** What was not checked, and why. @type {string[]} */
const skipped = [];
/** The steps that failed, with the output that was held back. @type {Map<string, Buffer>} */
const failures = new Map();

/** @param {string} name */
async function runStep(name) {
  const queue = QUEUES.find((steps) => steps.includes(name)) ?? [];
  // The set-up of Rust may install system packages too, and only one installer can run at a time.
  const earlier = [...queue.slice(0, queue.indexOf(name)), ...(queue === QUEUES[2] ? ["rust"] : [])];
  await Promise.all([...earlier, ...(NEEDS[name] ?? [])].filter((step) => wanted.has(step)).map(whenDone));
  if (failures.size > 0) return;

  if (STAGES.includes(name)) say(`Checking: ${name}`);
  const startMs = performance.now();
  const child = fork(join(ROOT, "scripts", "test-step.js"), [name], { silent: queue !== liveQueue });
  /** @type {Buffer[]} */
  const output = [];
  for (const stream of [child.stdout, child.stderr]) stream?.on("data", (chunk) => output.push(chunk));
  child.on("message", (lines) => skipped.push(.../** @type {string[]} */ (lines)));
  const [status] = await once(child, "close");
  if (status === 0) process.stdout.write(Buffer.concat(output));
  else failures.set(name, Buffer.concat(output));
  const seconds = Math.round((performance.now() - startMs) / 1000);
  if (status !== 0) say(`Failed: ${name}. Waiting for the steps that have begun.`);
  else if (STAGES.includes(name) || seconds > 2) say(`Done: ${name}, in ${seconds} s`);
}

/** @type {Record<string, Promise<void>>} */
const runs = {};

/** @param {string} name */
function whenDone(name) {
  runs[name] ??= runStep(name);
  return runs[name];
}

await Promise.all([...wanted].map(whenDone));
const RULE = "!".repeat(80);
if (skipped.length > 0) console.error(["", RULE, ...skipped, RULE].join("\n"));
if (failures.size > 0) {
  // Not `fail`, which could end this process before a pipe has taken it all.
  console.error(`${[...failures.values()].join("\n")}\nFailed: ${[...failures.keys()].join(", ")}`);
  process.exitCode = 1;
} else say(skipped.length > 0 ? "The checks that ran passed, but some were skipped." : "All checks passed.");
