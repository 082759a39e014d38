// Plans each algorithm on a thread of its own, so that the first answer comes early. The page and the command both use it.

import { bestPlan } from "#core";
import { messageOf } from "../common/errors.js";
import { isRule } from "../engine/catalog.js";

/** @import { Plan } from "#core" */

export class PlanRunner {
  /** In the order of the question, once they are done. @type {Plan["plans"]} */
  plans = /** @type {Plan["plans"]} */ ({});
  slots = 0;
  /** Why nothing can be planned at all. @type {string | undefined} */
  refusal;
  isRunning = true;
  #threads;
  #resolve = () => {};

  /**
   * @param {import("./question.js").PlanQuestion} question
   * @param {import("../engine/jobs.js").Thread[]} threads
   * @param {() => void} [onChange]
   */
  constructor(question, threads, onChange = () => {}) {
    this.question = question;
    this.#threads = threads;
    const { scenario, options, ids } = question;
    const waiting = [...ids];
    /** @param {import("../engine/jobs.js").Thread} thread */
    const keepBusy = async (thread) => {
      for (let id = waiting.shift(); id && this.isRunning; id = waiting.shift()) {
        try {
          const { slots, plans } = await thread.run("plan", { scenario: { ...scenario, algorithms: [id] }, options });
          this.slots = slots;
          this.#add(id, plans[id]);
        } catch (error) {
          // A rule that radios cannot run is its own matter. Any other refusal is the same for all.
          if (isRule(id, scenario)) this.#add(id, { reason: messageOf(error) });
          else this.refusal = messageOf(error);
        }
        onChange();
      }
    };
    /** Resolves when every algorithm is planned, or on `stop`. @type {Promise<void>} */
    this.finished = new Promise((resolve) => {
      this.#resolve = resolve;
    });
    Promise.all(threads.map(keepBusy)).then(() => {
      this.isRunning = false;
      onChange();
      this.#resolve();
    });
  }

  /**
   * @param {string} id
   * @param {Plan["plans"][string]} plan
   */
  #add(id, plan) {
    const known = new Map([...Object.entries(this.plans), [id, plan]]);
    const inOrder = this.question.ids.filter((each) => known.has(each)).map((each) => [each, known.get(each)]);
    this.plans = Object.fromEntries(inOrder);
  }

  /** The id of the best so far. */
  get best() {
    const figures = Object.entries(this.plans).map(([id, { scenario, ...rest }]) => [id, rest]);
    return bestPlan(Object.fromEntries(figures));
  }

  /** The best's schedule. */
  get schedule() {
    const { best } = this;
    const found = best === undefined ? undefined : this.plans[best];
    return found?.scenario && found;
  }

  stop() {
    if (!this.isRunning) return;
    this.isRunning = false;
    for (const thread of this.#threads) thread.stop();
    this.#resolve();
  }
}
