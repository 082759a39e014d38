// The paper's figures against its published points, and the verdict on each of its claims.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { before, test } from "node:test";
import { withThreads } from "../../cli/threads.js";
import { loadWasm } from "../../js/engine/wasm.js";
import { parsePermalink } from "../../js/sharing/permalink.js";
import { totalsOf } from "../../js/study/agreement.js";
import { runForClaims } from "../../js/study/claim-runs.js";
import { CLAIMS, judgeClaim, overallAgreement } from "../../js/study/claims.js";
import { pointsOf } from "../../js/study/experiment.js";
import { experimentPermalink } from "../../js/study/permalink.js";
import { rowsOf } from "../../js/study/rows.js";
import { assertRefused, call, csvRows, jsonOf, outputOf } from "./command-line.js";

const done = {};
before(async () => {
  await loadWasm();
  await withThreads(2, (threads) => runForClaims(done, threads));
});

const all = () => true;

/** A figure, a curve, which of its points, and the least and most that ours may be of the published value. */
const RATIOS = [
  ["fig3", "dfpc", all, 0.95, 1.12],
  ["fig4", "dfpc", ({ nodes, connectivity }) => nodes === 5 || nodes * connectivity > 4, 0.8, 1.1],
  ["fig4", "dfpc", ({ nodes, connectivity }) => nodes === 20 && connectivity < 0.2, 0.6, 0.8],
  ["fig4", "dfpc", ({ nodes, connectivity }) => nodes === 65 && connectivity === 0.05, 0.3, 0.55],
  ["fig7", "kf-dfpc", ({ nodes }) => nodes >= 20, 0.9, 1.05],
  ["fig7", "dkf", ({ nodes }) => nodes >= 20, 0.9, 1.05],
  ["fig7", "dlms", ({ nodes }) => nodes >= 30, 0.9, 1.05],
  ["fig7", "kcif", ({ nodes }) => nodes >= 20, 0.84, 0.9],
  ["fig8", "dkf", ({ nodes }) => nodes >= 65, 0.85, 1.02],
  ["fig8", "dlms", ({ nodes }) => nodes !== 20, 0.8, 1.3],
  ["fig8", "kf-dfpc", all, 2, 16],
  ["fig8-equal", "kf-dfpc", all, 0.85, 1.35],
  ["fig9", "kf-dfpc", ({ snrDb }) => snrDb >= 0, 0.9, 0.98],
  ["fig10", "dfpc", all, 0.85, 1.1],
  ["fig10", "kf-dfpc", ({ intervalS }) => intervalS >= 1e-4, 0.85, 1.1],
  ["fig10", "kf-dfpc", ({ intervalS }) => intervalS < 1e-5, 0.03, 0.4],
  ["fig11", "dfpc", ({ connectivity }) => connectivity !== 0.04, 0.95, 1.05],
  ["fig11", "kf-dfpc", ({ connectivity, snrDb }) => connectivity >= 0.5 && snrDb >= 10, 0.95, 1.05],
  ["fig11", "kf-dfpc", ({ snrDb }) => snrDb <= -20, 0, 0.2],
];

test("each curve keeps its ratio to the published points", () => {
  for (const [figure, id, isSampled, least, most] of RATIOS) {
    const rows = rowsOf(done[figure]).filter((row) => row.id === id && isSampled(row.point.scenario));
    assert.ok(rows.length > 0);
    const outside = rows.filter(({ published: { ratio } }) => !(ratio >= least && ratio <= most));
    assert.deepEqual(
      outside.map(({ point, published }) => [figure, id, point.x, point.family, published.ratio]),
      [],
    );
  }
});

test("the paper's total is its formula, in turns", () => {
  const ratios = totalsOf(done.fig10.experiment).map(({ ratio }) => ratio);
  assert.equal(ratios.length, 17);
  assert.ok(ratios.every((ratio) => Math.abs(ratio - 1) < 0.005));
});

test("every published point is compared, and the docs' count is near this smaller run's", () => {
  const { met, of } = overallAgreement(done);
  assert.deepEqual([met, of], [412, 520]);
  const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
  const [headline, stated] = read("docs/paper.md").match(/(\d+) of the paper's 520 published points/);
  assert.ok(Math.abs(stated - met) <= 10);
  assert.ok(read("README.md").includes(headline));
});

test("each claim keeps its verdict", () => {
  const [holds, inPart, fails] = ["Holds as plotted", "Holds in part", "Not reproduced"];
  const found = CLAIMS.map((claim) => judgeClaim(claim, done));
  assert.deepEqual(
    found.map(({ verdict }) => verdict),
    [holds, holds, holds, holds, holds, holds, inPart, inPart, fails, inPart, inPart],
  );
  assert.match(found[5].degrees, /18 turns, or 6,480°/);
  assert.doesNotMatch(JSON.stringify(found), /NaN|undefined|Infinity/);
});

test("the table and the CSV have the published value and the ratio, until a setting changes", () => {
  const line = "sweep fig7 --x nodes:10,15 --family connectivity:0.5 --trials 3";
  const rows = csvRows(outputOf(`${line} --format csv`));
  const [fitted, unplotted] = rows.filter(({ Algorithm }) => Algorithm === "DLMS (fitted)");
  assert.deepEqual(
    [fitted["Published (turns)"], fitted["Theory RMS (deg)"], unplotted["Ratio to published"]],
    ["0.0175", "", ""],
  );
  assert.equal(Number(fitted["Ratio to published"]), fitted["Residual mean (deg)"] / 360 / 0.0175);
  assert.match(outputOf(line), /Published \(turns\) +Ratio to published/);
  assert.match(outputOf(`${line} --format svg`), />published<.*\(turns\)</s);
  const { stdout, stderr } = call(`${line} --set snrDb=3 --format csv`);
  assert.doesNotMatch(stdout, /Published/);
  assert.match(stderr, /points are hidden.*differ in SNR/);
  assert.match(jsonOf(`${line} --set seed=9`).answers[0], /of 4 published points/);
});

test("Figure 9's curves have their own thresholds, and the equal start is KF-DFPC's alone", () => {
  const settings = (link, pick) => [
    ...new Set(pointsOf(parsePermalink(link).experiment).map((point) => `${point.ids} ${pick(point.scenario)}`)),
  ];
  assert.deepEqual(
    settings("experiment=fig9", ({ thresholdDeg }) => thresholdDeg.toFixed(3)),
    ["kf-dfpc,kcif 0.720", "kf-dfpc 0.360", "kcif 0.414"],
  );
  assert.deepEqual(
    settings("experiment=fig8&start=equal", ({ clockPpm }) => clockPpm),
    ["kf-dfpc 0", "dlms,kcif,dkf 100"],
  );
  assert.equal(
    experimentPermalink(parsePermalink("experiment=fig8&start=equal").experiment),
    "experiment=fig8&start=equal",
  );
  assertRefused("sweep experiment=fig7&start=equal", /belongs to Figure 8/);
});

test("a link that lays fields over a figure opens, with the built-in DLMS where the fitted one cannot serve", () => {
  for (const fields of [
    "dynamics=radio",
    "lmsStep=0.1",
    'rules={"mine":"move=0"}',
    "spreadFormula=joint",
    "x=lmsStep:0.5",
  ]) {
    const points = pointsOf(parsePermalink(`experiment=fig7&${fields}`).experiment);
    assert.ok(
      points.every(({ scenario }) => scenario.algorithms.includes("dlms")),
      fields,
    );
  }
});

test("a figure's shards merge to the whole", () => {
  const line = "sweep experiment=fig8&start=equal --x connectivity:0.4 --family nodes:5 --trials 4 --format csv";
  for (const index of [1, 2]) outputOf(`${line} --shard ${index}/2 --out part${index}.json`);
  assert.equal(outputOf("merge part1.json part2.json"), outputOf(line));
});
