// The crate's tables of fields, algorithms and limits, read once.

import { describeAlgorithms, describeFields, describeLimits, describeRule } from "#core";

/** @import { AlgorithmId, FieldInfo, FullScenario } from "#core" */

/**
 * @template T
 * @param {() => T} read
 */
function once(read) {
  /** @type {T | undefined} */
  let value;
  return () => (value ??= read());
}

export const fields = once(describeFields);
export const algorithms = once(describeAlgorithms);
export const limits = once(describeLimits);

/** @param {string} name */
export function fieldNamed(name) {
  return /** @type {FieldInfo} */ (fields().find((field) => field.name === name));
}

/** The fields that have a control. */
export function controlFields() {
  return fields().filter((field) => field.group);
}

/**
 * @param {string} id
 * @param {{ rules?: Record<string, string> }} [scenario]
 */
export function isRule(id, scenario) {
  return Object.hasOwn(scenario?.rules ?? {}, id);
}

/**
 * An algorithm's entry, with its place in the list, which fixes its colour and marker.
 * A scenario's rules follow the built-in algorithms, and one that has a built-in's name takes its place.
 * @param {string} id
 * @param {{ rules?: Record<string, string>, algorithms?: string[] }} [scenario] needed where `id` may be a rule
 */
export function algorithmInfo(id, scenario) {
  const index = algorithms().findIndex((algorithm) => algorithm.id === id);
  if (index >= 0 && !isRule(id, scenario)) return { ...algorithms()[index], index };
  const place = Math.max(0, Object.keys(scenario?.rules ?? {}).indexOf(id));
  return { id, name: id, summary: "your rule", index: algorithms().length + place };
}

/**
 * Every id that the scenario could run, in the order in which they are shown.
 * @param {{ rules?: Record<string, string> }} scenario
 */
export function algorithmIds(scenario) {
  const builtIn = algorithms().filter(({ id }) => !isRule(id, scenario));
  return [...builtIn.map(({ id }) => id), ...Object.keys(scenario.rules ?? {})];
}

/**
 * An id's entry in an object. A rule may be called "constructor", which every object inherits.
 * @template T
 * @param {Partial<Record<string, T>> | undefined} entries
 * @param {string} id
 */
export function entryFor(entries, id) {
  return entries && Object.hasOwn(entries, id) ? entries[id] : undefined;
}

/**
 * The rounds and params of one of the scenario's rules, or undefined for a built-in algorithm.
 * @param {string} id
 * @param {{ rules?: Record<string, string> }} scenario
 */
export function ruleInfo(id, { rules }) {
  const text = entryFor(rules, id);
  return text === undefined ? undefined : describeRule(text);
}

/**
 * Why changing the field would do nothing to this scenario, as the end of a sentence. It goes by the table of fields.
 * @param {string} name
 * @param {FullScenario} scenario
 */
export function whyIdle(name, scenario) {
  const { needs = {}, default: usual } = fieldNamed(name);
  for (const kind of /** @type {const} */ (["dynamics", "topology"]))
    if (needs[kind] && !needs[kind].includes(scenario[kind])) return `it needs ${kind} ${needs[kind].join(" or ")}`;
  // A rule may read a Kalman filter too.
  const isNeeded = (/** @type {string} */ id) =>
    needs.algorithms?.includes(id) || (name === "filterQDb" && isRule(id, scenario));
  if (needs.algorithms && !scenario.algorithms.some(isNeeded))
    return `it needs the algorithm ${needs.algorithms.join(" or ")}`;
  if (scenario.topology === "custom" && name === "nodes") return "the array has its own";
  if (scenario.topology === "custom" && name === "pathLossExponent" && !scenario.positions) return "it needs positions";
  const isStill = (name === "swayS" || name === "fixErrorM") && scenario.swayM === 0 && scenario[name] === usual;
  return isStill ? "it needs a swayM" : undefined;
}

/**
 * @param {string} name
 * @param {FullScenario} scenario
 */
export function hasEffect(name, scenario) {
  return whyIdle(name, scenario) === undefined;
}

/**
 * Says so where two curves lie on each other.
 * @param {FullScenario} scenario
 */
export function twinsIn({ dynamics, algorithms: ids, rules }) {
  const areShown = ["kf-dfpc", "dkf"].every((id) => ids.includes(id) && !isRule(id, { rules }));
  return dynamics === "radio" && areShown
    ? "KF-DFPC and DKF coincide under radio dynamics: a radio has no certainty to share."
    : undefined;
}

/** Under radio dynamics DKF is KF-DFPC, and Leader and Flood are the ones to beat. */
const RADIO_FIVE = ["dfpc", "kf-dfpc", "kcif", "leader", "flood"];

/** @param {string} dynamics */
export function usualUnder(dynamics) {
  return /** @type {AlgorithmId[]} */ (dynamics === "radio" ? RADIO_FIVE : fieldNamed("algorithms").default);
}

/**
 * The algorithms to run after a change of dynamics. Each has its usual five; any other choice is the user's, and stays.
 * @param {string} dynamics
 * @param {FullScenario} scenario as it was
 */
export function algorithmsFor(dynamics, scenario) {
  const isBuiltIn = (/** @type {string} */ id) => !isRule(id, scenario);
  if (String(scenario.algorithms.filter(isBuiltIn)) !== String(usualUnder(scenario.dynamics)))
    return scenario.algorithms;
  return [...usualUnder(dynamics), ...scenario.algorithms.filter((id) => !isBuiltIn(id))];
}
