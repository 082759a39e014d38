// Reading a link's or a form's text, with refusals worded as the crate words its own.

import { checkChoice } from "#core";
import { formatCount, formatPlain, ungrouped } from "../common/format.js";

/**
 * @param {string} name
 * @param {string} text
 * @param {string[]} names
 */
export function readChoice(name, text, names) {
  checkChoice(name, text, names);
  return text;
}

/**
 * @param {string} name
 * @param {string} text
 * @param {{ min: number, max: number, whole?: boolean }} range
 */
export function readNumber(name, text, { min, max, whole }) {
  const value = text.trim() === "" ? NaN : Number(whole ? ungrouped(text) : text.replace("−", "-"));
  if (value >= min && value <= max && (!whole || Number.isInteger(value))) return value;
  const allowed = whole
    ? `a whole number from ${min} to the limit of ${formatCount(max)}`
    : `a number from ${formatPlain(min)} to ${formatPlain(max)}`;
  throw new Error(`${name} is "${text.slice(0, 40)}", but must be ${allowed}.`);
}
