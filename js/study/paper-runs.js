// What a figure runs at each point, so that it does as the paper did: only the points that are plotted,
// each curve's own threshold, and the DLMS that gives the published curves.

import { checkScenario } from "#core";
import { fieldNamed, fields, hasEffect } from "../engine/catalog.js";
import { DEGREES_PER_TURN, figureWithId } from "./figures.js";

/** @import { AlgorithmId, FullScenario, Scenario } from "#core" */
/** @import { Experiment } from "./experiment.js" */
/** @import { Figure } from "./figures.js" */

/** It also shares measurements, and starts from the prior. Its form and step were chosen to fit Figure 7. */
export const FITTED_DLMS = {
  name: "dlms-fitted",
  text: "own = prior + 0.05 * (measured + average(offset) - prior)\nmove = average(theirs(own) - own)",
};

/** The published points hold whatever these are. */
const FREE_FIELDS = ["seed", "algorithms", "rules"];

/**
 * The labels of the settings in which an experiment has left its figure, so that the published points no
 * longer apply.
 * @param {Figure} figure
 * @param {Experiment} experiment
 */
export function departuresFrom(figure, { scenario, x, families, measure, iterations }) {
  const own = checkScenario(figure.scenario);
  const free = [...FREE_FIELDS, figure.x.field, ...figure.families.map(({ field }) => field)];
  if (measure === "residual") free.push("thresholdDeg");
  const isChanged = (/** @type {keyof FullScenario} */ name) =>
    [x, ...families].some(({ field }) => field === name) ||
    JSON.stringify(scenario[name]) !== JSON.stringify(own[name]);
  const changed = fields().filter(({ name }) => !free.includes(name) && isChanged(name) && hasEffect(name, scenario));
  return [
    ...(measure === figure.measure ? [] : ["Measure"]),
    ...changed.map(({ label }) => label),
    ...(iterations === undefined ? [] : ["Iterations"]),
  ];
}

/**
 * @param {Figure} figure
 * @param {Scenario} scenario
 * @param {AlgorithmId} id
 */
function curveThrough({ published = [] }, scenario, id) {
  const isAt = (/** @type {[string, number]} */ [field, value]) => Reflect.get(scenario, field) === value;
  return published.find((curve) => curve.id === id && Object.entries(curve.at).every(isAt));
}

/**
 * The value that the paper plots for this algorithm at these settings, if it plots one.
 * @param {Figure} figure
 * @param {Scenario} scenario
 * @param {AlgorithmId} id
 * @returns {number | undefined}
 */
export function printedAt(figure, scenario, id) {
  const curve = curveThrough(figure, scenario, id);
  return curve?.printed[curve.x.indexOf(Reflect.get(scenario, figure.x.field))];
}

/**
 * Its figure, if it varies just what that figure does. The paper's curves each have their own points, and
 * then only those are run.
 * @param {Experiment} experiment
 */
export function figureOnOwnPoints({ id, x, families, measure }) {
  const figure = figureWithId(id);
  const isSame =
    JSON.stringify([x, families, measure]) === JSON.stringify([figure?.x, figure?.families, figure?.measure]);
  return figure?.published && isSame ? figure : undefined;
}

/**
 * @param {FullScenario} scenario
 * @returns {FullScenario}
 */
function withFittedDlms(scenario) {
  const { dynamics, spreadFormula, algorithms, lmsStep, rules } = scenario;
  const isPapers = dynamics === "paper" && spreadFormula === "separate" && lmsStep === fieldNamed("lmsStep").default;
  if (!isPapers || rules || !algorithms.includes("dlms")) return scenario;
  const { name, text } = FITTED_DLMS;
  return { ...scenario, rules: { [name]: text }, algorithms: algorithms.map((id) => (id === "dlms" ? name : id)) };
}

/**
 * The runs at one point: usually one, of every algorithm. `ids` are what the experiment calls a run's algorithms.
 * @param {Experiment} experiment
 * @param {FullScenario} scenario the point's own
 * @returns {{ ids: AlgorithmId[], scenario: FullScenario }[]}
 */
export function runsAt(experiment, scenario) {
  const figure = figureWithId(experiment.id);
  if (!figure?.published) return [{ ids: scenario.algorithms, scenario }];
  const plotted = figure.scenario.algorithms ?? [];
  const isPlotted = (/** @type {AlgorithmId} */ id) => printedAt(figure, scenario, id) !== undefined;
  const isWanted = (/** @type {AlgorithmId} */ id) => (plotted.includes(id) ? isPlotted(id) : plotted.some(isPlotted));
  const isStepVaried = [experiment.x, ...experiment.families].some(({ field }) => field === "lmsStep");
  /** The algorithms that need each set of changes. @type {Map<string, AlgorithmId[]>} */
  const sharing = new Map();
  for (const id of figureOnOwnPoints(experiment) ? scenario.algorithms.filter(isWanted) : scenario.algorithms) {
    const turns =
      scenario.thresholdDeg === figure.scenario.thresholdDeg && curveThrough(figure, scenario, id)?.thresholdTurns;
    const changes = JSON.stringify({
      ...(turns && { thresholdDeg: turns * DEGREES_PER_TURN }),
      ...(experiment.start === "equal" && id === "kf-dfpc" && { clockPpm: 0 }),
    });
    sharing.set(changes, [...(sharing.get(changes) ?? []), id]);
  }
  return [...sharing].map(([changes, ids]) => {
    const changed = { ...scenario, ...JSON.parse(changes), algorithms: ids };
    return { ids, scenario: isStepVaried ? changed : withFittedDlms(changed) };
  });
}
