// A sweep's confidence intervals, and its choice of axis.

import assert from "node:assert/strict";
import { test } from "node:test";
import { confidenceOf } from "../../js/study/confidence.js";
import { jsonOf, outputOf } from "./command-line.js";

test("an interval is Student's, over the trials that are in its mean", () => {
  // SciPy's t.ppf(0.975, count − 1).
  for (const [count, t] of [
    [2, 12.7062],
    [5, 2.7764],
    [6, 2.5706],
    [10, 2.2622],
    [200, 1.972],
  ]) {
    const { residualDeg, iterations } = confidenceOf({
      residualDeg: { mean: 3, sd: Math.sqrt(count) },
      averaged: count,
      iterations: { mean: 5, sd: 0, reached: 1 },
    });
    assert.ok(
      Math.abs((residualDeg[1] - 3) / t - 1) < 0.002 && Math.abs(residualDeg[0] + residualDeg[1] - 6) < 1e-12,
      `${count}`,
    );
    assert.equal(iterations, undefined);
  }
});

test("the CSV has the JSON's intervals after its other columns, and the table has them too", () => {
  const line = "sweep --x snrDb:0 --set algorithms=dfpc --trials 10";
  const { residualDeg, gain, iterations } = jsonOf(line).points[0].ci95.dfpc;
  const [header, row] = outputOf(`${line} --format csv`)
    .split("\r\n")
    .map((text) => text.split(","));
  assert.deepEqual(header.slice(-7, -5), ["Trials not reached", "Residual CI95 low (deg)"]);
  assert.deepEqual(row.slice(-6).map(Number), [...residualDeg, ...gain.map((share) => 100 * share), ...iterations]);
  assert.match(outputOf(line), /Spread, 95 % CI.*\n.*\d° to \d/);
});

test("an axis turns logarithmic only where that parts the curves", () => {
  const ticks = (more) =>
    [...outputOf(`sweep --trials 4 --format svg ${more}`).matchAll(/text-anchor="end">([^<]+)/g)].map(
      ([, text]) => text,
    );
  assert.ok(ticks("--x snrDb:-20,0,10,20 --measure gain").includes("99.9"));
  assert.ok(ticks("--x snrDb:-20,0,10,20 --measure gain --set algorithms=dfpc").includes("100"));
  assert.ok(ticks("--x nodes:20,30 --set algorithms=dfpc,dlms").includes("0"));
});
