// What an experiment is: a scenario, the parameters that vary, and what is measured.

import { checkScenario, isConnectable } from "#core";
import { messageOf } from "../common/errors.js";
import { limits } from "../engine/catalog.js";
import { readNumber } from "../engine/read-text.js";
import { figureWithId } from "./figures.js";
import { departuresFrom, figureOnOwnPoints, printedAt, runsAt } from "./paper-runs.js";
import { checkRace } from "./race-course.js";
import { describeValues, matters, withValue } from "./variables.js";

/** @import { AlgorithmId, FullScenario, Theory, TrialResults } from "#core" */
/** @import { Sweep, Value } from "./variables.js" */

/**
 * @typedef {keyof typeof MEASURES} Measure
 * @typedef {object} Experiment
 * @property {string} id a preset's id, `custom` or `claims`
 * @property {FullScenario} scenario
 * @property {Sweep<number>} x not used by a race, or by traces, whose x axis is the iteration
 * @property {Sweep[]} families at most two
 * @property {Measure} measure
 * @property {number} trials
 * @property {number} [iterations] the length of each trial; left out, it runs until it has settled
 * @property {"equal"} [start] in Figure 8, whether KF-DFPC's frequencies start equal
 *
 * @typedef {object} Point
 * @property {number} x
 * @property {Value[]} family its value of each family's field
 * @property {AlgorithmId[]} ids the experiment's algorithms that it runs, in the order of its scenario's
 * @property {Partial<Record<AlgorithmId, number>>} [printed] what the paper plots here, in its own units
 * @property {FullScenario} [scenario] absent where none exists
 * @property {string} [refusal] why the point is left out
 * @property {TrialResults} [results]
 * @property {Theory} [theory] averaged over the graphs of its first trials
 * @property {import("../engine/jobs.js").JobOutput<"traces">} [traces]
 *
 * @typedef {object} Findings what has been computed of an experiment
 * @property {Experiment} experiment
 * @property {Point[]} points
 * @property {boolean} isPartial whether work is left
 */

export const MEASURES = {
  residual: "Residual spread",
  gain: "Coherent gain",
  iterations: "Iterations to threshold",
  phaseErrors: "Each node's phase error",
  frequencyErrors: "Each node's frequency error",
};

const MOST_FAMILIES = 12;

/**
 * @param {Measure} measure
 * @returns {measure is import("../drawing/traces.js").Quantity}
 */
export function isTraces(measure) {
  return measure === "phaseErrors" || measure === "frequencyErrors";
}

/** @param {string} text */
export function readTrials(text) {
  return readNumber("trials", text, { min: 1, max: limits().trials / 10, whole: true });
}

/** @param {string} text a count, or `auto` to run until settled */
export function readIterations(text) {
  if (["", "auto"].includes(text.trim())) return undefined;
  return readNumber("iterations", text, { min: 1, max: limits().iterations, whole: true });
}

/** @param {Experiment} experiment */
export function isRace({ id }) {
  return id === "race";
}

/** @param {Experiment} experiment */
export function hasXAxis(experiment) {
  return !isTraces(experiment.measure) && !isRace(experiment);
}

/**
 * @param {Experiment} experiment
 * @returns {Sweep[]}
 */
export function sweepsOf(experiment) {
  return hasXAxis(experiment) ? [experiment.x, ...experiment.families] : experiment.families;
}

/**
 * The scenario's fields that it sets for itself at each point.
 * @param {Experiment} experiment
 */
export function variedFields(experiment) {
  return isRace(experiment) ? ["topology", "nodes", "connectivity"] : sweepsOf(experiment).map(({ field }) => field);
}

/**
 * A point's value of each of `sweepsOf(experiment)`.
 * @param {Experiment} experiment
 * @param {Point} point
 */
export function valuesAt(experiment, { x, family }) {
  return hasXAxis(experiment) ? [x, ...family] : family;
}

/**
 * @param {Experiment} experiment
 * @param {Point} point
 */
export function describePoint(experiment, point) {
  return describeValues(sweepsOf(experiment), valuesAt(experiment, point), experiment.scenario);
}

/**
 * Every combination of the families' values, or in a figure, those that the paper plots.
 * @param {Experiment} experiment
 */
export function familiesOf(experiment) {
  const combinations = experiment.families.reduceRight(
    (rest, { values }) => rest.flatMap((tail) => values.map((value) => [value, ...tail])),
    /** @type {Value[][]} */ ([[]]),
  );
  const plotted = figureOnOwnPoints(experiment)?.published?.map(({ at }) => String(Object.values(at)));
  return combinations.filter((family) => plotted?.includes(String(family)) ?? true);
}

/**
 * @param {FullScenario} scenario
 * @param {Sweep[]} sweeps
 * @param {Value[]} values
 */
function withValues(scenario, sweeps, values) {
  return sweeps.reduce((changed, { field }, index) => withValue(changed, field, values[index]), scenario);
}

/**
 * Whether a field has an effect in any of the experiment's families, at the end of its x axis.
 * @param {Experiment} experiment
 * @param {string} field
 */
export function mattersTo(experiment, field) {
  const { scenario, families, x } = experiment;
  const atEnd = hasXAxis(experiment) ? withValues(scenario, [x], x.values.slice(-1)) : scenario;
  return familiesOf(experiment).some((family) => matters(field, withValues(atEnd, families, family)));
}

/**
 * Throws if the sweeps do not make sense together.
 * @param {Experiment} experiment
 */
export function checkExperiment(experiment) {
  if (isRace(experiment)) checkRace(experiment.scenario);
  const varied = sweepsOf(experiment).map(({ field }) => field);
  const repeated = varied.find((field, index) => varied.indexOf(field) !== index);
  if (repeated) throw new Error(`${repeated} is varied twice, but may be varied once.`);
  const decided = ["nodes", "connectivity"].find((field) => varied.includes(field) && !mattersTo(experiment, field));
  if (decided) {
    const topology = varied.includes("topology") ? "" : `${experiment.scenario.topology} `;
    throw new Error(`${decided} cannot be varied, because the ${topology}topology decides it.`);
  }
  const count = familiesOf(experiment).length;
  if (count > MOST_FAMILIES)
    throw new Error(`The families make ${count} curves for each algorithm, over the limit of ${MOST_FAMILIES}.`);
  return experiment;
}

/**
 * Whether the point has too few links to join its nodes.
 * @param {Experiment} experiment
 * @param {Point} point
 */
export function isUnconnectable(experiment, point) {
  const scenario = withValues(experiment.scenario, sweepsOf(experiment), valuesAt(experiment, point));
  return matters("connectivity", scenario) && !isConnectable(scenario.nodes, scenario.connectivity);
}

/**
 * @param {Experiment} experiment
 * @returns {Point[]}
 */
export function pointsOf(experiment) {
  // Checking the bulk fields once for each point would hold up the page. The workers check them.
  const { links, positions, heights, labels, initial, events, ...light } = experiment.scenario;
  const [standIn, bulk] = [{ links: links && [] }, { links, positions, heights, labels, initial, events }];
  const figure = figureWithId(experiment.id);
  const overlaid = figure?.published && departuresFrom(figure, experiment).length === 0 ? figure : undefined;
  /**
   * @param {number} x
   * @param {Value[]} family
   * @returns {Point[]}
   */
  function pointsAt(x, family) {
    const refused = { x, family, ids: light.algorithms };
    try {
      const varied = withValues({ ...light, ...standIn }, sweepsOf(experiment), valuesAt(experiment, refused));
      return runsAt(experiment, varied).map(({ ids, scenario }) => {
        const plotted = ids.map((id) => [id, overlaid && printedAt(overlaid, varied, id)]).filter(([, value]) => value);
        const printed = plotted.length > 0 ? Object.fromEntries(plotted) : undefined;
        return { x, family, ids, printed, scenario: { ...checkScenario(scenario), ...bulk } };
      });
    } catch (error) {
      return [{ ...refused, refusal: messageOf(error) }];
    }
  }
  const xs = hasXAxis(experiment) ? experiment.x.values : [0];
  return familiesOf(experiment).flatMap((family) => xs.flatMap((x) => pointsAt(x, family)));
}
