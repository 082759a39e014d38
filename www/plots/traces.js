// Each node's phase or frequency error against iteration.

import { roundToLadder } from "../charts/axes.js";
import { drawChart } from "../charts/chart.js";
import { DEGREES_PER_RAD, formatDegrees, formatQuantity } from "../common/format.js";
import { seriesColor } from "../common/theme.js";
import { algorithmInfo } from "../engine/catalog.js";
import { MOST_TRACED_NODES } from "../engine/networks.js";

export const QUANTITIES = {
  phaseErrors: { noun: "Phase error", unit: "°", factor: DEGREES_PER_RAD },
  frequencyErrors: { noun: "Frequency error", unit: "Hz", factor: 1 },
};

/** @typedef {keyof typeof QUANTITIES} Quantity */

/**
 * An axis that shows both the first wide errors and the last small ones.
 * @param {Float64Array[][]} traces each by iteration, then by node
 * @param {Quantity} quantity
 * @returns {import("../charts/axes.js").Axis}
 */
export function traceAxis(traces, quantity) {
  const { noun, unit, factor } = QUANTITIES[quantity];
  const peaks = traces.flat().map((row) => factor * row.reduce((most, value) => Math.max(most, Math.abs(value)), 1e-6));
  const max = roundToLadder(Math.max(1e-3, ...peaks), "up");
  const knee = Math.max(max * 1e-6, Math.min(max / 10, ...peaks));
  return {
    label: `${noun} (${unit})`,
    scale: "signed-log",
    min: -max,
    max,
    knee,
  };
}

/**
 * @param {Float64Array[]} rows by iteration, then by node
 * @param {number} firstIteration
 * @param {Quantity} quantity
 * @param {string} color
 * @returns {import("../charts/chart.js").Series[]}
 */
export function traceSeries(rows, firstIteration, quantity, color) {
  const { factor } = QUANTITIES[quantity];
  return Array.from(rows[0] ?? [], (_, node) => {
    const points = new Float64Array(2 * rows.length);
    for (let step = 0; step < rows.length; step++) {
      points[2 * step] = firstIteration + step;
      points[2 * step + 1] = rows[step][node] * factor;
    }
    return { color, points, thin: true, opacity: rows[0].length > 40 ? 0.25 : 0.45 };
  });
}

/**
 * @param {import("../state/scene.js").Scene} scene
 * @param {Quantity} quantity
 * @returns {import("../charts/sheet.js").Plot}
 */
export function tracesPlot({ run, focus, horizon }, quantity) {
  const { network, iteration, scenario } = run;
  const rows = [...(run.traces.get(focus)?.[quantity] ?? [])];
  const first = iteration + 1 - rows.length;
  const { name, index } = algorithmInfo(focus);
  const spread =
    quantity === "phaseErrors"
      ? formatDegrees(network.spreadDeg(focus))
      : formatQuantity(network.frequencySpreadHz(focus), "Hz");
  const which = scenario.nodes > MOST_TRACED_NODES ? `${MOST_TRACED_NODES} of the nodes` : "each node";
  return {
    title: `${QUANTITIES[quantity].noun} of ${which} under ${name}`,
    description: `Their spread is now ${spread}.`,
    draw(brush, box) {
      drawChart(
        brush,
        {
          title: `${name}: one line for ${which}`,
          x: { label: "Iteration", min: first, max: first > 0 ? iteration + 1 : Math.min(horizon, 200) },
          y: traceAxis([rows], quantity),
          series: traceSeries(rows, first, quantity, seriesColor(brush.theme, index)),
        },
        box,
      );
    },
  };
}
