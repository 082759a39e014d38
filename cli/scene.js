// A scene, with the options that change it.

import { checkScenario, readPermalink } from "#core";
import { readChoice } from "../js/engine/read-text.js";
import { readView, VIEW_FIELDS } from "../js/state/view.js";
import { EXPERIMENT_IDS } from "../js/study/permalink.js";
import { experimentOn, startingExperiment, withScenario } from "../js/study/presets.js";
import { readSweep, withValue } from "../js/study/variables.js";
import { readText } from "./files.js";
import { openScene, readPairs, splitPairs } from "./open-scene.js";
import { remark } from "./terminal.js";

/** @import { FullScenario, Scenario } from "#core" */
/** @import { FileOptions, Scene } from "./open-scene.js" */
/** @typedef {FileOptions & { set?: string[], rule?: string[], experiment?: string }} SceneOptions */

/**
 * A connectivity at its default is left to follow the number of nodes, as it is in a link.
 * @param {FullScenario} scenario
 * @returns {Scenario}
 */
function loosened({ connectivity, ...rest }) {
  // A line has few links at any size, so this is never refused.
  return connectivity === checkScenario({ topology: "line", nodes: rest.nodes }).connectivity
    ? rest
    : { ...rest, connectivity };
}

/**
 * Adds the rules of `--rule`, or replaces those of the same name. Nothing is checked yet.
 * @param {Scenario} scenario
 * @param {Map<string, string>} paths by name
 * @returns {Scenario}
 */
function withRules(scenario, paths) {
  if (paths.size === 0) return scenario;
  const texts = [...paths].map(([name, path]) => [name, readText(path)]);
  const algorithms = [...new Set([...(scenario.algorithms ?? []), ...paths.keys()])];
  return { ...scenario, algorithms, rules: { ...scenario.rules, ...Object.fromEntries(texts) } };
}

/**
 * @param {FullScenario} scenario
 * @param {[string, string]} setting `rule.param`, and its value
 */
function withParam(scenario, [name, text]) {
  const { values } = readSweep("--set", name, text, scenario);
  if (values.length > 1) throw new Error(`--set gives ${name} ${values.length} values, but may give it one.`);
  return withValue(scenario, name, values[0]);
}

/** @param {SceneOptions} options */
export const settingsOf = ({ set }) => splitPairs("--set", "nodes=100", set);

/**
 * A later `--set` replaces an earlier one, so that a script's defaults can be overridden.
 * @param {SceneOptions} options
 */
function noteReplaced(options) {
  const last = new Map(settingsOf(options));
  for (const [name, value] of settingsOf(options))
    if (value !== last.get(name)) remark(`--set ${name}=${value} is replaced by the later ${name}=${last.get(name)}.`);
}

/**
 * @param {Scene} scene
 * @param {SceneOptions} options
 * @param {[string, string][]} [overrides] fields and their values, which count over those of `--set`
 * @returns {Scene}
 */
export function changeScene({ scenario: given, view, experiment }, options, overrides = []) {
  const settings = [...new Map([...settingsOf(options), ...overrides])];
  // In a link, a version would put the scene's own fields aside.
  if (settings.some(([name]) => name === "version")) throw new Error("--set cannot change version.");
  const params = settings.filter(([name]) => name.includes("."));
  const fields = settings.filter((setting) => !params.includes(setting));
  const permalink = fields.map((pair) => pair.map(encodeURIComponent).join("=")).join("&");
  const base = withRules(loosened(given), readPairs("--rule", "mine=rule.txt", options.rule));
  const changed = readPermalink(permalink, VIEW_FIELDS, () => base);
  const scenario = params.reduce(withParam, changed.scenario);
  return {
    scenario,
    view: { ...view, ...readView(changed.view, scenario) },
    experiment: experiment && withScenario(experiment, scenario),
  };
}

/**
 * The scene with the experiment of `--experiment`, before any other option has changed it.
 * @param {string | undefined} text a file, a link or a preset
 * @param {SceneOptions} options
 * @returns {Scene}
 */
export function startingScene(text, options) {
  const scene = openScene(text, options);
  noteReplaced(options);
  if (options.experiment === undefined || options.experiment === scene.experiment?.id) return scene;
  const id = readChoice("--experiment", options.experiment, EXPERIMENT_IDS);
  const experiment = text === undefined ? startingExperiment(id) : experimentOn(id, scene.scenario);
  return { ...scene, scenario: experiment.scenario, experiment };
}

/**
 * @param {string | undefined} text a file, a link or a preset
 * @param {SceneOptions} options
 */
export function readScene(text, options) {
  return changeScene(startingScene(text, options), options);
}
