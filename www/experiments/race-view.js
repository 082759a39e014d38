// A race in the page: a small table for each array, and the rules that are entered.

import { formatDegrees } from "../../js/common/format.js";
import { seriesColor } from "../../js/common/theme.js";
import { algorithmInfo, isRule } from "../../js/engine/catalog.js";
import { describePoint } from "../../js/study/experiment.js";
import { RACE_COLUMNS, standings } from "../../js/study/race.js";
import { button, byId, element, fill } from "../common/dom.js";

/** @import { Experiment, Findings, Point } from "../../js/study/experiment.js" */

/**
 * Whoever opens a race's link sees what was handed in.
 * @param {Experiment} race
 * @param {(name: string) => void} edit
 */
export function showEntrants({ scenario }, edit) {
  const entrants = Object.entries(scenario.rules ?? {}).flatMap(([name, text]) => [
    element(
      "div",
      { class: "row spread-out" },
      element("h2", {}, name),
      button("Edit", () => edit(name), { "aria-label": `Edit ${name}` }),
    ),
    element("pre", {}, text),
  ]);
  const advice = "No rule is entered yet. In the playground, press “Write your own”, and then “Race it”.";
  fill(byId("race-entrants"), ...(entrants.length > 0 ? entrants : [element("p", {}, advice)]));
}

/**
 * @param {Findings} findings
 * @param {import("../../js/common/theme.js").Theme} theme
 * @param {(point: Point) => void} open shows an array's run in the playground
 */
export function showStandings(findings, theme, open) {
  const { experiment, points } = findings;
  const { scenario } = experiment;
  const rows = standings(findings);
  const board = byId("race-tables");
  const focused = [...board.querySelectorAll("button")].findIndex((each) => each.matches(":focus"));

  /** @param {import("../../js/study/rows.js").Row} row */
  function line(row) {
    const [name, ...cells] = RACE_COLUMNS.map(([, cell]) => cell(row));
    const made = element(
      "tr",
      { class: isRule(row.id, scenario) && "entrant" },
      element("th", { scope: "row" }, name),
      ...cells.map((text) => element("td", {}, text)),
    );
    made.style.setProperty("--series", seriesColor(theme, algorithmInfo(row.id, scenario).index));
    return made;
  }

  const tables = points.map((point) => {
    const [array, limitDeg] = [describePoint(experiment, point), point.theory?.limitDeg];
    const heading = element(
      "div",
      { class: "row" },
      element("h3", {}, array),
      element("span", { class: "help" }, limitDeg === undefined ? "" : `limit ${formatDegrees(limitDeg)}`),
      button("Watch", () => open(point), { "aria-label": `Watch ${array}` }),
    );
    const header = element("tr", {}, ...RACE_COLUMNS.map(([title]) => element("th", { scope: "col" }, title)));
    const body = element("tbody", {}, ...rows.filter((row) => row.point === point).map(line));
    return element("div", {}, heading, element("table", { "aria-label": array }, element("thead", {}, header), body));
  });
  fill(board, ...tables);
  board.querySelectorAll("button")[focused]?.focus({ preventScroll: true });
}
