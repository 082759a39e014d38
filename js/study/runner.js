// Runs an experiment's points on every thread at once: first a few trials of each, so that a rough
// curve shows early, then more and more. The page, the command and the paper's report all use it.

import { mergeTrials } from "#core";
import { messageOf } from "../common/errors.js";
import { isTraces, pointsOf } from "./experiment.js";
import { groupPoints } from "./groups.js";

/** @import { AlgorithmId, TrialResults } from "#core" */
/** @import { Thread } from "../engine/jobs.js" */
/** @import { Experiment } from "./experiment.js" */
/** @import { LivePoint } from "./groups.js" */

/**
 * @typedef {{ index: number, count: number }} Shard one machine's part of the work, counted from 1
 *
 * @typedef {object} Work a group of points that run together, and how much of it is done
 * @property {LivePoint[]} points
 * @property {LivePoint[]} unsolved those whose theory is still wanted
 * @property {number} wanted trials at each point, or runs of traces
 * @property {number} given trials handed out
 * @property {number} done
 * @property {number} trialMs how long one takes at all the points, going by the latest batches
 * @property {{ firstTrial: number, results: TrialResults[] }[]} batches with results for each point
 * @property {number} merged trials in each point's `results`
 */

/** Two trials are the fewest that give an error bar. */
const FIRST_TRIALS = 2;
const BATCH_MS = 150;
const LATEST_BATCH_WEIGHT = 0.4;
/** Merging takes time in proportion to all trials so far, so it waits until they have grown this much. */
const MERGE_GROWTH = 2;
const TRACE_ITERATIONS = 50;

/**
 * The trials that a shard runs at every point.
 * @param {Experiment} experiment
 * @param {Shard} shard
 */
function trialsOfShard({ trials }, { index, count }) {
  const [firstTrial, end] = [index - 1, index].map((edge) => Math.floor((trials * edge) / count));
  return { firstTrial, trials: end - firstTrial };
}

/**
 * `mergeTrials` for any number of trials: all algorithms at once could be more than one call takes.
 * @param {TrialResults[]} parts in the order of their trials
 */
export function joinResults(parts) {
  const ids = /** @type {AlgorithmId[]} */ (Object.keys(parts[0]));
  const joined = ids.map((id) => mergeTrials(parts.map((part) => /** @type {TrialResults} */ ({ [id]: part[id] }))));
  return /** @type {TrialResults} */ (Object.assign({}, ...joined));
}

/**
 * @param {LivePoint} point
 * @param {TrialResults} results under the ids of its scenario
 */
function underOwnIds({ ids, scenario }, results) {
  const renamed = Object.entries(results).map(([id, summary]) => [ids[scenario.algorithms.indexOf(id)], summary]);
  return /** @type {TrialResults} */ (Object.fromEntries(renamed));
}

export class Runner {
  isRunning = true;
  isPartial = true;
  #threads;
  #onChange;
  #firstTrial;
  /** @type {Work[]} */
  #works;
  #resolve = () => {};

  /**
   * @param {Experiment} experiment
   * @param {Thread[]} threads
   * @param {{ onChange?: () => void, shard?: Shard, hasTheory?: boolean }} [options]
   */
  constructor(experiment, threads, { onChange = () => {}, shard = { index: 1, count: 1 }, hasTheory = true } = {}) {
    const { firstTrial, trials } = trialsOfShard(experiment, shard);
    this.experiment = experiment;
    this.points = pointsOf(experiment);
    this.#threads = threads;
    this.#onChange = onChange;
    this.#firstTrial = firstTrial;
    // Theory and traces cannot be split, so the shards take turns at them.
    this.#works = groupPoints(experiment, this.points).map((points, place) => {
      const isOurs = place % shard.count === shard.index - 1;
      const wanted = isTraces(experiment.measure) ? Number(isOurs) : trials;
      const unsolved = hasTheory && isOurs && experiment.measure === "residual" ? [...points] : [];
      return { points, unsolved, wanted, given: 0, done: 0, trialMs: 0, batches: [], merged: 0 };
    });
    /** Resolves when every trial is done, or on `stop`. @type {Promise<void>} */
    this.finished = new Promise((resolve) => {
      this.#resolve = resolve;
    });
    Promise.all(threads.map((thread) => this.#keepBusy(thread))).then(() => this.isRunning && this.#end(false));
  }

  get trialsDone() {
    return this.#works.reduce((sum, { points, done }) => sum + points.length * done, 0);
  }

  get trialsWanted() {
    return this.#works.reduce((sum, { points, wanted }) => sum + points.length * wanted, 0);
  }

  /** Undefined until every point has been timed. */
  get secondsLeft() {
    const unfinished = this.#works.filter(({ done, wanted }) => done < wanted);
    if (unfinished.some(({ done }) => done === 0)) return undefined;
    const leftMs = unfinished.reduce((sum, { wanted, done, trialMs }) => sum + (wanted - done) * trialMs, 0);
    return leftMs / 1000 / this.#threads.length;
  }

  /** Ends the work at once, and keeps the trials that are done. */
  stop() {
    if (!this.isRunning) return;
    for (const thread of this.#threads) thread.stop();
    for (const work of this.#works) this.#merge(work);
    this.#end(true);
  }

  /** @param {boolean} isPartial */
  #end(isPartial) {
    this.isRunning = false;
    this.isPartial = isPartial;
    this.#onChange();
    this.#resolve();
  }

  /** @param {Thread} thread */
  async #keepBusy(thread) {
    while (this.isRunning) {
      const waiting = this.#works.filter(({ given, wanted }) => given < wanted);
      const behind = waiting.reduce((least, other) => (other.given < least.given ? other : least), waiting[0]);
      // Theory waits for the first rough curve, and then takes one thread while trials have the rest.
      const isTheorysTurn = !behind || (behind.given > 0 && thread === this.#threads[0]);
      const theoretical = isTheorysTurn ? this.#works.find(({ unsolved }) => unsolved.length > 0) : undefined;
      const work = theoretical ?? behind;
      if (!work) return;
      try {
        await (theoretical ? this.#solve(thread, work) : this.#runBatch(thread, work));
      } catch (error) {
        for (const point of work.points) point.refusal = messageOf(error);
        this.#works = this.#works.filter((other) => other !== work);
      }
      // What a refused point had by then depends on timing.
      for (const point of work.points)
        if (point.refusal) Object.assign(point, { results: undefined, theory: undefined });
      this.#onChange();
    }
  }

  /**
   * @param {Thread} thread
   * @param {Work} work
   */
  async #solve(thread, { unsolved }) {
    const [point] = unsolved.splice(0, 1);
    point.theory = await thread.run("theory", { scenario: point.scenario, trials: this.experiment.trials });
  }

  /**
   * @param {Thread} thread
   * @param {Work} work
   */
  async #runBatch(thread, work) {
    const { points, wanted, given, done, trialMs } = work;
    const { measure, iterations } = this.experiment;
    const affordable = done > 0 ? Math.min(3 * given, Math.ceil(BATCH_MS / trialMs)) : FIRST_TRIALS;
    const [firstTrial, trials] = [this.#firstTrial + given, Math.min(wanted - given, affordable)];
    work.given += trials;
    const startMs = performance.now();
    if (isTraces(measure)) {
      for (const point of points)
        point.traces = await thread.run("traces", {
          scenario: point.scenario,
          iterations: TRACE_ITERATIONS,
          quantity: measure,
        });
    } else {
      const scenarios = points.map(({ scenario }) => scenario);
      const results = await thread.run("trials", { scenarios, options: { trials, firstTrial, iterations } });
      work.batches.push({ firstTrial, results: results.map((each) => underOwnIds(points[0], each)) });
    }
    // The first batch also waits for its worker to start, so the second replaces its time.
    const weight = work.done <= FIRST_TRIALS ? 1 : LATEST_BATCH_WEIGHT;
    work.trialMs += weight * ((performance.now() - startMs) / trials - work.trialMs);
    work.done += trials;
    if (work.done === wanted || work.done >= MERGE_GROWTH * work.merged) this.#merge(work);
  }

  /** @param {Work} work */
  #merge(work) {
    const { points, batches, done, merged } = work;
    if (batches.length === 0 || merged === done) return;
    // In the order of the trials, so that the result does not depend on who ran which.
    batches.sort((a, b) => a.firstTrial - b.firstTrial);
    for (const [place, point] of points.entries())
      point.results = joinResults(batches.map(({ results }) => results[place]));
    work.merged = done;
  }
}
