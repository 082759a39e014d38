// The far-field beam as it is now, against the ideal one: polar, and in decibels.

import { DEGREES_PER_RAD, formatNumber, formatPercent } from "../../../js/common/format.js";
import { seriesColor } from "../../../js/common/theme.js";
import { drawChart, drawLegend } from "../../../js/drawing/chart.js";
import { polygon } from "../../../js/drawing/markers.js";
import { algorithmInfo } from "../../../js/engine/catalog.js";

/** @import { Box, Brush } from "../../../js/drawing/chart.js" */

const FLOOR_DB = -30;

/**
 * The radius is amplitude, which keeps the side lobes in sight.
 * @param {Brush} brush
 * @param {Box} box
 * @param {import("#core").Beam} beam
 * @param {string} color
 */
function drawPolar({ painter, theme, size }, box, { anglesDeg, power, idealPower }, color) {
  const radius = Math.min(box.width / 2 - 2.6 * size, box.height / 2 - 1.3 * size);
  if (radius < size) return;
  const [x, y] = [box.x + box.width / 2 + 0.4 * size, box.y + box.height / 2];
  /** @param {number} angleDeg @param {number} reach @returns {[number, number]} */
  const at = (angleDeg, reach) => [
    x + reach * Math.cos(angleDeg / DEGREES_PER_RAD),
    y - reach * Math.sin(angleDeg / DEGREES_PER_RAD),
  ];
  /** @param {number[]} shares */
  const outline = (shares) =>
    [...shares, shares[0]].flatMap((share, index) => at(anglesDeg[index % shares.length], radius * Math.sqrt(share)));
  for (const share of [0.5, 1]) painter.path(polygon(x, y, radius * share), { stroke: theme.line });
  for (const angleDeg of [0, 90, 180, -90]) {
    painter.path([x, y, ...at(angleDeg, radius)], { stroke: theme.line });
    const align = angleDeg === 0 ? "start" : angleDeg === 180 ? "end" : "middle";
    painter.text(`${formatNumber(angleDeg)}°`, ...at(angleDeg, radius + (align === "middle" ? 0.7 : 0.3) * size), {
      color: theme.muted,
      size,
      align,
    });
  }
  painter.path(outline(power), { fill: color, opacity: 0.25 });
  painter.path(outline(power), { stroke: color, width: size / 7 });
  painter.path(outline(idealPower), { stroke: theme.ink, dash: [0.12 * size, 0.25 * size], width: size / 10 });
}

/**
 * The polar plot's box and the chart's: side by side, or in a tall box one above the other.
 * @param {Box} box
 * @param {number} size
 */
function split(box, size) {
  if (box.height > box.width) {
    const height = Math.min(0.58 * box.height, box.width);
    return [
      { ...box, height },
      { ...box, y: box.y + height, height: box.height - height },
    ];
  }
  const width = Math.min(0.42 * box.width, box.height + 3 * size);
  return [
    { ...box, width },
    { ...box, x: box.x + width, width: box.width - width },
  ];
}

/**
 * @param {import("../../state/scene.js").Scene} scene
 * @returns {import("../../../js/drawing/sheet.js").Plot}
 */
export function beamPlot({ run, view, focus }) {
  const { steerDeg, apertureWavelengths } = view;
  // Enough directions to draw the narrowest lobe.
  const samples = 2 * Math.ceil(Math.max(90, 24 * apertureWavelengths));
  const beam = run.network.beam(focus, { steerDeg, apertureWavelengths, samples });
  const { name, index } = algorithmInfo(focus, run.scenario);
  const peak = formatPercent(beam.power[samples / 2]);
  /** @param {number[]} shares */
  const inDecibels = (shares) =>
    shares.flatMap((share, sample) => [beam.anglesDeg[sample] - steerDeg, 10 * Math.log10(share)]);
  return {
    title: `Far-field beam of ${name}`,
    description: `Steered to ${formatNumber(steerDeg)}°, ${apertureWavelengths} wavelengths across, it has ${peak} of the ideal power.`,
    parameters: [`Steered to ${formatNumber(steerDeg)}°`, `Aperture ${apertureWavelengths} wavelengths`],
    draw(brush, whole) {
      const color = seriesColor(brush.theme, index);
      /** @type {import("../../../js/drawing/chart.js").Series[]} */
      const series = [
        { label: `${name}: ${peak} on target`, color, points: inDecibels(beam.power) },
        { label: "ideal", color: brush.theme.ink, pattern: "dotted", points: inDecibels(beam.idealPower) },
      ];
      const box = drawLegend(brush, series, whole);
      const [polarBox, chartBox] = split(box, brush.size);
      drawPolar(brush, polarBox, beam, color);
      drawChart(
        brush,
        {
          x: { label: "Angle from target (°)", min: -180, max: 180, ticks: [-180, -90, 0, 90, 180] },
          y: { label: "Power (dB)", min: FLOOR_DB, max: 0, ticks: [FLOOR_DB, -20, -10, 0] },
          series,
        },
        chartBox,
      );
    },
  };
}
