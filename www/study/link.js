// An experiment in a link: `experiment=custom&x=snrDb:-10,0,10&family=nodes:20,100&trials=200`.

import { checkScenario, writeLink } from "#core";
import { readChoice } from "../engine/read-text.js";
import { checkExperiment, MEASURES, readSweep, readTrials, suggestSweep } from "./experiment.js";
import { FIGURES, figureWithId } from "./figures.js";

/** @import { Experiment, Measure, Sweep } from "./experiment.js" */

const FAMILY_FIELDS = ["family", "family2"];
export const EXPERIMENT_FIELDS = ["experiment", "x", ...FAMILY_FIELDS, "measure", "trials"];

/** @param {string | undefined} id */
export function presetScenario(id) {
  return figureWithId(id)?.scenario;
}

/**
 * A figure as it opens, or for any other id, a first experiment on `scenario`.
 * @param {string} id
 * @param {import("#core").Scenario} [scenario]
 * @returns {Experiment}
 */
export function startingExperiment(id, scenario = presetScenario(id) ?? {}) {
  const { x = suggestSweep("snrDb", 6), families = [], measure = "residual", trials = 200 } = figureWithId(id) ?? {};
  return { id, scenario: checkScenario(scenario), x, families, measure, trials };
}

/**
 * @param {Record<string, string>} given a link's fields, as text
 * @param {import("#core").FullScenario} scenario
 */
export function readExperiment(given, scenario) {
  if (given.experiment === undefined) {
    const stray = EXPERIMENT_FIELDS.find((name) => name in given);
    if (stray) throw new Error(`${stray} belongs to an experiment, but the link has no experiment field.`);
    return undefined;
  }
  const id = readChoice("experiment", given.experiment, [...FIGURES.map((figure) => figure.id), "custom", "claims"]);
  const experiment = startingExperiment(id, scenario);
  /** @param {string} name */
  const sweep = (name) => {
    const [field, ...values] = given[name].split(":");
    return readSweep(name, field, values.join(":"));
  };
  if ("x" in given) experiment.x = sweep("x");
  if (FAMILY_FIELDS.some((name) => name in given))
    experiment.families = FAMILY_FIELDS.filter((name) => name in given && given[name] !== "none").map(sweep);
  if ("measure" in given)
    experiment.measure = /** @type {Measure} */ (readChoice("measure", given.measure, Object.keys(MEASURES)));
  if ("trials" in given) experiment.trials = readTrials(given.trials);
  if (id === "claims" && !isAsItOpens(experiment))
    throw new Error("The claims have their own settings, so their link can set no others.");
  return checkExperiment(experiment);
}

/** @param {Experiment} experiment */
function spellOut({ id, scenario, x, families, measure, trials }) {
  const text = (/** @type {Sweep} */ { field, values }) => `${field}:${values.join(",")}`;
  const familyFields =
    families.length > 0 ? families.map((family, index) => `${FAMILY_FIELDS[index]}=${text(family)}`) : ["family=none"];
  return [
    `experiment=${id}`,
    `x=${text(x)}`,
    ...familyFields,
    `measure=${measure}`,
    `trials=${trials}`,
    "version=1",
    writeLink(scenario),
  ]
    .filter(Boolean)
    .join("&");
}

/** @param {Experiment} experiment */
export function isAsItOpens(experiment) {
  return experiment.id !== "custom" && spellOut(experiment) === spellOut(startingExperiment(experiment.id));
}

/** @param {Experiment} experiment */
export function experimentLink(experiment) {
  return isAsItOpens(experiment) ? `experiment=${experiment.id}` : spellOut(experiment);
}
