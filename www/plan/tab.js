// The Plan tab: an array, an oscillator and a link in, and a fresh answer out after each change.

import { usualPlanOptions } from "#core";
import { messageOf } from "../../js/common/errors.js";
import { formatNumber } from "../../js/common/format.js";
import { oscillatorOf, planQuestion, USUAL_NOISE_FIGURE_DB } from "../../js/plan/question.js";
import { PlanRunner } from "../../js/plan/runner.js";
import { byId, fill, setText } from "../common/dom.js";
import { BackgroundThread } from "../engine/background.js";
import { showAnswer, showProblem } from "./answer.js";
import { mountArrayStep } from "./array-step.js";
import { scenarioBox, viewBox } from "./controls.js";
import { mountOscillatorStep } from "./oscillator-step.js";

/** @import { Scene } from "../state/scene.js" */

const USUAL_POWER_DBM = 0;
const MOST_THREADS = 4;

/** @param {Scene} scene */
function mountLinkStep(scene) {
  const usual = usualPlanOptions();
  const snr = scenarioBox(scene, "snrDb");
  const budget = [
    viewBox(scene, "powerDbm", ["Power sent", "dBm"]),
    viewBox(scene, "noiseFigureDb", ["Noise figure", "dB"], USUAL_NOISE_FIGURE_DB),
  ];
  fill(byId("plan-link-boxes"), scenarioBox(scene, "carrierHz"), scenarioBox(scene, "sampleRateHz"), snr, ...budget);
  const clock = scenarioBox(scene, "clockPpm");
  fill(
    byId("plan-more-boxes"),
    scenarioBox(scene, "thresholdDeg"),
    viewBox(scene, "messageS", ["Message", "s"], usual.messageS),
    viewBox(scene, "processingS", ["Processing", "s"], usual.processingS),
    clock,
    scenarioBox(scene, "linkBiasDeg"),
    scenarioBox(scene, "linkLoss"),
  );
  const fromPower = byId("plan-from-power", "input");
  fromPower.onchange = () => scene.setView({ powerDbm: fromPower.checked ? USUAL_POWER_DBM : undefined });
  scene.subscribe(["view"], () => {
    fromPower.checked = snr.hidden = scene.view.powerDbm !== undefined;
    for (const box of budget) box.hidden = !fromPower.checked;
    // A textbook oscillator has an accuracy of its own.
    clock.hidden = oscillatorOf(scene.scenario, scene.view).fields !== undefined;
  });
}

/**
 * @param {Scene} scene
 * @param {(scenario: import("#core").Scenario) => void} watch shows a run in the playground
 */
function keepAnswered(scene, watch) {
  const threads = Array.from(
    { length: Math.min(MOST_THREADS, navigator.hardwareConcurrency || 2) },
    () => new BackgroundThread(),
  );
  /** @type {PlanRunner | undefined} */
  let runner;
  // The table may scroll sideways, which the keyboard must be able to do too.
  byId("plan-rivals").tabIndex = 0;
  byId("plan-print").onclick = () => print();
  byId("plan-open").onclick = () => {
    if (!runner?.schedule) return;
    // The scene is about to take this oscillator's figures, which would change what is chosen by default.
    scene.setView({ oscillator: runner.question.oscillator.id });
    watch(runner.schedule.scenario);
  };
  scene.subscribe(["scenario", "view"], () => {
    try {
      const question = scene.view.tab === "plan" ? planQuestion(scene.scenario, scene.view) : undefined;
      if (JSON.stringify(question) === JSON.stringify(runner?.question)) return;
      runner?.stop();
      const started =
        question && new PlanRunner(question, threads, () => runner && runner === started && showAnswer(runner));
      runner = started;
      if (runner) showAnswer(runner);
      const { snrDb = 0, lengthM } = question?.budget ?? {};
      setText(
        byId("plan-snr"),
        lengthM ? `That is ${formatNumber(snrDb)} dB on the median link, of ${formatNumber(lengthM)} m.` : "",
      );
    } catch (error) {
      runner?.stop();
      runner = undefined;
      setText(byId("plan-snr"), "");
      showProblem(messageOf(error));
    }
  });
}

/**
 * @param {Scene} scene
 * @param {Parameters<typeof mountArrayStep>[1] & { watch: Parameters<typeof keepAnswered>[1] }} actions
 * @returns {ReturnType<typeof mountOscillatorStep>} opens the tab on an oscillator's table
 */
export function mountPlan(scene, { watch, ...dialogs }) {
  /** @type {ReturnType<typeof mountOscillatorStep> | undefined} */
  let takeTable;
  /** The tab is built when it is first needed, to keep it out of the page's start. */
  function build() {
    if (takeTable) return takeTable;
    mountArrayStep(scene, dialogs);
    mountLinkStep(scene);
    keepAnswered(scene, watch);
    takeTable = mountOscillatorStep(scene);
    return takeTable;
  }
  scene.subscribe(["view"], () => scene.view.tab === "plan" && build());
  return (contents, name) => {
    scene.setView({ tab: "plan" });
    build()(contents, name);
  };
}
