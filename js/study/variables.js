// What an experiment can vary, and how a value of each is read, set and put in words.

import { describeRule, setRuleParam } from "#core";
import { formatPlain, formatQuantity } from "../common/format.js";
import { controlFields, hasEffect } from "../engine/catalog.js";
import { readChoice, readNumber } from "../engine/read-text.js";
import { ARRAYS } from "./race-course.js";

/** @import { FieldInfo, FullScenario } from "#core" */

/**
 * @typedef {number | string} Value
 * @typedef {Pick<FieldInfo, "label" | "unit" | "min" | "max" | "whole" | "slider" | "choices" | "choiceLabels">
 *   & { name: string }} Variable
 */

/**
 * @template {Value} [V=Value]
 * @typedef {{ field: string, values: V[] }} Sweep
 */

const MOST_X_VALUES = 50;
const MOST_FAMILY_VALUES = 6;

/** What a race varies. No other experiment can. @type {Variable} */
const ARRAY = {
  name: "array",
  label: "Array",
  unit: "",
  choices: Object.keys(ARRAYS),
  choiceLabels: Object.values(ARRAYS).map(({ label }) => label),
};

/**
 * Each is named `rule.param`.
 * @param {FullScenario} scenario
 * @returns {Variable[]}
 */
function ruleParams({ rules = {} }) {
  return Object.entries(rules).flatMap(([rule, text]) =>
    describeRule(text).params.map(({ name: param, min, max }) => {
      const name = `${rule}.${param}`;
      return { name, label: name, unit: "", min, max, slider: { min, max, log: false } };
    }),
  );
}

/**
 * Those with `choices` can be families, but not the x axis.
 * @param {FullScenario} scenario
 * @returns {Variable[]}
 */
export function variablesOf(scenario) {
  return [...ruleParams(scenario), ...controlFields().filter(({ type }) => type === "number" || type === "choice")];
}

/**
 * @param {string} name
 * @param {FullScenario} scenario
 */
export function variableNamed(name, scenario) {
  return /** @type {Variable} */ ([ARRAY, ...variablesOf(scenario)].find((variable) => variable.name === name));
}

/**
 * The scenario with a variable at this value. It is not checked.
 * @param {FullScenario} scenario
 * @param {string} name
 * @param {Value} value
 * @returns {FullScenario}
 */
export function withValue(scenario, name, value) {
  if (name === ARRAY.name) return { ...scenario, ...ARRAYS[value].fields };
  const [rule, param] = name.split(".");
  if (!param) return { ...scenario, [name]: value };
  const { rules = {} } = scenario;
  return { ...scenario, rules: { ...rules, [rule]: setRuleParam(rules[rule], param, Number(value)) } };
}

/**
 * Whether varying it would do anything to this scenario.
 * @param {string} name
 * @param {FullScenario} scenario
 */
export function matters(name, scenario) {
  const [rule, param] = name.split(".");
  return param ? scenario.algorithms.includes(rule) : hasEffect(name, scenario);
}

/**
 * @param {string} name what errors call it: `x`, `family` or `family2`
 * @param {string} field
 * @param {string} text values, separated by commas or spaces
 * @param {FullScenario} scenario
 * @returns {Sweep}
 */
export function readSweep(name, field, text, scenario) {
  const allowed = variablesOf(scenario).filter(({ choices }) => name !== "x" || !choices);
  const names = allowed.map((variable) => variable.name);
  const { min = 0, max = 0, whole, choices } = variableNamed(readChoice(name, field, names), scenario);
  const items = text.split(/[,\s]+/).filter(Boolean);
  const most = name === "x" ? MOST_X_VALUES : MOST_FAMILY_VALUES;
  if (items.length === 0 || items.length > most)
    throw new Error(`${name} has ${items.length} values, but must have from 1 to the limit of ${most}.`);
  const values = choices
    ? items.map((item) => readChoice(field, item, choices))
    : items.map((item) => readNumber(field, item, { min, max, whole })).sort((a, b) => a - b);
  return { field, values: [...new Set(/** @type {Value[]} */ (values))] };
}

/**
 * A first choice of values: across a number's slider, or the first few choices.
 * @param {string} field
 * @param {number} count
 * @param {FullScenario} scenario
 * @returns {Sweep}
 */
export function suggestSweep(field, count, scenario) {
  const { slider = { min: 1, max: count, log: false }, whole, choices } = variableNamed(field, scenario);
  if (choices) return { field, values: choices.slice(0, 3) };
  const { min, max } = { nodes: { min: 10, max: 100 }, connectivity: { min: 0.1, max: 0.9 } }[field] ?? slider;
  const values = Array.from({ length: count }, (_, index) => {
    const share = index / (count - 1);
    const value = slider.log ? min * (max / min) ** share : min + (max - min) * share;
    return whole ? Math.round(value) : Math.max(min, Math.min(max, Number(formatPlain(value, 2))));
  });
  return { field, values: [...new Set(values)] };
}

/**
 * @param {Variable} variable
 * @param {Value} value
 */
export function formatValue({ unit, choices = [], choiceLabels = [] }, value) {
  return typeof value === "number" ? formatQuantity(value, unit) : choiceLabels[choices.indexOf(value)];
}

/**
 * @param {Sweep[]} sweeps
 * @param {Value[]} values one for each
 * @param {FullScenario} scenario
 */
export function describeValues(sweeps, values, scenario) {
  const phrases = sweeps.map(({ field }, index) => {
    const variable = variableNamed(field, scenario);
    const text = formatValue(variable, values[index]);
    return variable.choices ? text : `${{ nodes: "N =", connectivity: "c =" }[field] ?? variable.label} ${text}`;
  });
  return phrases.join(", ");
}
