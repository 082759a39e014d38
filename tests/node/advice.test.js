// The recommendation, against an independent implementation, a plain grid search and fresh runs.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { answerQuestion, init, Network, readNetwork } from "../../dist/phase-consensus.js";

await init();

const drones = readNetwork(readFileSync(new URL("../../docs/drones.csv", import.meta.url)), { range: 45 }).scenario;
const DRONES = { ...drones, carrierHz: 915e6 };
// The other implementation ran the 54 sensors of the Intel Berkeley lab. `plan.test.js` says how this is like them.
const LAB = { topology: "geometric", nodes: 54, connectivity: 85 / 1431, seed: 482, carrierHz: 2.4e9 };

const answer = (array, settings) => answerQuestion({ snrDb: 20, ...array, plan: { planned: ["relay"], ...settings } });

function assertNear(found, expected, room, name) {
  assert.ok(Math.abs(found - expected) <= room, `${name}: ${found} is not within ${room} of ${expected}`);
}

/** The spreads and the mean gain of a fresh run, with real sway, once it has locked. */
function readingsOf(scenario, iterations) {
  const [id] = scenario.algorithms;
  const network = new Network({ ...scenario, seed: scenario.seed + 1 });
  network.step(500);
  let gain = 0;
  for (let done = 0; done < iterations; done++) {
    network.step(1);
    gain += network.gain(id) / iterations;
  }
  const spreadsDeg = network.history(id).slice(501);
  network.free();
  return { gain, spreadsDeg, rmsDeg: Math.hypot(...spreadsDeg) / Math.sqrt(iterations) };
}

// The strongest interval, spread, airtime and net loss; and the edge's interval and net loss.
for (const [name, array, settings, [intervalS, spreadDeg, airtime, lossDb], [edgeS, edgeDb]] of [
  ["still", DRONES, {}, [0.6, 4.3, 0.025, 0.13], [2.6, 0.45]],
  ["indoors", DRONES, { motion: "indoors" }, [0.14, 6.1, 0.045, 0.24], [0.54, 0.51]],
  ["with a fix of 10 mm", { ...DRONES, fixErrorM: 0.01 }, { motion: "indoors" }, [0.16, 12, 0.043, 0.37], [0.45, 0.52]],
  ["in wind", DRONES, { motion: "wind" }, [0.055, 8.1, 0.07, 0.4], [0.13, 0.6]],
  ["with plain crystals", DRONES, { oscillator: "crystal" }, [0.013, 12, 0.16, 0.96], [0.017, 1.03]],
  ["in the lab", LAB, { oscillator: "usrp-b2x0" }, [0.078, 6.4, 0.054, 0.29], [0.15, 0.51]],
]) {
  test(`Relay ${name} has the other's strongest schedule and edge`, () => {
    const { plans, curve } = answer(array, settings);
    const { strongest, scenario } = plans.relay;
    // The optimum is flat, so its place is known to a third, and its height to 0.02 dB.
    assertNear(strongest.scenario.intervalS, intervalS, intervalS / 3, "interval");
    assertNear(strongest.spreadDeg, spreadDeg, spreadDeg / 3, "spread");
    assertNear(strongest.airtime, airtime, airtime / 3, "airtime");
    assertNear(strongest.netLossDb, lossDb, 0.02, "net loss");
    assertNear(scenario.intervalS, edgeS, edgeS / 3, "edge");
    // The curve is steep there, so it is read at the other's edge.
    const [before, last] = curve.slice(-2);
    const slope = (last.netLossDb - before.netLossDb) / (last.intervalS - before.intervalS);
    assertNear(last.netLossDb + slope * (edgeS - last.intervalS), edgeDb, 0.02, "the edge's net loss");
    assert.equal(curve.at(-1).intervalS, scenario.intervalS);
    assert.ok(curve.length >= 8 && curve[0].intervalS < strongest.scenario.intervalS / 3);
  });
}

/** Every timing of a plain grid that has room for its pilots, by the rules in docs/plan.md. */
function* gridAround({ scenario, rounds }, slots) {
  const [snr, rateHz] = [10 ** (scenario.snrDb / 10), scenario.sampleRateHz];
  for (const intervalS of [0.25, 0.4, 0.6, 0.8, 1, 1.25, 1.6, 2.5, 4].map((share) => share * scenario.intervalS)) {
    const samples = Math.max(100 / snr, Math.cbrt((3 * ((rateHz * intervalS) / (0.2 * Math.PI)) ** 2) / snr));
    for (const pilotS of [1, 1.5, 2.2, 3.3, 5].map((multiple) => (multiple * samples) / rateHz)) {
      const busyS = slots * (pilotS + rounds * 20e-6);
      const latencyS = busyS - (slots * pilotS) / 2 + 1e-3;
      if (busyS + 1e-3 <= intervalS) yield { timing: { intervalS, pilotS, latencyS }, airtime: busyS / intervalS };
    }
  }
}

for (const [name, array, settings] of [
  ["Relay, hovering", DRONES, { motion: "indoors" }],
  ["Relay, with plain crystals", DRONES, { oscillator: "crystal" }],
  ["Flood, at 0 dB", { ...DRONES, snrDb: 0 }, { planned: ["flood"] }],
  ["Leader, under a tight threshold", { ...DRONES, thresholdDeg: 3 }, { planned: ["leader"] }],
  ["DFPC, which needs a long pilot", { topology: "star", nodes: 6, snrDb: 10 }, { planned: ["dfpc"] }],
]) {
  test(`no point of a grid beats the recommendation for ${name}`, () => {
    const { plans, recommended, slots } = answer(array, settings);
    const { strongest } = plans[recommended];
    const measure = (timing, airtime) => {
      const { gain, rmsDeg } = readingsOf({ ...strongest.scenario, ...timing }, 2500);
      return { rmsDeg, lossDb: -10 * Math.log10(gain * (1 - airtime)) };
    };
    const own = measure({}, strongest.airtime);
    assertNear(own.lossDb, strongest.netLossDb, 0.02, "its own net loss");
    const points = [...gridAround(strongest, slots)].map(({ timing, airtime }) => measure(timing, airtime));
    const held = points.filter(({ rmsDeg }) => rmsDeg <= strongest.scenario.thresholdDeg);
    assert.ok(held.length >= 5);
    const leastDb = Math.min(...held.map(({ lossDb }) => lossDb));
    assert.ok(own.lossDb <= leastDb + 0.03, `${own.lossDb} against ${leastDb}`);
  });
}

test("the 99th percentile and the margin are those of fresh runs", () => {
  for (const settings of [{ motion: "indoors" }, { oscillator: "usrp-b2x0" }]) {
    const { plans, margin } = answer(DRONES, settings);
    const { scenario, spread99Deg } = plans.relay.strongest;
    const over = readingsOf(scenario, 20_000).spreadsDeg.filter((spreadDeg) => spreadDeg > spread99Deg);
    assertNear(over.length / 20_000, 0.01, 0.005, "the share above it");

    const [beta0, beta1, beta2] = [scenario.beta0, scenario.beta1, scenario.beta2].map((beta) => 9 * beta);
    const worse = { ...scenario, beta0, beta1, beta2, filterQDb: -10 * Math.log10(9) };
    assertNear(readingsOf(worse, 5000).rmsDeg, margin.spreadDeg, 0.06 * margin.spreadDeg, "the margin");
  }
});

test("the least net loss is recommended, and within 0.01 dB the fewest rounds", () => {
  const choice = (array) => {
    const { recommended, plans } = answer(array, { planned: ["relay", "flood"] });
    return [recommended, plans.flood.strongest.netLossDb - plans.relay.strongest.netLossDb < 0.01];
  };
  assert.deepEqual(choice(LAB), ["relay", false]);
  assert.deepEqual(choice({ topology: "star", nodes: 2 }), ["flood", true]);
});
