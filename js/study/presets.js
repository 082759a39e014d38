// The experiments that have an id: questions about real radios, and the paper's figures.

import { checkScenario } from "#core";
import { formatCount, formatQuantity } from "../common/format.js";
import { algorithmsFor, usualUnder } from "../engine/catalog.js";
import { hasXAxis } from "./experiment.js";
import { figureWithId, nodes } from "./figures.js";
import { intervalsFor } from "./intervals.js";
import { ARRAYS, RACE_LENGTH, raceScenario, withEveryRule } from "./race-course.js";
import { suggestSweep } from "./variables.js";

/** @import { FullScenario, Scenario } from "#core" */
/** @import { Experiment } from "./experiment.js" */
/** @import { Sweep } from "./variables.js" */

/**
 * @typedef {object} Question
 * @property {string} id
 * @property {string} title
 * @property {(scenario: FullScenario) => string} note
 * @property {string} [asksAbout] the field on its x axis
 * @property {() => Scenario} scenario as it opens from a link
 * @property {(scenario: FullScenario) => Partial<Experiment>} settings
 * @property {(scene: FullScenario) => Scenario} [adopt] makes its scenario from the user's own
 * @property {(scene: FullScenario) => Scenario} [dependsOn] the part of that scene which bears on the answer
 */

/** @type {Question[]} */
export const QUESTIONS = [
  {
    id: "interval",
    title: "How often must I synchronize?",
    asksAbout: "intervalS",
    note: ({ nodes: count, carrierHz }) =>
      `Your scene's ${formatCount(count)} nodes and their oscillators, at ${formatQuantity(carrierHz, "Hz")}.`,
    scenario: () => ({ dynamics: "radio", algorithms: usualUnder("radio") }),
    settings: (scenario) => ({ x: intervalsFor(scenario), trials: 20 }),
    adopt: (scene) => changedScenario(scene, { dynamics: "radio" }),
    dependsOn: (scene) => ({ ...scene, intervalS: undefined }),
  },
  {
    id: "size",
    title: "Does a larger array do worse?",
    asksAbout: "nodes",
    note: ({ snrDb }) => `Each link has an SNR of ${formatQuantity(snrDb, "dB")}.`,
    // At a weak signal, errors of measurement matter more than the oscillators' own noise.
    scenario: () => ({ dynamics: "radio", snrDb: -20, algorithms: ["kf-dfpc", "leader", "flood"] }),
    settings: () => ({
      x: nodes(9, 16, 36, 64, 100),
      families: [{ field: "topology", values: ["line", "grid", "complete"] }],
      trials: 10,
    }),
  },
  {
    id: "race",
    title: "Race your rule",
    note: () => "Each array lists those that lock most often first, and among them the tightest.",
    scenario: raceScenario,
    settings: (scenario) => ({
      ...RACE_LENGTH,
      scenario: withEveryRule(scenario),
      families: [{ field: "array", values: Object.keys(ARRAYS) }],
    }),
    adopt: raceScenario,
    dependsOn: ({ rules }) => ({ rules }),
  },
];

/** @param {string | undefined} id */
export function questionWithId(id) {
  return QUESTIONS.find((question) => question.id === id);
}

/**
 * Its question, unless it has been changed so far that it can no longer answer it.
 * @param {Experiment} experiment
 */
export function questionOf(experiment) {
  const question = questionWithId(experiment.id);
  return question?.asksAbout === (hasXAxis(experiment) ? experiment.x.field : undefined) ? question : undefined;
}

/** @param {string | undefined} id */
export function presetScenario(id) {
  return figureWithId(id)?.scenario ?? questionWithId(id)?.scenario();
}

/**
 * A preset as it opens, or for any other id, a first experiment on `given`.
 * @param {string} id
 * @param {Scenario} [given]
 * @returns {Experiment}
 */
export function startingExperiment(id, given = presetScenario(id) ?? {}) {
  const scenario = checkScenario(given);
  const usualX = /** @type {Sweep<number>} */ (suggestSweep("snrDb", 6, scenario));
  const { x = usualX, families = [], measure = "residual", trials = 200 } = figureWithId(id) ?? {};
  return { id, scenario, x, families, measure, trials, ...questionWithId(id)?.settings(scenario) };
}

/**
 * Whether choosing this experiment starts from the user's own scene.
 * @param {string} id
 */
export function takesScene(id) {
  return id === "custom" || questionWithId(id)?.adopt !== undefined;
}

/**
 * @param {string} id
 * @param {FullScenario} scene
 */
export function experimentOn(id, scene) {
  return startingExperiment(id, questionWithId(id)?.adopt?.(scene) ?? scene);
}

/**
 * Whether a question that was asked of one scene may have another answer for the other.
 * @param {string} id
 * @param {FullScenario} asked
 * @param {FullScenario} present
 */
export function isOutdated(id, asked, present) {
  const dependsOn = id === "custom" ? (/** @type {FullScenario} */ scene) => scene : questionWithId(id)?.dependsOn;
  return JSON.stringify(dependsOn?.(asked)) !== JSON.stringify(dependsOn?.(present));
}

/**
 * The experiment on a changed scenario. An x axis that was chosen to suit the old one is chosen again.
 * @param {Experiment} experiment
 * @param {FullScenario} scenario
 * @returns {Experiment}
 */
export function withScenario(experiment, scenario) {
  const xFor = (/** @type {FullScenario} */ given) => questionWithId(experiment.id)?.settings(given).x;
  const isAsChosen = JSON.stringify(experiment.x) === JSON.stringify(xFor(experiment.scenario));
  return { ...experiment, scenario, x: (isAsChosen && xFor(scenario)) || experiment.x };
}

/**
 * As in the playground, a change of dynamics brings its own usual algorithms.
 * @param {FullScenario} scenario
 * @param {Scenario} fields
 */
export function changedScenario(scenario, fields) {
  const algorithms = algorithmsFor(fields.dynamics ?? scenario.dynamics, scenario);
  return checkScenario({ ...scenario, algorithms, ...fields });
}
