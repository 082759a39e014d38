// Where rules race: six arrays under radio dynamics, the same for everyone.

import { checkScenario } from "#core";
import { describeSetting, formatCount } from "../common/format.js";
import { fields, ruleInfo, usualUnder } from "../engine/catalog.js";

/** @import { FullScenario, Scenario } from "#core" */

/** @type {Record<string, { label: string, fields: Scenario }>} */
export const ARRAYS = {
  "random-30": { label: "Random 30", fields: { topology: "random", nodes: 30, connectivity: 0.2 } },
  "random-100": { label: "Random 100", fields: { topology: "random", nodes: 100, connectivity: 0.05 } },
  "geometric-100": { label: "Geometric 100", fields: { topology: "geometric", nodes: 100, connectivity: 0.06 } },
  "grid-100": { label: "Grid 100", fields: { topology: "grid", nodes: 100 } },
  "ring-30": { label: "Ring 30", fields: { topology: "ring", nodes: 30 } },
  "star-30": { label: "Star 30", fields: { topology: "star", nodes: 30 } },
};

/** A fixed length bounds the time that any rule takes. Every built-in settles on the grid within half of it. */
export const RACE_LENGTH = { trials: 16, iterations: 2000 };

/** The arrays decide these. */
const FIXED_FIELDS = ["dynamics", "topology", "nodes", "connectivity", "initial", "clockScales"];

/**
 * The standard race, for these rules.
 * @param {Pick<Scenario, "rules">} [entrants]
 */
export function raceScenario({ rules } = {}) {
  const scenario = checkScenario({ dynamics: "radio", algorithms: usualUnder("radio") });
  return withEveryRule({ ...scenario, ...(rules && { rules }) });
}

/**
 * Every rule runs in a race, whether or not a link lists it. If one talks more than once, so does Relay.
 * @param {FullScenario} scenario
 */
export function withEveryRule(scenario) {
  const rules = Object.keys(scenario.rules ?? {});
  const relay = rules.some((id) => (ruleInfo(id, scenario)?.rounds ?? 1) > 1) ? ["relay"] : [];
  return checkScenario({ ...scenario, algorithms: [...new Set([...scenario.algorithms, ...rules, ...relay])] });
}

/** @param {FullScenario} scenario */
function changedFields(scenario) {
  const standard = raceScenario(scenario);
  return fields().filter(({ name }) => JSON.stringify(scenario[name]) !== JSON.stringify(standard[name]));
}

/** @param {FullScenario} scenario */
export function checkRace(scenario) {
  const fixed = changedFields(scenario).find(({ name }) => FIXED_FIELDS.includes(name));
  if (fixed)
    throw new Error(`The race runs on its own six arrays under radio dynamics, so ${fixed.name} cannot be set.`);
}

/**
 * What a link has changed, so that an easier race is not taken for the standard one.
 * @param {import("./experiment.js").Experiment} race
 */
export function departuresOf({ scenario, trials, iterations }) {
  const changes = changedFields(scenario).map((field) =>
    field.type === "data" ? field.name : describeSetting(field, scenario),
  );
  if (trials !== RACE_LENGTH.trials) changes.push(`Trials ${formatCount(trials)}`);
  if (iterations !== RACE_LENGTH.iterations)
    changes.push(`Iterations ${iterations ? formatCount(iterations) : "auto"}`);
  return changes.length > 0 ? [`Not the standard race: ${changes.join("; ")}.`] : [];
}
