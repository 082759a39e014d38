// A line chart from plain data, for any painter.

import { scaleOf, ticksOf } from "./axes.js";
import { drawMarker } from "./markers.js";

/** @import { Axis } from "./axes.js" */
/** @import { Ink, Painter } from "./painters.js" */

/**
 * @typedef {{ x: number, y: number, width: number, height: number }} Box
 * @typedef {{ painter: Painter, theme: import("../common/theme.js").Theme, size: number }} Brush `size` is the type size
 * @typedef {{ x: number, y: number, error?: number, hollow?: boolean, key?: number }} Dot
 * @typedef {object} Series
 * @property {string} color
 * @property {ArrayLike<number>} [points] the line: x0, y0, x1, …
 * @property {Dot[]} [dots]
 * @property {string} [label] puts it in the legend
 * @property {number} [marker]
 * @property {"dashed" | "dotted"} [pattern]
 * @property {boolean} [thin]
 * @property {boolean} [shadesBelow] marks all that is under the line as out of reach
 * @property {number} [opacity]
 * @typedef {object} Chart
 * @property {Axis} x
 * @property {Axis} y
 * @property {Series[]} series
 * @property {string} [title]
 * @property {{ x: number, label: string }[]} [marks] moments, as upright lines
 * @property {string} [remark] shown in the plot, such as why it is empty
 * @typedef {{ x: number, y: number, key: number }} Target a dot that can be clicked, in pixels
 */

/**
 * @param {Series} series
 * @param {number} size
 * @returns {Ink}
 */
function inkOf({ color, pattern, thin, opacity }, size) {
  const dash = pattern && (pattern === "dashed" ? [0.5 * size, 0.35 * size] : [0.12 * size, 0.25 * size]);
  return { stroke: color, width: size / (thin ? 13 : pattern ? 10 : 6.5), dash, opacity };
}

/**
 * Draws the labelled series as a legend that wraps, and gives back the box below it.
 * @param {Brush} brush
 * @param {Series[]} allSeries
 * @param {Box} box
 * @returns {Box}
 */
export function drawLegend({ painter, theme, size }, allSeries, box) {
  let [x, height] = [box.x, 0];
  const seen = new Set();
  for (const series of allSeries) {
    if (!series.label || seen.has(series.label)) continue;
    seen.add(series.label);
    const width = 1.9 * size + painter.measure(series.label, size);
    if (height === 0 || x + width > box.x + box.width) [x, height] = [box.x, height + 1.45 * size];
    const y = box.y + height - 0.7 * size;
    const ink = { fill: series.points ? series.color : theme.card, stroke: series.color, opacity: series.opacity };
    if (series.points) painter.path([x, y, x + 1.5 * size, y], inkOf(series, size));
    if (series.marker !== undefined) drawMarker(painter, series.marker, x + 0.75 * size, y, 0.27 * size, ink);
    painter.text(series.label, x + 1.9 * size, y, { color: theme.ink, size });
    x += width + 0.9 * size;
  }
  return { ...box, y: box.y + height, height: box.height - height };
}

/**
 * Draws the grid, ticks and labels, and gives back the plot's box and scales.
 * @param {Brush} brush
 * @param {Chart} chart
 * @param {Box} box
 */
function drawFrame({ painter, theme, size }, chart, box) {
  const top = box.y + (chart.title ? 2 : 0.7) * size;
  const bottom = box.y + box.height - 2.8 * size;
  const yTicks = ticksOf(chart.y, Math.max(2, (bottom - top) / (2 * size)));
  const tickWidth = Math.max(2 * size, ...yTicks.map(({ text }) => painter.measure(text, size)));
  const left = box.x + 1.9 * size + tickWidth;
  const right = box.x + box.width - 1.4 * size;
  const [toX, toY] = [scaleOf(chart.x, left, right), scaleOf(chart.y, bottom, top)];
  const lettering = { color: theme.muted, size };
  const grid = [];
  for (const { value, text } of yTicks) {
    grid.push(left, toY(value), right, toY(value), NaN, NaN);
    painter.text(text, left - 0.4 * size, toY(value), { ...lettering, align: "end" });
  }
  let freeFrom = -Infinity;
  for (const { value, text } of ticksOf(chart.x, Math.max(2, (right - left) / (3.6 * size)))) {
    const halfWidth = painter.measure(text, size) / 2;
    grid.push(toX(value), bottom, toX(value), bottom + 0.3 * size, NaN, NaN);
    if (toX(value) - halfWidth < freeFrom) continue;
    freeFrom = toX(value) + halfWidth + 0.4 * size;
    painter.text(text, toX(value), bottom + 0.95 * size, { ...lettering, align: "middle" });
  }
  painter.path(grid, { stroke: theme.line });
  painter.path([left, top, left, bottom, right, bottom], { stroke: theme.edge });
  const middle = (left + right) / 2;
  // A label that is too long for a low plot shrinks rather than being cut.
  const ySize = size * Math.min(1, (bottom - top + 2 * size) / painter.measure(chart.y.label, size));
  painter.text(chart.x.label, middle, bottom + 2.15 * size, { ...lettering, align: "middle" });
  painter.text(chart.y.label, box.x + 0.6 * size, (top + bottom) / 2, {
    ...lettering,
    size: ySize,
    align: "middle",
    upright: true,
  });
  if (chart.title)
    painter.text(chart.title, middle, box.y + size, { color: theme.ink, size, align: "middle", bold: true });
  return { left, right, top, bottom, toX, toY };
}

/**
 * @param {Brush} brush
 * @param {Chart} chart
 * @param {Box} box
 * @returns {Target[]}
 */
export function drawChart(brush, chart, box) {
  const { painter, theme, size } = brush;
  if (box.height < 5 * size || box.width < 8 * size) return [];
  const { left, right, top, bottom, toX, toY } = drawFrame(brush, chart, box);

  let [lineFreeFrom, labelFreeFrom] = [-Infinity, -Infinity];
  for (const { x, label } of chart.marks ?? []) {
    if (toX(x) < lineFreeFrom) continue;
    lineFreeFrom = toX(x) + 2;
    painter.path([toX(x), top, toX(x), bottom], { stroke: theme.edge });
    const width = painter.measure(label, 0.9 * size) + 0.5 * size;
    if (toX(x) < labelFreeFrom) continue;
    labelFreeFrom = toX(x) + width;
    painter.text(label, Math.min(toX(x) + 0.25 * size, right + size - width), top + 0.6 * size, {
      color: theme.ink,
      size: 0.9 * size,
    });
  }

  /** @type {Target[]} */
  const targets = [];
  for (const series of chart.series) {
    const { points = [], dots = [], color, marker = 0, opacity } = series;
    const pixels = new Float64Array(points.length);
    for (let index = 0; index < points.length; index += 2) {
      pixels[index] = toX(points[index]);
      pixels[index + 1] = toY(points[index + 1]);
    }
    if (series.shadesBelow)
      painter.path([pixels[0], bottom, ...pixels, pixels[pixels.length - 2], bottom], { fill: color, opacity: 0.08 });
    painter.path(pixels, inkOf(series, size));
    for (const { x, y, error, hollow, key } of dots) {
      const [atX, atY, cap] = [toX(x), toY(y), 0.25 * size];
      if (error) {
        const [high, low] = [toY(y + error), toY(y - error)];
        const bar = [atX - cap, high, atX + cap, high, atX, high, atX, low, atX - cap, low, atX + cap, low];
        painter.path(bar, { stroke: color, opacity });
      }
      drawMarker(painter, marker, atX, atY, 0.27 * size, {
        fill: hollow ? theme.card : color,
        stroke: color,
        width: 1.2,
      });
      if (key !== undefined) targets.push({ x: atX, y: atY, key });
    }
  }
  if (chart.remark) {
    const fitted = size * Math.min(1, (right - left) / painter.measure(chart.remark, size));
    painter.text(chart.remark, (left + right) / 2, top + 0.8 * size, {
      color: theme.ink,
      size: fitted,
      align: "middle",
    });
  }
  return targets;
}

/**
 * A chart under its own legend.
 * @param {Brush} brush
 * @param {Chart} chart
 * @param {Box} box
 */
export function drawChartWithLegend(brush, chart, box) {
  return drawChart(brush, chart, drawLegend(brush, chart.series, box));
}
