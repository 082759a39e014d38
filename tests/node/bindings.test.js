// What the bindings do beside converting. The last test wrecks its module, so they have a file to themselves.

import assert from "node:assert/strict";
import { test } from "node:test";
import { Network, newSeed, runTrials } from "#core";
import { loadWasm } from "../../js/engine/wasm.js";

const { memory } = await loadWasm();

test("results are plain objects, and pass through no JSON text", (context) => {
  const parse = context.mock.method(JSON, "parse");
  const network = new Network();
  const results = [network.scenario(), network.theory(), network.node("dkf", 1), runTrials({}, { trials: 1 })];
  assert.equal(parse.mock.callCount(), 0);
  assert.deepEqual(results, JSON.parse(JSON.stringify(results)));
});

test("a new seed is made from the platform's random bytes", (context) => {
  context.mock.method(crypto, "getRandomValues", (bytes) => bytes.fill(1));
  assert.equal(newSeed(), 0x01010101 % 1e6);
});

test("a panic reaches the console with its message", (context) => {
  const error = context.mock.method(console, "error", () => {});
  const network = new Network({ dynamics: "radio", topology: "custom", links: [[1234, 4321]] });
  // No input can cause one, so the link is bent behind the crate's back.
  const words = new Uint32Array(memory.buffer);
  for (let at = 1; at < words.length; at++) if (words[at - 1] === 1234 && words[at] === 4321) words[at] = 99_999;
  assert.throws(() => network.step(), WebAssembly.RuntimeError);
  assert.match(error.mock.calls[0].arguments[0], /phase-consensus panicked at src.*index out of bounds.*99999/s);
});
