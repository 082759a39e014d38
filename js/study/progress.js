// How far a run has come, in words.

import { counted, formatCount } from "../common/format.js";
import { isTraces } from "./experiment.js";

/** @typedef {{ done: number, wanted: number, unit: string, secondsLeft?: number }} Progress */

/**
 * @param {import("./runner.js").Runner} runner
 * @returns {Progress}
 */
export function progressOf({ trialsDone, trialsWanted, experiment, secondsLeft }) {
  return { done: trialsDone, wanted: trialsWanted, unit: isTraces(experiment.measure) ? "run" : "trial", secondsLeft };
}

/** @param {Progress} progress */
export function describeCount({ done, wanted, unit }) {
  return `${formatCount(done)} of ${counted(wanted, unit)}`;
}

/** @param {Progress} progress */
export function describeProgress(progress) {
  const { secondsLeft } = progress;
  if (secondsLeft === undefined) return describeCount(progress);
  const left = secondsLeft < 90 ? `${Math.ceil(secondsLeft)} s` : `${formatCount(secondsLeft / 60)} min`;
  return `${describeCount(progress)}, about ${left} left`;
}
