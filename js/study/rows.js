// An experiment's results, one algorithm at one point, with the trials that fell short kept apart.

import { counted, formatCount } from "../common/format.js";
import { algorithmInfo, entryFor, isRule, ruleInfo } from "../engine/catalog.js";
import { DEGREES_PER_TURN } from "./figures.js";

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
 * @property {number} drifting
 * @property {number} diverged
 * @property {number} averaged the rest, which the residual and the gain are of
 * @property {Statistics} [residualDeg] absent when no trial is left to average
 * @property {Statistics} [gain]
 * @property {Partial<Statistics> & { reached: number }} iterations
 * @property {{ printed: number, computed?: number, ratio?: number }} [published] the paper's value, and ours in its units
 */

/**
 * A figure may run a fitted rule in an algorithm's place.
 * @param {Point} point
 * @param {AlgorithmId} id
 * @param {Experiment["scenario"]} scenario
 */
export function nameAt(point, id, scenario) {
  const runs = point.scenario?.algorithms[point.ids.indexOf(id)] ?? id;
  return `${algorithmInfo(id, scenario).name}${runs === id ? "" : " (fitted)"}`;
}

/**
 * The exact floor of what the point runs under this id, if there is one.
 * @param {Point} point
 * @param {AlgorithmId} id
 */
export function floorAt({ theory, scenario, ids }, id) {
  return entryFor(theory?.residualDeg, scenario?.algorithms[ids.indexOf(id)] ?? id);
}

/**
 * @param {Experiment} experiment
 * @param {Point} point
 * @param {AlgorithmId} id
 * @returns {Row | undefined} nothing until the point has results
 */
export function rowAt({ scenario, measure }, point, id) {
  const summary = entryFor(point.results, id);
  if (!summary) return undefined;
  const {
    trials,
    unsettled,
    iterations,
    residualDeg,
    gain,
    drifting = 0,
    diverged = 0,
    locked: averaged = trials - diverged,
  } = summary;
  const counts = { trials, unsettled, drifting, diverged, averaged, unlocked: trials - diverged - averaged };
  // Where nothing locked, the library's means are of scattered phases.
  const means = averaged > 0 ? { residualDeg, gain } : {};
  const printed = entryFor(point.printed, id);
  const computed =
    measure === "iterations" ? iterations.mean : means.residualDeg && residualDeg.mean / DEGREES_PER_TURN;
  return {
    point,
    id,
    name: nameAt(point, id, scenario),
    published: printed === undefined ? undefined : { printed, computed, ratio: computed && computed / printed },
    rounds: summary.rounds ?? ruleInfo(id, scenario)?.rounds ?? 1,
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

/**
 * Whether the paper's points are drawn with these.
 * @param {Point[]} points
 */
export function isOverlaid(points) {
  return points.some(({ printed }) => printed);
}

/**
 * Whether trials locked, and still miss the threshold.
 * @param {Row} row
 */
export function isOverThreshold({ point, residualDeg }) {
  return isRadio(point) && (residualDeg?.mean ?? 0) > (point.scenario?.thresholdDeg ?? Infinity);
}

/**
 * Whether anything in it may talk more than once in an iteration.
 * @param {Experiment} experiment
 */
export function hasRounds({ scenario }) {
  return scenario.algorithms.some((id) => id === "relay" || isRule(id, scenario));
}

/**
 * "3 of 16 trials did not lock", or nothing if all did.
 * @param {Row} row
 */
export function describeShortfall({ trials, unlocked, drifting, diverged }) {
  const fates = /** @type {const} */ ([
    [unlocked, "did not lock"],
    // Under radio dynamics, those that drift are among those that did not lock.
    [unlocked > 0 ? 0 : drifting, "drifted apart"],
    [diverged, "diverged"],
  ]).filter(([count]) => count > 0);
  const phrases = fates.map(([count, fate]) => `${formatCount(count)} of ${counted(trials, "trial")} ${fate}`);
  return phrases.join(", and ") || undefined;
}
