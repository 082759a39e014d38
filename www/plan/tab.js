// The Plan tab: an array, an oscillator and a link in, and a fresh answer out after each change.

import { describeQuestion, usualPlanSettings } from "#core";
import { formatNumber } from "../../js/common/format.js";
import { planQuestion } from "../../js/plan/question.js";
import { PlanRunner } from "../../js/plan/runner.js";
import { byId, fill, setText } from "../common/dom.js";
import { BackgroundThread } from "../engine/background.js";
import { AnswerView } from "./answer.js";
import { mountArrayStep } from "./array-step.js";
import { Inputs } from "./inputs.js";
import { mountOscillatorStep } from "./oscillator-step.js";
import { mountPrint } from "./print.js";

/** @import { Scenario } from "#core" */
/** @import { Scene } from "../state/scene.js" */

const USUAL_POWER_DBM = 0;
const MOST_THREADS = 4;
/** The boxes that show only while the question uses them. */
const SOMETIMES_USED = ["snrDb", "noiseFigureDb", "clockPpm", "fixErrorM", "nominalHz"];

/**
 * @param {Scene} scene
 * @param {Inputs} inputs
 */
function mountLinkStep(scene, inputs) {
  const usual = usualPlanSettings();
  const power = inputs.viewBox("powerDbm", ["Power", "dBm"]);
  fill(
    byId("plan-link-boxes"),
    inputs.scenarioBox("carrierHz"),
    inputs.scenarioBox("sampleRateHz"),
    inputs.scenarioBox("snrDb"),
    power,
    inputs.viewBox("noiseFigureDb", ["Noise figure", "dB"], usual.noiseFigureDb),
  );
  fill(
    byId("plan-more-boxes"),
    inputs.scenarioBox("thresholdDeg"),
    inputs.viewBox("messageS", ["Message", "s"], usual.messageS),
    inputs.viewBox("processingS", ["Processing", "s"], usual.processingS),
    inputs.scenarioBox("clockPpm"),
    inputs.scenarioBox("linkBiasDeg"),
    inputs.scenarioBox("linkLoss"),
  );
  const fromPower = byId("plan-from-power", "input");
  let lastPowerDbm = USUAL_POWER_DBM;
  fromPower.onchange = () => scene.setView({ powerDbm: fromPower.checked ? lastPowerDbm : undefined });
  scene.subscribe(["view"], () => {
    lastPowerDbm = scene.view.powerDbm ?? lastPowerDbm;
    fromPower.checked = scene.view.powerDbm !== undefined;
    power.hidden = !fromPower.checked;
  });
}

/**
 * The playground takes the plan's figures. If the user comes back with that scene as it was, the question
 * gets its own back, or one oscillator's figures would stay behind when another is chosen.
 * @param {Scene} scene
 * @param {(scenario: Scenario) => void} watch shows a run in the playground
 * @returns {(runner: PlanRunner) => void}
 */
function lendScene(scene, watch) {
  /** @type {{ asked: Scenario, opened: Scenario, oscillator?: string } | undefined} */
  let loan;
  scene.subscribe(["view"], () => {
    if (!loan || scene.view.tab !== "plan") return;
    if (scene.scenario === loan.opened) {
      scene.load(loan.asked);
      scene.setView({ oscillator: loan.oscillator });
    }
    loan = undefined;
  });
  return ({ strongest, question }) => {
    if (!strongest) return;
    const [asked, { oscillator }] = [scene.scenario, scene.view];
    // With these figures in the scene, another oscillator would be chosen by default.
    scene.setView({ oscillator: describeQuestion(question).oscillator });
    watch(strongest.scenario);
    loan = { asked, oscillator, opened: scene.scenario };
  };
}

/**
 * @param {Scene} scene
 * @param {Inputs} inputs
 * @param {(runner: PlanRunner) => void} open
 */
function keepAnswered(scene, inputs, open) {
  const threads = Array.from(
    { length: Math.min(MOST_THREADS, navigator.hardwareConcurrency || 2) },
    () => new BackgroundThread(),
  );
  const answer = new AnswerView(scene);
  /** @type {PlanRunner | undefined} */
  let runner;
  byId("plan-open").onclick = () => runner && open(runner);

  function stop() {
    runner?.stop();
    runner = undefined;
    setText(byId("plan-snr"), "");
  }

  function ask() {
    const question = planQuestion(scene.scenario, scene.view);
    const { unused } = describeQuestion(question);
    for (const name of SOMETIMES_USED) byId(`plan-${name}`).parentElement?.toggleAttribute("hidden", name in unused);
    if (inputs.problem) throw new Error(inputs.problem);
    if (JSON.stringify(question) === JSON.stringify(runner?.question)) return;
    stop();
    const started = new PlanRunner(question, threads, () => runner === started && answer.show(started));
    runner = started;
    answer.show(started);
    const { array, lengthM } = started;
    if (lengthM)
      setText(
        byId("plan-snr"),
        `That is ${formatNumber(array.snrDb)} dB on the median link, of ${formatNumber(lengthM)} m.`,
      );
  }

  scene.subscribe(["scenario", "view"], () => {
    if (scene.view.tab !== "plan") return stop();
    try {
      ask();
    } catch (error) {
      stop();
      const hint = Object(error).field === "nominalHz" ? " Give that under Measured at." : "";
      answer.withhold(inputs.wordsFor(error) + hint);
    }
  });
}

/**
 * @param {Scene} scene
 * @param {Parameters<typeof mountArrayStep>[2] & { watch: Parameters<typeof lendScene>[1] }} actions
 * @returns {ReturnType<typeof mountOscillatorStep>} opens the tab on an oscillator's table
 */
export function mountPlan(scene, { watch, ...dialogs }) {
  /** @type {ReturnType<typeof mountOscillatorStep> | undefined} */
  let takeTable;
  /** The tab is built when it is first needed, to keep it out of the page's start. */
  function build() {
    if (takeTable) return takeTable;
    const [inputs, open] = [new Inputs(scene), lendScene(scene, watch)];
    mountArrayStep(scene, inputs, dialogs);
    takeTable = mountOscillatorStep(scene, inputs);
    mountLinkStep(scene, inputs);
    // Last, since only the inputs that show can withhold the answer.
    keepAnswered(scene, inputs, open);
    mountPrint(scene);
    return takeTable;
  }
  scene.subscribe(["view"], () => scene.view.tab === "plan" && build());
  return (contents, name) => {
    scene.setView({ tab: "plan" });
    build()(contents, name);
  };
}
