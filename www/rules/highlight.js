// A rule's lines in colour, with a mistake marked. The crate alone decides what the text means.

import { element } from "../common/dom.js";
import { wordsOf } from "./words.js";

/** @typedef {{ line: number, column: number }} Place both from 1, and the column in characters */

const TOKEN = /#.*|\d+(?:\.\d+)?(?:e[-+]?\d+)?|[\p{L}_][\p{L}\d_]*| +|./gisu;
const KEYWORDS = ["param", "remember", "link", "in", "move", "own"];
const INPUTS = wordsOf("input");
const CALLS = wordsOf("function").map((call) => call.split("(")[0]);

/**
 * @param {string} token
 * @param {string} after the rest of its line
 */
function kindOf(token, after) {
  if (token.startsWith("#")) return "comment";
  if (/^\d/.test(token)) return "literal";
  if (KEYWORDS.includes(token)) return "keyword";
  if (INPUTS.includes(token)) return "input";
  return CALLS.includes(token) && after.trimStart().startsWith("(") ? "function" : undefined;
}

/**
 * A column as an index into a JavaScript string, in which an emoji takes two places.
 * @param {string} line
 * @param {number} column
 */
export function indexOfColumn(line, column) {
  return [...line].slice(0, column - 1).join("").length;
}

/**
 * @param {string} line
 * @param {number} [mistakeColumn]
 */
function highlightLine(line, mistakeColumn) {
  const at = mistakeColumn === undefined ? -1 : indexOfColumn(line, mistakeColumn);
  const tokens = [...line.matchAll(TOKEN)].map(({ 0: token, index }) => {
    const end = index + token.length;
    const kind = index <= at && at < end ? "mistake" : kindOf(token, line.slice(end));
    return kind ? element("span", { class: kind }, token) : token;
  });
  const atEnd = at === line.length && element("span", { class: "mistake" }, " ");
  return element("div", { class: at >= 0 && "has-mistake" }, ...tokens, atEnd);
}

/**
 * One element for each line.
 * @param {string} text
 * @param {Place} [mistake]
 */
export function highlight(text, mistake) {
  return text
    .split("\n")
    .map((line, index) => highlightLine(line, mistake?.line === index + 1 ? mistake.column : undefined));
}
