// A line chart from plain data, for any painter.

import { scaleOf, ticksOf } from "./axes.js";
import { drawMarker, polygon } from "./markers.js";
import { sizeToFit } from "./painters.js";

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
 * @property {{ x: number, y: number }[]} [rings] someone else's points, drawn behind
 * @property {string} [label] puts it in the legend
 * @property {string} [endLabel] names it at the end of its line
 * @property {string} [levelLabel] names a level line over its end, where curves have passed it; or inside its shade
 * @property {number} [marker]
 * @property {"dashed" | "dotted"} [pattern]
 * @property {boolean} [thin]
 * @property {boolean} [shadesBelow] marks all that is under the line as out of reach
 * @property {boolean} [isArea] its points are the outline of an area to fill
 * @property {number} [opacity]
 * @typedef {object} Chart
 * @property {Axis} x
 * @property {Axis} y
 * @property {{ label: string, perUnit: number }} [secondY] the same axis in another unit, on the right
 * @property {boolean} [hidesY] for a chart whose neighbour labels that axis
 * @property {Series[]} series
 * @property {string} [title]
 * @property {{ x: number, label: string, isBefore?: boolean }[]} [marks] moments, as upright lines with a label after or before them
 * @property {string} [remark] shown in the plot, such as why it is empty
 * @typedef {{ x: number, y: number, key: number }} Target a dot that can be clicked, in pixels
 */

/** The room that a y axis's label and ticks take, in lines of type. */
export const AXIS_LINES = 4.6;
/** Bold type is about this much wider than what a painter measures. */
const BOLD_WIDTH = 1.15;

/**
 * @param {Brush} brush
 * @param {number} x
 * @param {number} y
 * @param {string} color
 */
function drawRing({ painter, size }, x, y, color) {
  const outline = polygon(x, y, 0.52 * size, 16);
  painter.path(outline, { fill: color, opacity: 0.14 });
  painter.path(outline, { stroke: color, opacity: 0.7 });
}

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
export function drawLegend(brush, allSeries, box) {
  const { painter, theme, size } = brush;
  let [x, height] = [box.x, 0];
  const seen = new Set();
  for (const series of allSeries) {
    if (!series.label || seen.has(series.label)) continue;
    seen.add(series.label);
    const width = 1.9 * size + painter.measure(series.label, size);
    if (height === 0 || x + width > box.x + box.width) [x, height] = [box.x, height + 1.45 * size];
    const y = box.y + height - 0.7 * size;
    const ink = { fill: series.points ? series.color : theme.page, stroke: series.color, opacity: series.opacity };
    const stroke = series.isArea ? { stroke: series.color, opacity: series.opacity, width: size } : inkOf(series, size);
    if (series.points) painter.path([x, y, x + 1.5 * size, y], stroke);
    else if (series.rings) drawRing(brush, x + 0.9 * size, y, series.color);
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
  const yTickCount = Math.max(2, (bottom - top) / (2 * size));
  const yTicks = ticksOf(chart.y, yTickCount);
  const tickWidth = Math.max(2 * size, ...yTicks.map(({ text }) => painter.measure(text, size)));
  const left = box.x + (chart.hidesY ? 0.2 * size : 1.9 * size + tickWidth);
  const labelWidth = Math.max(
    0,
    ...chart.series.map(({ endLabel = "" }) => BOLD_WIDTH * painter.measure(endLabel, size)),
  );
  const right =
    box.x + box.width - (1.2 + (chart.secondY ? AXIS_LINES : 0)) * size - Math.min(labelWidth, box.width / 3);
  const [toX, toY] = [scaleOf(chart.x, left, right), scaleOf(chart.y, bottom, top)];
  const lettering = { color: theme.muted, size };
  const grid = [];
  for (const { value, text } of yTicks) {
    grid.push(left, toY(value), right, toY(value), NaN, NaN);
    if (!chart.hidesY) painter.text(text, left - 0.4 * size, toY(value), { ...lettering, align: "end" });
  }
  const xTicksOf = (/** @type {number} */ pitch) => ticksOf(chart.x, Math.max(2, (right - left) / pitch));
  const widest = Math.max(...xTicksOf(3.6 * size).map(({ text }) => painter.measure(text, size)));
  // On a linear axis, long labels get fewer ticks, so that those which are left are evenly spaced.
  const pitch = chart.x.scale === "log" ? 0 : 1.3 * widest + 0.5 * size;
  let freeFrom = -Infinity;
  for (const { value, text } of xTicksOf(Math.max(3.6 * size, pitch))) {
    const halfWidth = painter.measure(text, size) / 2;
    grid.push(toX(value), bottom, toX(value), bottom + 0.3 * size, NaN, NaN);
    if (toX(value) - halfWidth < freeFrom) continue;
    freeFrom = toX(value) + halfWidth + 0.4 * size;
    painter.text(text, toX(value), bottom + 0.95 * size, { ...lettering, align: "middle" });
  }
  painter.path(grid, { stroke: theme.line });
  painter.path([left, top, left, bottom, right, bottom], { stroke: theme.edge });
  const middle = (left + right) / 2;
  painter.text(chart.x.label, middle, bottom + 2.15 * size, { ...lettering, align: "middle" });
  /** @param {string} label @param {number} x */
  const drawUpright = (label, x) => {
    // A label that is too long for a low plot shrinks rather than being cut.
    const fitted = sizeToFit(painter, label, size, bottom - top + 2 * size);
    painter.text(label, x, (top + bottom) / 2, { ...lettering, size: fitted, align: "middle", upright: true });
  };
  if (!chart.hidesY) drawUpright(chart.y.label, box.x + 0.6 * size);
  if (chart.secondY) {
    const { label, perUnit } = chart.secondY;
    const marks = [right, top, right, bottom];
    const inUnit = { ...chart.y, min: chart.y.min / perUnit, max: chart.y.max / perUnit };
    for (const { value, text } of ticksOf(inUnit, yTickCount)) {
      const y = toY(value * perUnit);
      marks.push(NaN, NaN, right, y, right + 0.3 * size, y);
      painter.text(text, right + 0.5 * size, y, lettering);
    }
    painter.path(marks, { stroke: theme.edge });
    drawUpright(label, box.x + box.width - 0.8 * size);
  }
  if (chart.title) {
    const fitted = sizeToFit(painter, chart.title, size, (right - left + size / 2) / BOLD_WIDTH);
    painter.text(chart.title, middle, box.y + size, { color: theme.ink, size: fitted, align: "middle", bold: true });
  }
  return { left, right, top, bottom, toX, toY };
}

/**
 * Names each line where it ends. Names that would collide are moved apart, in the order of their lines.
 * @param {Brush} brush
 * @param {Chart} chart
 * @param {Pick<ReturnType<typeof drawFrame>, "toX" | "toY" | "top" | "bottom">} frame
 * @param {Box} box
 */
function drawLabels({ painter, theme, size }, { series }, { toX, toY, top, bottom }, box) {
  const ends = series.flatMap(({ endLabel, levelLabel, shadesBelow, color, points = [] }) => {
    const [last, quiet] = [points.length - 2, { color: theme.muted, size: 0.9 * size }];
    if (levelLabel && shadesBelow) {
      // In its shade, unless the axis would strike it through.
      const shift = bottom - toY(points[1]) > 1.2 * size ? 0.75 : -0.65;
      painter.text(levelLabel, toX(points[0]) + 0.4 * size, toY(points[1]) + shift * size, quiet);
    } else if (levelLabel) {
      // In a narrow plot it runs out to the right, where there are no ticks.
      const start = Math.max(toX(points[0]) + 0.4 * size, toX(points[last]) - painter.measure(levelLabel, quiet.size));
      painter.text(levelLabel, start, toY(points[1]) - 0.65 * size, quiet);
    }
    return endLabel && last >= 0 ? [{ endLabel, color, x: toX(points[last]), y: toY(points[last + 1]) }] : [];
  });
  ends.sort((a, b) => a.y - b.y);
  const gap = Math.min(1.15 * size, (bottom - top) / Math.max(1, ends.length));
  for (const [place, end] of ends.entries()) end.y = Math.max(end.y, (ends[place - 1]?.y ?? -Infinity) + gap);
  for (const [place, { endLabel, color, x, y }] of ends.entries()) {
    const [left, middle] = [x + 0.7 * size, Math.min(y, bottom - (ends.length - 0.5 - place) * gap)];
    const width = BOLD_WIDTH * painter.measure(endLabel, size);
    // A floor's dashes would strike the name through.
    painter.path([left - 0.2 * size, middle, left + width, middle], { stroke: theme.page, width: gap });
    const fitted = Math.min(gap, sizeToFit(painter, endLabel, size, (box.x + box.width - left) / BOLD_WIDTH));
    painter.text(endLabel, left, middle, { color, size: fitted, bold: true });
  }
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
  for (const { x, label, isBefore } of chart.marks ?? []) {
    if (toX(x) < lineFreeFrom) continue;
    lineFreeFrom = toX(x) + 2;
    painter.path([toX(x), top, toX(x), bottom], { stroke: theme.edge });
    const width = painter.measure(label, 0.9 * size) + 0.5 * size;
    const start = isBefore ? Math.max(left, toX(x) - width) : toX(x);
    if (start < labelFreeFrom) continue;
    labelFreeFrom = start + width;
    const at = Math.min(start + 0.25 * size, box.x + box.width - width);
    // An SVG's text is measured only roughly, so a label is anchored on the side of its line.
    painter.text(label, isBefore ? at + width - 0.5 * size : at, top + 0.6 * size, {
      color: theme.ink,
      size: 0.9 * size,
      align: isBefore ? "end" : "start",
    });
  }

  // In a narrow chart, marks of full size would run together.
  const markSize = size * Math.min(1, 0.45 + (right - left) / (40 * size));
  for (const { rings = [], color } of chart.series)
    for (const { x, y } of rings) drawRing({ ...brush, size: markSize }, toX(x), toY(y), color);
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
    painter.path(pixels, series.isArea ? { fill: color, opacity } : inkOf(series, dots.length > 0 ? markSize : size));
    for (const { x, y, error, hollow, key } of dots) {
      const [atX, atY, cap] = [toX(x), toY(y), 0.25 * markSize];
      if (error) {
        const [high, low] = [toY(y + error), toY(y - error)];
        const bar = [atX - cap, high, atX + cap, high, atX, high, atX, low, atX - cap, low, atX + cap, low];
        painter.path(bar, { stroke: color, opacity });
      }
      drawMarker(painter, marker, atX, atY, 0.27 * markSize, {
        fill: hollow ? theme.page : color,
        stroke: color,
        width: 1.2,
      });
      if (key !== undefined) targets.push({ x: atX, y: atY, key });
    }
  }
  drawLabels(brush, chart, { toX, toY, top, bottom }, box);
  if (chart.remark) {
    const fitted = sizeToFit(painter, chart.remark, size, right - left);
    painter.text(chart.remark, (left + right) / 2, top + 0.8 * size, {
      color: theme.ink,
      size: fitted,
      align: "middle",
    });
  }
  return targets;
}
