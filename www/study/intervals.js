// The intervals that are worth trying on a scene. They differ by decades from one oscillator to another.

import { withNetwork } from "../engine/networks.js";
import { intervalS } from "./figures.js";

/** @import { FullScenario } from "#core" */

const DIGITS = [1, 1.5, 2, 3, 5, 7];
/** From 1 µs to 70,000 s. */
const RUNGS_S = Array.from({ length: 11 }, (_, decade) =>
  DIGITS.map((digit) => Number(`${digit}e${decade - 6}`)),
).flat();
/** Every rung near the end, where the answer usually is, and then one in three. */
const RUNGS_BEFORE_LAST = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 11, 14, 17, 20];
/** Past this, a longer interval does not make a wrapped spread any wider. */
const WIDEST_DEG = 60;

/**
 * The limit of a few nodes that all hear each other. It takes no time, and at long intervals, where the
 * oscillators decide it, any array's is about the same.
 * @param {FullScenario} scenario
 * @param {number} seconds
 */
function roughLimitDeg({ links, positions, labels, initial, events, rules, ...settings }, seconds) {
  const small = { ...settings, topology: /** @type {const} */ ("complete"), nodes: 8, intervalS: seconds };
  return (
    withNetwork({ ...small, dynamics: "radio", algorithms: ["dfpc"] }, (network) => network.theory().limitDeg) ?? 0
  );
}

/**
 * They end two rungs past the longest at which the limit is under the threshold, or else past the best.
 * @param {FullScenario} scenario
 */
export function intervalsFor(scenario) {
  const possible = RUNGS_S.filter((seconds) => seconds * scenario.sampleRateHz >= 1);
  const limitsDeg = possible.map((seconds) => roughLimitDeg(scenario, seconds));
  const goalDeg = Math.max(Math.min(scenario.thresholdDeg, WIDEST_DEG), Math.min(...limitsDeg));
  const last = Math.min(possible.length - 1, limitsDeg.findLastIndex((limitDeg) => limitDeg <= goalDeg) + 2);
  return intervalS(...RUNGS_BEFORE_LAST.flatMap((back) => possible[last - back] ?? []).reverse());
}
