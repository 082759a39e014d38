// The Experiments tab: which experiment is open, and its progress.

import { throttle } from "../../js/common/timing.js";
import { isRule } from "../../js/engine/catalog.js";
import { OWN_SCENE } from "../../js/state/view.js";
import { isRace } from "../../js/study/experiment.js";
import { FIGURES, figureWithId } from "../../js/study/figures.js";
import { experimentFields, readExperiment } from "../../js/study/permalink.js";
import { experimentTitle } from "../../js/study/plot.js";
import {
  changedScenario,
  experimentOn,
  isOutdated,
  QUESTIONS,
  questionWithId,
  startingExperiment,
  takesScene,
} from "../../js/study/presets.js";
import { progressOf } from "../../js/study/progress.js";
import { isOverlaid } from "../../js/study/rows.js";
import { Runner } from "../../js/study/runner.js";
import { button, byId, element, fill, options, setText } from "../common/dom.js";
import { showStanding } from "../common/standing.js";
import { wordsFor } from "../controls/refusal.js";
import { BackgroundThread } from "../engine/background.js";
import { enlargeButton } from "../playground/enlarge.js";
import { ClaimsView } from "./claims-view.js";
import { mountForm } from "./form.js";
import { showEntrants } from "./race-view.js";
import { mountResults } from "./results-view.js";

/** @import { Scene } from "../state/scene.js" */
/** @import { Scenario } from "#core" */
/** @import { Experiment } from "../../js/study/experiment.js" */

/** @type {[string, Scenario][]} */
const MODELS = [
  ["Printed", { estimator: "printed", dynamics: "paper" }],
  ["Cramér–Rao", { estimator: "crlb", dynamics: "paper" }],
  ["Physical", { estimator: "crlb", dynamics: "physical" }],
  ["Radio", { dynamics: "radio" }],
];

const READING =
  "The paper's axes say degrees, but its numbers fit turns of 360°: a reading that is inferred from its curves.";

/** @param {Scenario} scenario */
function explainModel({ estimator, dynamics }) {
  if (dynamics === "radio") return "Radio: nodes measure only their links, and none can beat the limit.";
  const errors =
    estimator === "printed"
      ? "Printed: measurement errors as we read the paper's formulas, which for frequency are far larger than the playground's usual ones."
      : "Cramér–Rao: the smallest measurement errors that an estimator can have.";
  return dynamics === "physical" ? `Physical: oscillators move by corrections, as a radio's do. ${errors}` : errors;
}

/**
 * Shows one of an experiment's runs, or a plan's, in the playground.
 * @param {Scene} scene
 * @param {Scenario} scenario
 */
export function watch(scene, scenario) {
  scene.load(scenario);
  // A look at a run is no new question.
  if (scene.view.tab === "experiments") scene.askedOf &&= scene.scenario;
  scene.setView({ tab: "playground", ...OWN_SCENE });
}

/**
 * Races the playground's rules against the built-in algorithms.
 * @param {Scene} scene
 */
export function race(scene) {
  scene.ask(experimentOn("race", scene.scenario), scene.scenario);
  scene.setView({ tab: "experiments" });
}

/**
 * Fills the menu, and shows the same choices as buttons for someone who has not chosen yet.
 * @param {HTMLSelectElement} menu
 * @param {(id: string) => void} choose
 */
function offerExperiments(menu, choose) {
  byId("question-options").append(...options(QUESTIONS.map(({ id, title }) => [id, title])));
  byId("figure-options").append(...options(FIGURES.map(({ id, menuText }) => [id, menuText])));
  const groups = [...menu.querySelectorAll("optgroup")].map((group) => {
    const offered = [...group.querySelectorAll("option")].filter(({ value }) => value !== "interval");
    const buttons = offered.map(({ value, text }) => button(text, () => choose(value)));
    const about = element("p", { class: "help" }, group.dataset.about);
    return element("section", {}, element("h2", {}, group.label), about, element("div", {}, ...buttons));
  });
  fill(byId("experiment-choices"), ...groups);
  menu.onchange = () => choose(menu.value);
}

/** The tab's parts. They are built when it is first shown, to keep them out of the page's start. */
class ExperimentsTab {
  /** The one whose results are shown. @type {Experiment | undefined} */
  #started;
  /** @type {Runner | undefined} */
  #runner;
  #threads = Array.from({ length: navigator.hardwareConcurrency || 2 }, () => new BackgroundThread());
  #claims = new ClaimsView();
  #menu = byId("experiment-menu", "select");
  #scene;
  #showForm;
  #showResults;
  #refreshSoon;
  #startedMs = 0;

  /** @param {Scene} scene */
  constructor(scene) {
    this.#scene = scene;
    this.#showForm = mountForm(
      () => this.#experiment,
      (experiment) => this.#amend(experiment),
    );
    this.#showResults = mountResults(
      scene,
      () => this.#runner,
      (scenario) => watch(scene, scenario),
    );
    // Often while the curves take shape, and then seldom, to leave the cores to the trials.
    this.#refreshSoon = throttle(
      () => this.#showProgress(),
      (costMs) => Math.min(600, 100 + (performance.now() - this.#startedMs) / 5) + 10 * costMs,
    );
    offerExperiments(this.#menu, (id) => this.#choose(id));
    const run = byId("experiment-run");
    byId("use-scene").onclick = () => this.#useScene();
    byId("restore-figure").onclick = () => {
      this.#choose(this.#experiment.id);
      run.focus();
    };
    byId("equal-start").onclick = () =>
      this.#amend({ ...this.#experiment, start: this.#experiment.start ? undefined : "equal" });
    byId("go-to-plan").onclick = () => {
      scene.load(this.#experiment.scenario);
      scene.setView({ tab: "plan" });
    };
    // A press takes the focus from a box, whose new value starts a run. That must not turn Run into Stop.
    let wasRunning = false;
    run.onpointerdown = () => {
      wasRunning = this.#isRunning;
    };
    run.onclick = ({ detail: clicks }) => {
      if (this.#isSceneChanged) this.#useScene();
      else if (clicks > 0 ? wasRunning : this.#isRunning) this.#halt();
      else if (!this.#isRunning) this.#start();
      this.#showProgress();
    };
    // A value that is refused changes nothing in the scene, but it does outdate the result.
    byId("experiment-form").onchange = () => scene.notify("view");
  }

  get #experiment() {
    return /** @type {Experiment} */ (this.#scene.experiment);
  }

  get #isRunning() {
    return this.#claims.isRunning || (this.#runner?.isRunning ?? false);
  }

  get #isSceneChanged() {
    const { askedOf, scenario } = this.#scene;
    return askedOf !== undefined && askedOf !== scenario && isOutdated(this.#experiment.id, askedOf, scenario);
  }

  show() {
    const { experiment } = this.#scene;
    const hadFocus = byId("experiment-choices").contains(document.activeElement);
    byId("experiments").classList.toggle("unchosen", !experiment);
    if (!experiment) this.#halt();
    else if (experiment === this.#started) this.#refresh();
    else this.#start();
    this.#started = experiment;
    if (experiment && hadFocus) byId("experiment-run").focus();
  }

  #refresh = () => (this.#isRunning ? this.#refreshSoon() : this.#showProgress());

  /** @param {Experiment} experiment the open one, with other settings */
  #amend(experiment) {
    this.#scene.experiment = experiment;
    this.#scene.notify("view");
  }

  /** @param {() => void} change may refuse, as when a rule cannot run under radio dynamics */
  #attempt(change) {
    try {
      change();
    } catch (error) {
      this.#menu.value = this.#scene.experiment?.id ?? "";
      fill(byId("experiment-problem"), wordsFor(error));
    }
  }

  /** @param {string} id */
  #choose(id) {
    const scene = this.#scene;
    this.#attempt(() =>
      takesScene(id)
        ? scene.ask(experimentOn(id, scene.scenario), scene.scenario)
        : scene.ask(startingExperiment(id), undefined),
    );
  }

  /** A sweep of the user's own keeps its axes and trials. */
  #useScene() {
    const [{ id }, { scenario }] = [this.#experiment, this.#scene];
    if (id !== "custom") return this.#choose(takesScene(id) ? id : "custom");
    this.#attempt(() => this.#scene.ask(readExperiment(experimentFields(this.#experiment), scenario), scenario));
  }

  /** @param {string} name a rule of the race. If that came in a link, the playground does not have it yet. */
  #editRule(name) {
    const [scene, { rules }] = [this.#scene, this.#experiment.scenario];
    const isOwn = scene.askedOf?.rules?.[name] === rules?.[name] && isRule(name, scene.scenario);
    if (!isOwn) watch(scene, { dynamics: "radio", rules, algorithms: ["dfpc", name] });
    scene.setView({ tab: "playground", edit: name, focus: name });
  }

  #start() {
    const experiment = this.#experiment;
    const isClaims = experiment.id === "claims";
    this.#halt();
    this.#startedMs = performance.now();
    this.#runner = isClaims ? undefined : new Runner(experiment, this.#threads, { onChange: this.#refresh });
    if (isClaims) this.#claims.run(this.#threads, this.#refresh);
    // Plan has taken this one's place, so only a link opens it.
    for (const option of this.#menu.options)
      option.hidden = option.value === "interval" && experiment.id !== "interval";
    byId("interval-is-old").hidden = experiment.id !== "interval";
    this.#menu.value = experiment.id;
    fill(byId("experiment-problem"));
    const [question, figure] = [questionWithId(experiment.id), figureWithId(experiment.id)];
    byId("experiment-results").hidden = isClaims;
    byId("experiment-form").hidden = isClaims || isRace(experiment);
    byId("race-entrants").hidden = !isRace(experiment);
    if (isRace(experiment)) showEntrants(experiment, (name) => this.#editRule(name));
    byId("experiment-models").hidden = !figure;
    byId("claims").hidden = !isClaims;
    setText(byId("experiment-title"), isClaims ? "How much of the paper is reproduced" : experimentTitle(experiment));
    const hasRings = isOverlaid(this.#runner?.points ?? []);
    const notes = hasRings
      ? [READING, figure?.note]
      : [explainModel(experiment.scenario), question?.note(experiment.scenario)];
    setText(byId("experiment-note"), isClaims ? "" : notes.join(" "));
    byId("restore-figure").hidden = !figure?.published || hasRings;
    byId("equal-start").hidden = experiment.id !== "fig8";
    byId("equal-start").ariaPressed = String(experiment.start === "equal");
    this.#showModels(experiment);
    if (!isRace(experiment)) this.#showForm();
    this.#showProgress();
  }

  #halt() {
    this.#runner?.stop();
    this.#claims.stop();
  }

  /** @param {Experiment} experiment */
  #showModels(experiment) {
    const row = byId("experiment-models");
    const focused = [...row.children].indexOf(/** @type {Element} */ (document.activeElement));
    const buttons = MODELS.map(([label, fields]) => {
      const change = () => this.#amend({ ...experiment, scenario: changedScenario(experiment.scenario, fields) });
      const isCurrent = Object.entries(fields).every(
        ([name, value]) => Reflect.get(experiment.scenario, name) === value,
      );
      return button(label, () => this.#attempt(change), { "aria-pressed": String(isCurrent) });
    });
    fill(row, ...buttons);
    buttons[focused]?.focus();
  }

  #showProgress() {
    const { experiment, scenario, ruleCaution } = this.#scene;
    if (!experiment) return;
    const [isRunning, isSceneChanged] = [this.#isRunning, this.#isSceneChanged];
    const progress = this.#runner ? progressOf(this.#runner) : this.#claims.progress;
    const { done, wanted } = progress;
    const isPartial = this.#runner?.isPartial ?? done < wanted;
    const isRefused = byId("experiment-form").matches(":not([hidden]):has([aria-invalid])");
    const outdatedBy = isSceneChanged ? "the playground has changed." : isRefused ? "a setting is refused." : undefined;
    showStanding(byId("experiment-card"), { progress, isRunning, isPartial, outdatedBy });
    Object.assign(byId("experiment-progress"), { value: wanted > 0 ? done / wanted : 1, hidden: Boolean(outdatedBy) });
    setText(byId("experiment-run"), isSceneChanged ? "Run with the changes" : isRunning ? "Stop" : "Run");
    const hasOwnRules = JSON.stringify(experiment.scenario.rules) === JSON.stringify(scenario.rules);
    setText(byId("experiment-caution"), hasOwnRules ? ruleCaution : "");
    this.#showResults();
  }
}

/** @param {Scene} scene */
export function mountExperiments(scene) {
  byId("experiment-heading").after(enlargeButton(scene, "experiment", "the results"));
  /** @type {ExperimentsTab | undefined} */
  let tab;
  scene.subscribe(["view"], () => {
    if (scene.view.tab !== "experiments") return;
    tab ??= new ExperimentsTab(scene);
    tab.show();
  });
}
