// Each node's phase or frequency error against iteration.

import { DEGREES_PER_RAD } from "../common/format.js";
import { roundToLadder } from "./axes.js";

export const QUANTITIES = {
  phaseErrors: { noun: "Phase error", unit: "°", factor: DEGREES_PER_RAD },
  frequencyErrors: { noun: "Frequency error", unit: "Hz", factor: 1 },
};

/** @typedef {keyof typeof QUANTITIES} Quantity */

/**
 * An axis that shows both the first wide errors and the last small ones.
 * @param {Float64Array[][]} traces each by iteration, then by node
 * @param {Quantity} quantity
 * @returns {import("./axes.js").Axis}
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
 * @returns {import("./chart.js").Series[]}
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
