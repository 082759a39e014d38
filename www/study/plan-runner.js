// Plans each algorithm on a lane of its own, so that the first answer comes early. The page and the command both use it.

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
  #lanes;
  #resolve = () => {};

  /**
   * @param {import("./plan-question.js").PlanQuestion} question
   * @param {import("./runner.js").Lane[]} lanes
   * @param {() => void} [onChange]
   */
  constructor(question, lanes, onChange = () => {}) {
    this.question = question;
    this.#lanes = lanes;
    const { scenario, options, ids } = question;
    const waiting = [...ids];
    /** @param {import("./runner.js").Lane} lane */
    const keepBusy = async (lane) => {
      for (let id = waiting.shift(); id && this.isRunning; id = waiting.shift()) {
        try {
          const { slots, plans } = await lane.run("plan", { scenario: { ...scenario, algorithms: [id] }, options });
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
    Promise.all(lanes.map(keepBusy)).then(() => {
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
    for (const lane of this.#lanes) lane.stop();
    this.#resolve();
  }
}
