// One filter at work: the truth, what was measured, and what the filter makes of it.

import { DEGREES_PER_RAD, formatDegrees, nodeName } from "../../../js/common/format.js";
import { plainName } from "../../../js/common/glossary.js";
import { seriesColor } from "../../../js/common/theme.js";
import { roundToLadder } from "../../../js/drawing/axes.js";
import { drawChart, drawLegend } from "../../../js/drawing/chart.js";
import { algorithmInfo } from "../../../js/engine/catalog.js";
import { FILTER_ITERATIONS } from "../../../js/state/filter-trace.js";
import { hasPlainNames, shownPanels } from "../../../js/state/view.js";

/** @import { Box, Brush, Series } from "../../../js/drawing/chart.js" */
/** @typedef {{ at: number, truth: number, measured: number, estimate: number, deviation: number, gain: number }} Sample NaN where it has none */

/** The gain's bar and its words take this many lines of type across. */
const GAIN_EMS = 3.4;

/**
 * Under physical dynamics the whole array spins at its common frequency, so a node's phase is no curve.
 * @param {string} dynamics
 */
function quantityUnder(dynamics) {
  const phase = /** @type {const} */ ({ part: "phaseRad", place: 1, factor: DEGREES_PER_RAD });
  if (dynamics === "physical")
    return /** @type {const} */ ({ label: "Frequency (Hz)", part: "frequencyHz", place: 0, factor: 1 });
  return { ...phase, label: dynamics === "radio" ? "Offset (°)" : "Phase (°)" };
}

/**
 * It goes by the later half, so that a scattered start does not flatten the rest.
 * @param {Sample[][]} traces
 */
function spanOf(traces) {
  const values = traces
    .flatMap((samples) => samples.slice(samples.length < FILTER_ITERATIONS ? samples.length / 2 : 0))
    .flatMap(({ truth, measured, estimate }) => [truth, measured, estimate])
    .filter(Number.isFinite);
  if (values.length === 0) return { min: -1, max: 1 };
  const [least, most] = [Math.min(...values), Math.max(...values)];
  // Round ends hold still while the curves move.
  const step = roundToLadder(Math.max(1e-6, most - least) / 8, "up");
  return { min: step * Math.floor(least / step - 0.01), max: step * Math.ceil(most / step + 0.01) };
}

/**
 * @param {Sample[]} samples
 * @param {string} color
 * @param {Brush["theme"]} theme
 * @param {{ min: number, max: number }} span
 * @returns {Series[]}
 */
function seriesOf(samples, color, theme, { min, max }) {
  const banded = samples.filter(({ deviation }) => deviation >= 0);
  const side = (/** @type {number} */ sign) => banded.map((it) => [it.at, it.estimate + 2 * sign * it.deviation]);
  const band = [...side(1), ...side(-1).reverse()].flat();
  const dots = samples
    .filter(({ measured }) => measured >= min && measured <= max)
    .map((it) => ({ x: it.at, y: it.measured, hollow: true }));
  return [
    { label: banded.length > 0 ? "±2 deviations" : undefined, color, isArea: true, opacity: 0.2, points: band },
    { label: "measured", color: theme.muted, marker: 0, dots },
    { label: "estimate", color, points: samples.flatMap(({ at, estimate }) => [at, estimate]) },
    { label: "truth", color: theme.ink, opacity: 0.8, points: samples.flatMap(({ at, truth }) => [at, truth]) },
  ];
}

/**
 * How much of each measurement is believed, as a bar from 0 to 1.
 * @param {Brush} brush
 * @param {number} gain
 * @param {string} color
 * @param {Box} box
 */
function drawGain({ painter, theme, size }, gain, color, { x, y, width, height }) {
  const [middle, top, bottom] = [x + width / 2, y + 2 * size, y + height - 2.8 * size];
  painter.text("gain", middle, y + 0.9 * size, { color: theme.muted, size, align: "middle" });
  painter.path([middle, bottom, middle, top], { stroke: theme.line, width: size });
  const filled = Math.min(1, Math.max(0, gain || 0));
  painter.path([middle, bottom, middle, bottom + filled * (top - bottom)], { stroke: color, width: size });
  painter.text(gainText(gain), middle, bottom + 1.3 * size, { color: theme.ink, size, align: "middle", bold: true });
}

/** @param {number} gain */
const gainText = (gain) => (Number.isNaN(gain) ? "–" : gain.toFixed(2));

/**
 * @param {import("../../state/scene.js").Scene} scene
 * @returns {import("../../../js/drawing/sheet.js").Plot}
 */
export function filterPlot({ run, focus, view }) {
  const { rows, node, neighbour } = run.filterTrace(view.follow ?? []);
  const { scenario, network, iteration } = run;
  const { label, part, place, factor } = quantityUnder(scenario.dynamics);
  // With no panel to choose between two algorithms, both are shown.
  const isPair = scenario.algorithms.length === 2 && !scenario.algorithms.some(shownPanels(view).hasNetwork);
  const traces = (isPair ? scenario.algorithms : [focus]).map((id) => {
    const samples = (rows.get(id) ?? []).map((row) => {
      const [truth, measured, estimate, deviation] = [row.truth, row.measured, row.estimate, row.deviation].map(
        (pair) => factor * (pair?.[part] ?? NaN),
      );
      return { at: row.iteration, truth, measured, estimate, deviation, gain: row.gain?.[place][place] ?? NaN };
    });
    const settled = network.history(id).subarray(Math.ceil(iteration / network.historyStride / 2));
    const spreadDeg = Math.sqrt(settled.reduce((sum, deg) => sum + deg * deg, 0) / Math.max(1, settled.length));
    const info = algorithmInfo(id, scenario);
    const title = `${hasPlainNames(view) ? plainName(info) : info.name}: RMS spread ${formatDegrees(spreadDeg)}`;
    return {
      samples,
      title,
      index: info.index,
      gain: samples.findLast(({ gain }) => !Number.isNaN(gain))?.gain ?? NaN,
    };
  });
  const subject = [node, neighbour].flatMap((end) => (end === undefined ? [] : nodeName(scenario, end))).join(" to ");
  const remarkOn = (/** @type {Sample[]} */ samples) =>
    samples.length === 0
      ? `There is no ${neighbour === undefined ? "filter at" : "link from"} ${subject}.`
      : iteration > 0 && samples.every(({ estimate }) => Number.isNaN(estimate))
        ? "It is not measured."
        : undefined;

  return {
    title: `The filter of ${subject}`,
    description: traces
      .map(({ samples, title, gain }) => remarkOn(samples) ?? `${title}, gain ${gainText(gain)}.`)
      .join(" "),
    draw(brush, whole) {
      const { theme, size } = brush;
      const y = { label, ...spanOf(traces.map(({ samples }) => samples)) };
      const last = Math.max(FILTER_ITERATIONS, iteration);
      const x = { label: `Iteration, at ${subject}`, min: last - FILTER_ITERATIONS, max: last };
      const series = traces.map(({ samples, index }) => seriesOf(samples, seriesColor(theme, index), theme, y));
      const area = drawLegend(brush, series[series.length - 1].toReversed(), whole);
      const [across, down] = area.width > 2 * area.height ? [traces.length, 1] : [1, traces.length];
      const [width, height] = [area.width / across, area.height / down];
      for (const [nth, { samples, title, index, gain }] of traces.entries()) {
        const box = {
          x: area.x + (nth % across) * width,
          y: area.y + (nth % down) * height,
          width: width - GAIN_EMS * size,
          height,
        };
        drawChart(brush, { title, x, y, series: series[nth], remark: remarkOn(samples) }, box);
        drawGain(brush, gain, seriesColor(theme, index), {
          ...box,
          x: box.x + box.width - 0.5 * size,
          width: GAIN_EMS * size,
        });
      }
    },
  };
}
