// What an experiment is: a scenario, the parameters that vary, and what is measured.

import { checkScenario } from "#core";
import { messageOf } from "../common/errors.js";
import { formatPlain, formatQuantity } from "../common/format.js";
import { controlFields, fieldNamed, hasEffect, limits } from "../engine/catalog.js";
import { readChoice, readNumber } from "../engine/read-text.js";

/** @import { FullScenario, Theory, TrialResults } from "#core" */

/**
 * @typedef {{ field: string, values: number[] }} Sweep
 * @typedef {keyof typeof MEASURES} Measure
 * @typedef {object} Experiment
 * @property {string} id a figure's id, `custom` or `claims`
 * @property {FullScenario} scenario
 * @property {Sweep} x not used by traces, whose x axis is the iteration
 * @property {Sweep[]} families at most two
 * @property {Measure} measure
 * @property {number} trials
 *
 * @typedef {object} Point
 * @property {number} x
 * @property {number[]} family its value of each family's field
 * @property {FullScenario} [scenario] absent where none exists
 * @property {string} [refusal] why the point is left out
 * @property {TrialResults} [results]
 * @property {Theory} [theory] averaged over a few graphs
 * @property {import("../engine/jobs.js").JobOutput<"traces">} [traces]
 */

export const MEASURES = {
  residual: "Residual spread",
  gain: "Coherent gain",
  iterations: "Iterations to threshold",
  phaseErrors: "Each node's phase error",
  frequencyErrors: "Each node's frequency error",
};

const MOST_X_VALUES = 50;
const MOST_FAMILY_VALUES = 6;
const MOST_FAMILIES = 12;

/**
 * @param {Measure} measure
 * @returns {measure is import("../drawing/traces.js").Quantity}
 */
export function isTraces(measure) {
  return measure === "phaseErrors" || measure === "frequencyErrors";
}

export function numericFields() {
  return controlFields().filter(({ type }) => type === "number");
}

/**
 * @param {string} name what errors call it
 * @param {string} field
 * @param {string} text numbers, separated by commas or spaces
 * @returns {Sweep}
 */
export function readSweep(name, field, text) {
  const {
    min = 0,
    max = 0,
    whole,
  } = fieldNamed(
    readChoice(
      name,
      field,
      numericFields().map((known) => known.name),
    ),
  );
  const items = text.split(/[,\s]+/).filter(Boolean);
  const most = name === "x" ? MOST_X_VALUES : MOST_FAMILY_VALUES;
  if (items.length === 0 || items.length > most)
    throw new Error(`${name} has ${items.length} values, but must have from 1 to the limit of ${most}.`);
  const values = items.map((item) => readNumber(field, item, { min, max, whole }));
  return { field, values: [...new Set(values)].sort((a, b) => a - b) };
}

/** @param {string} text */
export function readTrials(text) {
  return readNumber("trials", text, { min: 1, max: limits().trials / 10, whole: true });
}

/**
 * A first choice of values for a field: across its slider.
 * @param {string} field
 * @param {number} count
 * @returns {Sweep}
 */
export function suggestSweep(field, count) {
  const { slider = { min: 1, max: count, log: false }, whole } = fieldNamed(field);
  const { min, max } = { nodes: { min: 10, max: 100 }, connectivity: { min: 0.1, max: 0.9 } }[field] ?? slider;
  const values = Array.from({ length: count }, (_, index) => {
    const share = index / (count - 1);
    const value = slider.log ? min * (max / min) ** share : min + (max - min) * share;
    return whole ? Math.round(value) : Number(formatPlain(value, 2));
  });
  return { field, values: [...new Set(values)] };
}

/** @param {Experiment} experiment */
export function sweepsOf({ x, families, measure }) {
  return isTraces(measure) ? families : [x, ...families];
}

/**
 * Every combination of the families' values.
 * @param {Experiment} experiment
 */
export function familiesOf({ families }) {
  return families.reduceRight(
    (rest, { values }) => rest.flatMap((tail) => values.map((value) => [value, ...tail])),
    /** @type {number[][]} */ ([[]]),
  );
}

/**
 * Throws if the sweeps do not make sense together.
 * @param {Experiment} experiment
 */
export function checkExperiment(experiment) {
  const varied = sweepsOf(experiment).map(({ field }) => field);
  const repeated = varied.find((field, index) => varied.indexOf(field) !== index);
  if (repeated) throw new Error(`${repeated} is varied twice, but may be varied once.`);
  const idle = varied.find((field) => !hasEffect(field, experiment.scenario));
  if (idle)
    throw new Error(`${idle} cannot be varied, because the ${experiment.scenario.topology} topology decides it.`);
  const count = familiesOf(experiment).length;
  if (count > MOST_FAMILIES)
    throw new Error(`The families make ${count} curves for each algorithm, over the limit of ${MOST_FAMILIES}.`);
  return experiment;
}

/**
 * @param {Experiment} experiment
 * @returns {Point[]}
 */
export function pointsOf(experiment) {
  const { scenario, x: sweep, families, measure } = experiment;
  // Checking the bulk fields once for each point would hold up the page. The workers check them.
  const { links, positions, labels, initial, events, ...light } = scenario;
  const [standIn, bulk] = [{ links: links && [] }, { links, positions, labels, initial, events }];
  return familiesOf(experiment).flatMap((family) =>
    (isTraces(measure) ? [0] : sweep.values).map((x) => {
      const fields = Object.fromEntries(families.map(({ field }, index) => [field, family[index]]));
      if (!isTraces(measure)) fields[sweep.field] = x;
      try {
        return { x, family, scenario: { ...checkScenario({ ...light, ...standIn, ...fields }), ...bulk } };
      } catch (error) {
        return { x, family, refusal: messageOf(error) };
      }
    }),
  );
}

/**
 * @param {Sweep[]} sweeps
 * @param {number[]} values
 */
export function describeValues(sweeps, values) {
  const phrases = sweeps.map(({ field }, index) => {
    const { label, unit } = fieldNamed(field);
    return `${{ nodes: "N =", connectivity: "c =" }[field] ?? label} ${formatQuantity(values[index], unit)}`;
  });
  return phrases.join(", ");
}
