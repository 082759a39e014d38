// An experiment's charts as one plot, with its title and the parameters that an export states.

import { counted } from "../common/format.js";
import { seriesColor } from "../common/theme.js";
import { AXIS_LINES, drawChart, drawLegend } from "../drawing/chart.js";
import { describeParameters } from "../drawing/sheet.js";
import { traceAxis, traceSeries } from "../drawing/traces.js";
import { algorithmInfo } from "../engine/catalog.js";
import { inBothUnits } from "./agreement.js";
import { curveCharts } from "./curves.js";
import { familiesOf, isRace, isTraces, MEASURES, variedFields } from "./experiment.js";
import { figureTitle, figureWithId } from "./figures.js";
import { isAsItOpens } from "./permalink.js";
import { questionOf } from "./presets.js";
import { raceChart } from "./race.js";
import { isOverlaid } from "./rows.js";
import { describeValues, variableNamed } from "./variables.js";

/** @import { Box, Brush, Chart, Series } from "../drawing/chart.js" */
/** @import { Theme } from "../common/theme.js" */
/** @import { Experiment, Findings, Point } from "./experiment.js" */

/** The height of the strip of locked trials, in lines of type. */
const STRIP_LINES = 7;

/** @param {Experiment} experiment */
export function experimentTitle(experiment) {
  const { id, x, measure, scenario } = experiment;
  const figure = figureWithId(id);
  if (figure?.measure === measure && figure.x.field === x.field)
    return figureTitle(figure) + (isAsItOpens(experiment) ? "" : " (changed)");
  const question = questionOf(experiment);
  if (question) return question.title;
  return `${MEASURES[measure]} against ${isTraces(measure) ? "iteration" : variableNamed(x.field, scenario).label}`;
}

/** @param {Experiment} experiment */
export function chartCount(experiment) {
  const [families, algorithms] = [familiesOf(experiment).length, experiment.scenario.algorithms.length];
  if (isTraces(experiment.measure)) return families * algorithms;
  return algorithms === 1 ? 1 : families;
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
 * @param {Brush} brush
 * @param {import("./curves.js").CurveChart} chart
 * @param {Box} box
 */
function drawWithStrip(brush, { strip, ...chart }, box) {
  if (!strip) return drawChart(brush, chart, box);
  // The chart's own x label would lie between the two, so the strip takes its room.
  const [stripHeight, labelHeight] = [STRIP_LINES * brush.size, 1.3 * brush.size];
  const upper = { ...box, height: box.height - stripHeight + labelHeight };
  return [
    ...drawChart(brush, { ...chart, x: { ...chart.x, label: "" } }, upper),
    ...drawChart(
      brush,
      { ...strip, hidesY: chart.hidesY },
      { ...box, y: box.y + box.height - stripHeight, height: stripHeight },
    ),
  ];
}

/**
 * @param {Findings} findings
 * @param {Theme} theme
 * @returns {import("./curves.js").CurveChart[]}
 */
function chartsOf(findings, theme) {
  const { experiment, points } = findings;
  if (isRace(experiment)) return [raceChart(findings, theme)];
  const { measure } = experiment;
  return isTraces(measure) ? traceCharts(experiment, measure, points, theme) : curveCharts(experiment, points, theme);
}

/**
 * @param {Findings} findings
 * @returns {import("../drawing/sheet.js").Plot}
 */
export function experimentPlot(findings) {
  const { experiment, points } = findings;
  const { measure } = experiment;
  const rings = isOverlaid(points) ? " Rings mark the paper's published points." : "";
  return {
    title: experimentTitle(experiment),
    description: isTraces(measure)
      ? "One line for each node, from one run."
      : `Means over trials, with bars of one standard deviation.${rings} The table below has the numbers.`,
    draw(brush, whole) {
      const charts = chartsOf(findings, brush.theme);
      const labelled = charts.flatMap(({ series }) => series);
      const isCurve = (/** @type {Series} */ { dots }) => Number(dots !== undefined);
      const box = drawLegend(
        brush,
        labelled.sort((a, b) => isCurve(b) - isCurve(a)),
        whole,
      );
      // Charts in a row have the same y axes, so only the outer ones label them.
      const axisLines = [AXIS_LINES, charts[0]?.secondY ? AXIS_LINES : 0];
      // In a low box, a second row would shrink the type more than narrower charts do.
      const narrowest = box.width > 1.7 * box.height ? 10.5 : 13;
      const fitting = Math.max(1, Math.floor((box.width / brush.size - axisLines[0] - axisLines[1]) / narrowest));
      const rows = Math.ceil(charts.length / fitting);
      const columns = Math.ceil(charts.length / rows);
      const height = box.height / rows;
      const smaller = { ...brush, size: Math.min(brush.size, height / (charts[0]?.strip ? 11 + STRIP_LINES : 11)) };
      const [left, right] = axisLines.map((lines) => lines * smaller.size);
      const width = (box.width - left - right) / columns;
      return charts.flatMap((chart, index) => {
        const column = index % columns;
        const [isFirst, isLast] = [column === 0, column === columns - 1 || index === charts.length - 1];
        const inner = { ...chart, hidesY: !isFirst, secondY: isLast ? chart.secondY : undefined };
        return drawWithStrip(smaller, inner, {
          x: box.x + column * width + (isFirst ? 0 : left),
          y: box.y + Math.floor(index / columns) * height,
          width: width + (isFirst ? left : 0) + (isLast ? right : 0),
          height,
        });
      });
    },
  };
}

/**
 * Where a figure's curves have thresholds of their own, each in words.
 * @param {Findings} findings
 */
export function ownThresholds({ experiment, points }) {
  const { scenario, families } = experiment;
  const phrases = points.flatMap(({ printed, ids, family, scenario: { thresholdDeg } = scenario }) => {
    const names = ids.map((id) => algorithmInfo(id, scenario).name).join(" and ");
    const phrase = `${names} at ${describeValues(families, family, scenario)}: to ${inBothUnits(thresholdDeg)}`;
    return printed && experiment.measure === "iterations" ? [{ phrase, thresholdDeg }] : [];
  });
  const differ = new Set(phrases.map(({ thresholdDeg }) => thresholdDeg)).size > 1;
  return differ ? [...new Set(phrases.map(({ phrase }) => phrase))] : [];
}

/**
 * What an exported plot states under its axes.
 * @param {Findings} findings
 */
export function statedParameters(findings) {
  const { experiment, points, isPartial } = findings;
  const counts = points.flatMap(({ results }) => (results ? [Object.values(results)[0].trials] : []));
  const [fewest, most] = [Math.min(...counts), Math.max(...counts)];
  const length = experiment.iterations ? ` of ${counted(experiment.iterations, "iteration")}` : "";
  const trials = [
    `${fewest < most ? "at least " : ""}${counted(fewest, "trial")}${length}`,
    ...(isRace(experiment) ? [] : ["bars: ±1 sd"]),
  ];
  return [
    ...(isPartial ? ["Partial"] : []),
    ...describeParameters(experiment.scenario, variedFields(experiment)),
    ...(counts.length > 0 ? trials : []),
    ...(experiment.start ? ["KF-DFPC starts with equal frequencies"] : []),
    ...ownThresholds(findings),
    ...(isOverlaid(points) ? ["published points: Rashid and Nanzer, 2023"] : []),
  ];
}
