// One interval of the recommended schedule, as a picture.

import { usualPlanSettings } from "#core";
import { counted } from "../../js/common/format.js";
import { seconds } from "../../js/plan/words.js";
import { byId, element, fill } from "../common/dom.js";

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
 * @param {import("../../js/plan/runner.js").PlanRunner} runner
 */
export function showTimeline({ strongest, plan: { slots }, question }) {
  if (!strongest) return;
  const { scenario, pilotsS, messagesS, rounds } = strongest;
  const processingS = question.plan?.processingS ?? usualPlanSettings().processingS;
  const [busyS, { intervalS, latencyS, pilotS = 0 }] = [pilotsS + messagesS, scenario];
  const latency = element(
    "i",
    { style: `width: ${(100 * latencyS) / (busyS + processingS)}%` },
    `latency ${seconds(latencyS)}`,
  );
  /** @param {string} kind @param {string} text */
  const key = (kind, text) => element("li", {}, element("span", { class: kind }), text);
  byId("plan-timeline").style.setProperty("--slots", String(slots));
  fill(
    byId("plan-timeline"),
    element("p", {}, `One interval of ${seconds(intervalS)}`),
    bar([
      ["pilots whole", pilotsS],
      ["messages", messagesS],
      ["beam", intervalS - busyS],
    ]),
    element("p", {}, `Its first ${seconds(busyS + processingS)}`),
    bar(
      [
        ["pilots", pilotsS],
        ["messages", messagesS],
        ["processing", processingS],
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
  );
}
