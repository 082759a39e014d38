// Plan, step 4: the recommendation, one interval as a picture, the other algorithms, and the assumptions.

import { counted, joinUnits } from "../../js/common/format.js";
import { assumptions, PLAN_HEADER, planCautions, planRows, recommendation, seconds } from "../../js/plan/words.js";
import { byId, element, fill, setText } from "../common/dom.js";
import { withTerms } from "../common/terms.js";

/** @import { PlanRunner } from "../../js/plan/runner.js" */

/**
 * @param {[kind: string, lengthS: number][]} parts
 * @param {Node[]} more
 */
function bar(parts, ...more) {
  const total = parts.reduce((sum, [, lengthS]) => sum + lengthS, 0);
  const part = (/** @type {[string, number]} */ [kind, lengthS]) =>
    element("span", { class: kind, style: `flex-grow: ${lengthS / total}` });
  return element("div", { class: "bar" }, ...parts.filter(([, lengthS]) => lengthS > 0).map(part), ...more);
}

/**
 * The whole interval, and under it the start of it, enlarged.
 * @param {import("#core").Schedule} schedule
 * @param {PlanRunner} runner
 */
function timeline({ scenario, pilotsS, messagesS, rounds }, { slots, question: { options } }) {
  const [busyS, { intervalS, latencyS, pilotS = 0 }] = [pilotsS + messagesS, scenario];
  const latency = element(
    "i",
    { style: `width: ${(100 * latencyS) / (busyS + options.processingS)}%` },
    `latency ${seconds(latencyS)}`,
  );
  /** @param {string} kind @param {string} text */
  const key = (kind, text) => element("li", {}, element("span", { class: kind }), text);
  return [
    element("p", {}, `One interval of ${seconds(intervalS)}`),
    bar([
      ["pilots whole", pilotsS],
      ["messages", messagesS],
      ["beam", intervalS - busyS],
    ]),
    element("p", {}, `Its first ${seconds(busyS + options.processingS)}`),
    bar(
      [
        ["pilots", pilotsS],
        ["messages", messagesS],
        ["processing", options.processingS],
      ],
      latency,
    ),
    element(
      "ul",
      { class: "row" },
      key("pilots whole", `${counted(slots, "pilot slot")} of ${seconds(pilotS)}`),
      key("messages", `${counted(rounds, "round")} of messages, ${seconds(messagesS)}`),
      key("processing", "processing"),
      key("beam", `beam, ${seconds(intervalS - busyS)}`),
    ),
  ];
}

/**
 * @param {string} headline
 * @param {string} rest
 * @param {boolean} [hasTerms] false for a refusal, which may quote the user
 */
function say(headline, rest, hasTerms = false) {
  const text = joinUnits(rest);
  if (byId("plan-sentence").textContent === headline + text) return;
  const words = hasTerms ? withTerms(text.replace(/\b(pilot|air|locks)\b/g, "[$1]")) : [text];
  fill(byId("plan-sentence"), element("b", {}, headline), ...words);
}

/** @param {string} problem why there is no question yet */
export function showProblem(problem) {
  say("No answer yet.", ` ${problem}`);
  for (const id of ["plan-details", "plan-actions"]) byId(id).hidden = true;
  setText(byId("plan-cautions"), "");
  byId("plan-answer").ariaBusy = "false";
}

/** @param {PlanRunner} runner */
export function showAnswer(runner) {
  const { schedule, best, isRunning, refusal } = runner;
  say(...recommendation(runner), schedule !== undefined);
  byId("plan-answer").ariaBusy = String(isRunning);
  byId("plan-details").hidden = refusal !== undefined;
  byId("plan-actions").hidden = !schedule;
  setText(byId("plan-status"), isRunning ? "The best so far. Checking the others…" : "");
  setText(byId("plan-cautions"), planCautions(runner).join(" "));

  const picture = byId("plan-timeline");
  picture.style.setProperty("--slots", String(runner.slots));
  fill(picture, ...(schedule ? timeline(schedule, runner) : []));
  const rows = planRows(runner).map(({ id, cells: [name, ...cells], reason }) =>
    element(
      "tr",
      { class: id === best && "best" },
      element("th", { scope: "row" }, ...(name === id ? [name] : withTerms(`[${name}]`))),
      ...cells.map((text) => element("td", {}, text)),
      reason && element("td", { colspan: PLAN_HEADER.length - 1, class: "reason" }, reason),
    ),
  );
  const head = element("tr", {}, ...PLAN_HEADER.map((title) => element("th", { scope: "col" }, title)));
  fill(byId("plan-table"), element("thead", {}, head), element("tbody", {}, ...rows));
  fill(byId("plan-assumptions"), ...assumptions(runner).map((sentence) => element("li", {}, sentence)));
}
