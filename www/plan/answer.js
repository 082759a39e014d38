// Plan, step 4: the recommendation, its picture, its margin, and what would help. The rest is folded away.

import { joinUnits } from "../../js/common/format.js";
import { NODE_HEADER, nodeRows, scheduleCsv } from "../../js/plan/firmware.js";
import { lossPlot } from "../../js/plan/plot.js";
import { improvements, margins, PLAN_HEADER, planRows, recommendation } from "../../js/plan/words.js";
import { byId, element, fill } from "../common/dom.js";
import { showStanding } from "../common/standing.js";
import { withTerms } from "../common/terms.js";
import { download } from "../controls/download.js";
import { Surface } from "../drawing/surface.js";
import { showTimeline } from "./timeline.js";

/** @import { PlanRunner } from "../../js/plan/runner.js" */

/**
 * @param {string} headline
 * @param {string} rest
 * @param {boolean} [hasTerms] false for a refusal, which may quote the user
 */
function say(headline, rest, hasTerms = false) {
  const text = joinUnits(rest);
  if (byId("plan-sentence").textContent === headline + text) return;
  const words = hasTerms ? withTerms(text.replace(/\b(pilot|spread|air)\b/g, "[$1]")) : [text];
  fill(byId("plan-sentence"), element("b", {}, headline), ...words);
}

/**
 * @param {string} id
 * @param {string[]} sentences
 */
function showList(id, sentences) {
  fill(byId(id), ...sentences.map((sentence) => element("li", {}, joinUnits(sentence))));
}

/**
 * @param {string} id
 * @param {string[]} header
 * @param {HTMLElement[]} rows
 */
function showTable(id, header, rows) {
  const head = element("tr", {}, ...header.map((title) => element("th", { scope: "col" }, title)));
  fill(byId(id), element("thead", {}, head), element("tbody", {}, ...rows));
}

/** @param {PlanRunner} runner */
function showAlgorithms(runner) {
  const rows = planRows(runner).map(({ id, cells: [name, ...cells], reason }) =>
    element(
      "tr",
      { class: id === runner.plan.recommended && "best" },
      element("th", { scope: "row" }, ...(name === id ? [name] : withTerms(`[${name}]`))),
      // A phone has no room for the header, so there each cell shows its own title.
      ...cells.map((text, place) => element("td", { "data-title": PLAN_HEADER[place + 1] }, text)),
      reason && element("td", { colspan: PLAN_HEADER.length - 1, class: "reason" }, reason),
    ),
  );
  showTable("plan-table", PLAN_HEADER, rows);
}

/** @param {PlanRunner} runner */
function showSchedule(runner) {
  showTimeline(runner);
  const rows = nodeRows(runner).map(([name, ...cells]) =>
    element("tr", {}, element("th", { scope: "row" }, name), ...cells.map((text) => element("td", {}, text))),
  );
  showTable("plan-nodes", NODE_HEADER, rows);
}

export class AnswerView {
  /** @type {PlanRunner | undefined} */
  #runner;
  #scene;
  #picture = new Surface(byId("plan-curve", "canvas"), () => this.#draw());
  #schedule = byId("plan-schedule", "details");

  /** @param {import("../state/scene.js").Scene} scene */
  constructor(scene) {
    this.#scene = scene;
    scene.subscribe(["view"], () => this.#draw());
    this.#schedule.ontoggle = () => this.#runner && this.show(this.#runner);
    byId("plan-download").onclick = () =>
      this.#runner && download("phase-consensus-schedule.csv", scheduleCsv(this.#runner), "text/csv");
  }

  #draw() {
    const waiting = { title: "The loss at each interval", description: "It is being worked out.", draw() {} };
    this.#picture.show((this.#runner && lossPlot(this.#runner)) ?? waiting, this.#scene.theme);
  }

  /** @param {string} problem why there is no answer */
  withhold(problem) {
    this.#runner = undefined;
    say("No answer yet.", ` ${problem}`);
    byId("plan-details").hidden = true;
    byId("plan-answer").ariaBusy = "false";
  }

  /** @param {PlanRunner} runner */
  show(runner) {
    const { plan, strongest, isRunning, failure } = runner;
    this.#runner = runner;
    say(...recommendation(runner), strongest !== undefined);
    byId("plan-answer").ariaBusy = String(isRunning);
    byId("plan-details").hidden = failure !== undefined;
    // While it runs, these keep their room, so that the page does not jump after each change.
    byId("plan-advice").hidden = !strongest && !isRunning;
    byId("plan-actions").hidden = this.#schedule.hidden = !strongest;
    showStanding(byId("plan-details"), { progress: runner.progress, isRunning, isPartial: !runner.isWhole });

    this.#draw();
    const figures = margins(runner).map(([figure, meaning]) =>
      element("li", {}, element("b", {}, figure), ` ${joinUnits(meaning)}`),
    );
    fill(byId("plan-margins"), ...figures);
    showList("plan-helps", improvements(runner));
    const sentences = (/** @type {{ sentence: string }[]} */ typed = []) => typed.map(({ sentence }) => sentence);
    showList("plan-cautions", sentences(plan.cautions));
    showList("plan-assumptions", sentences(plan.assumptions));
    showAlgorithms(runner);
    if (this.#schedule.open) showSchedule(runner);
  }
}
