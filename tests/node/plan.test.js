// A plan's figures, against an independent implementation and against fresh runs.

import assert from "node:assert/strict";
import { test } from "node:test";
import * as library from "../../dist/phase-consensus.js";

const { describeDatasheets, explainDatasheet, fitDatasheet, linkSnr, Network, Planner, plan, runTrials } = library;
await library.init();

const CARRIER = { carrierHz: 2.4e9 };
const oscillator = (id) => ({
  ...CARRIER,
  ...fitDatasheet({ ...describeDatasheets().find((preset) => preset.id === id), ...CARRIER }),
});

// The other implementation ran the 54 sensors of the Intel Berkeley lab, at their least range. This seed has
// their 85 links, 7 slots and 11 hops, and nearly their mean hops and λ₂.
const LIKE_THE_LAB = { topology: "geometric", nodes: 54, connectivity: 85 / 1431, seed: 482 };
const IDS = ["relay", "flood", "leader", "kf-dfpc"];

function assertWithin(found, expected, share, name) {
  assert.ok(Math.abs(found / expected - 1) <= share, `${name}: ${found} is not within ${share} of ${expected}`);
}

/** The RMS spread of a run from a cold start, without its first quarter. */
function spreadOf(network, id) {
  const history = network.history(id);
  const kept = history.slice(history.length / 4);
  return Math.sqrt(kept.reduce((sum, spread) => sum + spread * spread, 0) / kept.length);
}

function assertHoldsAfresh({ scenario }) {
  const [id] = scenario.algorithms;
  const network = new Network({ ...scenario, seed: scenario.seed + 1 });
  network.step(id === "relay" || id === "leader" ? 2000 : 16_000);
  const spreadDeg = spreadOf(network, id);
  assert.ok(spreadDeg < 1.1 * scenario.thresholdDeg, `${id} holds ${spreadDeg}°`);
  network.free();
}

for (const [name, snrDb, intervalsMs, percents] of [
  ["sit5358", 20, [910, 300, 110, 87], [1.6, 2.1, 3.0, 3.3]],
  ["sit5358", 0, [880, 300, 110, 75], [6.8, 9.6, 14, 15]],
  ["usrp-b2x0", 20, [160, 32, 25, 5.7], [3.6, 4.8, 5.2, 10]],
]) {
  test(`54 radios with the ${name} at ${snrDb} dB get the other's intervals and airtimes, and hold afresh`, () => {
    const { slots, best, plans } = plan({ ...LIKE_THE_LAB, ...oscillator(name), snrDb, algorithms: IDS });
    assert.deepEqual([slots, best, plans.relay.rounds, plans.relay.scenario.links.length], [7, "relay", 12, 85]);
    for (const [place, id] of IDS.entries()) {
      assertWithin(1000 * plans[id].scenario.intervalS, intervalsMs[place], 0.15, id);
      assertWithin(100 * plans[id].airtime, percents[place], 0.15, id);
      assertHoldsAfresh(plans[id]);
    }
  });
}

test("nothing holds them with the textbook TCXO", () => {
  const { id, name, ...tcxo } = library.describeOscillators().find((preset) => preset.id === "tcxo");
  const { best, plans } = plan({ ...LIKE_THE_LAB, ...CARRIER, ...tcxo, algorithms: IDS });
  assert.equal(best, undefined);
  for (const each of IDS) assert.match(plans[each].reason, /no time left for the beam/);
});

test("at one timing, their limit and spreads are the other's", () => {
  const timing = { dynamics: "radio", snrDb: 20, intervalS: 0.04, pilotS: 5e-4, latencyS: 2.8e-3 };
  const network = new Network({ ...LIKE_THE_LAB, ...oscillator("usrp-b2x0"), ...timing, algorithms: IDS.slice(0, 3) });
  network.step(8000);
  assertWithin(network.theory().limitDeg, 2.7, 0.03, "the limit");
  assertWithin(spreadOf(network, "relay"), 2.9, 0.03, "relay");
  // These two depend on the graph's very shape.
  assertWithin(spreadOf(network, "flood"), 20, 0.2, "flood");
  assertWithin(spreadOf(network, "leader"), 32, 0.2, "leader");
});

test("plans hold afresh with path loss, lost messages, a tight threshold and a rule", () => {
  const rules = { mine: "move = 0.7 * average(filtered)" };
  for (const fields of [
    { topology: "geometric", nodes: 8, connectivity: 0.6, pathLossExponent: 3, algorithms: ["dfpc", "mine"], rules },
    { topology: "grid", nodes: 9, linkLoss: 0.1, algorithms: ["relay", "leader", "kcif"] },
    { topology: "line", nodes: 2, thresholdDeg: 3, algorithms: ["relay", "dlms"] },
  ]) {
    for (const schedule of Object.values(plan({ ...oscillator("usrp-x3x0"), snrDb: 20, ...fields }).plans))
      assertHoldsAfresh(schedule);
  }
});

test("a planner in slices gives the same plan, and its scenario runs in trials", () => {
  const scenario = { ...oscillator("sit5358"), topology: "line", nodes: 4, algorithms: ["relay"] };
  const planner = new Planner(scenario, { messageS: 0 });
  assert.deepEqual(planner.plan(), { slots: 3, plans: {} });
  while (!planner.work(100));
  assert.deepEqual(planner.plan(), plan(scenario, { messageS: 0 }));
  const { locked, rounds, residualDeg } = runTrials(planner.plan().plans.relay.scenario, { trials: 8 }).relay;
  assert.deepEqual([locked, rounds], [8, 4]);
  assertWithin(residualDeg.rms, 18, 0.1, "trials");
});

test("trials tell a rule that is named relay from Relay", () => {
  const trials = (scenario) => runTrials(scenario, { trials: 2, iterations: 20 });
  const text = "move = average(offset) / 2";
  assert.deepEqual(trials({ rules: { relay: text } }).relay, trials({ rules: { mine: text } }).mine);
  assert.equal(trials({ algorithms: ["relay"] }).relay.diverged, undefined);
});

test("a bad option is refused by name", () => {
  const sheet = { allan: [[1, 1e-11]] };
  for (const [attempt, message] of [
    [() => plan({}, { messageS: NaN }), /messageS is NaN/],
    [() => plan({}, { processingS: "1 ms" }), /processingS is "1 ms"/],
    [() => plan({}, { mesageS: 0 }), /Did you mean "messageS"/],
    [() => plan({ beta0: -1 }), /beta0 is -1/],
    [() => plan({ latencyS: Infinity }), /latencyS is Infinity/],
    [() => new Planner({}).work(-1), /iterations is -1/],
    [() => fitDatasheet(), /datasheet/],
    [() => fitDatasheet({ alan: [] }), /Did you mean "allan"/],
    [() => fitDatasheet({ allan: [[1]] }), /allan\[0\]/],
    [() => fitDatasheet({ ...sheet, carrierHz: 0 }), /carrierHz is 0/],
    [() => explainDatasheet(sheet, -1), /intervalS is -1/],
    [() => linkSnr({}, { powerDbm: 0 }), /noiseFigureDb/],
    [() => linkSnr({}, { powerDbm: 0, noiseFigureDb: 6 }), /positions/],
  ]) {
    assert.throws(attempt, message, String(attempt));
  }
});
