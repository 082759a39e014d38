// The page's way through iterations that are too large to be done at once.

import assert from "node:assert/strict";
import { before, test } from "node:test";
import { advance, withNetwork } from "../../js/engine/networks.js";
import { loadWasm } from "../../js/engine/wasm.js";
import { Run } from "../../js/state/run.js";

const LARGE = {
  dynamics: "radio",
  nodes: 300,
  topology: "complete",
  rules: { sines: "move = mean(sin(sin(offset)))" },
  algorithms: ["kf-dfpc", "sines"],
};

const phasesOf = (network) => LARGE.algorithms.map((id) => network.phases(id));

const unpaused = (scenario, iteration) =>
  withNetwork(scenario, (network) => {
    network.step(iteration);
    return phasesOf(network);
  });

before(loadWasm);

test("a film's network arrives with the bits of one that never paused", async () => {
  const { network } = new Run(LARGE, () => {});
  await advance(network, 3);
  assert.deepEqual(phasesOf(network), unpaused(LARGE, 3));
  network.free();
});

test("a fault in the middle of an iteration shows, and the run's scenario replays it", async () => {
  const run = new Run(LARGE, () => {});
  run.network.work(1, 1);
  assert.ok(run.network.isMidIteration);
  run.apply({ kind: "fail", node: 4 });
  await run.arrival;
  assert.deepEqual([run.iteration, [...run.wiring.failed]], [1, [4]]);
  assert.deepEqual(run.scenario, run.network.scenario());
  run.goTo(3);
  await run.arrival;
  assert.deepEqual(phasesOf(run.network), unpaused(run.scenario, 3));
  assert.equal(run.traces.get("sines").phaseErrors.length, 4);
  run.free();
});
