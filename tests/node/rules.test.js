// Rules through the built library: what each example and the manual say, and the editor's words.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { before, test } from "node:test";
import * as library from "../../dist/phase-consensus.js";
import { EXAMPLES, exampleWithText } from "../../www/rules/examples.js";
import { wordsOf } from "../../www/rules/words.js";

const { describeRule, mergeTrials, Network, runTrials, setRuleParam } = library;
const MANUAL = readFileSync(new URL("../../docs/rules.md", import.meta.url), "utf8");

before(library.init);

function run(scenario, text, iterations = 600) {
  const network = new Network({ ...scenario, rules: { mine: text }, algorithms: [...scenario.algorithms, "mine"] });
  network.step(iterations);
  return network;
}
const exampleOf = (id) => EXAMPLES.find((example) => example.id === id);
function example(id, params = {}, iterations = undefined) {
  const { scenario, text } = exampleOf(id);
  const tuned = Object.entries(params).reduce((text, [name, value]) => setRuleParam(text, name, value), text);
  return run(scenario, tuned, iterations);
}
const floor = (network, id) => Math.hypot(...network.history(id).slice(200)) / Math.sqrt(network.iteration - 199);
const largestGap = (network, a, b) =>
  Math.max(...network.history(a).map((spread, at) => Math.abs(spread - network.history(b)[at])));
const assertBetween = (value, low, high) =>
  assert.ok(value > low && value < high, `${value} is not between ${low} and ${high}`);

test("DFPC: its curve lies on the built-in's", () => {
  assert.ok(largestGap(example("dfpc"), "mine", "dfpc") < 1e-9);
});

test("the Kalman form: about three times tighter at −20 dB", () => {
  const network = example("kalman");
  assertBetween(floor(network, "dfpc") / floor(network, "mine"), 2.5, 3.5);
});

test("momentum: about half the iterations", () => {
  assertBetween(
    example("momentum").convergedAt("mine") / example("momentum", { push: 0 }).convergedAt("mine"),
    0.35,
    0.6,
  );
});

test("trusting steady clocks: later to lock, and then within 5 % of the limit against about 20 %", () => {
  const network = example("steady", {}, 6000);
  const overLimit = (id) =>
    Math.hypot(...network.history(id).slice(1001)) / Math.sqrt(5000) / network.theory().limitDeg;
  assert.ok(network.convergedAt("mine") > network.convergedAt("kf-dfpc"));
  assertBetween(overLimit("mine"), 1, 1.05);
  assertBetween(overLimit("kf-dfpc"), 1.17, 1.25);
});

test("Kuramoto coupling: the frequencies stay apart, and it holds about twice DFPC's spread", () => {
  const [start, network] = [example("kuramoto", {}, 0), example("kuramoto")];
  assert.ok(network.frequencySpreadHz("mine") > 0.95 * start.frequencySpreadHz("mine"));
  assertBetween(floor(network, "mine") / floor(network, "dfpc"), 1.6, 2.6);
});

test("the phase-locked loop: about 3°, and no lock with ki at 0", () => {
  assertBetween(floor(example("pll"), "mine"), 2.5, 3.6);
  assert.ok(floor(example("pll", { ki: 0 }), "mine") > 18);
});

test("message passing: exact one iteration after the tree's diameter, and needs its damping on loops", () => {
  const tree = example("messages", {}, 12);
  assert.equal(tree.links().length / 2, 11);
  assert.ok(tree.history("mine")[11] > 1 && tree.history("mine")[12] < 1e-9);
  assert.ok(tree.spreadDeg("dfpc") > 0.1 * tree.history("dfpc")[0]);
  const { text } = exampleOf("messages");
  const loops = { algorithms: [] };
  assert.ok(run(loops, text).divergedAt("mine") > 0);
  const damped = run(loops, text.replace("# count =", "count ="));
  assert.ok(damped.divergedAt("mine") === undefined && floor(damped, "mine") < 18);
});

test("flood: about 20 iterations against hundreds, and it is the built-in", () => {
  const { scenario, text } = exampleOf("flood");
  const network = run({ ...scenario, algorithms: ["dfpc", "flood"] }, text, 1200);
  assertBetween(network.convergedAt("mine"), 15, 26);
  assertBetween(network.convergedAt("dfpc"), 200, 1000);
  assert.ok(largestGap(network, "mine", "flood") < 1e-6);
});

test("an example is known by its text, wherever its sliders stand", () => {
  assert.equal(exampleWithText(setRuleParam(exampleOf("pll").text, "ki", 1e-7)), exampleOf("pll"));
  assert.equal(exampleWithText(`${exampleOf("pll").text}move = 0`), undefined);
});

test("the manual's rules lock, and do what it says of them", () => {
  const blocks = [...MANUAL.matchAll(/```rule ?(\w*)\n([\s\S]+?)```/g)];
  const networks = blocks.map(([, dynamics, text]) =>
    run({ dynamics: dynamics || "radio", algorithms: ["dlms"] }, text),
  );
  for (const network of networks) assert.ok(floor(network, "mine") < 5);
  const [, cheat, , dlms] = networks;
  assert.equal(cheat.history("mine")[1], 0);
  assert.deepEqual(
    blocks.map(([, , text]) => describeRule(text).rounds),
    [1, 1, 2, 1],
  );
  assert.ok(largestGap(dlms, "mine", "dlms") < 1e-6);
});

test("the manual's program runs", () => {
  const logged = [];
  const program = new Function("console", ...Object.keys(library), MANUAL.match(/```js\n([\s\S]+?)```/)[1]);
  program({ log: (...values) => logged.push(...values) }, ...Object.values(library));
  assertBetween(logged[0], 1, 6);
  assert.deepEqual(logged.slice(1), [undefined, { rounds: 1, params: [{ name: "k", value: 1.5, min: 0, max: 2 }] }]);
});

test("the editor's reference has every function, each of its words works, and the manual has them all", () => {
  const start = "x = id\ny = 1\na = 1\nb = 1\nc = 1\nmove = 0\n";
  for (const line of wordsOf("keyword")) describeRule(start + line);
  for (const word of [...wordsOf("input"), ...wordsOf("function")]) {
    const written = word.replace(/^\./, "x.");
    describeRule(`${start}z = ${written}`);
    assert.ok(MANUAL.includes(`\`${written}\``), written);
  }
  const listed = new Set(wordsOf("function").flatMap((call) => call.match(/^\w+/) ?? []));
  assert.throws(
    () => describeRule("move = nothing_like_it()"),
    ({ reason }) =>
      reason
        .match(/: (.+)\./)[1]
        .split(", ")
        .every((name) => listed.has(name)),
  );
});

test("a mistake's Error has its rule, line and column", () => {
  assert.throws(() => new Network({ rules: { mine: "\nmove = avrage(offset)" } }), {
    message: 'Rule "mine", line 2, column 8: "avrage" is not a function. Did you mean "average"?',
    field: "rules",
    rule: "mine",
    line: 2,
    column: 8,
  });
  assert.throws(() => describeRule(3), /text/);
  assert.throws(() => setRuleParam("param k = 1 in 0..2\nmove = k", "k", "1"), /number/);
});

test("diverged trials are counted, and shards merge to what one call gives", () => {
  const scenario = {
    algorithms: ["dfpc", "constructor", "some"],
    rules: { constructor: "move = 1 / 0", some: "move = average(offset) / (random() > 0.001)" },
  };
  const trials = (firstTrial, trials) => runTrials(scenario, { firstTrial, trials, iterations: 30 });
  const whole = trials(0, 10);
  assert.deepEqual(mergeTrials([trials(0, 3), trials(3, 7)]), whole);
  assert.deepEqual([whole.constructor.diverged, whole.constructor.residualDeg], [10, {}]);
  assert.equal(whole.some.outcomes.filter(({ diverged }) => diverged).length, whole.some.diverged);
  assertBetween(whole.some.diverged, 0, 10);
  assert.ok(!("diverged" in whole.dfpc));
});

test("the deepest rule runs in wasm, and each limit is refused", () => {
  run({ algorithms: [] }, `move = ${"abs(".repeat(64)}1${")".repeat(64)}`, 1);
  const large = { topology: "complete", nodes: 1400 };
  for (const [scenario, text, limit] of [
    [{}, `move = ${"(".repeat(9000)}`, /64 levels/],
    [{}, "#".repeat(9e6), /10,000 characters/],
    [large, `${[..."abcdefghi"].map((name) => `remember link ${name} = 0\n`).join("")}move = 0`, /limit of 256/],
    [large, `move = sum(offset${"+1".repeat(4900)})`, /limit of 200/],
  ])
    assert.throws(() => new Network({ ...scenario, rules: { mine: text } }), limit);
});
