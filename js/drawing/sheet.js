// A plot as a page of its own, for export: a title, the plot, and the parameters behind it.

import { counted, describeSetting } from "../common/format.js";
import { THEMES } from "../common/theme.js";
import { controlFields, hasEffect, ruleInfo } from "../engine/catalog.js";
import { paintSvg } from "./painters.js";

/**
 * Something that can be drawn in any box, on screen or in a file.
 * @typedef {object} Plot
 * @property {string} title
 * @property {string} description says in words what it shows
 * @property {string[]} [parameters] its own, beyond the scenario's
 * @property {(brush: import("./chart.js").Brush, box: import("./chart.js").Box) => import("./chart.js").Target[] | void} draw
 */

export const SHEET_WIDTH = 960;
export const SHEET_HEIGHT = 540;
const MARGIN = 20;
const ALWAYS_STATED = ["topology", "nodes", "connectivity", "snrDb", "intervalS", "dynamics", "estimator", "seed"];

/**
 * The main parameters and any that are not at their defaults, as short phrases.
 * @param {import("#core").FullScenario} scenario
 * @param {string[]} [varied] fields to leave out
 */
export function describeParameters(scenario, varied = []) {
  const stated = controlFields().filter(({ name, default: usual }) => {
    const isWorthStating = ALWAYS_STATED.includes(name) || scenario[name] !== usual;
    return (
      isWorthStating &&
      name !== "algorithms" &&
      !varied.includes(name) &&
      (name === "nodes" || hasEffect(name, scenario))
    );
  });
  const rules = scenario.algorithms.flatMap((id) => {
    const rule = ruleInfo(id, scenario);
    if (!rule) return [];
    const fixed = rule.params.filter(({ name }) => !varied.includes(`${id}.${name}`));
    return [`${id}: ${counted(rule.rounds, "round")}`, ...fixed.map(({ name, value }) => `${id}.${name} ${value}`)];
  });
  const faults = scenario.events ? [counted(scenario.events.length, "fault")] : [];
  return [...stated.map((field) => describeSetting(field, scenario)), ...rules, ...faults];
}

/**
 * @param {import("./painters.js").Painter} painter
 * @param {Plot} plot
 * @param {string[]} parameters
 */
export function drawSheet(painter, plot, parameters) {
  const theme = THEMES.light;
  const width = SHEET_WIDTH - 2 * MARGIN;
  painter.path([0, 0, SHEET_WIDTH, 0, SHEET_WIDTH, SHEET_HEIGHT, 0, SHEET_HEIGHT], { fill: theme.page });
  painter.text(plot.title, MARGIN, 26, { color: theme.ink, size: 18, bold: true });
  /** @type {string[]} */
  const lines = [];
  for (const phrase of [...parameters, ...(plot.parameters ?? [])]) {
    const longer = `${lines.at(-1)} · ${phrase}`;
    if (lines.length > 0 && painter.measure(longer, 12) <= width) lines[lines.length - 1] = longer;
    else lines.push(phrase);
  }
  const bottom = SHEET_HEIGHT - 10 - 16 * lines.length;
  for (const [row, line] of lines.entries())
    painter.text(line, MARGIN, bottom + 8 + 16 * row, { color: theme.muted, size: 12 });
  plot.draw({ painter, theme, size: 14 }, { x: MARGIN, y: 46, width, height: bottom - 52 });
}

/**
 * @param {Plot} plot
 * @param {string[]} parameters
 */
export function sheetSvg(plot, parameters) {
  return paintSvg(SHEET_WIDTH, SHEET_HEIGHT, (painter) => drawSheet(painter, plot, parameters));
}
