// Runs an experiment's points on every lane at once: first a few trials of each, so that a rough
// curve shows early, then more and more.

import { mergeTrials } from "#core";
import { messageOf } from "../common/errors.js";
import { hasEffect } from "../engine/catalog.js";
import { isTraces, pointsOf } from "./experiment.js";

/** @import { Theory, TrialResults } from "#core" */
/** @import { Experiment, Point } from "./experiment.js" */
/** @typedef {Pick<import("../engine/background.js").Lane, "run" | "stop">} Lane */

/** Two trials are the fewest that give an error bar. */
const FIRST_TRIALS = 2;
const SHARD_MS = 150;
/** Merging takes time in proportion to all trials so far, so it waits until they have grown this much. */
const MERGE_GROWTH = 2;
const TRACE_ITERATIONS = 50;
/** The theory of a point on random graphs is the RMS over about this many nodes' worth of them. */
const THEORY_NODES = 600;

/**
 * @typedef {object} Progress
 * @property {Point} point
 * @property {import("#core").FullScenario} scenario
 * @property {number} given trials handed out
 * @property {number} done
 * @property {number} spentMs
 * @property {{ firstTrial: number, results: TrialResults }[]} shards
 * @property {number} merged trials in `point.results`
 * @property {boolean} needsTheory
 */

/** @param {Theory[]} theories */
function averageTheory(theories) {
  const [first] = theories;
  if (theories.some(({ reason }) => reason)) return theories.find(({ reason }) => reason);
  /** @param {(theory: Theory) => number | undefined} pick */
  const rms = (pick) => Math.hypot(...theories.map((theory) => pick(theory) ?? NaN)) / Math.sqrt(theories.length);
  const ids = /** @type {import("#core").AlgorithmId[]} */ (Object.keys(first.residualDeg));
  const floors = ids
    .map((id) => [id, rms(({ residualDeg }) => residualDeg[id])])
    .filter(([, floor]) => !Number.isNaN(floor));
  return { ...first, lambda2: rms(({ lambda2 }) => lambda2), residualDeg: Object.fromEntries(floors) };
}

export class Runner {
  isRunning = true;
  #lanes;
  #onChange;
  /** @type {Progress[]} */
  #progress;

  /**
   * @param {Experiment} experiment
   * @param {Lane[]} lanes
   * @param {() => void} [onChange]
   */
  constructor(experiment, lanes, onChange = () => {}) {
    this.experiment = experiment;
    this.trials = isTraces(experiment.measure) ? 1 : experiment.trials;
    this.points = pointsOf(experiment);
    this.#lanes = lanes;
    this.#onChange = onChange;
    const needsTheory = experiment.measure === "residual";
    this.#progress = this.points.flatMap((point) =>
      point.scenario
        ? [{ point, scenario: point.scenario, given: 0, done: 0, spentMs: 0, shards: [], merged: 0, needsTheory }]
        : [],
    );
    // Small networks first, so that curves begin to show at once.
    this.#progress.sort(
      (a, b) => a.scenario.nodes - b.scenario.nodes || b.scenario.connectivity - a.scenario.connectivity,
    );
    /** Resolves when every trial is done; never, after `stop`. */
    this.finished = Promise.all(lanes.map((lane) => this.#work(lane))).then(() => this.#end());
  }

  get trialsDone() {
    return this.#progress.reduce((sum, { done }) => sum + done, 0);
  }

  get trialsWanted() {
    return this.trials * this.#progress.length;
  }

  /** Undefined until every point has been timed. */
  get secondsLeft() {
    if (this.#progress.some(({ done }) => done === 0)) return undefined;
    const leftMs = this.#progress.reduce((sum, { done, spentMs }) => sum + ((this.trials - done) * spentMs) / done, 0);
    return leftMs / 1000 / this.#lanes.length;
  }

  /** Ends the work at once, and keeps the trials that are done. */
  stop() {
    if (!this.isRunning) return;
    for (const lane of this.#lanes) lane.stop();
    this.#end();
  }

  #end() {
    this.isRunning = false;
    this.#onChange();
  }

  /** @param {Lane} lane */
  async #work(lane) {
    while (this.isRunning) {
      const behind = this.#progress.reduce(
        (least, other) => (other.given < least.given ? other : least),
        this.#progress[0],
      );
      const hasTrialsLeft = behind?.given < this.trials;
      // Theory waits for the first rough curve, and then takes one lane while trials have the rest.
      const isTheorysTurn = !hasTrialsLeft || (behind.given > 0 && lane === this.#lanes[0]);
      const unsolved = isTheorysTurn ? this.#progress.find(({ needsTheory }) => needsTheory) : undefined;
      if (!unsolved && !hasTrialsLeft) return;
      const progress = unsolved ?? behind;
      try {
        await (unsolved ? this.#solve(lane, progress) : this.#runShard(lane, progress));
      } catch (error) {
        progress.point.refusal = messageOf(error);
        this.#progress = this.#progress.filter((other) => other !== progress);
      }
      this.#onChange();
    }
  }

  /**
   * @param {Lane} lane
   * @param {Progress} progress
   */
  async #solve(lane, progress) {
    const { scenario } = progress;
    progress.needsTheory = false;
    const graphs = hasEffect("connectivity", scenario)
      ? Math.min(16, Math.ceil(THEORY_NODES / scenario.nodes / (scenario.nodes > 150 ? 3 : 1)))
      : 1;
    // A trial's second half comes after its last event.
    const events = scenario.events?.toSorted((a, b) => a.at - b.at).map((event) => ({ ...event, at: 0 }));
    const theories = [];
    for (let graph = 0; graph < graphs; graph++) {
      theories.push(
        await lane.run("theory", { scenario: { ...scenario, events, seed: (scenario.seed + graph) % 2 ** 32 } }),
      );
    }
    progress.point.theory = averageTheory(theories);
  }

  /**
   * @param {Lane} lane
   * @param {Progress} progress
   */
  async #runShard(lane, progress) {
    const { point, scenario, given: firstTrial, done, spentMs } = progress;
    const { measure } = this.experiment;
    const affordable = done > 0 ? Math.min(3 * firstTrial, Math.ceil((SHARD_MS * done) / spentMs)) : FIRST_TRIALS;
    const trials = Math.min(this.trials - firstTrial, affordable);
    progress.given += trials;
    const startMs = performance.now();
    if (isTraces(measure)) {
      point.traces = await lane.run("traces", { scenario, iterations: TRACE_ITERATIONS, quantity: measure });
    } else {
      const results = await lane.run("trials", { scenario, options: { trials, firstTrial } });
      progress.shards.push({ firstTrial, results });
    }
    progress.spentMs += performance.now() - startMs;
    progress.done += trials;
    if (
      progress.shards.length > 0 &&
      (progress.done === this.trials || progress.done >= MERGE_GROWTH * progress.merged)
    ) {
      // In the order of the trials, so that the result does not depend on who ran which.
      point.results = mergeTrials(
        progress.shards.sort((a, b) => a.firstTrial - b.firstTrial).map(({ results }) => results),
      );
      progress.merged = progress.done;
    }
  }
}
