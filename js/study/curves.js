// An experiment's means as curves. One algorithm's families share a chart; with several algorithms,
// each family gets a chart of its own, on the same axes.

import { formatNumber, formatQuantity, labelWithUnit, NEGLIGIBLE_DEG, WIDEST_LIMIT_DEG } from "../common/format.js";
import { seriesColor, shade } from "../common/theme.js";
import { roundToLadder, scaleOf } from "../drawing/axes.js";
import { algorithmInfo, entryFor, ruleInfo } from "../engine/catalog.js";
import { inBothUnits, TOTAL_NAME, totalsOf } from "./agreement.js";
import { familiesOf } from "./experiment.js";
import { DEGREES_PER_TURN } from "./figures.js";
import { floorAt, isOverlaid, isRadio, nameAt, rowAt } from "./rows.js";
import { describeValues, formatValue, variableNamed } from "./variables.js";

/** @import { AlgorithmId } from "#core" */
/** @import { Axis } from "../drawing/axes.js" */
/** @import { Chart, Series } from "../drawing/chart.js" */
/** @import { Theme } from "../common/theme.js" */
/** @import { Experiment, Point } from "./experiment.js" */
/** @import { Row } from "./rows.js" */

/**
 * @typedef {Chart & { strip?: Chart }} CurveChart the strip, below it, has the share of trials that locked
 * @typedef {{ label: string, color: string, marker: number }} Look
 * @typedef {[Point, number][]} Keyed a family's points, each with its place among all points
 */

/** Two points that are closer than this share of an axis cannot be told apart. */
const TOUCHING_SHARE = 0.025;
/** A logarithmic axis is harder to read, so it must part this share of all pairs of points. */
const PARTED_SHARE = 0.15;
/** A gain, in percent, that is nearer to 100 than this is drawn at the axis's end. */
const LEAST_SHORTFALL = 1e-4;

/**
 * `doubt` is what some trials did not do, so that the value leaves them out, or is no floor.
 * @param {Experiment} experiment
 * @param {Row | undefined} row
 */
function plottedValue({ measure }, row) {
  if (!row) return undefined;
  const { residualDeg, gain, iterations, trials, unsettled, averaged, unlocked } = row;
  const { mean, sd = 0 } = (measure === "residual" ? residualDeg : measure === "gain" ? gain : iterations) ?? {};
  if (mean === undefined) return undefined;
  if (measure === "iterations") return { mean, sd, doubt: iterations.reached < trials ? "reach it" : undefined };
  const shortfall = unlocked > 0 ? "lock" : "stay finite";
  const factor = measure === "gain" ? 100 : 1;
  return {
    mean: factor * mean,
    sd: factor * sd,
    doubt: averaged < trials ? shortfall : unsettled > 0 ? "settle" : undefined,
  };
}

/** @param {Experiment} experiment @returns {Axis} */
function xAxis({ x: { field, values }, scenario }) {
  const [first, last] = [values[0], values[values.length - 1]];
  const variable = variableNamed(field, scenario);
  const label = labelWithUnit(variable);
  if (first > 0 && last / first > 30) {
    const prefixed = { label: variable.label, format: (/** @type {number} */ value) => formatValue(variable, value) };
    return {
      label,
      scale: "log",
      min: first / 1.3,
      max: last * 1.3,
      ...(["s", "Hz"].includes(variable.unit) && prefixed),
    };
  }
  const margin = (last - first) * 0.04 || Math.abs(first) * 0.1 || 1;
  return { label, min: first - margin, max: last + margin };
}

/**
 * @param {Experiment} experiment
 * @param {Point[]} points
 * @param {Series[]} series
 * @returns {Axis}
 */
function yAxis({ measure, scenario }, points, series) {
  const [thresholdDeg = scenario.thresholdDeg, ...others] = new Set(
    points.flatMap((point) => point.scenario?.thresholdDeg ?? []),
  );
  const inWords = isOverlaid(points) ? inBothUnits(thresholdDeg) : formatQuantity(thresholdDeg, "°");
  const threshold = others.length > 0 ? "the threshold" : inWords;
  const label =
    measure === "residual"
      ? "Residual spread (°)"
      : measure === "gain"
        ? "Coherent gain (%)"
        : `Iterations to ${threshold}`;
  const values = series.flatMap(({ points = [] }) => Array.from(points).filter((_, index) => index % 2));
  const tops = series.flatMap(({ dots = [] }) => dots.map(({ y, error = 0 }) => y + error));
  const published = series.flatMap(({ rings = [] }) => rings.map(({ y }) => y));
  const shown = [...values, ...tops, ...published].filter((value) => value > NEGLIGIBLE_DEG);
  const [least, most] = shown.length > 0 ? [Math.min(...shown), Math.max(...shown)] : [1, 10];
  if (measure === "gain") {
    const [min, format] = [
      Math.max(0, 100 - roundToLadder(Math.max(0.01, 100 - least), "up")),
      (/** @type {number} */ value) => formatNumber(value, 7),
    ];
    const best = Math.max(0, ...values.filter((value) => value < 100 - LEAST_SHORTFALL));
    const max = 100 - roundToLadder((100 - best) / 1.1, "down");
    return clearer({ label, min, max: 100, format }, { label, scale: "log-short", min, max, format }, series);
  }
  const log = {
    label,
    scale: /** @type {const} */ ("log"),
    min: roundToLadder(least / 1.1, "down"),
    max: roundToLadder(most * 1.1, "up"),
  };
  // On a log axis, a ratio to the paper looks the same at every height.
  return most / least < 12 && published.length === 0 ? clearer({ label, min: 0, max: 1.15 * most }, log, series) : log;
}

/**
 * The linear axis, unless curves lie on each other there that the logarithmic one parts.
 * @param {Axis} linear
 * @param {Axis} log
 * @param {Series[]} series
 */
function clearer(linear, log, series) {
  const dots = series.flatMap((each) => each.dots ?? []);
  const pairs = dots.flatMap((a, place) => dots.slice(place + 1).flatMap((b) => (a.x === b.x ? [[a.y, b.y]] : [])));
  const [onLinear, onLog] = [linear, log].map((axis) => {
    const toShare = scaleOf(axis, 0, 1);
    return pairs.filter(([a, b]) => Math.abs(toShare(a) - toShare(b)) < TOUCHING_SHARE).length;
  });
  return onLinear - onLog > PARTED_SHARE * pairs.length ? log : linear;
}

/**
 * One curve with its theory, and its share of trials that are in the means.
 * @param {Experiment} experiment
 * @param {Keyed} family
 * @param {AlgorithmId} id
 * @param {Look} look
 * @param {Theme} theme
 * @param {boolean} hasRadio whether any family has radio dynamics
 */
function curve(experiment, family, id, look, theme, hasRadio) {
  const keyed = family.filter(([{ ids }]) => ids.includes(id));
  const measured = keyed.map(([point, key]) => {
    const row = rowAt(experiment, point, id);
    return { key, x: point.x, row, value: plottedValue(experiment, row) };
  });
  const dots = measured.flatMap(({ key, x, value }) =>
    value ? [{ key, x, y: value.mean, error: value.sd, hollow: value.doubt !== undefined }] : [],
  );
  const unit = experiment.measure === "residual" ? DEGREES_PER_TURN : 1;
  const rings = keyed.flatMap(([{ x, printed }]) =>
    [entryFor(printed, id) ?? []].flat().map((y) => ({ x, y: unit * y })),
  );
  // Beside the paper's points, a third thing to compare with would only be in the way.
  const floors = rings.length > 0 ? [] : keyed.flatMap(([point]) => [point.x, floorAt(point, id) ?? NaN]);
  // Beside radio dynamics, the share is of trials that locked, which no other dynamics judge.
  const isJudged = (/** @type {Point} */ point) => isRadio(point) || !hasRadio;
  const shares = measured.flatMap(({ key, x, row }) =>
    row && isJudged(row.point) ? [{ key, x, y: (100 * row.averaged) / row.trials }] : [],
  );
  /** @type {Series[]} */
  const series = [{ ...look, dots, rings, points: measured.flatMap(({ x, value }) => [x, value?.mean ?? NaN]) }];
  if (floors.some((value, index) => index % 2 && !Number.isNaN(value)))
    series.push({ color: theme.ink, pattern: "dashed", thin: true, label: "theory", points: floors });
  return {
    series,
    share: { ...look, thin: true, dots: shares, points: shares.flatMap(({ x, y }) => [x, y]) },
    doubts: measured.flatMap(({ value }) => value?.doubt ?? []),
    hasGap: measured.some(({ row, value }) => row && !value),
  };
}

/**
 * The lines that belong to no algorithm.
 * @param {Experiment} experiment
 * @param {Keyed} keyed
 * @param {Theme} theme
 * @returns {Series[]}
 */
function guides(experiment, keyed, theme) {
  const { id, measure, scenario } = experiment;
  if (measure !== "residual") return [];
  /** @param {(point: Point) => number | undefined} pick */
  const along = (pick) => keyed.flatMap(([point]) => [point.x, pick(point) ?? NaN]);
  /** @type {Series[]} */
  const series = [];
  const limits = keyed.flatMap(([{ x, theory }]) => {
    const limitDeg = theory?.limitDeg ?? Infinity;
    return limitDeg <= WIDEST_LIMIT_DEG ? [x, limitDeg] : [];
  });
  if (limits.length > 0)
    series.push({ label: "limit", color: theme.ink, pattern: "dashed", shadesBelow: true, points: limits });
  const totals = totalsOf(experiment);
  /** @param {string} label @param {number} levelDeg @param {Series["pattern"]} pattern */
  const level = (label, levelDeg, pattern) => ({
    label,
    color: theme.ink,
    pattern,
    thin: true,
    points: along(() => levelDeg),
  });
  if (totals.length > 0) {
    const points = totals.flatMap(({ intervalS, totalDeg }) => [intervalS, totalDeg]);
    const rings = totals.map(({ intervalS, printed }) => ({ x: intervalS, y: printed * DEGREES_PER_TURN }));
    // Its rings are drawn once, in the chart where the curves leave it most room.
    const isLast = String(keyed[0][0].family) === String(familiesOf(experiment).at(-1));
    series.push({ label: TOTAL_NAME, color: theme.edge, thin: true, points, rings: isLast ? rings : [] });
    series.push(level("the paper's “18°”", 18 * DEGREES_PER_TURN, "dashed"), level("a true 18°", 18, "dotted"));
  }
  if (id === "interval")
    series.push(level(formatQuantity(scenario.thresholdDeg, "°"), scenario.thresholdDeg, "dotted"));
  return series;
}

/**
 * @param {Point[]} points
 * @returns {Axis}
 */
export function shareAxis(points) {
  return { label: points.some(isRadio) ? "Locked (%)" : "Finite (%)", min: 0, max: 100, ticks: [0, 100] };
}

/**
 * @param {Experiment} experiment
 * @param {Point[]} points
 * @param {Theme} theme
 * @returns {CurveChart[]}
 */
export function curveCharts(experiment, points, theme) {
  const { scenario, families, measure } = experiment;
  const algorithms = scenario.algorithms.map((id) => algorithmInfo(id, scenario));
  const isShared = algorithms.length === 1 && families.length > 0;
  const groups = familiesOf(experiment).map((family, place, all) => {
    /** @type {Keyed} */
    const keyed = points.flatMap((point, key) => (String(point.family) === String(family) ? [[point, key]] : []));
    const title = describeValues(families, family, scenario);
    const curves = algorithms.map(({ id, index }) => {
      const name = nameAt((keyed.find(([{ ids }]) => ids.includes(id)) ?? keyed[0])[0], id, scenario);
      const rounds = ruleInfo(id, scenario)?.rounds ?? 1;
      const label = rounds > 1 ? `${name} (${rounds} rounds)` : name;
      const look = {
        color: shade(seriesColor(theme, index), theme, isShared ? place / all.length : 0),
        label: isShared ? `${label}, ${title}` : label,
        marker: isShared ? place : index,
      };
      return curve(experiment, keyed, id, look, theme, points.some(isRadio));
    });
    return { title, curves, series: [...guides(experiment, keyed, theme), ...curves.flatMap(({ series }) => series)] };
  });
  const all = {
    title: "",
    curves: groups.flatMap(({ curves }) => curves),
    series: groups.flatMap(({ series }) => series),
  };
  const inTurns = isOverlaid(points) && measure === "residual";
  const axes = {
    x: xAxis(experiment),
    y: yAxis(experiment, points, all.series),
    secondY: inTurns ? { label: "The paper's “degrees” (turns)", perUnit: DEGREES_PER_TURN } : undefined,
  };
  const doubts = [...new Set(all.curves.flatMap((each) => each.doubts))];
  const hollow = { color: theme.ink, marker: 0, label: doubts[0] && `some trials did not ${doubts.join(" or ")}` };
  const hasStrip = all.curves.some(({ share }) => share.dots.some(({ y }) => y < 100));
  const key = isOverlaid(points)
    ? [
        { label: "published", color: theme.ink, rings: [] },
        { label: "computed here", color: theme.ink, marker: 0, points: [] },
      ]
    : [];
  return (isShared ? [all] : groups).map(({ title, curves, series }) => {
    const shares = curves.map(({ share }) => share);
    const unjudged = shares.some(({ dots }) => dots.length > 0) ? undefined : "not judged";
    const hasGap = measure === "iterations" && curves.some((each) => each.hasGap);
    return {
      ...axes,
      title,
      series: [...key, ...series, hollow],
      remark: hasGap ? "No point: not reached" : undefined,
      strip: hasStrip ? { x: axes.x, y: shareAxis(points), series: shares, remark: unjudged } : undefined,
    };
  });
}
