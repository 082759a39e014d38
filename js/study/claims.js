// The paper's claims. Each is judged in the paper's own units, by a rule on the numbers of its figures. No
// verdict is written down here.

import { formatDegrees, formatNumber, formatQuantity } from "../common/format.js";
import { agreementOf, TOTAL_NAME, totalsOf } from "./agreement.js";
import { DEGREES_PER_TURN } from "./figures.js";
import { rowsOf } from "./rows.js";

/** @import { AlgorithmId } from "#core" */
/** @import { Findings } from "./experiment.js" */
/** @import { Row } from "./rows.js" */
/** @import { RunName } from "./claim-runs.js" */

/**
 * @typedef {object} Judgement
 * @property {string} plotted ours, in the units of the paper's plots
 * @property {string} degrees what that is in true degrees
 * @property {string} radio what radios that can only measure their links do
 * @property {boolean[]} checks
 *
 * @typedef {object} Claim
 * @property {string} claim
 * @property {RunName[]} runs
 * @property {(...runs: Findings[]) => Judgement} judge
 */

/**
 * The rows with these settings, in the order of the points.
 * @param {Findings} findings
 * @param {Record<string, number>} at
 * @param {AlgorithmId[]} ids
 */
function rowsAt(findings, at, ...ids) {
  const isAt = (/** @type {Row} */ { point }) =>
    Object.entries(at).every(([field, value]) => Reflect.get(point.scenario ?? {}, field) === value);
  return ids.flatMap((id) => rowsOf(findings).filter((row) => row.id === id && isAt(row)));
}

/** @param {Row} row */
const floor = ({ residualDeg }) => residualDeg?.mean ?? Infinity;
/** @param {Row} row */
const count = ({ iterations }) => iterations.mean ?? Infinity;
/** @param {Row} row */
const turns = (row) => formatNumber(floor(row) / DEGREES_PER_TURN);
/** @param {Row} row */
const degrees = (row) => (row.residualDeg ? formatDegrees(floor(row)) : "no lock");
/** @param {Row} row */
const iterations = (row) => (count(row) < Infinity ? formatNumber(count(row), count(row) < 100 ? 2 : 3) : "never");
/** @param {Row[]} rows @param {(row: Row) => string} show */
const byName = (rows, show) => rows.map((row) => `${row.name} ${show(row)}`).join(", ");
/** @param {Row[]} rows @param {(row: Row) => string} show @param {string} unit of x */
const byX = (rows, show, unit) => rows.map((row) => `${show(row)} at ${formatQuantity(row.point.x, unit)}`).join(", ");
/** @param {Row[]} rows */
const lowest = (rows) => rows.reduce((best, row) => (floor(row) < floor(best) ? row : best));
/** @param {number} a @param {number} b @param {number} factor */
const isWithin = (a, b, factor) => a <= b * factor && b <= a * factor;

/** @type {AlgorithmId[]} */
const FILTERS = ["kf-dfpc", "dkf", "kcif", "dlms"];
const HALF = { nodes: 100, connectivity: 0.5 };
const SPARSE = { nodes: 100, connectivity: 0.05 };

/** @type {Claim[]} */
export const CLAIMS = [
  {
    claim: "The residual falls as N or c grows.",
    runs: ["fig3", "fig7", "radio-size"],
    judge(fig3, fig7, radio) {
      const [small, large] = [20, 100].flatMap((nodes) => rowsAt(fig3, { nodes, snrDb: 0 }, "dfpc"));
      const [thin, dense] = rowsAt(fig7, { nodes: 100 }, "kf-dfpc");
      const show = (/** @type {typeof turns} */ unit) =>
        `DFPC ${unit(small)} at N = 20, and ${unit(large)} at 100. KF-DFPC ${unit(thin)} at c = 0.2, and ${unit(dense)} at 0.5.`;
      const [few, many] = rowsAt(radio, {}, "dfpc").map(degrees);
      return {
        plotted: show(turns),
        degrees: show(degrees),
        radio: `DFPC ${few} at N = 20, and ${many} at 100.`,
        checks: [floor(large) < floor(small), floor(dense) < floor(thin)],
      };
    },
  },
  {
    claim: "KF-DFPC is far below DFPC at a short interval, and they meet at a long one.",
    runs: ["fig10", "radio-interval"],
    judge(fig10, radio) {
      const [short, long] = [1e-4, 0.1].map((intervalS) => rowsAt(fig10, { ...HALF, intervalS }, "dfpc", "kf-dfpc"));
      const show = (/** @type {typeof turns} */ unit) =>
        `0.1 ms: ${byName(short, unit)}. 100 ms: ${byName(long, unit)}.`;
      return {
        plotted: show(turns),
        degrees: show(degrees),
        radio: `0.1 ms: ${byName(rowsAt(radio, { intervalS: 1e-4 }, "dfpc", "kf-dfpc"), degrees)}.`,
        checks: [floor(short[0]) > 3 * floor(short[1]), isWithin(floor(long[0]), floor(long[1]), 1.05)],
      };
    },
  },
  {
    claim: "DLMS is the worst of the four filters.",
    runs: ["fig7", "radio-size"],
    judge(fig7, radio) {
      const rows = rowsAt(fig7, { nodes: 100, connectivity: 0.2 }, ...FILTERS);
      return {
        plotted: `At N = 100, c = 0.2: ${byName(rows, turns)}. DLMS was fitted to this figure, so this is no test of it.`,
        degrees: `${byName(rows, degrees)}.`,
        radio: `${byName(rowsAt(radio, { nodes: 100 }, ...FILTERS), degrees)}.`,
        checks: [rows.slice(0, -1).every((row) => floor(row) < floor(rows[3]))],
      };
    },
  },
  {
    claim: "KCIF is best for small N, and KF-DFPC is better for large N and c.",
    runs: ["fig7", "radio-size"],
    judge(fig7, radio) {
      const [small, large] = [{ nodes: 10, connectivity: 0.2 }, HALF].map((at) => rowsAt(fig7, at, "kcif", "kf-dfpc"));
      const show = (/** @type {typeof turns} */ unit) =>
        `N = 10, c = 0.2: ${byName(small, unit)}. N = 100, c = 0.5: ${byName(large, unit)}.`;
      return {
        plotted: show(turns),
        degrees: show(degrees),
        radio: `N = 20: ${byName(rowsAt(radio, { nodes: 20 }, "kcif", "kf-dfpc"), degrees)}.`,
        checks: [floor(small[0]) < floor(small[1]), floor(large[1]) < floor(large[0])],
      };
    },
  },
  {
    claim: "DFPC is best at an interval of 20 ms.",
    runs: ["fig10", "radio-interval"],
    judge(fig10, radio) {
      const best = lowest(rowsAt(fig10, HALF, "dfpc"));
      return {
        plotted: `At N = 100, c = 0.5, its lowest is ${byX([best], turns, "s")}.`,
        degrees: `${byX([best], degrees, "s")}.`,
        radio: `${byX(rowsAt(radio, {}, "dfpc"), degrees, "s")}.`,
        checks: [best.point.x === 0.02],
      };
    },
  },
  {
    claim: "Both stay under 18° for intervals from 0.1 ms to 3 s.",
    runs: ["fig10", "radio-interval"],
    judge(fig10, radio) {
      const rows = rowsOf(fig10).filter(({ point }) => point.x >= 1e-4 && point.x <= 3);
      const worst = rows.reduce((most, row) => (floor(row) > floor(most) ? row : most));
      const under = rows.filter((row) => floor(row) < 18).length;
      return {
        plotted: `The worst of ${rows.length} points is ${turns(worst)}.`,
        degrees: `The line is at 18 turns, or ${formatDegrees(18 * DEGREES_PER_TURN)}. The worst is ${degrees(worst)}, and only ${under} of the ${rows.length} are under a true 18°.`,
        radio: `KF-DFPC: ${byX(rowsAt(radio, {}, "kf-dfpc"), degrees, "s")}.`,
        checks: [floor(worst) < 18 * DEGREES_PER_TURN],
      };
    },
  },
  {
    claim: "KF-DFPC's residual does not depend on the SNR.",
    runs: ["fig11", "radio-snr"],
    judge(fig11, radio) {
      const rows = [-30, 10, 100].flatMap((snrDb) => rowsAt(fig11, { ...HALF, snrDb }, "kf-dfpc"));
      const [low, middle, high] = rows.map(floor);
      return {
        plotted: `At N = 100, c = 0.5: ${byX(rows, turns, "dB")}.`,
        degrees: `${byX(rows, degrees, "dB")}.`,
        radio: `${byX(rowsAt(radio, {}, "kf-dfpc"), degrees, "dB")}.`,
        checks: [isWithin(middle, high, 1.15), isWithin(low, high, 1.15)],
      };
    },
  },
  {
    claim: "At N = 100, c = 0.05, DFPC reaches 1° in 16 iterations; KF-DFPC reaches 0.1° in 2, and DKF in 30.",
    runs: ["fig4", "fig8", "fig8-equal", "radio-speed"],
    judge(fig4, fig8, equal, radio) {
      const rows = [...rowsAt(fig4, SPARSE, "dfpc"), ...rowsAt(fig8, SPARSE, "kf-dfpc", "dkf")];
      return {
        plotted: `${byName(rows, iterations)}. With equal starting frequencies, ${byName(rowsAt(equal, SPARSE, "kf-dfpc"), iterations)}.`,
        degrees: "The thresholds are 360° and 36°.",
        radio: `To a true 18°: ${byName(rowsAt(radio, {}, "dfpc", "kf-dfpc", "dkf"), iterations)}.`,
        checks: [16, 2, 30].map((stated, place) => isWithin(count(rows[place]), stated, 1.5)),
      };
    },
  },
  {
    claim: "KF-DFPC converges fastest, and DKF slowest.",
    runs: ["fig8", "fig8-equal", "radio-speed"],
    judge(fig8, equal, radio) {
      const rows = rowsAt(fig8, SPARSE, ...FILTERS);
      const isClearlyFaster = (/** @type {Row} */ a, /** @type {Row} */ b) => a === b || 1.05 * count(a) < count(b);
      return {
        plotted: `At N = 100, c = 0.05: ${byName(rows, iterations)}. With equal starting frequencies, ${byName(rowsAt(equal, SPARSE, "kf-dfpc"), iterations)}.`,
        degrees: "The threshold is 36°.",
        radio: `To a true 18°: ${byName(rowsAt(radio, {}, ...FILTERS), iterations)}.`,
        checks: [
          rows.every((row) => isClearlyFaster(rows[0], row)),
          rows.every((row) => isClearlyFaster(row, rows[1])),
        ],
      };
    },
  },
  {
    claim: "KF-DFPC and KCIF need more iterations at a low SNR.",
    runs: ["fig9", "radio-snr"],
    judge(fig9, radio) {
      const ends = (/** @type {AlgorithmId} */ id) =>
        [-10, 10].flatMap((snrDb) => rowsAt(fig9, { connectivity: 0.2, snrDb }, id));
      const curves = [ends("kf-dfpc"), ends("kcif")];
      return {
        plotted: `At c = 0.2, ${curves.map((rows) => `${rows[0].name}: ${byX(rows, iterations, "dB")}.`).join(" ")}`,
        degrees: "The threshold is 0.72°.",
        radio: `KF-DFPC, to a true 18°: ${byX(rowsAt(radio, {}, "kf-dfpc"), iterations, "dB")}.`,
        checks: curves.map(([low, high]) => count(low) > 1.2 * count(high)),
      };
    },
  },
  {
    claim: "At c = 0.04, Σλ₂^2m is about 1, and so DFPC follows σ_total.",
    runs: ["fig10", "mixing"],
    judge(fig10, { points: [{ theory }] }) {
      const sum = 1 / (1 / (theory?.lambda2 ?? NaN) ** 2 - 1);
      const [row] = rowsAt(fig10, { nodes: 100, connectivity: 0.04, intervalS: 1e-4 }, "dfpc");
      const totalDeg = totalsOf(fig10.experiment).find(({ intervalS }) => intervalS === 1e-4)?.totalDeg ?? NaN;
      return {
        plotted: `At 0.1 ms, DFPC ${turns(row)} and ${TOTAL_NAME} ${formatNumber(totalDeg / DEGREES_PER_TURN)}. But the sum is ${formatNumber(sum, 2)}: it is the mean over all modes that is near 1.`,
        degrees: `DFPC ${degrees(row)}, ${TOTAL_NAME} ${formatDegrees(totalDeg)}.`,
        radio: "The formula is of nodes that measure themselves.",
        checks: [isWithin(floor(row), totalDeg, 1.15), isWithin(sum, 1, 1.5)],
      };
    },
  },
];

/**
 * Gives nothing until all of the claim's runs are done.
 * @param {Claim} claim
 * @param {Partial<Record<RunName, Findings>>} done
 */
export function judgeClaim({ runs, judge }, done) {
  const found = runs.flatMap((name) => done[name] ?? []);
  if (found.length < runs.length) return undefined;
  const { checks, ...words } = judge(...found);
  const verdict = checks.every(Boolean)
    ? "Holds as plotted"
    : checks.some(Boolean)
      ? "Holds in part"
      : "Not reproduced";
  return { ...words, verdict };
}

/**
 * The count over all figures, from the stated start.
 * @param {Partial<Record<RunName, Findings>>} done
 */
export function overallAgreement(done) {
  const figures = Object.values(done).filter(({ experiment }) => experiment.start === undefined);
  const tallies = figures.map(agreementOf);
  return { met: tallies.reduce((sum, { met }) => sum + met, 0), of: tallies.reduce((sum, { of }) => sum + of, 0) };
}
