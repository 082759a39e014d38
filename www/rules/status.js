// The line under the editor: the text's mistake, or how the rule is doing.

import { counted, formatCount, formatNumber } from "../../js/common/format.js";
import { plainName } from "../../js/common/glossary.js";
import { algorithmInfo, ruleInfo } from "../../js/engine/catalog.js";
import { hasPlainNames } from "../../js/state/view.js";
import { button, byId, fill } from "../common/dom.js";

/**
 * @param {import("../state/scene.js").Scene} scene
 * @param {string} name
 * @returns {{ words: string, isTrouble?: boolean }}
 */
function describeRun({ run: { readings, scenario }, view }, name) {
  const reading = readings.find(({ id }) => id === name);
  if (!reading) return { words: "It is switched off under Algorithms." };
  const { divergedAt, convergedAt } = reading;
  if (divergedAt) {
    const cause = "a value grew without bound, or was not a number. Look for too large a gain, or a division by 0.";
    return { words: `Diverged at iteration ${formatCount(divergedAt)}: ${cause}`, isTrouble: true };
  }
  const threshold = `${formatNumber(scenario.thresholdDeg)}°`;
  const own =
    convergedAt === undefined
      ? `Not yet under ${threshold}`
      : `Under ${threshold} at iteration ${formatCount(convergedAt)}`;
  const [best] = readings
    .flatMap(({ id, convergedAt: at }) => (id === name || at === undefined ? [] : [{ id, at }]))
    .sort((a, b) => a.at - b.at);
  if (!best) return { words: `${own}.` };
  const rival = algorithmInfo(best.id, scenario);
  return { words: `${own}; ${hasPlainNames(view) ? plainName(rival) : rival.name} at ${formatCount(best.at)}.` };
}

/**
 * Returns the function that brings it up to date.
 * @param {import("../state/scene.js").Scene} scene
 * @param {import("./workbench.js").Workbench} bench
 * @param {import("./code-box.js").CodeBox} box
 */
export function mountStatus(scene, bench, box) {
  const status = byId("rule-status");
  let shown = "";
  return () => {
    const { sheet } = bench;
    if (!sheet) return;
    const { name, problem, running } = sheet;
    const { words, isTrouble } = describeRun(scene, name);
    // It is a live region, and must not repeat itself.
    const wanted = JSON.stringify(problem ?? [words, running]);
    if (wanted === shown) return;
    shown = wanted;
    status.className = problem || isTrouble ? "problem" : "";
    if (problem) {
      const { place, reason } = problem;
      const goTo =
        place && button(`Line ${place.line}, column ${place.column}`, () => box.goTo(place), { class: "place" });
      return fill(status, goTo, `${goTo ? ": " : ""}${reason} The panel shows the last rule that ran.`);
    }
    const rounds = ruleInfo(name, scene.scenario)?.rounds ?? 1;
    fill(
      status,
      words,
      rounds > 1 && ` It has ${counted(rounds, "round")} of talk for each measurement, where a built-in has 1.`,
    );
  };
}
