// A student's hand-in, in any of its forms, as the one rule to mark.

import { existsSync } from "node:fs";
import { checkScenario, describeRule, readNetwork, ruleOperations } from "#core";
import { messageOf } from "../js/common/errors.js";
import { formatCount } from "../js/common/format.js";
import { builtInPermalink } from "../js/sharing/offline.js";
import { parsePermalink } from "../js/sharing/permalink.js";
import { readInput, readText } from "./files.js";
import { fieldsOf, isPermalink } from "./open-scene.js";

/** @typedef {{ name: string, text?: string, note?: string }} HandIn with no `text`, the note says why */

/** Every rule is marked under this id, so that its own name cannot be a built-in's. */
export const MARKED_ID = "hand-in";
/** The race's largest array. A limit on work, unlike one on time, marks alike on every machine. */
const LARGEST = { nodes: 100, links: 297 };
/** About five times what the editor's longest example takes there. */
const MOST_OPERATIONS = 150_000;
/** How a PDF begins, and a zip file such as a Word document. */
const DOCUMENT = /^(%PDF|PK\p{Cc})/u;
const LINK_IN_TEXT = /^\s*((?:https?:|file:|begin&)\S+|\S*[#&](?:packed|rules)=\S+)\s*$/;

/**
 * The rules of a hand-in, and the one that it has open in the editor.
 * @param {string} given a path or a link
 * @returns {{ rules?: Record<string, string>, edit?: string }}
 */
function rulesIn(given) {
  /** @param {string} permalink */
  const ofPermalink = (permalink) => {
    const { scenario, view } = parsePermalink(permalink);
    return { rules: scenario.rules, edit: view.edit };
  };
  if (!existsSync(given) && isPermalink(given)) return ofPermalink(fieldsOf(given));
  if (String.fromCharCode(...readInput(given).subarray(0, 4)).match(DOCUMENT))
    throw new Error("It is a document or an archive, and not plain text.");
  const text = readText(given);
  const [builtIn, link] = [builtInPermalink(text), text.match(LINK_IN_TEXT)?.[1]];
  if (builtIn !== undefined || link) return ofPermalink(builtIn ?? fieldsOf(link ?? ""));
  if (text.trimStart().startsWith("{")) return readNetwork(text, { format: "scenario" }).scenario;
  return { rules: { [MARKED_ID]: text } };
}

/**
 * Throws if the race could not run it, or would take too long.
 * @param {string} text
 */
function checkRule(text) {
  describeRule(text);
  checkScenario({ dynamics: "radio", rules: { [MARKED_ID]: text } });
  const operations = ruleOperations(text, LARGEST.nodes, LARGEST.links);
  if (operations > MOST_OPERATIONS)
    throw new Error(
      `It is too costly to run: ${formatCount(operations)} operations in an iteration, over the limit of ${formatCount(MOST_OPERATIONS)}.`,
    );
}

/**
 * It never throws: one mistake must not end the batch.
 * @param {string} name a path or a link
 * @returns {HandIn}
 */
export function readHandIn(name) {
  try {
    const { rules = {}, edit } = rulesIn(name);
    const names = Object.keys(rules);
    const chosen = edit ?? names[0];
    if (chosen === undefined) throw new Error("It holds no rule.");
    checkRule(rules[chosen]);
    return {
      name,
      text: rules[chosen],
      note: names.length > 1 ? `Of its ${names.length} rules, "${chosen}" is marked.` : undefined,
    };
  } catch (error) {
    return { name, note: messageOf(error).replace(`Rule "${MARKED_ID}", line`, "Line") };
  }
}
