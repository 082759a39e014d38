// The paper's claims. Each names the experiments that test it, and a rule that turns their numbers
// into a verdict. No verdict is written down here.

import { DEGREES_PER_RAD, formatDegrees, formatNumber, formatQuantity } from "../common/format.js";
import { algorithmInfo } from "../engine/catalog.js";
import { BOTH, connectivity, FILTERS, intervalS, nodes, snrDb } from "./figures.js";
import { startingExperiment } from "./presets.js";
import { Runner } from "./runner.js";

/** @import { AlgorithmId, Scenario } from "#core" */
/** @import { Experiment, Point } from "./experiment.js" */

/**
 * @typedef {object} Claim
 * @property {string} claim
 * @property {string} figure
 * @property {Record<string, Partial<Omit<Experiment, "scenario">> & { scenario: Scenario }>} runs by the label of their link
 * @property {(...runs: Point[][]) => { found: string, checks: boolean[] }} judge
 */

export const CLAIM_TRIALS = 40;

/** @param {Point} point @param {AlgorithmId} id */
const floor = ({ results }, id) => results?.[id].residualDeg.mean ?? NaN;
/** @param {Point} point @param {AlgorithmId} id */
const count = ({ results }, id) => results?.[id].iterations.mean ?? Infinity;
/** @param {Point} point @param {AlgorithmId[]} ids */
const floors = (point, ...ids) =>
  ids.map((id) => `${algorithmInfo(id).name} ${formatDegrees(floor(point, id))}`).join(", ");
/** @param {Point} point @param {AlgorithmId} id */
function reach({ results }, id) {
  const { mean, reached = 0 } = results?.[id].iterations ?? {};
  return mean === undefined
    ? "not reached"
    : `${formatNumber(mean)}${reached < (results?.[id].trials ?? 0) ? ` in the ${reached} trials that reached it` : ""}`;
}
/** @param {Point[]} points @param {(point: Point) => number} value */
const lowest = (points, value) => points.reduce((best, point) => (value(point) < value(best) ? point : best));
/** @param {number} a @param {number} b @param {number} factor */
const isWithin = (a, b, factor) => a <= b * factor && b <= a * factor;

/** @type {AlgorithmId[]} */
const KALMAN = ["kf-dfpc", "kcif", "dkf"];
const AT_100 = nodes(100);
/** @type {Scenario} */
const CRLB = { estimator: "crlb" };
/** @type {Scenario} */
const DFPC_HALF = { ...BOTH, algorithms: ["dfpc"], connectivity: 0.5 };
const INTERVALS = intervalS(1e-4, 2e-4, 5e-4, 1e-3, 2e-3, 5e-3, 0.01, 0.02, 0.035, 0.05, 0.1, 0.3);

/** @type {Claim[]} */
export const CLAIMS = [
  {
    claim: "The residual falls as N or c grows.",
    figure: "3, 7",
    runs: { run: { scenario: BOTH, x: nodes(20, 100), families: [connectivity(0.2, 0.5)] } },
    judge: ([small, large, , dense]) => ({
      found: `N = 20, c = 0.2: ${floors(small, "dfpc", "kf-dfpc")}. N = 100: ${floors(large, "dfpc", "kf-dfpc")}. And with c = 0.5: ${floors(dense, "dfpc", "kf-dfpc")}.`,
      checks: (BOTH.algorithms ?? []).flatMap((id) => [
        floor(large, id) < floor(small, id),
        floor(dense, id) < floor(large, id),
      ]),
    }),
  },
  {
    claim: "KF-DFPC is far below DFPC at a short interval, and they meet at a long one.",
    figure: "10",
    runs: {
      run: { scenario: BOTH, x: intervalS(1e-4, 1) },
      physical: {
        scenario: { ...BOTH, ...CRLB, dynamics: "physical", algorithms: ["dfpc", "kf-dfpc", "dkf"] },
        x: AT_100,
      },
    },
    judge: ([short, long], [physical]) => ({
      found: `0.1 ms: ${floors(short, "dfpc", "kf-dfpc")}. 1 s: ${floors(long, "dfpc", "kf-dfpc")}. Outside the paper's model, under physical dynamics at 0.1 ms: ${floors(physical, "dfpc", "kf-dfpc", "dkf")}.`,
      checks: [
        floor(short, "dfpc") > 3 * floor(short, "kf-dfpc"),
        isWithin(floor(long, "dfpc"), floor(long, "kf-dfpc"), 1.05),
      ],
    }),
  },
  {
    claim: "DLMS is the worst of the four filters.",
    figure: "7",
    runs: { run: { scenario: FILTERS, x: { field: "lmsStep", values: [0.001, 0.5] } } },
    judge: ([small, usual]) => ({
      found: `${floors(usual, "dlms", ...KALMAN)}. This rests on our step of 0.5, as the paper gives none: with 0.001, ${floors(small, "dlms")}.`,
      checks: [KALMAN.every((id) => floor(usual, id) < floor(usual, "dlms"))],
    }),
  },
  {
    claim: "KCIF is best for small N.",
    figure: "7",
    runs: { run: { scenario: FILTERS, x: nodes(20) }, crlb: { scenario: { ...FILTERS, ...CRLB }, x: nodes(20) } },
    judge: ([printed], [crlb]) => ({
      found: `At N = 20, c = 0.2: ${floors(printed, ...KALMAN)}. Under the Cramér–Rao estimator: ${floors(crlb, ...KALMAN)}. The paper gives no equations for KCIF, so this one is ours.`,
      checks: [printed, crlb].map((point) => KALMAN.every((id) => floor(point, "kcif") <= floor(point, id))),
    }),
  },
  {
    claim: "DFPC is best at an interval of 20 ms.",
    figure: "10",
    runs: {
      broadcast: { scenario: { ...DFPC_HALF, access: "broadcast" }, x: INTERVALS },
      single: { scenario: DFPC_HALF, x: INTERVALS },
      crlb: { scenario: { ...DFPC_HALF, ...CRLB }, x: INTERVALS },
    },
    judge(...runs) {
      const bestS = runs.map((points) => lowest(points, (point) => floor(point, "dfpc")).x);
      const [broadcast, single, crlb] = bestS.map((seconds) => formatQuantity(seconds, "s"));
      return {
        found: `At N = 100, c = 0.5, it is lowest at ${broadcast} with the paper's broadcast, at ${single} with single measurements, and at ${crlb} under the Cramér–Rao estimator.`,
        checks: [bestS[0] > runs[0][0].x && bestS[0] < 0.3, isWithin(bestS[0], 0.02, 1.5)],
      };
    },
  },
  {
    claim: "Both stay under 18° for intervals from 0.1 ms to 3 s.",
    figure: "10",
    runs: { run: { scenario: { ...BOTH, connectivity: 0.5, access: "broadcast" }, x: intervalS(1e-4, 0.02, 2.2, 3) } },
    judge: (points) => ({
      found: `At 3 s, N = 100, c = 0.5: ${floors(points[3], "dfpc", "kf-dfpc")}. In radians the paper's total is ${formatNumber((points[2].theory?.paperTotalDeg ?? NaN) / DEGREES_PER_RAD)} at 2.2 s, which suggests a slip of units.`,
      checks: [points.every((point) => Math.max(floor(point, "dfpc"), floor(point, "kf-dfpc")) < 18)],
    }),
  },
  {
    claim: "KF-DFPC's residual does not depend on the SNR.",
    figure: "11",
    runs: {
      run: { scenario: { ...BOTH, algorithms: ["kf-dfpc"], access: "tdma" }, x: snrDb(-20, 0, 20) },
      physical: { scenario: { ...BOTH, ...CRLB, algorithms: ["kf-dfpc"], dynamics: "physical" }, x: snrDb(-10, 0, 20) },
    },
    judge(paper, physical) {
      const series = (/** @type {Point[]} */ points) =>
        points.map((point) => `${formatDegrees(floor(point, "kf-dfpc"))} at ${formatNumber(point.x)} dB`).join(", ");
      const [low, middle, high] = paper.map((point) => floor(point, "kf-dfpc"));
      return {
        found: `Under TDMA: ${series(paper)}. Outside the paper's model, under physical dynamics: ${series(physical)}.`,
        checks: [isWithin(middle, high, 1.25), isWithin(low, middle, 1.25)],
      };
    },
  },
  {
    claim: "At N = 100, c = 0.05, DFPC reaches 1° in 16 iterations; KF-DFPC reaches 0.1° in 2, and DKF in 30.",
    figure: "4, 8",
    runs: {
      run: {
        scenario: { ...BOTH, connectivity: 0.05, algorithms: ["dfpc", "kf-dfpc", "dkf"] },
        measure: "iterations",
        x: { field: "thresholdDeg", values: [0.1, 1] },
      },
    },
    judge: ([tight, loose]) => ({
      found: `DFPC: ${reach(loose, "dfpc")}. KF-DFPC: ${reach(tight, "kf-dfpc")}. DKF: ${reach(tight, "dkf")}. Their floors are ${floors(tight, "dfpc", "kf-dfpc", "dkf")}.`,
      checks: [
        isWithin(count(loose, "dfpc"), 16, 1.5),
        isWithin(count(tight, "kf-dfpc"), 2, 1.5),
        isWithin(count(tight, "dkf"), 30, 1.5),
      ],
    }),
  },
  {
    claim: "KF-DFPC converges fastest, and DKF slowest.",
    figure: "8",
    runs: { run: { scenario: { ...CRLB, nodes: 100, connectivity: 0.05 }, measure: "iterations", x: AT_100 } },
    judge([point]) {
      const ids = point.scenario?.algorithms ?? [];
      const isClearlyFaster = (/** @type {AlgorithmId} */ a, /** @type {AlgorithmId} */ b) =>
        a === b || 1.05 * count(point, a) < count(point, b);
      return {
        found: `Iterations to 18° at N = 100, c = 0.05, under the Cramér–Rao estimator: ${ids.map((id) => `${algorithmInfo(id).name} ${reach(point, id)}`).join(", ")}.`,
        checks: [ids.every((id) => isClearlyFaster("kf-dfpc", id)), ids.every((id) => isClearlyFaster(id, "dkf"))],
      };
    },
  },
  {
    claim: "The filters need more iterations at a low SNR.",
    figure: "9",
    runs: {
      run: {
        scenario: { ...BOTH, algorithms: ["kf-dfpc"], thresholdDeg: 0.5 },
        measure: "iterations",
        x: snrDb(-20, 0, 20),
      },
      kcif: {
        scenario: { ...BOTH, ...CRLB, algorithms: ["kcif"], thresholdDeg: 2 },
        measure: "iterations",
        x: snrDb(-20, 0, 20),
      },
    },
    judge(kfDfpc, kcif) {
      /** @param {Point[]} points @param {AlgorithmId} id */
      const series = (points, id) =>
        points.map((point) => `${reach(point, id)} at ${formatNumber(point.x)} dB`).join(", ");
      /** @param {Point[]} points @param {AlgorithmId} id */
      const isSlowed = ([low, , high], id) => count(low, id) > 1.2 * count(high, id);
      return {
        found: `KF-DFPC's iterations to 0.5°: ${series(kfDfpc, "kf-dfpc")}. KCIF's to 2°, under the Cramér–Rao estimator: ${series(kcif, "kcif")}.`,
        checks: [isSlowed(kfDfpc, "kf-dfpc"), isSlowed(kcif, "kcif")],
      };
    },
  },
  {
    claim: "Σλ₂^2m is about 1 at c = 0.04.",
    figure: "10",
    runs: { run: { scenario: { ...DFPC_HALF, connectivity: 0.04 }, x: nodes(100, 400) } },
    judge(points) {
      const sums = points.map(({ theory }) => 1 / (1 / (theory?.lambda2 ?? NaN) ** 2 - 1));
      return {
        found: `${formatNumber(sums[0], 2)} at N = 100, and ${formatNumber(sums[1], 2)} at N = 400.`,
        checks: sums.map((sum) => isWithin(sum, 1, 1.5)),
      };
    },
  },
];

/**
 * A claim's experiments, by the label of their link.
 * @param {Claim} claim
 * @returns {[string, Experiment][]}
 */
export function experimentsOf({ runs }) {
  return Object.entries(runs).map(([label, { scenario, ...rest }]) => [
    label,
    { ...startingExperiment("custom", scenario), trials: CLAIM_TRIALS, ...rest },
  ]);
}

/**
 * Gives nothing if one of its runners is stopped.
 * @param {Claim} claim
 * @param {import("./runner.js").Lane[]} lanes
 * @param {(runner: Runner) => void} [onStart]
 */
export async function checkClaim(claim, lanes, onStart) {
  const results = [];
  for (const [, experiment] of experimentsOf(claim)) {
    const runner = new Runner(experiment, lanes);
    onStart?.(runner);
    await runner.finished;
    if (runner.isPartial) return undefined;
    results.push(runner.points);
  }
  const { found, checks } = claim.judge(...results);
  return {
    found,
    verdict: checks.every(Boolean)
      ? "Holds"
      : checks.some(Boolean)
        ? "Holds in part"
        : "Not reproduced from the equations",
  };
}
