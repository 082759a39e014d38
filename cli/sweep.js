// `sweep` and `race`: an experiment, on every core.

import { availableParallelism } from "node:os";
import { readNumber } from "../www/engine/read-text.js";
import { sweepsOf } from "../www/study/experiment.js";
import { experimentFields, FAMILY_FIELDS, readExperiment } from "../www/study/link.js";
import { progressOf } from "../www/study/progress.js";
import { Runner } from "../www/study/runner.js";
import { withLanes } from "./lanes.js";
import { prepareReport } from "./report.js";
import { readScene } from "./scene.js";
import { prepareShard, readShard } from "./shards.js";
import { remark, watch } from "./terminal.js";

/** @import { Experiment } from "../www/study/experiment.js" */

/**
 * @typedef {import("./scene.js").SceneOptions & import("./report.js").ReportOptions & {
 *   x?: string, family?: string[], family2?: string, measure?: string,
 *   trials?: string, iterations?: string, jobs?: string, shard?: string }} SweepOptions
 */

const MOST_JOBS = 1024;

/**
 * The options that are an experiment's link fields, laid over those of the scene.
 * @param {import("./open-scene.js").Scene} scene
 * @param {SweepOptions} options
 */
function experimentFrom({ scenario, experiment }, { x, family = [], family2, measure, trials, iterations }) {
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
  return /** @type {Experiment} */ (readExperiment(Object.fromEntries(given), scenario));
}

/**
 * @param {Experiment} experiment
 * @param {SweepOptions} options
 */
async function conduct(experiment, options) {
  const jobsText = options.jobs ?? String(Math.min(MOST_JOBS, availableParallelism()));
  const jobs = readNumber("--jobs", jobsText, { min: 1, max: MOST_JOBS, whole: true });
  const shard = options.shard === undefined ? undefined : readShard(options.shard);
  const report = shard ? prepareShard(shard, options) : prepareReport(experiment, options);
  const overruled = sweepsOf(experiment).filter(({ field }) =>
    options.set?.some((text) => text.startsWith(`${field}=`)),
  );
  remark(...overruled.map(({ field }) => `--set ${field} has no effect, since the experiment varies it.`));
  const findings = await withLanes(jobs, async (lanes) => {
    const runner = new Runner(experiment, lanes, { shard });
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
  return conduct(experimentFrom(readScene(sceneText, options), options), options);
}

/**
 * @param {string | undefined} sceneText a race's link, or any scene that has rules
 * @param {SweepOptions} options
 */
export function race(sceneText, options) {
  const scene = readScene(sceneText, { ...options, experiment: "race" });
  if (!scene.scenario.rules) throw new Error("There is no rule to race. Give one, as in --rule mine=rule.txt.");
  return conduct(experimentFrom(scene, options), options);
}
