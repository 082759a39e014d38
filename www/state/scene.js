// Everything that the page shows, and the one place where it changes. Views subscribe, and
// are told once a frame what has changed.

import { Run } from "../../js/state/run.js";
import { applyTheme } from "../common/appearance.js";
import { isFramed } from "../common/dom.js";
import { measureSurfaces } from "../drawing/surface.js";
import { Player } from "./player.js";

/** @import { Action, AlgorithmId, FullScenario, Scenario, Theory } from "#core" */
/** @import { Experiment } from "../../js/study/experiment.js" */
/** @import { View } from "../../js/state/view.js" */

/**
 * `run` is the readings; `hand` is what the user points at; `motion` is a frame of gliding needles.
 * @typedef {"scenario" | "run" | "view" | "player" | "theory" | "hand" | "motion"} Topic
 */

/** The plot and the scrubber reach at least this far. */
const LEAST_HORIZON = 60;
/** A frame that is out of sight gets no animation frames, yet may be printed. It waits this long for one. */
const FRAME_PATIENCE_MS = 500;

export class Scene {
  /** Undefined while it is being worked out. @type {Theory | undefined} */
  theory;
  /** What the user should know of the last change, until the next. @type {string | undefined} */
  note;
  /** How many times the scene or the experiment has been replaced, and not just adjusted. */
  starts = 0;
  /** The one that is open in its tab, once the user has chosen. @type {Experiment | undefined} */
  experiment;
  /** The playground's scenario when that experiment was made from it. @type {FullScenario | undefined} */
  askedOf;
  /** What the user comes back to on closing the lessons. @type {{ scenario: Scenario, view: View } | undefined} */
  beforeLessons;
  /** What to tell whoever takes the scene elsewhere while a rule's newest text has a mistake. */
  ruleCaution = "";
  /** The end of the plot's axis and of the scrubber. It only grows, until a new start. */
  horizon = LEAST_HORIZON;
  /** @type {{ topics: Topic[], listener: () => void }[]} */
  #subscribers = [];
  /** @type {Set<Topic>} */
  #changed = new Set();
  #awaitsFrame = false;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #patience;

  /**
   * @param {Scenario} scenario
   * @param {View} view
   */
  constructor(scenario, view) {
    this.view = view;
    this.theme = applyTheme(view.theme);
    this.run = this.#startRun(scenario);
    this.player = new Player(this);
  }

  get scenario() {
    return this.run.scenario;
  }

  /** The algorithm whose beam, phasors and traces are shown. */
  get focus() {
    const { algorithms } = this.scenario;
    return algorithms.find((id) => id === this.view.focus) ?? algorithms[0];
  }

  /**
   * Calls `listener` in the next frame, and then in every frame in which one of `topics` changed.
   * @param {Topic[]} topics
   * @param {() => void} listener
   */
  subscribe(topics, listener) {
    this.#subscribers.push({ topics, listener });
    this.notify(...topics);
  }

  /** @param {Topic[]} topics */
  notify(...topics) {
    if (!this.#awaitsFrame) requestAnimationFrame(() => this.#flush());
    this.#awaitsFrame = true;
    if (isFramed()) this.#patience ??= setTimeout(() => this.showNow(), FRAME_PATIENCE_MS);
    for (const topic of topics) this.#changed.add(topic);
  }

  #flush() {
    this.player.advance();
    this.#awaitsFrame = false;
    this.#tell();
    if (this.player.isPlaying) this.notify("motion");
  }

  /** Brings the page up to date with no animation frame, and so with no word from a ResizeObserver. */
  showNow() {
    this.#tell();
    measureSurfaces();
    this.#tell();
  }

  #tell() {
    clearTimeout(this.#patience);
    this.#patience = undefined;
    const changed = this.#changed;
    this.#changed = new Set();
    for (const { topics, listener } of this.#subscribers) {
      if (topics.some((topic) => changed.has(topic))) listener();
    }
  }

  /**
   * @param {Scenario} scenario
   * @param {Run} [earlier]
   */
  #startRun(scenario, earlier) {
    const onChange = () => {
      while (this.horizon < this.run.target) this.horizon = nextHorizon(this.horizon);
      this.notify("run");
    };
    return new Run(scenario, onChange, earlier);
  }

  /**
   * Runs another scenario up to an iteration. A refused one throws, and changes nothing.
   * @param {Scenario} scenario
   * @param {number} iteration
   */
  #replace(scenario, iteration) {
    const run = this.#startRun(scenario, this.run);
    this.run.free();
    this.run = run;
    this.note = undefined;
    run.goTo(iteration);
    this.notify("scenario");
  }

  /**
   * Starts afresh.
   * @param {Scenario} scenario
   * @param {number} [iteration]
   */
  load(scenario, iteration = 0) {
    this.#replace(scenario, 0);
    this.rewind();
    this.run.goTo(iteration);
    this.starts++;
  }

  /**
   * Starts afresh, with nothing of the old view either.
   * @param {Scenario} scenario
   * @param {View} view
   */
  enter(scenario, view) {
    this.load(scenario, view.at);
    this.view = view;
    this.setView({});
  }

  /**
   * Opens an experiment, which runs as soon as its tab is shown.
   * @param {Experiment | undefined} experiment
   * @param {FullScenario | undefined} askedOf
   */
  ask(experiment, askedOf) {
    Object.assign(this, { experiment, askedOf });
    this.starts++;
    this.notify("view");
  }

  /**
   * Changes some fields, and re-runs up to the same iteration.
   * @param {Scenario} fields
   */
  change(fields) {
    this.#replace({ ...this.scenario, ...fields }, this.run.target);
  }

  /** Back to iteration 0. Faults stay, and happen again. */
  rewind() {
    this.horizon = LEAST_HORIZON;
    this.run.goTo(0);
    this.player.restartClock();
  }

  /** @param {Action} action */
  apply(action) {
    this.run.apply(action);
    this.notify("scenario", "run");
  }

  /** Takes back the latest fault that has happened. */
  undo() {
    const latest = this.run.pastEvents().at(-1);
    if (latest) this.change({ events: this.scenario.events?.filter((event) => event !== latest) });
  }

  /** @param {Partial<View>} changes */
  setView(changes) {
    this.view = { ...this.view, ...changes };
    this.theme = applyTheme(this.view.theme);
    this.notify("view");
  }

  /** @param {AlgorithmId} id */
  focusOn(id) {
    if (id !== this.focus) this.setView({ focus: id });
  }
}

/**
 * 60, 100, 150, 200, 300, 400, 600, 1000, …
 * @param {number} horizon
 */
function nextHorizon(horizon) {
  const power = 10 ** (String(horizon).length - 1);
  return power * ([1.5, 2, 3, 4, 6].find((rung) => rung * power > horizon) ?? 10);
}
