// An experiment's points as a plot. One algorithm's families share a chart; with several
// algorithms, each family gets a chart of its own, on the same axes.

import { counted, formatNumber, formatQuantity, labelWithUnit, NEGLIGIBLE_DEG } from "../common/format.js";
import { seriesColor, shade } from "../common/theme.js";
import { roundToLadder } from "../drawing/axes.js";
import { drawChart, drawLegend } from "../drawing/chart.js";
import { describeParameters } from "../drawing/sheet.js";
import { traceAxis, traceSeries } from "../drawing/traces.js";
import { algorithmInfo } from "../engine/catalog.js";
import { familiesOf, isTraces, MEASURES, sweepsOf } from "./experiment.js";
import { figureTitle, figureWithId } from "./figures.js";
import { isAsItOpens } from "./link.js";
import { describeValues, variableNamed } from "./variables.js";

/** @import { AlgorithmId } from "#core" */
/** @import { Axis } from "../drawing/axes.js" */
/** @import { Chart, Series } from "../drawing/chart.js" */
/** @import { Theme } from "../common/theme.js" */
/** @import { Experiment, Point } from "./experiment.js" */

/**
 * One algorithm's value at a point. `isPartial` marks one that leaves trials out or is no floor.
 * @param {Experiment} experiment
 * @param {Point} point
 * @param {AlgorithmId} id
 */
export function valueAt({ measure }, { results }, id) {
  if (!results) return undefined;
  const { residualDeg, gain, iterations, trials, settled } = results[id];
  if (measure === "residual") return { mean: residualDeg.mean, sd: residualDeg.sd, isPartial: !settled };
  if (measure === "gain") return { mean: 100 * gain.mean, sd: 100 * gain.sd, isPartial: !settled };
  return iterations.mean === undefined
    ? undefined
    : { mean: iterations.mean, sd: iterations.sd ?? 0, isPartial: iterations.reached < trials };
}

/** @param {Experiment} experiment */
export function experimentTitle(experiment) {
  const { id, x, measure, scenario } = experiment;
  const figure = figureWithId(id);
  if (figure?.measure === measure && figure.x.field === x.field)
    return figureTitle(figure) + (isAsItOpens(experiment) ? "" : " (changed)");
  return `${MEASURES[measure]} against ${isTraces(measure) ? "iteration" : variableNamed(x.field, scenario).label}`;
}

/** @param {Experiment} experiment */
export function chartCount(experiment) {
  const [families, algorithms] = [familiesOf(experiment).length, experiment.scenario.algorithms.length];
  if (isTraces(experiment.measure)) return families * algorithms;
  return algorithms === 1 ? 1 : families;
}

/** @param {Experiment} experiment @returns {Axis} */
function xAxis({ x: { field, values }, scenario }) {
  const [first, last] = [values[0], values[values.length - 1]];
  const label = labelWithUnit(variableNamed(field, scenario));
  if (first > 0 && last / first > 30) return { label, scale: "log", min: first / 1.3, max: last * 1.3 };
  const margin = (last - first) * 0.04 || Math.abs(first) * 0.1 || 1;
  return { label, min: first - margin, max: last + margin };
}

/**
 * @param {Experiment} experiment
 * @param {Series[]} series
 * @returns {Axis}
 */
function yAxis({ measure, scenario, x, families }, series) {
  const isThresholdVaried = [x, ...families].some(({ field }) => field === "thresholdDeg");
  const threshold = isThresholdVaried ? "the threshold" : formatQuantity(scenario.thresholdDeg, "°");
  const label =
    measure === "residual"
      ? "Residual spread (°)"
      : measure === "gain"
        ? "Coherent gain (%)"
        : `Iterations to ${threshold}`;
  const values = series.flatMap(({ points = [] }) => Array.from(points).filter((_, index) => index % 2));
  const tops = series.flatMap(({ dots = [] }) => dots.map(({ y, error = 0 }) => y + error));
  const shown = [...values, ...tops].filter((value) => value > NEGLIGIBLE_DEG);
  const [least, most] = shown.length > 0 ? [Math.min(...shown), Math.max(...shown)] : [1, 10];
  if (measure === "gain")
    return {
      label,
      min: Math.max(0, 100 - roundToLadder(Math.max(0.01, 100 - least), "up")),
      max: 100,
      format: (value) => formatNumber(value, 5),
    };
  if (most / least < 12) return { label, min: 0, max: 1.15 * most };
  return { label, scale: "log", min: roundToLadder(least / 1.1, "down"), max: roundToLadder(most * 1.1, "up") };
}

/**
 * One curve with its theory.
 * @param {Experiment} experiment
 * @param {[Point, number][]} keyed the family's points, each with its place among all points
 * @param {AlgorithmId} id
 * @param {{ label: string, color: string, marker: number, opacity?: number }} look
 * @param {Theme} theme
 * @returns {Series[]}
 */
function curve(experiment, keyed, id, look, theme) {
  const measured = keyed.map(([point, key]) => ({ key, x: point.x, value: valueAt(experiment, point, id) }));
  const dots = measured.flatMap(({ key, x, value }) =>
    value ? [{ key, x, y: value.mean, error: value.sd, hollow: value.isPartial }] : [],
  );
  /** @type {Series[]} */
  const series = [{ ...look, dots, points: measured.flatMap(({ x, value }) => [x, value?.mean ?? NaN]) }];
  if (keyed.some(([{ theory }]) => theory?.residualDeg[id] !== undefined)) {
    series.push({
      color: theme.ink,
      pattern: "dashed",
      thin: true,
      label: "theory",
      points: keyed.flatMap(([{ x, theory }]) => [x, theory?.residualDeg[id] ?? NaN]),
    });
  }
  if (dots.some(({ hollow }) => hollow)) {
    series.push({
      color: theme.ink,
      marker: 0,
      label: experiment.measure === "iterations" ? "some trials never reached it" : "not settled",
    });
  }
  return series;
}

/**
 * @param {Experiment} experiment
 * @param {[Point, number][]} keyed
 * @param {Theme} theme
 * @returns {Series[]}
 */
function paperLines({ id, measure, scenario }, keyed, theme) {
  if (!figureWithId(id)?.showsTotal || measure !== "residual") return [];
  return [
    {
      label: "the paper's total",
      color: theme.edge,
      points: keyed.flatMap(([{ x, theory }]) => [x, theory?.paperTotalDeg ?? NaN]),
    },
    {
      label: formatQuantity(scenario.thresholdDeg, "°"),
      color: theme.ink,
      pattern: "dotted",
      points: keyed.flatMap(([{ x }]) => [x, scenario.thresholdDeg]),
    },
  ];
}

/**
 * @param {Experiment} experiment
 * @param {Point[]} points
 * @param {Theme} theme
 * @returns {Chart[]}
 */
function curveCharts(experiment, points, theme) {
  const algorithms = experiment.scenario.algorithms.map((id) => algorithmInfo(id, experiment.scenario));
  const isShared = algorithms.length === 1 && experiment.families.length > 0;
  const groups = familiesOf(experiment).map((family, place) => {
    /** @type {[Point, number][]} */
    const keyed = points.flatMap((point, key) => (String(point.family) === String(family) ? [[point, key]] : []));
    const title = describeValues(experiment.families, family, experiment.scenario);
    const series = algorithms.flatMap(({ id, name, index }) => {
      const look = {
        color: shade(seriesColor(theme, index), theme, isShared ? place / familiesOf(experiment).length : 0),
        label: isShared ? `${name}, ${title}` : name,
        marker: isShared ? place : index,
      };
      return curve(experiment, keyed, id, look, theme);
    });
    const missed = algorithms.filter(({ id }) =>
      keyed.some(([point]) => point.results && !valueAt(experiment, point, id)),
    );
    return {
      title,
      series: [...paperLines(experiment, keyed, theme), ...series],
      missed: missed.map(({ name }) => (isShared ? title : name)),
    };
  });
  const all = {
    title: "",
    series: groups.flatMap(({ series }) => series),
    missed: groups.flatMap(({ missed }) => missed),
  };
  const axes = { x: xAxis(experiment), y: yAxis(experiment, all.series) };
  return (isShared ? [all] : groups).map(({ title, series, missed }) => ({
    ...axes,
    title,
    series,
    remark: missed.length > 0 ? `Not reached where a point is missing: ${missed.join("; ")}` : undefined,
  }));
}

/**
 * @param {Experiment} experiment
 * @param {import("../drawing/traces.js").Quantity} quantity
 * @param {Point[]} points
 * @param {Theme} theme
 * @returns {Chart[]}
 */
function traceCharts({ families, scenario }, quantity, points, theme) {
  const all = points.flatMap(({ family, traces = [] }) => traces.map((trace) => ({ ...trace, family })));
  const y = traceAxis(
    all.map(({ rows }) => rows),
    quantity,
  );
  return all.map(({ id, rows, family }) => {
    const { name, index } = algorithmInfo(id, scenario);
    const title = [name, describeValues(families, family, scenario)].filter(Boolean).join(", ");
    return {
      title,
      x: { label: "Iteration", min: 0, max: rows.length - 1 },
      y,
      series: traceSeries(rows, 0, quantity, seriesColor(theme, index)),
    };
  });
}

/**
 * @param {Experiment} experiment
 * @param {Point[]} points
 * @returns {import("../drawing/sheet.js").Plot}
 */
export function experimentPlot(experiment, points) {
  const { measure } = experiment;
  return {
    title: experimentTitle(experiment),
    description: isTraces(measure)
      ? "One line for each node, from one run."
      : "Means over trials, with bars of one standard deviation. The table below has the numbers.",
    draw(brush, whole) {
      const charts = isTraces(measure)
        ? traceCharts(experiment, measure, points, brush.theme)
        : curveCharts(experiment, points, brush.theme);
      const labelled = charts.flatMap(({ series }) => series);
      const isCurve = (/** @type {Series} */ { dots }) => Number(dots !== undefined);
      const box = drawLegend(
        brush,
        labelled.sort((a, b) => isCurve(b) - isCurve(a)),
        whole,
      );
      const fitting = Math.max(1, Math.floor(box.width / (15 * brush.size)));
      const rows = Math.max(Math.ceil(charts.length / fitting), charts.length > 3 ? 2 : 1);
      const columns = Math.ceil(charts.length / rows);
      const [width, height] = [box.width / columns, box.height / rows];
      const smaller = { ...brush, size: Math.min(brush.size, height / 11) };
      return charts.flatMap((chart, index) =>
        drawChart(smaller, chart, {
          x: box.x + (index % columns) * width,
          y: box.y + Math.floor(index / columns) * height,
          width,
          height,
        }),
      );
    },
  };
}

/**
 * What an exported plot states under its axes.
 * @param {import("./experiment.js").Findings} findings
 */
export function statedParameters({ experiment, points, isPartial }) {
  const counts = points.flatMap(({ results }) => (results ? [Object.values(results)[0].trials] : []));
  const [fewest, most] = [Math.min(...counts), Math.max(...counts)];
  const trials =
    counts.length > 0 ? [`${fewest < most ? "at least " : ""}${counted(fewest, "trial")}`, "bars: ±1 sd"] : [];
  return [
    ...(isPartial ? ["Partial"] : []),
    ...describeParameters(
      experiment.scenario,
      sweepsOf(experiment).map(({ field }) => field),
    ),
    ...trials,
    ...(experiment.iterations && counts.length > 0 ? [`${counted(experiment.iterations, "iteration")} each`] : []),
  ];
}
