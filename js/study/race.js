// A race's results: the order on each array, its table's columns, its verdicts and its chart.

import { counted, formatCount, formatDegrees, formatNumber, formatQuantity } from "../common/format.js";
import { seriesColor } from "../common/theme.js";
import { algorithmInfo, isRule } from "../engine/catalog.js";
import { shareAxis } from "./curves.js";
import { ARRAYS } from "./race-course.js";
import { isOverThreshold, rowsOf } from "./rows.js";

/** @import { Findings } from "./experiment.js" */
/** @import { Row } from "./rows.js" */

/** A smaller lead than this is a tie: a rule that copies a built-in differs from it by rounding. */
const LEAST_LEAD = 0.01;

/** @param {Row} row */
const spreadOf = ({ residualDeg }) => residualDeg?.mean ?? Number.MAX_VALUE;
/** @param {Row} row */
const lockedPercent = ({ averaged, trials }) => (100 * averaged) / trials;
/** @param {Row} row */
const arrayOf = ({ point }) => ARRAYS[point.family[0]].label;

/** @param {Row} row */
export function ratioToLimit({ residualDeg, point }) {
  const limitDeg = point.theory?.limitDeg;
  return residualDeg && limitDeg ? residualDeg.mean / limitDeg : undefined;
}

/**
 * A trial that passed the threshold and then lost its lock is not counted.
 * @param {Row} row
 */
function iterationsToLock({ point, id }) {
  const counts = (point.results?.[id].outcomes ?? []).flatMap(({ locked, convergedAt }) =>
    locked ? (convergedAt ?? []) : [],
  );
  return counts.length > 0 ? counts.reduce((sum, count) => sum + count) / counts.length : undefined;
}

/**
 * @param {number | undefined} value
 * @param {(value: number) => string} format
 */
const orDash = (value, format) => (value === undefined ? "–" : format(value));

/** @param {Row} row */
function isSettling({ point, id }) {
  return point.results?.[id].outcomes.some(({ locked, settled }) => locked && !settled);
}

/** @param {Row} row */
function describeSpread(row) {
  const { residualDeg, diverged, trials } = row;
  if (!residualDeg) return diverged === trials ? "diverged" : "–";
  return `${isSettling(row) ? "*" : ""}${formatDegrees(residualDeg.mean)}`;
}

/** @type {import("./table.js").Column<import("../common/csv.js").Cell>[]} */
export const RACE_CSV_COLUMNS = [
  ["Algorithm", ({ name }) => name],
  ["Spread mean (deg)", ({ residualDeg }) => residualDeg?.mean],
  ["Spread sd (deg)", ({ residualDeg }) => residualDeg?.sd],
  ["Limit (deg)", ({ point }) => point.theory?.limitDeg],
  ["Ratio to limit", ratioToLimit],
  ["Iterations to lock", iterationsToLock],
  ["Locked (%)", lockedPercent],
  ["Rounds", ({ rounds }) => rounds],
  ["Trials", ({ trials }) => trials],
  ["Trials diverged", ({ diverged }) => diverged],
  ["Trials not settled", ({ unsettled }) => unsettled],
];

/** @type {import("./table.js").Column<string>[]} */
export const RACE_COLUMNS = [
  ["Algorithm", ({ name }) => name],
  ["Spread", describeSpread],
  ["× limit", (row) => orDash(ratioToLimit(row), (ratio) => (ratio < 100 ? ratio.toFixed(2) : formatNumber(ratio)))],
  ["Iterations", (row) => orDash(iterationsToLock(row), formatCount)],
  ["Locked", ({ averaged, trials }) => `${formatCount(averaged)}/${formatCount(trials)}`],
  ["Rounds", ({ rounds }) => String(rounds)],
];

/**
 * Array by array: those that locked most often first, and among them the tightest.
 * @param {Findings} findings
 */
export function standings(findings) {
  const rows = rowsOf(findings);
  return findings.points.flatMap((point) =>
    rows.filter((row) => row.point === point).sort((a, b) => b.averaged - a.averaged || spreadOf(a) - spreadOf(b)),
  );
}

/**
 * @param {Row} row
 * @param {Row} rival
 */
function beats(row, rival) {
  if (row.averaged !== rival.averaged) return row.averaged > rival.averaged;
  return spreadOf(row) < (1 - LEAST_LEAD) * spreadOf(rival);
}

/**
 * How one rule did on the six arrays.
 * @param {Findings} findings
 * @param {string} rule
 */
export function scoreOf(findings, rule) {
  const [rows, { scenario }] = [rowsOf(findings), findings.experiment];
  const own = rows.filter(({ id }) => id === rule);
  const rounds = own[0]?.rounds ?? 1;
  // More talk is an edge, so a rule meets those that have the same.
  const builtIns = scenario.algorithms.filter((id) => !isRule(id, scenario) && (id === "relay") === rounds > 1);
  /** @param {Row} row @param {string} id */
  const isAhead = (row, id) => rows.some((rival) => rival.point === row.point && rival.id === id && beats(row, rival));
  return { own, rounds, builtIns, isAhead, sure: own.filter(({ averaged, trials }) => averaged === trials) };
}

/**
 * A sentence or two for each rule.
 * @param {Findings} findings
 */
export function raceVerdicts(findings) {
  const [rows, { scenario }] = [rowsOf(findings), findings.experiment];
  return Object.keys(scenario.rules ?? {}).map((rule) => {
    const { own, rounds, builtIns, isAhead, sure } = scoreOf(findings, rule);
    const loose = sure.filter(isOverThreshold).length;
    const but = loose > 0 ? `, but stayed over ${formatQuantity(scenario.thresholdDeg, "°")} on ${loose} of them` : "";
    const locking = `${rule}: with ${counted(rounds, "round")}, locked in every trial on ${sure.length} of ${own.length} arrays${but}.`;
    if (builtIns.length === 0) return locking;
    if (rounds > 1) {
      const theirs = rows.filter(({ id }) => id === "relay").map((row) => row.rounds);
      const won = own.filter((row) => isAhead(row, "relay")).map(arrayOf);
      const rival = `Relay, which takes ${Math.min(...theirs)} to ${Math.max(...theirs)} rounds,`;
      return `${locking} It beat ${rival} on ${won.length > 0 ? won.join(", ") : "none"}.`;
    }
    const scores = builtIns.map((id) => `${algorithmInfo(id).name} on ${own.filter((row) => isAhead(row, id)).length}`);
    const won = own.filter((row) => builtIns.every((id) => isAhead(row, id))).map(arrayOf);
    return `${locking} It beat ${scores.join(", ")}.${won.length > 0 ? ` It beat all these, of one round too, on ${won.join(", ")}.` : ""}`;
  });
}

/**
 * @param {Findings} findings
 * @param {import("../common/theme.js").Theme} theme
 * @returns {import("./curves.js").CurveChart}
 */
export function raceChart(findings, theme) {
  const { experiment, points } = findings;
  const [rows, labels] = [rowsOf(findings), Object.values(ARRAYS).map(({ label }) => label)];
  const [min, max] = [-0.5, labels.length - 0.5];
  const x = {
    label: "Array",
    min,
    max,
    ticks: [...labels.keys()],
    format: (/** @type {number} */ place) => labels[place],
  };
  /** @param {(row: Row) => number | undefined} pick */
  const seriesOf = (pick) =>
    experiment.scenario.algorithms.map((id, place, all) => {
      const { name, index } = algorithmInfo(id, experiment.scenario);
      const aside = (0.7 * (place + 0.5)) / all.length - 0.35;
      const dots = rows
        .filter((row) => row.id === id && pick(row) !== undefined)
        .map((row) => ({
          x: points.indexOf(row.point) + aside,
          y: pick(row) ?? 0,
          hollow: row.averaged < row.trials || isSettling(row),
        }));
      return { label: name, color: seriesColor(theme, index), marker: index, points: [], dots };
    });
  const most = Math.max(2, ...rows.map((row) => ratioToLimit(row) ?? 0));
  return {
    x,
    y: { label: "Spread ÷ limit", scale: "log", min: 0.9, max: 1.15 * most },
    series: [
      ...seriesOf(ratioToLimit),
      { label: "limit", color: theme.ink, pattern: "dashed", shadesBelow: true, points: [min, 1, max, 1] },
      { label: "some trials did not lock or settle", color: theme.ink, marker: 0 },
    ],
    strip: { x, y: shareAxis(points), series: seriesOf(lockedPercent) },
  };
}
