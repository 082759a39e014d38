// An experiment's results, one algorithm at one point, with the trials that fell short kept apart.

import { counted, formatCount } from "../common/format.js";
import { algorithmInfo, ruleInfo } from "../engine/catalog.js";

/** @import { AlgorithmId, Statistics } from "#core" */
/** @import { Experiment, Findings, Point } from "./experiment.js" */

/**
 * @typedef {object} Row
 * @property {Point} point
 * @property {AlgorithmId} id
 * @property {string} name
 * @property {number} rounds of talk in each iteration
 * @property {number} trials
 * @property {number} unsettled
 * @property {number} unlocked trials that did not lock, and did not diverge either
 * @property {number} diverged
 * @property {number} averaged the rest, which the residual and the gain are of
 * @property {Statistics} [residualDeg] absent when no trial is left to average
 * @property {Statistics} [gain]
 * @property {Partial<Statistics> & { reached: number }} iterations
 */

/**
 * @param {Experiment} experiment
 * @param {Point} point
 * @param {AlgorithmId} id
 * @returns {Row | undefined} nothing until the point has results
 */
export function rowAt({ scenario }, point, id) {
  if (!point.results) return undefined;
  const summary = point.results[id];
  const {
    trials,
    unsettled,
    iterations,
    residualDeg,
    gain,
    diverged = 0,
    locked: averaged = trials - diverged,
  } = summary;
  const counts = { trials, unsettled, diverged, averaged, unlocked: trials - diverged - averaged };
  // Where nothing locked, the library's means are of scattered phases.
  const means = averaged > 0 ? { residualDeg, gain } : {};
  return {
    point,
    id,
    name: algorithmInfo(id, scenario).name,
    rounds: ruleInfo(id, scenario)?.rounds ?? 1,
    ...counts,
    ...means,
    iterations,
  };
}

/** @param {Findings} findings */
export function rowsOf({ experiment, points }) {
  return points.flatMap((point) => experiment.scenario.algorithms.flatMap((id) => rowAt(experiment, point, id) ?? []));
}

/**
 * Only radio dynamics judges whether a trial has locked.
 * @param {Point} point
 */
export function isRadio({ scenario }) {
  return scenario?.dynamics === "radio";
}

/** @param {Experiment} experiment */
export function runsRules({ scenario: { rules = {}, algorithms } }) {
  return algorithms.some((id) => Object.hasOwn(rules, id));
}

/**
 * "3 of 16 trials did not lock", or nothing if all did.
 * @param {Row} row
 */
export function describeShortfall({ trials, unlocked, diverged }) {
  const fates = /** @type {const} */ ([
    [unlocked, "did not lock"],
    [diverged, "diverged"],
  ]).filter(([count]) => count > 0);
  const phrases = fates.map(([count, fate]) => `${formatCount(count)} of ${counted(trials, "trial")} ${fate}`);
  return phrases.join(", and ") || undefined;
}
