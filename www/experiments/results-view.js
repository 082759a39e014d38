// An experiment's plot, notes, table and exports.

import { joinUnits } from "../../js/common/format.js";
import { answers } from "../../js/study/answers.js";
import { caveats } from "../../js/study/caveats.js";
import { hasXAxis, isRace, isTraces } from "../../js/study/experiment.js";
import { chartCount, experimentPlot, ownThresholds, statedParameters } from "../../js/study/plot.js";
import { displayTable, resultsCsv } from "../../js/study/table.js";
import { button, byId, element, fill, pressWord, setText } from "../common/dom.js";
import { download, downloadPng, downloadSvg } from "../controls/download.js";
import { Surface } from "../drawing/surface.js";
import { showStandings } from "./race-view.js";

/** @import { Runner } from "../../js/study/runner.js" */

const CLICK_REACH_PIXELS = 14;

/** @param {import("../../js/study/experiment.js").Experiment} experiment */
function captionOf(experiment) {
  if (isRace(experiment))
    return "Spread and iterations to lock are means over the trials that locked. Rounds are of talk, in each iteration.";
  if (isTraces(experiment.measure)) return "One line for each node, from one run.";
  return `A point is a mean over trials, and its bar is one standard deviation. ${pressWord()} it to open it in the playground.`;
}

/** @param {string[]} sentences each one's subject, up to any colon, is set in bold */
function showAnswers(sentences) {
  const items = sentences.map(joinUnits).map((sentence) => {
    const end = sentence.indexOf(":") + 1 || sentence.length;
    return element("li", {}, element("b", {}, sentence.slice(0, end)), sentence.slice(end));
  });
  fill(byId("experiment-answers"), ...items);
}

/**
 * @param {import("../state/scene.js").Scene} scene
 * @param {() => Runner | undefined} current
 * @param {(scenario: import("#core").Scenario) => void} watch shows a run in the playground
 * @returns {() => void} shows the current results
 */
export function mountResults(scene, current, watch) {
  const numbers = byId("experiment-numbers", "details");
  const surface = new Surface(byId("experiment-plot", "canvas"), show);
  /** @type {import("../../js/drawing/chart.js").Target[]} */
  let targets = [];

  /** @param {import("../../js/study/experiment.js").Point} point */
  function openInPlayground({ scenario }) {
    if (scenario) watch(scenario);
  }

  /** @param {MouseEvent} event */
  function pointUnder(event) {
    const [x, y] = surface.locate(event);
    const distance = (/** @type {{ x: number, y: number }} */ target) => Math.hypot(target.x - x, target.y - y);
    const [nearest] = targets
      .filter((target) => distance(target) < CLICK_REACH_PIXELS)
      .sort((a, b) => distance(a) - distance(b));
    return nearest && current()?.points[nearest.key];
  }

  /** @param {Runner} runner */
  function showNumbers(runner) {
    const { header, rows } = displayTable(runner);
    const body = rows.map(({ point, cells }) => {
      const open = point && button("Open", () => openInPlayground(point));
      return element("tr", {}, ...[...cells, open].map((cell) => element("td", {}, cell)));
    });
    const head = element(
      "tr",
      {},
      ...[...header, "In the playground"].map((text) => element("th", { scope: "col" }, text)),
    );
    fill(byId("experiment-table"), element("thead", {}, head), element("tbody", {}, ...body));
  }

  function show() {
    const runner = current();
    if (!runner) return;
    const { experiment } = runner;
    showAnswers(answers(runner));
    setText(
      byId("experiment-caveats"),
      [...ownThresholds(runner).map((phrase) => `${phrase}.`), ...caveats(runner)].join(" "),
    );
    setText(byId("experiment-caption"), captionOf(experiment));
    numbers.hidden = !hasXAxis(experiment);
    surface.canvas.hidden = isRace(experiment);
    byId("race-tables").hidden = !isRace(experiment);
    if (isRace(experiment)) return showStandings(runner, scene.theme, openInPlayground);
    surface.canvas.style.setProperty("--charts", String(chartCount(experiment)));
    targets = surface.show(experimentPlot(runner), scene.theme);
    // Rebuilding the table would take the keyboard from someone who is in it.
    if (
      numbers.open &&
      !numbers.hidden &&
      !(runner.isRunning && byId("experiment-table").contains(document.activeElement))
    )
      showNumbers(runner);
  }

  surface.canvas.onpointermove = (event) => {
    surface.canvas.style.cursor = pointUnder(event) ? "pointer" : "";
  };
  surface.canvas.onclick = (event) => {
    const point = pointUnder(event);
    if (point) openInPlayground(point);
  };
  numbers.ontoggle = show;

  /** @type {Record<string, (runner: Runner, name: string) => void>} */
  const exporters = {
    CSV: (runner, name) => download(`${name}.csv`, resultsCsv(runner), "text/csv"),
    SVG: (runner, name) => downloadSvg(name, experimentPlot(runner), statedParameters(runner)),
    PNG: (runner, name) => downloadPng(name, experimentPlot(runner), statedParameters(runner)),
  };
  const buttons = Object.entries(exporters).map(([format, save]) =>
    button(format, () => {
      const runner = current();
      if (runner) save(runner, `phase-consensus-${runner.experiment.id}`);
    }),
  );
  fill(byId("experiment-exports"), ...buttons);
  return show;
}
