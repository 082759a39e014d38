// Each lesson's text, sentence by sentence, against its own scenario.

import assert from "node:assert/strict";
import { before, test } from "node:test";
import { init, Network } from "../../dist/phase-consensus.js";
import { entryOf } from "../../js/common/glossary.js";
import { LESSONS, lessonWithId } from "../../js/lessons/lessons.js";

before(init);

function run(id, more = {}, iterations = 600) {
  const network = new Network({ ...lessonWithId(id).scenario, ...more });
  network.step(iterations);
  return network;
}
const tried = (id, iterations) => run(id, lessonWithId(id).tried, iterations);
const floor = (network, id) => Math.hypot(...network.history(id).slice(200)) / Math.sqrt(network.iteration - 199);
const assertBetween = (value, low, high) =>
  assert.ok(value > low && value < high, `${value} is not between ${low} and ${high}`);

test("0: two waves cancel at 180°, and an offset takes them in and out of step", () => {
  assert.equal(run("0").gain("untouched"), 1);
  const slipping = tried("0", 0);
  const gains = Array.from({ length: 3 }, (_, place) => slipping.seek(100 * place) ?? slipping.gain("untouched"));
  assert.deepEqual(
    gains.map((gain) => Number(gain.toFixed(9))),
    [0, 1, 0],
  );
});

test("1: no beam, then a beam; 18° is about 90 %; a low SNR costs over a fifth", () => {
  const network = run("1", {}, 0);
  const peak = () => network.beam("dfpc").power[180];
  assert.ok(network.scenario().nodes === 40 && peak() < 0.1);
  while (network.convergedAt("dfpc") === undefined) network.step();
  assertBetween(peak(), 0.88, 0.94);
  network.seek(100);
  assert.ok(peak() > 0.99);
  const noisy = tried("1");
  assert.ok(floor(noisy, "dfpc") > 30);
  const gains = Array.from({ length: 200 }, () => noisy.step() ?? noisy.gain("dfpc"));
  assert.ok(gains.reduce((sum, gain) => sum + gain) / gains.length < 0.8);
});

test("2: λ₂ is the rate, and more links lower it", () => {
  const [sparse, dense, quiet] = [run("2"), tried("2"), run("2", { noise: false }, 300)];
  assertBetween(quiet.history("dfpc")[300] / quiet.history("dfpc")[299] / sparse.theory().lambda2, 0.999, 1.001);
  assert.ok(sparse.theory().lambda2 > 0.9 && sparse.convergedAt("dfpc") > 50);
  assert.ok(dense.theory().lambda2 < 0.7 && dense.convergedAt("dfpc") < 10);
});

test("3: the filter is about six times tighter, and a low SNR even lowers its floor", () => {
  const [usual, noisy] = [run("3"), tried("3")];
  assertBetween(floor(usual, "dfpc"), 2.5, 3.5);
  assertBetween(floor(usual, "dfpc") / floor(usual, "kf-dfpc"), 5.5, 6.5);
  assertBetween(floor(noisy, "dfpc") / floor(usual, "dfpc"), 2.8, 3.2);
  assert.ok(floor(noisy, "kf-dfpc") < floor(usual, "kf-dfpc"));
  assert.ok(noisy.node("kf-dfpc", 0).gain[1][1] < usual.node("kf-dfpc", 0).gain[1][1]);
});

test("4: estimation dominates a short interval and drift a long one, with the best near 0.5 ms", () => {
  const [short, long] = [run("4"), tried("4")];
  const driftShare = (network) => (network.errorBudget().driftDeg / network.errorBudget().totalDeg) ** 2;
  assert.ok(driftShare(short) < 0.01 && driftShare(long) > 0.99);
  assert.ok(floor(short, "dfpc") > 10 * floor(short, "kf-dfpc"));
  assertBetween(floor(long, "dfpc") / floor(long, "kf-dfpc"), 0.99, 1.01);
  const floors = [2e-4, 5e-4, 1e-3].map((intervalS) => floor(run("4", { intervalS }), "dfpc"));
  assert.equal(Math.min(...floors), floors[1]);
});

test("5: the mesh survives two nodes and a link, and the star does not survive its hub", () => {
  const [mesh, star] = [run("5"), tried("5")];
  assert.deepEqual([mesh.failedNodes().length, mesh.parts()], [2, 1]);
  assert.equal(run("5", {}, 39).links().length - run("5", {}, 40).links().length, 2);
  for (const id of ["dfpc", "kf-dfpc"]) assert.ok(Math.max(...mesh.history(id).slice(40)) < 18);
  assert.equal(star.parts(), 8);
  assert.ok(star.history("dfpc")[52] < 18 && Math.min(...star.history("dfpc").slice(120)) > 25);
});

test("6: under physical dynamics KF-DFPC's lead goes, and DKF is lowest", () => {
  const [paper, physical] = [run("6"), tried("6")];
  assert.ok(floor(paper, "dfpc") > 5 * floor(paper, "kf-dfpc"));
  const [dfpc, kfDfpc, dkf] = ["dfpc", "kf-dfpc", "dkf"].map((id) => floor(physical, id));
  assert.ok(dkf >= 4 && dkf < dfpc && dfpc <= kfDfpc && kfDfpc < 5.5);
});

test("7: the ring winds one turn, as about a third of starts do, and cutting any link unwinds it", () => {
  const turns = (network) => {
    const phases = [...network.phases("dfpc")];
    const steps = phases.map((phase, node) => phases[(node + 1) % phases.length] - phase);
    return Math.abs(
      Math.round(steps.reduce((sum, step) => sum + Math.atan2(Math.sin(step), Math.cos(step)), 0) / (2 * Math.PI)),
    );
  };
  for (const twisted of [run("7", {}, 50), run("7")]) assert.ok(turns(twisted) === 1 && twisted.gain("dfpc") < 0.02);
  assertBetween(
    Array.from({ length: 300 }, (_, seed) => turns(run("7", { seed }, 150))).filter(Boolean).length / 300,
    0.27,
    0.4,
  );
  for (let a = 0; a < 12; a++)
    assert.ok(floor(run("7", { events: [{ at: 60, kind: "cut", a, b: (a + 1) % 12 }] }), "dfpc") < 18);
});

test("8: the limit is 2.7°, averaging nearly matches the filter, and at −20 dB the filter pays", () => {
  const [usual, noisy] = [run("8"), tried("8")];
  assert.deepEqual(
    [usual, noisy].map((network) => network.theory().limitDeg.toFixed(1)),
    ["2.7", "4.9"],
  );
  assertBetween(floor(usual, "kf-dfpc"), usual.theory().limitDeg, floor(usual, "dfpc"));
  assert.ok(floor(usual, "dfpc") < 1.15 * floor(usual, "kf-dfpc"));
  assertBetween(floor(noisy, "dfpc"), 15.5, 16.5);
  assertBetween(floor(noisy, "kf-dfpc"), noisy.theory().limitDeg, 6);
});

test("9: the leader is first, adds up the links' errors, and is lost with node 0", () => {
  const [biased, exact, headless] = [run("9"), run("9", { linkBiasDeg: 0 }), tried("9")];
  assert.ok(biased.convergedAt("leader") === 3 && biased.convergedAt("kf-dfpc") > 10);
  assertBetween(floor(biased, "leader") / floor(biased, "kf-dfpc"), 1.7, 2);
  assert.ok(floor(exact, "leader") < 1.5 * floor(exact, "kf-dfpc"), "without the bias, the gap is far smaller");
  assert.ok(floor(headless, "leader") > 3 * 18);
  assertBetween(floor(headless, "kf-dfpc") / floor(biased, "kf-dfpc"), 0.9, 1.1);
});

test("10: the whirls stay, in about one start in five, and Flood never has one", () => {
  for (const network of [run("10", {}, 150), run("10", {}, 5000)])
    assert.ok(network.twisted("kf-dfpc") && !network.aliased("kf-dfpc") && network.gain("kf-dfpc") < 0.05);
  assert.ok(tried("10").convergedAt("flood") < 50);
  const starts = Array.from({ length: 60 }, (_, seed) => run("10", { ...lessonWithId("10").tried, seed }, 1000));
  assertBetween(starts.filter((network) => network.twisted("kf-dfpc")).length / starts.length, 0.15, 0.27);
  assert.ok(starts.every((network) => !network.twisted("flood") && network.spreadDeg("flood") < 18));
});

test("11: the rule is DFPC, a gain of 1.3 is faster, and one of 1.8 diverges", () => {
  const [plain, bold] = [run("11"), tried("11")];
  assert.ok(plain.history("mine").every((spread, at) => Math.abs(spread - plain.history("dfpc")[at]) < 1e-6));
  assertBetween(plain.convergedAt("mine"), 44, 50);
  assert.ok(bold.convergedAt("mine") < 40 && floor(bold, "mine") < 6);
  const reckless = run("11", { rules: { mine: lessonWithId("11").tried.rules.mine.replace("1.3", "1.8") } });
  assert.equal(reckless.convergedAt("mine"), undefined);
  assert.ok(reckless.divergedAt("mine") < lessonWithId("11").view.span);
});

test("12: Flood falls far behind a real crystal, and Relay holds near the limit", () => {
  const both = tried("12");
  assert.ok(floor(both, "flood") > 2 * 18);
  assertBetween(floor(both, "relay") / both.theory().limitDeg, 1, 1.35);
  assert.equal(both.scenario().intervalS, 0.1);
});

const longRun = (id, more) => run(id, more, 6000);
/** The share of the next iterations in which the truth is inside the filter's band. */
function shareInBand(network, iterations) {
  const inside = Array.from({ length: iterations }, () => {
    network.step();
    const { truth, estimate, deviation } = network.filter("kf-dfpc", 0, 1);
    return Math.abs(truth.phaseRad - estimate.phaseRad) < 2 * deviation.phaseRad;
  });
  return inside.filter(Boolean).length / iterations;
}
const gainOf = (network) => network.filter("kf-dfpc", 0, 1).gain[1][1];

test("13: following each measurement holds 26° and filtering 6°, and at 10 dB both are under 3°", () => {
  const [weak, strong] = [longRun("13"), longRun("13", lessonWithId("13").tried)];
  assert.deepEqual([floor(weak, "dfpc"), floor(weak, "kf-dfpc")].map(Math.round), [26, 6]);
  assert.ok(floor(strong, "dfpc") < 3 && floor(strong, "kf-dfpc") < 3 && gainOf(strong) > 0.95);
});

test("14: the truth is best, too much trust lags, and too little chases", () => {
  const floors = [-30, 0, 30].map((filterQDb) => floor(longRun("14", { filterQDb }), "kf-dfpc"));
  for (const [place, quoted] of [18, 6, 13].entries()) assertBetween(floors[place], 0.94 * quoted, 1.06 * quoted);
  assertBetween(shareInBand(run("14"), 4000), 0.93, 0.97);
  assert.ok(shareInBand(tried("14", 100), 100) < 0.6 && gainOf(run("14", { filterQDb: 30 })) > 0.9);
});

test("15: one bad clock raises the limit to 7°, and under Relay the others still agree", () => {
  const bad = longRun("15", lessonWithId("15").tried);
  const spreads = [bad.theory().limitDeg, ...["relay", "kf-dfpc", "leader"].map((id) => floor(bad, id))];
  assert.deepEqual(spreads.map(Math.round), [7, 7, 9, 25]);
  const others = [...bad.phaseErrors("relay")].slice(1);
  assert.ok(Math.max(...others) - Math.min(...others) < 0.3);
});

test("16: sway sets one floor of 8° for all, and a shorter interval lowers it to 2.3°", () => {
  for (const [network, floorDeg] of [
    [longRun("16"), 8.1],
    [longRun("16", lessonWithId("16").tried), 2.3],
  ]) {
    for (const id of ["kf-dfpc", "relay"]) assertBetween(floor(network, id), 0.95 * floorDeg, 1.06 * floorDeg);
    assert.deepEqual(network.theory().cautions ?? [], []);
  }
  assert.ok(Math.abs(run("16").pilotAirtime() / tried("16").pilotAirtime() - 1 / 4) < 1e-9);
});

/** What each lesson says to notice, as a test of the last second's spread. */
const NOTICES = {
  1: (spread) => spread("dfpc") > 30,
  2: (spread) => spread("dfpc") < 18,
  3: (spread) => spread("dfpc") > 6 && spread("kf-dfpc") < 0.5,
  4: (spread) => Math.abs(spread("dfpc") / spread("kf-dfpc") - 1) < 0.05,
  5: (spread) => spread("dfpc") > 25,
  6: (spread) => spread("dkf") > 3.5 && spread("dkf") < Math.min(spread("dfpc"), spread("kf-dfpc")),
  7: (spread) => spread("dfpc") < 18,
  8: (spread) => spread("dfpc") > 14 && spread("kf-dfpc") < 7,
  9: (spread) => spread("leader") > 2 * 18 && spread("kf-dfpc") < 7,
  10: (spread) => spread("flood") < 18 && spread("kf-dfpc") > 60,
  11: (spread) => spread("mine") < 18,
  12: (spread) => spread("relay") < 18 && spread("flood") > 18,
  13: (spread) => spread("dfpc") < 4 && spread("kf-dfpc") < 4,
  14: (spread) => spread("kf-dfpc") > 7,
  15: (spread) => spread("leader") > 18 && spread("relay") < spread("kf-dfpc"),
  16: (spread) => spread("relay") < 3 && spread("kf-dfpc") < 3,
};

for (const { id, view } of LESSONS.slice(1)) {
  test(`${id}: what it says to notice shows within five seconds of doing its task`, () => {
    // A fault is made at iteration 60. Any other task is taken as done at once, when it has longest to go.
    // Playing stops at the end of the lesson's span, or 100 iterations after a fault.
    const [from, span] = lessonWithId(id).tried.events ? [60, 100] : [0, view.span];
    const network = tried(id, from + Math.min(5 * view.speed, view.span ? span : Infinity));
    const spread = (algorithm) => Math.hypot(...network.history(algorithm).slice(-view.speed)) / Math.sqrt(view.speed);
    assert.ok(NOTICES[id](spread), String(network.scenario().algorithms.map(spread)));
  });
}

/** For each lesson, changes that come close to its task and are not it. */
const MISSES = {
  0: [{ initial: { phaseRad: [0, 1], frequencyHz: [0, 0] } }],
  1: [{ snrDb: -5 }],
  2: [{ connectivity: 0.2 }],
  3: [{ snrDb: 10 }, { snrDb: -30 }],
  4: [{ intervalS: 0.001 }],
  5: [{ topology: "ring" }, { topology: "star", events: [] }],
  6: [{ dynamics: "radio" }],
  7: [{ events: [{ at: 60, kind: "fail", node: 0 }] }, { events: [{ at: 900, kind: "cut", a: 0, b: 1 }] }],
  8: [{ snrDb: -10 }],
  9: [{ events: [{ at: 60, kind: "fail", node: 1 }] }],
  10: [{ algorithms: ["kf-dfpc", "leader"] }],
  11: [{ rules: { mine: "move = 0.5 * average(offset)" } }],
  12: [{ algorithms: ["flood", "leader"] }],
  13: [{ snrDb: 0 }],
  14: [{ filterQDb: 10 }],
  15: [{ clockScales: Array(16).fill(10) }, { clockScales: [2, ...Array(15).fill(1)] }],
  16: [{ intervalS: 0.5 }, { swayM: 0.005 }],
};

for (const { id, isDone, tried: task } of LESSONS) {
  test(`${id}: its task is done by doing it, and by no other change`, () => {
    const meets = (change) => {
      const network = run(id, change, 100);
      return isDone(network.scenario(), network);
    };
    assert.ok(meets(task));
    for (const change of [{}, { seed: 17 }, ...MISSES[id]]) assert.ok(!meets(change), JSON.stringify(change));
  });
}

test("every term of a lesson is in the glossary", () => {
  const terms = LESSONS.flatMap(({ text, tryThis, notice }) => [
    ...`${text}${tryThis}${notice}`.matchAll(/\[(.+?)\]/g),
  ]);
  assert.ok(terms.length > 20);
  for (const [, term] of terms) assert.ok(entryOf(term.toLowerCase()), term);
});
