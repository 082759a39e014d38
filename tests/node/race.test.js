// Rules in experiments, and the race.

import assert from "node:assert/strict";
import { before, test } from "node:test";
import { init, Network, runTrials } from "../../dist/phase-consensus.js";
import { assertRefused, call, csvRows, jsonOf, outputOf, write } from "./command-line.js";

await init();

const momentum = (push) =>
  `param push = ${push} in 0..0.9\nremember last = 0\nmove = average(filtered) + push * last\nlast = move\n`;
// It diverges in the trials in which node 0 starts with more than five neighbours.
const CHANCY = "move = average(offset) / if(id == 0, degree <= 5, 1)";
const SHORT = "--trials 3 --iterations 300 --set algorithms=dfpc,flood";

before(() => {
  write("momentum.txt", momentum(0.3));
  write("chancy.txt", CHANCY);
  write("copy.txt", "move = average(offset)");
  write("chatty.txt", "once = mean(theirs(average(offset)))\nmove = average(offset) + 0 * mean(theirs(once))");
});

test("--rule adds a rule, also from UTF-16, and --set changes its param", () => {
  write("windows.txt", Buffer.from(`\ufeff${momentum(0.3).replaceAll("\n", "\r\n")}`, "utf16le"));
  const network = new Network({ rules: { mine: momentum(0.5) } });
  network.step(20);
  const { spreadDeg } = jsonOf("run --rule mine=windows.txt --set mine.push=0.5 --iterations 20");
  assert.deepEqual([Object.keys(spreadDeg).length, spreadDeg.mine], [6, network.spreadDeg("mine")]);
});

test("a rule's param is an axis", () => {
  const { points } = jsonOf(
    "sweep --rule mine=momentum.txt --set algorithms=mine --x mine.push:0,0.5 --trials 3 --iterations 80",
  );
  assert.deepEqual(
    points.map(({ results }) => results),
    [0, 0.5].map((push) =>
      runTrials({ algorithms: ["mine"], rules: { mine: momentum(push) } }, { trials: 3, iterations: 80 }),
    ),
  );
  assertRefused(
    "sweep --rule mine=momentum.txt --x mine.push:2",
    /mine.push is "2", but must be a number from 0 to 0.9/,
  );
  assertRefused("sweep --rule mine=momentum.txt --x mine.psuh:0", /mine.push/);
});

test("diverged trials are counted and in no mean, rounds are shown, and a name stays text", () => {
  const line = "sweep --rule -1=chancy.txt --rule constructor=chatty.txt --x snrDb:0 --trials 10 --iterations 100";
  const { outcomes } = runTrials({ rules: { mine: CHANCY } }, { trials: 10, iterations: 100 }).mine;
  const finite = outcomes.filter(({ diverged }) => !diverged);
  assert.ok(finite.length > 0 && finite.length < 10);
  const { status, stdout, stderr } = call(`${line} --format csv --max-spread 1000`);
  const [chancy, chatty] = csvRows(stdout).slice(-2);
  assert.deepEqual(
    [chancy.Algorithm, Number(chancy["Trials diverged"]), chatty.Rounds],
    ["'-1", 10 - finite.length, "2"],
  );
  assert.equal(chatty["Theory RMS (deg)"], "");
  assert.equal(
    Number(chancy["Residual mean (deg)"]),
    finite.reduce((sum, each) => sum + each.residualDeg, 0) / finite.length,
  );
  assert.equal(status, 1);
  assert.match(stderr, new RegExp(`-1 at SNR 0 dB has not locked: ${10 - finite.length} of 10 trials diverged\\.\n$`));
  assert.match(outputOf(`${line} --format svg`), />-1<.*>constructor \(2 rounds\)<.*>Finite \(%\)</s);
});

test("a race has the library's numbers on six arrays, and a copy of DFPC does not beat it", () => {
  const { stdout, stderr } = call(`race --rule copy=copy.txt ${SHORT} --format csv`);
  const rows = csvRows(stdout);
  assert.deepEqual(
    [...new Set(rows.map((row) => row.Array))],
    ["random-30", "random-100", "geometric-100", "grid-100", "ring-30", "star-30"],
  );
  const grid = { dynamics: "radio", topology: "grid", nodes: 100, algorithms: ["flood"] };
  const { residualDeg, iterations } = runTrials(grid, { trials: 3, iterations: 300 }).flood;
  const row = rows.find((each) => each.Array === "grid-100" && each.Algorithm === "Flood");
  assert.deepEqual(
    ["Spread mean (deg)", "Ratio to limit", "Iterations to lock", "Locked (%)", "Rounds"].map((name) =>
      Number(row[name]),
    ),
    [residualDeg.mean, residualDeg.mean / new Network(grid).theory().limitDeg, iterations.mean, 100, 1],
  );
  assert.match(
    stderr,
    /Not the standard race: Algorithms dfpc,flood,copy; Trials 3; Iterations 300\.\ncopy: .* It beat DFPC on 0, Flood on 0\./,
  );
});

test("a race takes only the rules of a scene, runs in shards, and judges only the rules", () => {
  write("handed-in.json", JSON.stringify({ snrDb: 60, nodes: 8, rules: { mine: "move = 1 / 0" } }));
  const whole = call(`race handed-in.json ${SHORT} --format json --max-spread 1000`);
  assert.equal(JSON.parse(whole.stdout).scenario.snrDb, 0);
  assert.equal(whole.status, 1);
  assert.deepEqual(whole.stderr.match(/^\S+(?= at .* has )/gm), Array(6).fill("mine"));
  for (const index of [1, 2]) outputOf(`race handed-in.json ${SHORT} --shard ${index}/2 --out ${index}.json`);
  assert.equal(outputOf("merge 2.json 1.json"), whole.stdout);
  assert.match(outputOf("merge 2.json 1.json --format table"), /\nStar 30 +mine +diverged +– +– +0\/3 +1\n/);
  assert.match(outputOf("merge 2.json 1.json --format svg"), />Spread ÷ limit<.*>Locked \(%\)</s);
});

test("a race refuses no rule, a mistake, and a change of its arrays", () => {
  write("typo.txt", "\nmove = avrage(offset)");
  write("selfish.txt", "move = -measured");
  assertRefused("race", /no rule to race/);
  assertRefused("race --rule mine=typo.txt", /line 2.*average/is);
  assertRefused("race --rule mine=selfish.txt", /measured/);
  assertRefused("race --rule mine=copy.txt --set nodes=50", /nodes cannot be set/);
  assertRefused("race experiment=race&x=snrDb:0", /x cannot be set/);
});
