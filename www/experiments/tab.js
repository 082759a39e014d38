// The Experiments tab: which experiment is open, and its progress.

import { messageOf } from "../../js/common/errors.js";
import { throttle } from "../../js/common/timing.js";
import { isRule } from "../../js/engine/catalog.js";
import { OWN_SCENE } from "../../js/state/view.js";
import { isRace } from "../../js/study/experiment.js";
import { FIGURES, figureWithId } from "../../js/study/figures.js";
import { experimentPermalink } from "../../js/study/permalink.js";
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
import { describeCount, describeProgress, progressOf } from "../../js/study/progress.js";
import { isOverlaid } from "../../js/study/rows.js";
import { Runner } from "../../js/study/runner.js";
import { button, byId, fill, options, setText } from "../common/dom.js";
import { BackgroundThread } from "../engine/background.js";
import { enlargeButton } from "../playground/enlarge.js";
import { ClaimsView } from "./claims-view.js";
import { mountForm } from "./form.js";
import { showEntrants } from "./race-view.js";
import { mountResults } from "./results-view.js";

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

/** Makes the browser's Back button return to what is on screen now. */
function markForBack() {
  try {
    history.pushState(null, "");
  } catch {
    // A sandboxed frame has no history of its own.
  }
}

/** The tab's parts. They are built when it is first shown, to keep them out of the page's start. */
class Workbench {
  /** @type {Runner | undefined} */
  #runner;
  #threads = Array.from({ length: navigator.hardwareConcurrency || 2 }, () => new BackgroundThread());
  #claims = new ClaimsView();
  #menu = byId("experiment-menu", "select");
  #tab;
  #showForm;
  #showResults;
  #refreshSoon;
  #startedMs = 0;

  /**
   * @param {ExperimentsTab} tab
   * @param {import("../state/scene.js").Scene} scene
   */
  constructor(tab, scene) {
    this.#tab = tab;
    this.#showForm = mountForm(
      () => tab.experiment,
      (experiment) => tab.amend(experiment),
    );
    this.#showResults = mountResults(
      scene,
      () => this.#runner,
      (scenario) => tab.watch(scenario),
    );
    // Often while the curves take shape, and then seldom, to leave the cores to the trials.
    this.#refreshSoon = throttle(
      () => this.#showProgress(),
      (costMs) => Math.min(600, 100 + (performance.now() - this.#startedMs) / 5) + 10 * costMs,
    );

    byId("question-options").append(...options(QUESTIONS.map(({ id, title }) => [id, title])));
    byId("figure-options").append(...options(FIGURES.map(({ id, menuText }) => [id, menuText])));
    const choose = (/** @type {string} */ id) =>
      this.#attempt(() => (takesScene(id) ? experimentOn(id, scene.scenario) : startingExperiment(id)));
    this.#menu.onchange = () => choose(this.#menu.value);
    byId("use-scene").onclick = () => choose(takesScene(tab.experiment.id) ? tab.experiment.id : "custom");
    byId("use-new-scene").onclick = () => {
      choose(tab.experiment.id);
      // This button is about to go.
      byId("experiment-run").focus();
    };
    byId("restore-figure").onclick = () => {
      choose(tab.experiment.id);
      byId("experiment-run").focus();
    };
    byId("equal-start").onclick = () =>
      tab.amend({ ...tab.experiment, start: tab.experiment.start ? undefined : "equal" });
    byId("go-to-plan").onclick = () => {
      scene.load(tab.experiment.scenario);
      scene.setView({ tab: "plan" });
    };
    byId("show-claims").onclick = () => choose("claims");
    byId("experiment-run").onclick = () => (this.#isRunning ? this.stop() : this.start());
  }

  refresh = () => (this.#isRunning ? this.#refreshSoon() : this.#showProgress());

  get #isRunning() {
    return this.#claims.isRunning || (this.#runner?.isRunning ?? false);
  }

  /** @param {() => Experiment} make may refuse, as when a rule cannot run under radio dynamics */
  #attempt(make) {
    try {
      this.#tab.open(make());
    } catch (error) {
      this.#menu.value = this.#tab.experiment.id;
      fill(byId("experiment-problem"), messageOf(error));
    }
  }

  start() {
    const { experiment } = this.#tab;
    const isClaims = experiment.id === "claims";
    this.#halt();
    this.#startedMs = performance.now();
    this.#runner = isClaims ? undefined : new Runner(experiment, this.#threads, { onChange: this.refresh });
    if (isClaims) this.#claims.run(this.#threads, this.refresh);
    // Plan has taken this one's place, so only a link opens it.
    for (const option of this.#menu.options)
      option.hidden = option.value === "interval" && experiment.id !== "interval";
    byId("interval-is-old").hidden = experiment.id !== "interval";
    this.#menu.value = experiment.id;
    fill(byId("experiment-problem"));
    const question = questionWithId(experiment.id);
    byId("experiment-results").hidden = isClaims;
    byId("experiment-form").hidden = isClaims || isRace(experiment);
    byId("race-entrants").hidden = !isRace(experiment);
    if (isRace(experiment)) showEntrants(experiment, (name) => this.#tab.editRule(name));
    byId("experiment-models").hidden = isClaims || question !== undefined;
    byId("claims").hidden = !isClaims;
    setText(byId("experiment-title"), isClaims ? "How much of the paper is reproduced" : experimentTitle(experiment));
    const figure = figureWithId(experiment.id);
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

  stop() {
    this.#halt();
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
      const change = () => ({ ...experiment, scenario: changedScenario(experiment.scenario, fields) });
      const isCurrent = Object.entries(fields).every(
        ([name, value]) => Reflect.get(experiment.scenario, name) === value,
      );
      return button(label, () => this.#attempt(change), { "aria-pressed": String(isCurrent) });
    });
    fill(row, ...buttons);
    buttons[focused]?.focus();
  }

  #showProgress() {
    const progress = this.#runner ? progressOf(this.#runner) : this.#claims.progress;
    const { done, wanted } = progress;
    const isPartial = this.#runner?.isPartial ?? done < wanted;
    Object.assign(byId("experiment-progress"), { value: wanted > 0 ? done / wanted : 1 });
    setText(
      byId("experiment-status"),
      this.#isRunning ? describeProgress(progress) : `${isPartial ? "Stopped" : "Done"}: ${describeCount(progress)}`,
    );
    setText(byId("experiment-run"), this.#isRunning ? "Stop" : "Run");
    this.#showResults();
  }
}

export class ExperimentsTab {
  /** @type {Experiment | undefined} */
  #experiment;
  /** The playground's scenario when the experiment was opened, or last sent a run there. */
  #asked;
  #scene;

  /** @param {import("../state/scene.js").Scene} scene */
  constructor(scene) {
    this.#scene = scene;
    this.#asked = scene.scenario;
    byId("experiment-heading").after(enlargeButton(scene, "experiment", "the results"));
    /** @type {Workbench | undefined} */
    let workbench;
    /** @type {Experiment | undefined} */
    let started;
    scene.subscribe(["view"], () => {
      if (scene.view.tab !== "experiments") return;
      workbench ??= new Workbench(this, scene);
      byId("experiment-outdated").hidden = !isOutdated(this.experiment.id, this.#asked, scene.scenario);
      if (started === this.experiment) return workbench.refresh();
      started = this.experiment;
      workbench.start();
    });
  }

  get experiment() {
    this.#experiment ??= startingExperiment("fig7");
    return this.#experiment;
  }

  /**
   * Makes this the experiment to run, as soon as the tab is shown.
   * @param {Experiment} experiment
   */
  open(experiment) {
    this.#asked = this.#scene.scenario;
    this.amend(experiment);
  }

  /** @param {Experiment} experiment the open one, with other settings */
  amend(experiment) {
    this.#experiment = experiment;
    this.#scene.notify("view");
  }

  /** @param {Scenario} scenario one of the experiment's runs, to show in the playground */
  watch(scenario) {
    markForBack();
    this.#scene.load(scenario);
    this.#asked = this.#scene.scenario;
    this.#scene.setView({ tab: "playground", ...OWN_SCENE });
  }

  /** Races the playground's rules against the built-in algorithms. */
  race() {
    this.open(experimentOn("race", this.#scene.scenario));
    markForBack();
    this.#scene.setView({ tab: "experiments" });
  }

  /** @param {string} name a rule of the race. If that came in a link, the playground does not have it yet. */
  editRule(name) {
    const { rules } = this.experiment.scenario;
    const isOwn = this.#asked.rules?.[name] === rules?.[name] && isRule(name, this.#scene.scenario);
    if (!isOwn) this.watch({ dynamics: "radio", rules, algorithms: ["dfpc", name] });
    this.#scene.setView({ tab: "playground", edit: name, focus: name });
  }

  permalink() {
    return experimentPermalink(this.experiment);
  }
}
