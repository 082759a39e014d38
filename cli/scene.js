// A SCENE argument, with the options that change it.

import { existsSync } from "node:fs";
import { checkScenario, readLink, readNetwork } from "#core";
import { messageOf } from "../www/common/errors.js";
import { limits } from "../www/engine/catalog.js";
import { readChoice, readNumber } from "../www/engine/read-text.js";
import { parseLink } from "../www/sharing/links.js";
import { builtInLink } from "../www/sharing/offline.js";
import { readView, VIEW_FIELDS } from "../www/state/view.js";
import { EXPERIMENT_IDS } from "../www/study/link.js";
import { experimentOn, startingExperiment, withScenario } from "../www/study/presets.js";
import { readSweep, withValue } from "../www/study/variables.js";
import { naming, readInput, readText } from "./files.js";
import { remark } from "./terminal.js";

/** @import { FullScenario, Scenario } from "#core" */

/**
 * @typedef {ReturnType<typeof parseLink>} Scene
 * @typedef {{ set?: string[], rule?: string[], range?: string, experiment?: string }} SceneOptions
 */

/**
 * The fields of a link, which may be a whole address. Nothing is fetched.
 * @param {string} text
 */
function fieldsOf(text) {
  if (text.includes("#")) return text.slice(text.indexOf("#") + 1);
  return /^(https?|file):|\.html\?/.test(text) ? (text.split("?")[1] ?? "") : text;
}

/**
 * @param {string} path
 * @param {string | undefined} rangeText
 * @returns {Scene}
 */
function openFile(path, rangeText) {
  const bytes = readInput(path);
  const link = builtInLink(bytes.toString("utf8", 0, 4 * limits().inputBytes));
  if (link !== undefined && rangeText === undefined) return naming(path, () => parseLink(link));
  const range = rangeText === undefined ? undefined : readNumber("--range", rangeText, { min: 0, max: 1e18 });
  const imported = naming(path, () => readNetwork(bytes, { range }));
  remark(...imported.notes.map((note) => `${path}: ${note}`));
  if (range !== undefined && !imported.range)
    throw new Error(`--range is for a file of positions, but ${path} was read as ${imported.format}.`);
  return { ...parseLink(""), scenario: checkScenario(imported.scenario) };
}

/**
 * @param {string | undefined} text
 * @param {string | undefined} range
 * @returns {Scene}
 */
function openScene(text, range) {
  if (text !== undefined && (text === "-" || existsSync(text))) return openFile(text, range);
  if (range !== undefined) throw new Error("--range is for a file of positions, but SCENE is no file.");
  if (text === undefined || /[#=]|^(https?|file):/.test(text)) return parseLink(fieldsOf(text ?? ""));
  if (/[./\\]/.test(text)) return openFile(text, range);
  try {
    const lesson = text.match(/^lesson(\d+)$/)?.[1];
    return parseLink(lesson ? `lesson=${lesson}` : `experiment=${encodeURIComponent(text)}`);
  } catch (error) {
    throw new Error(`"${text}" is no file, link or preset. As a preset: ${messageOf(error)}`);
  }
}

/**
 * Splits each `name=value`. A later one replaces an earlier one.
 * @param {string} option
 * @param {string} example
 * @param {string[]} [texts]
 */
function readPairs(option, example, texts = []) {
  return new Map(
    texts.map((text) => {
      const [, name, value] = text.match(/^([^=]+)=(.*)$/s) ?? [];
      if (!name) throw new Error(`${option} is "${text}", but must be like ${example}.`);
      return [name, value];
    }),
  );
}

/**
 * A connectivity at its default is left to follow the number of nodes, as it is in a link.
 * @param {FullScenario} scenario
 * @returns {Scenario}
 */
function loosened({ connectivity, ...rest }) {
  return connectivity === checkScenario({ nodes: rest.nodes }).connectivity ? rest : { ...rest, connectivity };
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

/**
 * @param {Scene} scene
 * @param {SceneOptions} options
 * @returns {Scene}
 */
function changeScene({ scenario: given, view, experiment }, options) {
  const settings = [...readPairs("--set", "nodes=100", options.set)];
  // In a link, a version would put the scene's own fields aside.
  if (settings.some(([name]) => name === "version")) throw new Error("--set cannot change version.");
  const params = settings.filter(([name]) => name.includes("."));
  const fields = settings.filter((setting) => !params.includes(setting));
  const link = fields.map((pair) => pair.map(encodeURIComponent).join("=")).join("&");
  const base = withRules(loosened(given), readPairs("--rule", "mine=rule.txt", options.rule));
  const changed = readLink(link, VIEW_FIELDS, () => base);
  const scenario = params.reduce(withParam, changed.scenario);
  return {
    scenario,
    view: { ...view, ...readView(changed.view) },
    experiment: experiment && withScenario(experiment, scenario),
  };
}

/**
 * @param {string | undefined} text a file, a link or a preset
 * @param {SceneOptions} options
 */
export function readScene(text, options) {
  const scene = openScene(text, options.range);
  if (options.experiment === undefined || options.experiment === scene.experiment?.id)
    return changeScene(scene, options);
  const id = readChoice("--experiment", options.experiment, EXPERIMENT_IDS);
  const experiment = text === undefined ? startingExperiment(id) : experimentOn(id, scene.scenario);
  return changeScene({ ...scene, scenario: experiment.scenario, experiment }, options);
}
