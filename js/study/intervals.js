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
/** The rough theory is only a guide, so the intervals go this many rungs past where it draws each line. */
const RUNGS_PAST_THRESHOLD = 2;
const RUNGS_PAST_CAUTION = 4;

/**
 * The theory of a few nodes that all hear each other. It takes no time, and at long intervals, where the
 * oscillators and the pilot decide it, any array's is about the same.
 * @param {FullScenario} scenario
 * @param {number} seconds
 */
function roughTheory(
  { links, positions, heights, labels, initial, events, rules, clockScales = [1], ...settings },
  seconds,
) {
  // Rounding must not take it past the largest scale, which may be the most that is allowed.
  const rmsScale = Math.min(Math.hypot(...clockScales) / Math.sqrt(clockScales.length), Math.max(...clockScales));
  const array = { topology: /** @type {const} */ ("complete"), nodes: 8, clockScales: Array(8).fill(rmsScale) };
  const small = { ...settings, ...array, intervalS: seconds };
  const { limitDeg = 0, cautions = [] } = withNetwork(
    { ...small, dynamics: "radio", algorithms: ["dfpc"] },
    (network) => network.theory(),
  );
  return { limitDeg, isDoubtful: cautions.length > 0 };
}

/**
 * They end a little past the longest at which the limit is under the threshold (or else is least), or
 * sooner if the pilot is too short for that.
 * @param {FullScenario} scenario
 */
export function intervalsFor(scenario) {
  const possible = RUNGS_S.filter((seconds) => seconds * scenario.sampleRateHz >= 1);
  const theories = possible.map((seconds) => roughTheory(scenario, seconds));
  const goalDeg = Math.max(scenario.thresholdDeg, Math.min(...theories.map(({ limitDeg }) => limitDeg)));
  const lastUnder = theories.findLastIndex(({ limitDeg }) => limitDeg <= goalDeg);
  const lastSure = theories.findLastIndex(({ isDoubtful }) => !isDoubtful);
  const last = Math.min(
    possible.length - 1,
    lastUnder + RUNGS_PAST_THRESHOLD,
    lastSure < 0 ? Infinity : lastSure + RUNGS_PAST_CAUTION,
  );
  return intervalS(...RUNGS_BEFORE_LAST.flatMap((back) => possible[last - back] ?? []).reverse());
}
