// Radio dynamics in experiments: the limit, trials that do not lock, and the presets' answers.

import assert from "node:assert/strict";
import { test } from "node:test";
import { describeOscillators, init, Network, runTrials } from "../../dist/phase-consensus.js";
import { call, csvRows, jsonOf, outputOf, write } from "./command-line.js";

await init();

const RING = "sweep dynamics=radio&topology=ring&nodes=16&algorithms=dfpc,flood --x intervalS:0.0001,10 --trials 12";

test("trials that did not lock are counted, and are in no mean", () => {
  const scenario = { dynamics: "radio", topology: "ring", nodes: 16, algorithms: ["dfpc"] };
  const locked = runTrials(scenario, { trials: 12 }).dfpc.outcomes.filter((outcome) => outcome.locked);
  assert.ok(locked.length > 0 && locked.length < 12);
  const { stdout, stderr } = call(`${RING} --format csv`);
  const [some, all, none] = csvRows(stdout);
  assert.deepEqual(
    [some, all, none].map((row) => Number(row["Trials not locked"])),
    [12 - locked.length, 0, 12],
  );
  assert.equal(
    Number(some["Residual mean (deg)"]),
    locked.reduce((sum, each) => sum + each.residualDeg, 0) / locked.length,
  );
  assert.deepEqual([none["Residual mean (deg)"], none["Gain mean (%)"]], ["", ""]);
  assert.equal(Number(some["Limit (deg)"]), new Network(scenario).theory().limitDeg);
  assert.match(stderr, new RegExp(`DFPC: ${24 - locked.length} of 24 trials did not lock; Flood: 12 of 24`));
  assert.match(outputOf(RING), new RegExp(`Trials +Locked +Spread +Limit.*\n100 µs +DFPC +12 +${locked.length} `));
  assert.match(outputOf(`${RING} --format svg`), />limit<.*>some trials did not lock<.*>Locked \(%\)</s);
});

test("a sweep or a run that has not locked fails --max-spread, however wide that is", () => {
  const { status, stderr } = call(`${RING.replace(",10 ", " ")} --max-spread 1000`);
  assert.equal(status, 1);
  assert.match(stderr, /^DFPC at Interval 100 µs has not locked: \d+ of 12 trials did not lock\.\n$/);
  const phaseRad = Array.from({ length: 8 }, (_, node) => (node * Math.PI) / 4);
  write(
    "whirl.json",
    JSON.stringify({
      dynamics: "radio",
      topology: "ring",
      nodes: 8,
      algorithms: ["dfpc", "flood"],
      initial: { phaseRad, frequencyHz: Array(8).fill(0) },
    }),
  );
  const run = call("run whirl.json --max-spread 1000");
  assert.deepEqual([run.status, run.stderr], [1, "DFPC has not locked: twisted.\n"]);
});

test("the longest interval is the last under the threshold, and follows the user's oscillator", () => {
  write("line.csv", "x,y\n0,0\n1,0\n2,0\n3,0\n4,0\n5,0\n");
  const [tcxoS, ocxoS] = ["tcxo", "ocxo"].map((id) => {
    const { beta1, beta2 } = describeOscillators().find((oscillator) => oscillator.id === id);
    const settings = `--set beta1=${beta1} --set beta2=${beta2} --set carrierHz=2.4e9 --set thresholdDeg=12`;
    const { answers, points, scenario } = jsonOf(`sweep line.csv --experiment interval --trials 4 ${settings}`);
    assert.deepEqual([scenario.nodes, scenario.dynamics, answers.length], [6, "radio", 6]);
    assert.match(answers[5], /^Airtime: .* % of the air/);
    const [, digits, milli, gain] = answers[4].match(/^Flood: every ([\d.]+) (m?)s keeps ([\d.]+) % of the gain/);
    const place = points.findIndex(({ at }) => at.intervalS === digits / (milli ? 1000 : 1));
    const [here, next] = [place, place + 1].map(
      (index) => runTrials({ ...scenario, ...points[index].at }, { trials: 4 }).flood,
    );
    assert.ok(here.residualDeg.mean <= 12 && next.residualDeg.mean > 12);
    assert.equal(gain, (100 * here.gain.mean).toFixed(1));
    return points[place].at.intervalS;
  });
  assert.ok(ocxoS > 10 * tcxoS);
});

test("with a short pilot, the intervals end where it aliases, long before the limit would say", () => {
  const ocxo = "beta1=1e-25&beta2=3.9e-24&pilotS=0.001&nodes=6&algorithms=flood";
  const { answers, points } = jsonOf(`sweep experiment=interval&trials=3&${ocxo}`);
  const { theory, results } = points.at(-1);
  assert.ok(theory.limitDeg < 2 && results.flood.locked < 3);
  assert.match(answers[0], /^Flood: every \d+ ms keeps/);
});

test("where no interval will do, the answer says why", () => {
  const answerTo = (fields) => jsonOf(`sweep experiment=interval&algorithms=dfpc&trials=12&${fields}`).answers[0];
  assert.match(
    answerTo("nodes=6&thresholdDeg=0.01&x=intervalS:0.001"),
    /none of these intervals holds 0.01°\. Its best is/,
  );
  assert.match(
    answerTo("topology=ring&nodes=16&x=intervalS:0.0001"),
    /no interval is safe\. At 100 µs, \d+ of 12 trials did not lock/,
  );
  assert.match(answerTo("nodes=6&x=intervalS:100"), /no trial locked/);
});

test("a larger line does worse, and a larger complete graph better", () => {
  const { answers, points } = jsonOf("sweep size --x nodes:9,64 --trials 4");
  assert.deepEqual(
    answers.map((answer) => answer.split(":")[0]),
    ["Line", "Grid", "Complete"],
  );
  assert.match(answers[0], /^Line: yes\./);
  assert.match(answers[2], /^Complete: no\./);
  const limitsDeg = points.map(({ theory }) => theory.limitDeg);
  assert.ok(limitsDeg[1] > limitsDeg[0] && limitsDeg[5] < limitsDeg[4]);
});

test("an array that drifts apart fails --max-spread, under any dynamics", () => {
  const orphans = "nodes=20&algorithms=leader&events=10:fail:0&beta1=1e-22&beta2=1e-22";
  const sweep = (dynamics) =>
    call(`sweep dynamics=${dynamics}&${orphans} --x snrDb:20 --trials 3 --iterations 100 --max-spread 10`);
  const [radio, paper] = ["radio", "paper"].map(sweep);
  assert.deepEqual([radio.status, paper.status], [1, 1]);
  assert.match(radio.stderr, /3 of 3 trials did not lock/);
  assert.match(paper.stderr, /3 of 3 trials drifted apart/);
  const run = call(`run dynamics=radio&${orphans} --iterations 20 --max-spread 10`);
  assert.deepEqual([run.status, run.stderr], [1, "Leader has not locked: a branch is cut off.\n"]);
});

test("a run and a sweep agree on what is locked, and a lock over the threshold is not called success", () => {
  const scene = "dynamics=radio&nodes=8&topology=complete&algorithms=flood";
  assert.equal(jsonOf(`run ${scene}&intervalS=0.005`).lock.flood, "locked");
  assert.match(outputOf(`run ${scene}&intervalS=0.005&thresholdDeg=5`), /Flood .* over 5°/);
  const { notes, points } = jsonOf(`sweep ${scene}&thresholdDeg=5 --x intervalS:0.005 --trials 3`);
  assert.equal(points[0].results.flood.locked, 3);
  assert.match(notes.join(" "), /Flood misses the threshold of 5° at Interval 5 ms, even in the trials that lock/);
  assert.equal(call(`run ${scene}&intervalS=1 --max-spread 1000`).status, 1);
});

test("the intervals that are tried suit the clocks' scales, and sway can be swept", () => {
  const longest = (scales) => {
    const link = `dynamics=radio&topology=line&nodes=3&algorithms=flood&clockScales=${scales}`;
    const rows = csvRows(outputOf(`sweep ${link} --experiment interval --trials 1 --format csv`));
    return Math.max(...rows.map((row) => Number(row["Interval (s)"])));
  };
  assert.ok(longest("0.01,0.01,0.02") > 10 * longest("1,1,2"));
  const swayed = "dynamics=radio&nodes=10&algorithms=flood&fixErrorM=1000 --x swayM:0,0.01 --trials 40";
  const [still, swaying] = csvRows(outputOf(`sweep ${swayed} --format csv`)).map((row) => row["Residual mean (deg)"]);
  assert.ok(Math.abs(Math.sqrt(swaying ** 2 - still ** 2) - 12) < 1, `${still}° and ${swaying}°`);
});
