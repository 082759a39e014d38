import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { before, test } from "node:test";
import {
  checkScenario,
  describeFields,
  init,
  memoryBytes,
  mergeTrials,
  Network,
  readNetwork,
  runTrials,
} from "../../dist/phase-consensus.js";

let earlyError;
before(async () => {
  try {
    new Network();
  } catch (error) {
    earlyError = error;
  }
  await Promise.all([init(), init()]);
});

test("a link's filter comes as plain objects, without what the algorithm lacks", () => {
  const clockScales = new Float64Array([1, 0.5, 2]);
  const network = new Network({ dynamics: "radio", topology: "line", nodes: 3, clockScales, swayM: 0.01 });
  assert.deepEqual(network.filter("dkf", 0, 1), {});
  network.step(20);
  const { truth, measured, estimate, deviation, gain } = network.filter("dkf", 0, 1);
  assert.ok(Math.abs(estimate.phaseRad - truth.phaseRad) < 5 * deviation.phaseRad);
  assert.ok(Math.abs(measured.frequencyHz - truth.frequencyHz) > 0);
  assert.ok(gain[1][1] > 0 && gain[1][1] < 1);
  assert.deepEqual(Object.keys(network.filter("dfpc", 1, 0)), ["truth", "measured", "estimate", "gain"]);
  assert.equal(network.node("dkf", 2).clockScale, 2);
  assert.throws(() => network.filter("dkf", 0), { field: "neighbour" });
  assert.throws(() => network.filter("dkf", 0, 1.5), /neighbour is 1.5/);
});

test("use before init() says so", () => assert.match(earlyError.message, /await init\(\)/));

test("a network steps, seeks and replays, and hands out copies", () => {
  const network = new Network({ nodes: 100, connectivity: 0.2, seed: 7 });
  network.step(49);
  network.step();
  network.apply({ kind: "fail", node: 3 });
  const phases = network.phases("dfpc");
  const kept = [...phases];
  assert.ok(phases instanceof Float64Array && network.links() instanceof Uint32Array);
  assert.deepEqual([network.iteration, network.history("dfpc").length], [50, 51]);
  new Network({ nodes: 10_000, connectivity: 0.001 }).free();
  assert.deepEqual([...phases], kept);
  network.seek(2);
  assert.equal(network.convergedAt("dfpc"), undefined);

  const scenario = network.scenario();
  assert.deepEqual(scenario.events, [{ at: 50, kind: "fail", node: 3 }]);
  const replay = new Network(JSON.parse(JSON.stringify(scenario)));
  replay.seek(50);
  assert.deepEqual([...replay.phases("dfpc")], kept);
  assert.deepEqual(Object.keys(replay.theory().residualDeg).sort(), ["dfpc", "dkf", "dlms", "kf-dfpc"]);
  assert.match(new Network({ dynamics: "physical" }).theory().reason, /physical/);
});

test("what only JavaScript can get wrong is an ordinary Error, and the module works on", () => {
  const network = new Network();
  const circular = {};
  circular.initial = circular;
  for (const [attempt, message] of [
    [() => new Network({ snrDb: NaN }), /^snrDb is NaN, but must be a number from -40 to 100/],
    [() => new Network({ carrierHz: Infinity }), /carrierHz is Infinity/],
    [() => new Network({ nodes: "30" }), /nodes is "30"/],
    [() => new Network({ nodes: 30n }), /nodes is a bigint/],
    [() => new Network({ noise: () => true }), /noise is a function/],
    [() => new Network({ nodse: 3 }), /Did you mean "nodes"/],
    [() => new Network(new Map()), /plain object/],
    [() => new Network(null), /null/],
    [() => new Network(circular), /initial/],
    [() => new Network({ topology: "custom", links: new Array(2e9) }), /limit of 1,000,000 links/],
    [() => network.step(-1), /count is -1/],
    [() => network.step(1.5), /count is 1.5/],
    [() => network.seek(1e12), /limit of 100,000,000/],
    [() => network.seek(), /iteration is undefined/],
    [() => network.spreadDeg("kfdfpc"), /Did you mean "kf-dfpc"/],
    [() => network.gain(3), /algorithm is 3/],
    [() => network.apply({ kind: "fail", node: 30 }), /node is 30/],
    [() => network.apply({ kind: "fail", node: 1, at: 9 }), /current iteration/],
    [() => network.beam("dfpc", { steer: 1 }), /Did you mean "steerDeg"/],
    [() => runTrials({}, { trails: 3 }), /Did you mean "trials"/],
    [() => runTrials({}, { trials: 0 }), /trials is 0/],
    [() => mergeTrials([{ dfpc: 3 }]), /outcomes/],
    [() => readNetwork(42), /Uint8Array/],
    [() => readNetwork("0 1", { format: "edge" }), /Did you mean "edges"/],
  ]) {
    assert.throws(attempt, (error) => error.constructor === Error && message.test(error.message), String(attempt));
  }
  network.step(3);
  assert.equal(network.iteration, 3);
});

test("an argument that throws while it is read leaves the network usable", () => {
  const network = new Network();
  const throwing = Object.defineProperty([], 0, { get: () => assert.fail("read") });
  assert.throws(() => network.apply({ kind: throwing }), /read/);
  network.step();
  assert.equal(network.iteration, 1);
});

test("undefined stands for a field left out, and typed arrays for lists", () => {
  const initial = { frequencyHz: new Float64Array(2), phaseRad: Float64Array.of(0, 1) };
  assert.deepEqual(checkScenario({ nodes: 2, seed: undefined, initial }).initial.phaseRad, [0, 1]);
});

test("shards merge into exactly the whole", () => {
  const shards = [0, 4, 8].map((firstTrial) => runTrials({ nodes: 10 }, { trials: 4, firstTrial }));
  assert.deepEqual(mergeTrials(shards), runTrials({ nodes: 10 }, { trials: 12 }));
  assert.deepEqual(runTrials({ thresholdDeg: 0.01 }, { trials: 2, iterations: 4 }).dfpc.iterations, { reached: 0 });
});

test("an imported array gives the custom fields alone", () => {
  const { scenario, notes } = readNetwork(Buffer.from("x y\n0 0\n0 5\n0 11"), { range: 6 });
  assert.deepEqual(scenario, {
    topology: "custom",
    nodes: 3,
    links: [
      [0, 1],
      [1, 2],
    ],
    positions: [
      [0, 0],
      [0, 5],
      [0, 11],
    ],
  });
  assert.ok(notes.length > 0);
  assert.throws(() => readNetwork("x y\n0 0\n0 ?\n1 1"), { line: 3, column: 2 });
});

test("a million steps and many refusals leave memory flat", () => {
  const network = new Network({ nodes: 4 });
  network.step(70_000);
  const warm = memoryBytes();
  network.step(1_000_000);
  for (let refusal = 0; refusal < 20_000; refusal++) assert.throws(() => new Network({ nodes: 1 }));
  assert.equal(memoryBytes(), warm);
});

test("the types name every field and choice, and have no any", () => {
  const types = readFileSync(new URL("../../dist/phase-consensus.d.ts", import.meta.url), "utf8");
  assert.doesNotMatch(types.replace(/\/\*[\s\S]*?\*\//g, ""), /\bany\b/);
  for (const { name, choices = [] } of describeFields()) {
    assert.match(types, new RegExp(`  ${name}\\??:`));
    for (const choice of choices) assert.ok(types.includes(`"${choice}"`), choice);
  }
});
