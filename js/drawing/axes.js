// Axes: where a value falls, and which values get a tick.

import { ticks as linearTicks } from "d3-array";
import { formatNumber } from "../common/format.js";

/**
 * `signed-log` is linear within about `knee` of zero and logarithmic beyond, on both sides. `log-short` is
 * logarithmic in how far a percentage falls short of 100.
 * @typedef {object} Axis
 * @property {string} label
 * @property {number} min
 * @property {number} max
 * @property {"linear" | "log" | "signed-log" | "log-short"} [scale]
 * @property {number} [knee]
 * @property {number[]} [ticks]
 * @property {(value: number) => string} [format]
 */

/**
 * Maps values to pixels. Those off the axis, such as 0 on a log one, stop at its ends.
 * @param {Axis} axis
 * @param {number} from
 * @param {number} to
 * @returns {(value: number) => number}
 */
export function scaleOf({ min, max, scale = "linear", knee = 1 }, from, to) {
  /** @type {Record<string, (value: number) => number>} */
  const bends = {
    linear: (value) => value,
    log: Math.log,
    "signed-log": (value) => Math.asinh(value / knee),
    "log-short": (value) => -Math.log(100 - value),
  };
  const bend = bends[scale];
  const start = bend(min);
  const slope = (to - from) / (bend(max) - start || 1);
  return (value) => from + (bend(Math.min(max, Math.max(min, value))) - start) * slope;
}

/**
 * @param {number} min
 * @param {number} max
 * @param {number} count
 */
function logTicks(min, max, count) {
  const [low, high] = [Math.floor(Math.log10(min)), Math.ceil(Math.log10(max))];
  const decades = Math.log10(max / min);
  const stride = Math.max(1, Math.ceil(decades / count));
  const values = [];
  for (let power = Math.ceil(low / stride) * stride; power <= high; power += stride) {
    for (const digit of 3 * decades <= count + 1 || decades < 1.5 ? [1, 2, 5] : [1])
      values.push(Number(`${digit}e${power}`));
  }
  return values.filter((value) => value >= min && value <= max);
}

/**
 * @param {Axis} axis
 * @param {number} count about how many there is room for
 */
export function ticksOf({ min, max, scale, knee = 1, ticks, format = formatNumber }, count) {
  let values = ticks ?? (scale === "log" ? logTicks(min, max, count) : linearTicks(min, max, count * 0.8));
  if (scale === "log-short") values = logTicks(0.999 * (100 - max), 100 - min, count).map((short) => 100 - short);
  if (scale === "signed-log") {
    const side = logTicks(knee, max, count / 2).filter((value) => Number.isInteger(Math.log10(value)));
    values = [...side.map((value) => -value).reverse(), 0, ...side];
  }
  return values.map((value) => ({ value, text: format(value) }));
}

/**
 * The nearest of 1, 2, 5, 10, … on one side of a positive value.
 * @param {number} value
 * @param {"up" | "down"} direction
 */
export function roundToLadder(value, direction) {
  const power = Math.floor(Math.log10(value));
  const rungs = [1, 2, 5, 10].map((digit) => Number(`${digit}e${power}`));
  return (direction === "up" ? rungs.find((rung) => rung >= value) : rungs.findLast((rung) => rung <= value)) ?? value;
}
