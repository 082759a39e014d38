// An experiment in a permalink: `experiment=custom&x=snrDb:-10,0,10&family=nodes:20,100&trials=200`.

import { writePermalink } from "#core";
import { readChoice } from "../engine/read-text.js";
import { checkExperiment, isRace, MEASURES, readIterations, readTrials } from "./experiment.js";
import { FIGURES } from "./figures.js";
import { QUESTIONS, startingExperiment } from "./presets.js";
import { readSweep } from "./variables.js";

/** @import { Experiment, Measure } from "./experiment.js" */
/** @import { Sweep } from "./variables.js" */

export const FAMILY_FIELDS = ["family", "family2"];
/** What varies and what is measured, which a race decides for itself. */
const DESIGN_FIELDS = ["x", ...FAMILY_FIELDS, "measure"];
export const EXPERIMENT_FIELDS = ["experiment", ...DESIGN_FIELDS, "trials", "iterations", "start"];
export const EXPERIMENT_IDS = [...[...FIGURES, ...QUESTIONS].map(({ id }) => id), "custom", "claims"];

/**
 * @param {Record<string, string>} given a permalink's fields, as text
 * @param {import("#core").FullScenario} scenario
 */
export function readExperiment(given, scenario) {
  if (given.experiment === undefined) {
    const stray = EXPERIMENT_FIELDS.find((name) => name in given);
    if (stray) throw new Error(`${stray} belongs to an experiment, but the link has no experiment field.`);
    return undefined;
  }
  const id = readChoice("experiment", given.experiment, EXPERIMENT_IDS);
  const experiment = startingExperiment(id, scenario);
  const decided = isRace(experiment) && DESIGN_FIELDS.find((name) => name in given);
  if (decided) throw new Error(`The race runs on its own six arrays, so ${decided} cannot be set.`);
  /** @param {string} name */
  const sweep = (name) => {
    const [field, ...values] = given[name].split(":");
    return readSweep(name, field, values.join(":"), scenario);
  };
  if ("x" in given) experiment.x = /** @type {Sweep<number>} */ (sweep("x"));
  if (FAMILY_FIELDS.some((name) => name in given))
    experiment.families = FAMILY_FIELDS.filter((name) => name in given && given[name] !== "none").map(sweep);
  if ("measure" in given)
    experiment.measure = /** @type {Measure} */ (readChoice("measure", given.measure, Object.keys(MEASURES)));
  if ("trials" in given) experiment.trials = readTrials(given.trials);
  if ("iterations" in given) experiment.iterations = readIterations(given.iterations);
  if ("start" in given && id !== "fig8") throw new Error("start belongs to Figure 8, and to no other experiment.");
  if ("start" in given && readChoice("start", given.start, ["stated", "equal"]) === "equal") experiment.start = "equal";
  if (id === "claims" && !isAsItOpens(experiment))
    throw new Error("The claims have their own settings, so their link can set no others.");
  return checkExperiment(experiment);
}

/**
 * The permalink fields from which `readExperiment` makes this experiment again, given its scenario.
 * @param {Experiment} experiment
 * @returns {Record<string, string>}
 */
export function experimentFields(experiment) {
  const { id, x, families, measure, trials, iterations, start } = experiment;
  const text = (/** @type {Sweep} */ { field, values }) => `${field}:${values.join(",")}`;
  const length = { trials: String(trials), iterations: String(iterations ?? "auto") };
  if (isRace(experiment)) return { experiment: id, ...length };
  return {
    experiment: id,
    x: text(x),
    family: "none",
    ...Object.fromEntries(families.map((family, index) => [FAMILY_FIELDS[index], text(family)])),
    measure,
    ...(iterations === undefined ? { trials: length.trials } : length),
    ...(start && { start }),
  };
}

/** @param {Experiment} experiment */
function spellOut(experiment) {
  const fields = Object.entries(experimentFields(experiment)).map(([name, text]) => `${name}=${text}`);
  return [...fields, "version=1", writePermalink(experiment.scenario)].filter(Boolean).join("&");
}

/** @param {Experiment} experiment */
export function isAsItOpens({ start, ...experiment }) {
  return experiment.id !== "custom" && spellOut(experiment) === spellOut(startingExperiment(experiment.id));
}

/** @param {Experiment} experiment */
export function experimentPermalink(experiment) {
  const { id, start } = experiment;
  return isAsItOpens(experiment) ? `experiment=${id}${start ? `&start=${start}` : ""}` : spellOut(experiment);
}
