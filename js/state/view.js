// How a scene is shown, and the one table that reads it from a link and writes it back.

import { describeMotions } from "#core";
import { algorithmIds, controlFields, limits } from "../engine/catalog.js";
import { readChoice, readNumber } from "../engine/read-text.js";
import { oscillatorChoices } from "../plan/question.js";

/** @import { Scenario } from "#core" */

const DETAILS = ["beam", "waves", "phasors", "phases", "frequencies", "filter", "theory"];
export const PANELS = ["networks", "convergence", ...DETAILS];
const CARDS = ["convergence", "detail", "experiment"];
export const SPEEDS = [1, 2, 6, 20, 60, 600];
/** What a link's author may say, and in how many characters. */
export const LONGEST_WORDS = { heading: 100, words: 800, task: 400 };
export const WORD_FIELDS = /** @type {(keyof typeof LONGEST_WORDS)[]} */ (Object.keys(LONGEST_WORDS));
export const NO_WORDS = { heading: undefined, words: undefined, task: undefined };
/** For a scene that the user brings: no lesson, and every setting in sight. */
export const OWN_SCENE = { lesson: undefined, figures: undefined, asks: undefined, settings: true };

/**
 * @typedef {Showing & import("#core").PlanSettings} View
 * @typedef {object} Showing
 * @property {boolean} embed
 * @property {string} tab
 * @property {string} [detail]
 * @property {number} speed iterations a second
 * @property {number} steerDeg
 * @property {number} apertureWavelengths
 * @property {boolean} [autoplay]
 * @property {number} [at]
 * @property {string[]} [controls]
 * @property {string[]} [panels]
 * @property {string} [theme]
 * @property {string} [lesson]
 * @property {string} [focus]
 * @property {number[]} [follow] the node whose filter is plotted, and under radio dynamics the link's other end
 * @property {string} [edit] the rule that is open in the editor
 * @property {string} [enlarged] the card that fills the page: `convergence`, `detail`, `experiment` or an algorithm's id
 * @property {"convergence" | "detail"} [front] the plot to show where there is room for one alone; links leave it out
 * @property {boolean} [settings] whether they are open; links leave it out
 * @property {string[]} [figures] a lesson's panels, while the settings are closed
 * @property {string[]} [asks] the fields whose controls a lesson shows
 * @property {number} [span] the iterations that a lesson speaks of
 * @property {string} [heading]
 * @property {string} [words]
 * @property {string} [task]
 */

/** @type {View} */
export const DEFAULT_VIEW = {
  embed: false,
  tab: "playground",
  speed: 6,
  steerDeg: 90,
  apertureWavelengths: 3,
};

/** @typedef {Exclude<keyof View, "front" | "settings" | "figures" | "asks" | "span">} PermalinkField */
/** @typedef {(name: string, text: string, scenario: Scenario) => unknown} Reader */

/** @param {(scenario: Scenario) => string[]} names @returns {Reader} */
const choice = (names) => (name, text, scenario) => readChoice(name, text, names(scenario));
/** @param {(scenario: Scenario) => string[]} names @returns {Reader} */
const list = (names) => (name, text, scenario) =>
  [...new Set(text ? text.split(",") : [])].map((item) => readChoice(name, item.trim(), names(scenario)));
/** @type {Reader} */
const flag = (name, text) => ["1", "true"].includes(readChoice(name, text, ["0", "1", "false", "true"]));
/** @param {number} min @param {number} max @returns {Reader} */
const between = (min, max) => (name, text) => readNumber(name, text, { min, max });
/** A table's rows, with all their numbers in one list. @type {Reader} */
const pairs = (name, text) => {
  const numbers = text.split(",").map((item) => readNumber(name, item, { min: -1e15, max: 1e15 }));
  if (numbers.length % 2) throw new Error(`${name} has ${numbers.length} numbers, but must have two for each row.`);
  return numbers.flatMap((number, place) => (place % 2 ? [[numbers[place - 1], number]] : []));
};
/** @param {number} longest @returns {Reader} */
const prose = (longest) => (name, text) => {
  if (text.length <= longest) return text.trim() || undefined;
  throw new Error(`${name} has ${text.length} characters, which is over the limit of ${longest}.`);
};
/** @type {Reader} */
const ruleName = (name, text, { rules = {} }) => {
  if (Object.keys(rules).length > 0) return readChoice(name, text, Object.keys(rules));
  throw new Error(`${name} names a rule to open, but the link has no rules.`);
};

/** @type {Reader} */
const nodeOrLink = (name, text) => {
  const ends = text.split(",").map((item) => readNumber(name, item, { min: 0, max: limits().nodes, whole: true }));
  if (ends.length > 2) throw new Error(`${name} has ${ends.length} numbers, but must name one node, or a link's two.`);
  return ends;
};

/** @type {Record<PermalinkField, Reader>} */
const READERS = {
  // The lessons are built on views, so whoever reads a whole link checks this one.
  lesson: (_, text) => text,
  tab: choice(() => ["playground", "plan", "experiments", "how"]),
  embed: flag,
  controls: list(() => controlFields().map(({ name }) => name)),
  panels: list((scenario) => [...PANELS, ...algorithmIds(scenario)]),
  theme: choice(() => ["light", "dark"]),
  focus: choice(algorithmIds),
  follow: nodeOrLink,
  edit: ruleName,
  detail: choice(() => DETAILS),
  enlarged: choice((scenario) => [...CARDS, ...algorithmIds(scenario)]),
  steerDeg: between(-180, 180),
  apertureWavelengths: between(0.5, 20),
  speed: between(0.1, 10000),
  at: (name, text) => readNumber(name, text, { min: 0, max: limits().iterations, whole: true }),
  autoplay: flag,
  heading: prose(LONGEST_WORDS.heading),
  words: prose(LONGEST_WORDS.words),
  task: prose(LONGEST_WORDS.task),
  planned: list(algorithmIds),
  rangeM: between(0, 1e18),
  motion: choice(() => [...describeMotions().map(({ id }) => id), "own"]),
  oscillator: choice(() => oscillatorChoices().map(({ id }) => id)),
  phaseNoise: pairs,
  nominalHz: between(0, 1e15),
  allan: pairs,
  powerDbm: between(-150, 100),
  noiseFigureDb: between(0, 150),
  messageS: between(0, 1000),
  processingS: between(0, 1000),
};

export const VIEW_FIELDS = /** @type {PermalinkField[]} */ (Object.keys(READERS));

/**
 * @param {Record<string, string>} given a permalink's fields, as text
 * @param {Scenario} scenario whose rules they may name
 * @returns {Partial<View>}
 */
export function readView(given, scenario) {
  return Object.fromEntries(
    VIEW_FIELDS.filter((name) => name in given).map((name) => [name, READERS[name](name, given[name], scenario)]),
  );
}

/**
 * The changes that rid a view of the names of rules that are gone, for which its link would be refused.
 * @param {View} view
 * @param {Scenario} scenario
 * @returns {Partial<View>}
 */
export function forgetLostRules(view, scenario) {
  const ids = algorithmIds(scenario);
  const others = { edit: [], focus: [], planned: [], enlarged: CARDS, panels: PANELS };
  const lost = Object.entries(others).filter(([field, words]) =>
    [view[/** @type {keyof typeof others} */ (field)] ?? []].flat().some((name) => ![...ids, ...words].includes(name)),
  );
  return Object.fromEntries(lost.map(([field]) => [field, undefined]));
}

/**
 * The permalink fields of a view, with those that equal `usual` left out.
 * @param {Partial<View>} view
 * @param {Partial<View>} usual
 */
export function writeView(view, usual) {
  const stated = VIEW_FIELDS.filter((name) => view[name] !== undefined && view[name] !== usual[name]);
  return stated.map((name) => {
    const value = typeof view[name] === "boolean" ? Number(view[name]) : view[name];
    return `${name}=${name in LONGEST_WORDS ? encodeURIComponent(String(value)) : value}`;
  });
}

/**
 * Whether the page shows only what a newcomer needs.
 * @param {View} view
 */
export function isCalm({ settings, embed }) {
  return !settings && !embed;
}

/**
 * Whether algorithms go by their plain names, such as "Shared filter" for KF-DFPC. A lesson's words use those.
 * @param {View} view
 */
export function hasPlainNames(view) {
  return isCalm(view) || (view.lesson !== undefined && !view.embed);
}

/**
 * What `panels=` leaves on screen. Algorithm ids in it pick those networks alone.
 * @param {View} view
 */
export function shownPanels(view) {
  const { panels, embed, figures } = view;
  const named = panels?.length ? panels : embed ? ["networks", "convergence"] : (isCalm(view) && figures) || PANELS;
  return {
    /** @param {string} id */
    hasNetwork: (id) => named.includes("networks") || named.includes(id),
    hasConvergence: named.includes("convergence"),
    details: DETAILS.filter((name) => named.includes(name)),
  };
}
