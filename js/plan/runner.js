// Plans each algorithm on a thread of its own, so that the first answer comes early. The page and the command both use it.

import { checkQuestion, choosePlans } from "#core";
import { messageOf } from "../common/errors.js";

/** @import { Plan, Question } from "#core" */
/** @import { Thread } from "../engine/jobs.js" */

export class PlanRunner {
  /** As much as is known. In the end it is what `answerQuestion` gives. */
  plan = /** @type {Plan} */ ({ slots: 0, plans: {} });
  /** Why the work broke off. @type {string | undefined} */
  failure;
  isRunning = true;
  isWhole = false;
  /** The plan of each algorithm by itself. @type {Map<string, Plan>} */
  #parts = new Map();
  /** Those whose curve, margin and what-ifs have been asked for. @type {Set<string>} */
  #advised = new Set();
  #waiting;
  #threads;
  #resolve = () => {};

  /**
   * Throws, in a sentence, if the question has no answer.
   * @param {Question} question
   * @param {Thread[]} threads
   * @param {() => void} [onChange]
   */
  constructor(question, threads, onChange = () => {}) {
    const { array, lengthM } = checkQuestion(question);
    this.question = question;
    /** The scenario that is planned, with every setting worked in. */
    this.array = array;
    /** Of the median link, where the SNR follows from a power. */
    this.lengthM = lengthM;
    this.#threads = threads;
    this.#waiting = [...array.algorithms];
    /** Resolves when the plan is whole, or on `stop`. @type {Promise<void>} */
    this.finished = new Promise((resolve) => {
      this.#resolve = resolve;
    });
    Promise.all(threads.map((thread) => this.#keepBusy(thread, onChange))).then(() => {
      this.isWhole = this.isRunning && !this.failure;
      this.isRunning = false;
      onChange();
      this.#resolve();
    });
  }

  /** The schedule that is recommended so far. */
  get strongest() {
    const { recommended, plans } = this.plan;
    return recommended === undefined ? undefined : plans[recommended].strongest;
  }

  get progress() {
    return { done: this.#parts.size, wanted: this.array.algorithms.length, unit: "algorithm" };
  }

  /** Advice on the best so far comes before the other algorithms, since they seldom beat it. */
  #nextJob() {
    const { recommended } = this.plan;
    const wantsAdvice = recommended !== undefined && !this.#advised.has(recommended);
    if (wantsAdvice) this.#advised.add(recommended);
    return { id: wantsAdvice ? recommended : this.#waiting.shift(), wantsAdvice };
  }

  /**
   * @param {Thread} thread
   * @param {() => void} onChange
   */
  async #keepBusy(thread, onChange) {
    while (this.isRunning && !this.failure) {
      const { id, wantsAdvice } = this.#nextJob();
      if (id === undefined) return;
      const question = { ...this.question, plan: { ...this.question.plan, planned: [id] } };
      try {
        this.#add(id, await thread.run("plan", { question, wantsAdvice }));
      } catch (error) {
        this.failure = messageOf(error);
      }
      onChange();
    }
  }

  /**
   * @param {string} id
   * @param {Plan} part
   */
  #add(id, part) {
    this.#parts.set(id, part);
    const done = [...this.#parts].map(([each, { plans }]) => /** @type {const} */ ([each, plans[each]]));
    // The choice needs only the figures, and a large array's scenarios would be slow to hand over.
    const figures = done.map(([each, plan]) => [
      each,
      { ...plan, scenario: undefined, strongest: { ...plan.strongest, scenario: undefined } },
    ]);
    const chosen = choosePlans(Object.fromEntries(figures));
    const { best, recommended, ...about } = this.#parts.get(chosen.recommended ?? id) ?? part;
    const { algorithms } = this.array;
    done.sort(([a], [b]) => algorithms.indexOf(a) - algorithms.indexOf(b));
    this.plan = { ...about, ...chosen, plans: /** @type {Plan["plans"]} */ (Object.fromEntries(done)) };
  }

  stop() {
    if (!this.isRunning) return;
    this.isRunning = false;
    for (const thread of this.#threads) thread.stop();
    this.#resolve();
  }
}
