// What a SCENE argument names: a file, a link or a preset.

import { existsSync } from "node:fs";
import { checkScenario, decodeFile, readNetwork } from "#core";
import { messageOf } from "../js/common/errors.js";
import { readChoice, readNumber } from "../js/engine/read-text.js";
import { viewOfSettings } from "../js/plan/question.js";
import { builtInPermalink } from "../js/sharing/offline.js";
import { parsePermalink } from "../js/sharing/permalink.js";
import { permalinkOf } from "../js/sharing/query.js";
import { naming, readInput } from "./files.js";
import { remark } from "./terminal.js";

/**
 * @typedef {ReturnType<typeof parsePermalink> & { hasPlan?: boolean }} Scene a scenario file may be saved with a plan
 * @typedef {{ range?: string, read?: string[] }} FileOptions
 */

/**
 * Splits each `name=value`.
 * @param {string} option
 * @param {string} example
 * @param {string[]} [texts]
 * @returns {[string, string][]}
 */
export function splitPairs(option, example, texts = []) {
  return texts.map((text) => {
    const [, name, value] = text.match(/^([^=]+)=(.*)$/s) ?? [];
    if (!name) throw new Error(`${option} is "${text}", but must be like ${example}.`);
    return [name, value];
  });
}

/**
 * The same by name, where a name may have only one value.
 * @param {string} option
 * @param {string} example
 * @param {string[]} [texts]
 */
export function readPairs(option, example, texts) {
  /** @type {Map<string, string>} */
  const pairs = new Map();
  for (const [name, value] of splitPairs(option, example, texts)) {
    if ((pairs.get(name) ?? value) !== value)
      throw new Error(`${option} ${name} is given twice, as "${pairs.get(name)}" and "${value}". Give it once.`);
    pairs.set(name, value);
  }
  return pairs;
}

/**
 * The fields of a link, which may be a whole address. Nothing is fetched.
 * @param {string} text
 */
export function fieldsOf(text) {
  const [address] = text.split("#");
  if (!/^[^=]*[?#:]/.test(text)) return text;
  return permalinkOf({ search: address.match(/\?.*/)?.[0] ?? "", hash: text.slice(address.length) });
}

/**
 * Whether the text is a link, and not the name of a file that is not there. An address with no fields
 * opens the default scene, so it must be a page's.
 * @param {string} text
 */
export function isPermalink(text) {
  if (text === "" || text.startsWith("#") || /=|^begin&/.test(fieldsOf(text))) return true;
  if (!/^(https?|file):/.test(text)) return false;
  if (/[^/]\/[^/]+\.(?!html?$)\w+$/i.test(text.split(/[?#]/)[0]))
    throw new Error(`${text} is a file's address, and nothing is fetched. Save the file, and give its path.`);
  return true;
}

/** @type {Record<string, (text: string) => unknown>} */
export const IMPORT_CHOICES = {
  format: (text) => text,
  header: (text) => readChoice("header", text, ["true", "false"]) === "true",
  columns: (text) => text.split(","),
  encoding: (text) => text,
};

/**
 * @param {FileOptions} options
 * @returns {import("#core").ImportOptions}
 */
function importOptions({ range, read }) {
  const choices = [...readPairs("--read", "columns=name,x,y", read)].map(([name, text]) => [
    readChoice("--read", name, Object.keys(IMPORT_CHOICES)),
    IMPORT_CHOICES[name](text),
  ]);
  if (range !== undefined) choices.push(["range", readNumber("--range", range, { min: 0, max: 1e18 })]);
  return Object.fromEntries(choices);
}

/**
 * The link that an offline page has built in.
 * @param {Uint8Array} bytes
 */
function permalinkIn(bytes) {
  try {
    return builtInPermalink(decodeFile(bytes));
  } catch {
    // The importer gives the reason, or reads the file in the encoding that the user chose.
    return undefined;
  }
}

/**
 * @param {string} path
 * @param {import("#core").ImportOptions} choices
 * @returns {Scene}
 */
function openFile(path, choices) {
  const bytes = readInput(path);
  const permalink = permalinkIn(bytes);
  if (permalink !== undefined && Object.keys(choices).length === 0)
    return naming(path, () => parsePermalink(permalink));
  const imported = naming(path, () => readNetwork(bytes, choices));
  remark(...imported.notes.map((note) => `${path}: ${note}`));
  if (choices.range !== undefined && !imported.range)
    throw new Error(`--range is for a file of positions, but ${path} was read as ${imported.format}.`);
  const { view, experiment } = parsePermalink("");
  const settings = imported.plan && viewOfSettings(imported.plan);
  return {
    scenario: checkScenario(imported.scenario),
    view: { ...view, ...settings },
    experiment,
    hasPlan: !!settings,
  };
}

/**
 * @param {string | undefined} given
 * @param {FileOptions} options
 * @returns {Scene}
 */
export function openScene(given, options) {
  const text = given ?? "";
  // An unset shell variable must not pass a check on the default scene.
  if (given === "") throw new Error("SCENE is empty. Leave it out for the default scene.");
  const choices = importOptions(options);
  if (text === "-" || existsSync(text) || (!isPermalink(text) && /[./\\#=]/.test(text))) return openFile(text, choices);
  if (Object.keys(choices).length > 0)
    throw new Error("--range and --read are for an array file, but SCENE is no file.");
  if (isPermalink(text)) return parsePermalink(fieldsOf(text));
  try {
    const lesson = text.match(/^lesson(\d+)$/)?.[1];
    return parsePermalink(lesson ? `lesson=${lesson}` : `experiment=${encodeURIComponent(text)}`);
  } catch (error) {
    throw new Error(`"${text}" is no file, link or preset. As a preset: ${messageOf(error)}`);
  }
}
