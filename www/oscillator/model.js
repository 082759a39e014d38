// What the model makes of an oscillator, and where that should not be trusted. No DOM here.

import { allanDeviation, checkScenario, fitOscillator, readAllanRows } from "#core";
import { formatNumber, formatQuantity } from "../common/format.js";

/** @import { FullScenario } from "#core" */
/** @typedef {number[][]} Points each an averaging time in seconds, and the Allan deviation there */

/** A model that is out by more than this factor at some point is said to miss. */
const MOST_MISS = 2;
/** An interval that is beyond the points by more than this factor is far outside them. */
const MOST_REACH = 10;
/** The least that a scenario allows, at which jitter adds nothing. */
const SILENT_DB = -200;

/**
 * Reads and fits a table of Allan deviations, or throws.
 * @param {string | Uint8Array} contents
 */
export function readDatasheet(contents) {
  const { rows: points, notes } = readAllanRows(contents);
  const fit = fitOscillator(points);
  try {
    checkScenario(fit);
  } catch {
    throw new Error(
      "These rows describe a worse oscillator than the model allows. Are the deviations fractions, such as 1e-11?",
    );
  }
  return { points, notes, fit };
}

/**
 * The model's Allan deviation at each time: of the oscillator alone, and with its jitter.
 * @param {FullScenario} scenario
 * @param {number[]} tausS
 */
export function modelDeviations({ beta1, beta2, carrierHz, phaseNoiseDb }, tausS) {
  return {
    alone: [...allanDeviation({ beta1, beta2, carrierHz, phaseNoiseDb: SILENT_DB }, tausS)],
    jittered: [...allanDeviation({ beta1, beta2, carrierHz, phaseNoiseDb }, tausS)],
  };
}

/**
 * The point that is furthest from a curve, if it is too far.
 * @param {Points} points
 * @param {number[]} curve
 */
function worstMiss(points, curve) {
  const misses = points.map(([tauS, deviation], index) => {
    const ratio = curve[index] / deviation;
    return { tauS, factor: Math.max(ratio, 1 / ratio), side: ratio > 1 ? "above" : "below" };
  });
  const { tauS, factor, side } = misses.reduce((worst, miss) => (miss.factor > worst.factor ? miss : worst));
  return factor > MOST_MISS
    ? `${formatNumber(factor)} times ${side} your point at ${formatQuantity(tauS, "s")}`
    : undefined;
}

/**
 * Where the fit to a datasheet does not speak for this scenario, in sentences.
 * @param {FullScenario} scenario with the fitted figures
 * @param {Points} points
 */
export function fitCautions(scenario, points) {
  const tausS = points.map(([tauS]) => tauS);
  const { alone, jittered } = modelDeviations(scenario, tausS);
  const [miss, jitteredMiss] = [worstMiss(points, alone), worstMiss(points, jittered)];
  const [shortestS, longestS] = [Math.min(...tausS), Math.max(...tausS)];
  const { intervalS } = scenario;
  const [reach, beyond] =
    intervalS < shortestS
      ? [shortestS / intervalS, "shorter than your first"]
      : [intervalS / longestS, "longer than your last"];
  return [
    miss &&
      `The fit misses by more than a factor of two: it is ${miss}. The model has only two slopes, and no flat floor. Keep the rows nearest your interval.`,
    !miss &&
      jitteredMiss &&
      `The fit holds, but jitter puts the model ${jitteredMiss}. Lower the phase noise to your oscillator's.`,
    reach > MOST_REACH &&
      `The interval is far outside your points: ${formatNumber(reach)} times ${beyond}. The curve there is a guess.`,
  ].filter((caution) => typeof caution === "string");
}
