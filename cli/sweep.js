// `sweep` and `race`: an experiment, on every core.

import { availableParallelism } from "node:os";
import { readNumber } from "../js/engine/read-text.js";
import { sweepsOf, variedFields } from "../js/study/experiment.js";
import { experimentFields, FAMILY_FIELDS, readExperiment } from "../js/study/permalink.js";
import { progressOf } from "../js/study/progress.js";
import { Runner } from "../js/study/runner.js";
import { prepareReport } from "./report.js";
import { changeScene, readScene, startingScene } from "./scene.js";
import { prepareShard, readShard } from "./shards.js";
import { watch } from "./terminal.js";
import { withThreads } from "./threads.js";
import { noteUnused, scenariosOf } from "./unused.js";

/** @import { Experiment } from "../js/study/experiment.js" */

/**
 * @typedef {import("./scene.js").SceneOptions & import("./report.js").ReportOptions & {
 *   x?: string, family?: string[], family2?: string, measure?: string,
 *   trials?: string, iterations?: string, jobs?: string, shard?: string }} SweepOptions
 */

const MOST_JOBS = 1024;
/** No experiment has more. */
const MOST_POINTS = 1800;

/** @param {{ jobs?: string }} options */
export function readJobs({ jobs = String(Math.min(MOST_JOBS, availableParallelism())) }) {
  return readNumber("--jobs", jobs, { min: 1, max: MOST_JOBS, whole: true });
}

/**
 * The options that are an experiment's permalink fields, laid over those of the scene.
 * @param {import("./open-scene.js").Scene} scene
 * @param {SweepOptions} options
 */
function permalinkFields({ experiment }, { x, family = [], family2, measure, trials, iterations }) {
  if (experiment?.id === "claims")
    throw new Error("The claims are many experiments. Run them in the page, or with `npm run paper`.");
  const families = [...family, ...(family2 === undefined ? [] : [family2])];
  if (families.length > FAMILY_FIELDS.length)
    throw new Error(`There are ${families.length} families, over the limit of ${FAMILY_FIELDS.length}.`);
  const own = experiment ? experimentFields(experiment) : { experiment: "custom" };
  const changes = { x, measure, trials, iterations };
  const given = Object.entries({
    ...own,
    // As in a link, giving a family replaces both of the scene's.
    ...(families.length > 0 && { family: families[0], family2: families[1] ?? "none" }),
    ...Object.fromEntries(Object.entries(changes).filter(([, text]) => text !== undefined)),
  });
  return /** @type {Record<string, string>} */ (Object.fromEntries(given));
}

/**
 * @param {import("./open-scene.js").Scene} scene
 * @param {SweepOptions} options
 */
function experimentFrom(scene, options) {
  return /** @type {Experiment} */ (readExperiment(permalinkFields(scene, options), scene.scenario));
}

/**
 * The points that permalink fields ask for, each as its `[field, value]` pairs.
 * @param {Record<string, string>} fields
 */
function askedPoints(fields) {
  /** @type {[string, string][][]} */
  let points = [[]];
  for (const name of ["x", ...FAMILY_FIELDS]) {
    const [field, list] = fields[name]?.split(":") ?? [];
    if (list === undefined) continue;
    const pairs = (list.match(/[^,\s]+/g) ?? []).map((value) => /** @type {[string, string]} */ ([field, value]));
    points = points.flatMap((point) => pairs.map((pair) => [...point, pair])).slice(0, MOST_POINTS);
  }
  return points;
}

/**
 * The scene's own values of the fields that vary are never run. If they do not fit its other fields, as 30
 * nodes do not fit a connectivity of 0.05, those of the first point that does fit stand in.
 * @param {import("./open-scene.js").Scene} start
 * @param {SweepOptions} options
 */
function experimentOnAnyPoint(start, options) {
  let refusal;
  const fields = permalinkFields(start, options);
  // Some measures have no x axis.
  for (const point of [[], ...askedPoints({ ...fields, x: "" }), ...askedPoints(fields)]) {
    let scene;
    try {
      scene = changeScene(start, options, point);
    } catch (error) {
      refusal = error;
      continue;
    }
    const experiment = experimentFrom(scene, options);
    if (point.every(([field]) => sweepsOf(experiment).some((sweep) => sweep.field === field))) return experiment;
  }
  throw refusal;
}

/**
 * @param {Experiment} experiment
 * @param {import("./open-scene.js").Scene} scene that it was made from
 * @param {SweepOptions} options
 */
async function conduct(experiment, { view }, options) {
  const jobs = readJobs(options);
  const shard = options.shard === undefined ? undefined : readShard(options.shard);
  const report = shard ? prepareShard(shard, options) : prepareReport(experiment, options);
  const overruled = Object.fromEntries(variedFields(experiment).map((field) => [field, "the experiment varies it"]));
  noteUnused(view, options, { scenarios: [experiment.scenario, ...scenariosOf(experiment)], overruled });
  const findings = await withThreads(jobs, async (threads) => {
    const runner = new Runner(experiment, threads, { shard });
    await watch(runner, () => progressOf(runner));
    return runner;
  });
  report(findings);
}

/**
 * @param {string | undefined} sceneText
 * @param {SweepOptions} options
 */
export function sweep(sceneText, options) {
  const scene = startingScene(sceneText, options);
  return conduct(experimentOnAnyPoint(scene, options), scene, options);
}

/**
 * @param {string | undefined} sceneText a race's link, or any scene that has rules
 * @param {SweepOptions} options
 */
export function race(sceneText, options) {
  const scene = readScene(sceneText, { ...options, experiment: "race" });
  if (!scene.scenario.rules) throw new Error("There is no rule to race. Give one, as in --rule mine=rule.txt.");
  return conduct(experimentFrom(scene, options), scene, options);
}
