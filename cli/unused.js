// Says which of the user's settings a command does not act on. It goes by the tables of fields, so a new field is covered too.

import { fieldNamed, whyIdle } from "../js/engine/catalog.js";
import { PLAN_FIELDS } from "../js/plan/question.js";
import { VIEW_FIELDS } from "../js/state/view.js";
import { pointsOf } from "../js/study/experiment.js";
import { readPairs } from "./open-scene.js";
import { settingsOf } from "./scene.js";
import { remark } from "./terminal.js";

/**
 * @typedef {object} Use what a command acts on
 * @property {import("#core").FullScenario[]} scenarios those that it runs
 * @property {readonly string[]} [viewFields] the fields of a view that it reads, and any others that it speaks for itself
 * @property {Record<string, string>} [overruled] why it sets some fields aside, as the end of a sentence
 */

/** @param {import("../js/study/experiment.js").Experiment} experiment */
export const scenariosOf = (experiment) => pointsOf(experiment).flatMap(({ scenario }) => scenario ?? []);

/**
 * @param {string} name
 * @param {Use} use
 */
function whyUnused(name, { scenarios, viewFields = [], overruled = {} }) {
  if (Object.hasOwn(overruled, name)) return overruled[name];
  if (viewFields.includes(name)) return undefined;
  if (PLAN_FIELDS.some((field) => field === name)) return "only the plan command reads it";
  if (VIEW_FIELDS.some((field) => field === name)) return "it only says how the page shows a scene";
  const [rule, param] = name.split(".");
  if (param) return scenarios.some(({ algorithms }) => algorithms.includes(rule)) ? undefined : "its rule is not run";
  // A custom array's count of nodes is checked against its links, and so is not ignored.
  const reasons = fieldNamed(name) && name !== "nodes" ? scenarios.map((scenario) => whyIdle(name, scenario)) : [];
  return reasons.every(Boolean) ? reasons[0] : undefined;
}

/**
 * @param {import("./open-scene.js").Scene["view"]} view
 * @param {import("./scene.js").SceneOptions} options
 * @param {Use} use
 */
export function noteUnused(view, options, use) {
  const given = new Map(settingsOf(options));
  for (const name of given.keys()) {
    const reason = whyUnused(name, use);
    if (reason) remark(`--set ${name} has no effect, since ${reason}.`);
  }
  for (const name of readPairs("--rule", "mine=rule.txt", options.rule).keys())
    if (!use.scenarios.some(({ algorithms }) => algorithms.includes(name)))
      remark(`--rule ${name} is not run, since it is not among the algorithms that are set.`);
  const planning = PLAN_FIELDS.filter((name) => view[name] !== undefined && !given.has(name));
  if (planning.some((name) => whyUnused(name, use)))
    remark(`The scene's settings for a plan are not used here: ${planning.join(", ")}.`);
}
