// Long work. Each job is a generator, which a worker runs straight through and the page, where it
// has no workers, runs in slices.

import { Network, Planner, SweepRunner, trialsTheory } from "#core";
import { sampleNodes } from "./networks.js";

/** @import { Question, Scenario, Theory, TrialOptions } from "#core" */

/** Without a worker, a larger eigen-analysis would freeze the page. */
const MOST_NODES_ON_PAGE = 200;

export const JOBS = {
  /** @param {{ scenarios: Scenario[], options: TrialOptions }} input they differ only in interval or SNR */
  *trials({ scenarios, options }) {
    const runner = new SweepRunner(scenarios, options);
    const slice = Math.ceil(2000 / (scenarios[0].nodes ?? 30) / scenarios.length);
    try {
      while (!runner.work(slice)) yield;
      return runner.results();
    } finally {
      runner.free();
    }
  },

  /** @param {{ question: Question, wantsAdvice: boolean }} input without advice, it ends with the schedules */
  *plan({ question, wantsAdvice }) {
    const planner = Planner.forQuestion(question);
    const slice = Math.ceil(2000 / (question.nodes ?? 30));
    try {
      while (!planner.work(slice) && (wantsAdvice || !planner.hasEverySchedule())) yield;
      return planner.plan();
    } finally {
      planner.free();
    }
  },

  /**
   * After all of the scenario's events. One trial is the playground's own run.
   * @param {{ scenario: Scenario, trials?: number }} input
   * @returns {Generator<undefined, Theory>}
   */
  *theory({ scenario, trials = 1 }) {
    yield;
    if ("document" in globalThis && (scenario.nodes ?? 0) > MOST_NODES_ON_PAGE) {
      const reason = `This browser allows no background workers, so theory stops at ${MOST_NODES_ON_PAGE} nodes.`;
      return { reason, residualDeg: {} };
    }
    return trialsTheory(scenario, trials);
  },

  /**
   * Each algorithm's errors, by iteration and then by node.
   * @param {{ scenario: Scenario, iterations: number, quantity: "phaseErrors" | "frequencyErrors" }} input
   */
  *traces({ scenario, iterations, quantity }) {
    const network = new Network(scenario);
    try {
      const traces = network.scenario().algorithms.map((id) => ({ id, rows: /** @type {Float64Array[]} */ ([]) }));
      for (let iteration = 0; iteration <= iterations; iteration++) {
        network.seek(iteration);
        for (const { id, rows } of traces) rows.push(sampleNodes(network[quantity](id)));
        yield;
      }
      return traces;
    } finally {
      network.free();
    }
  },
};

/** @typedef {keyof typeof JOBS} JobName */
/** @template {JobName} N @typedef {Parameters<(typeof JOBS)[N]>[0]} JobInput */
/**
 * @template {JobName} N
 * @typedef {ReturnType<(typeof JOBS)[N]> extends Generator<unknown, infer R> ? R : never} JobOutput
 */

/**
 * @param {JobName} name
 * @param {unknown} input
 * @returns {Generator<unknown, unknown>}
 */
export function startJob(name, input) {
  return JOBS[name](/** @type {never} */ (input));
}

/**
 * @param {JobName} name
 * @param {unknown} input
 */
export function finishJob(name, input) {
  const job = startJob(name, input);
  for (;;) {
    const { done, value } = job.next();
    if (done) return value;
  }
}

/**
 * Where jobs run: a worker of the page's, or a thread of the command's.
 * @typedef {object} Thread
 * @property {<N extends JobName>(name: N, input: JobInput<N>) => Promise<JobOutput<N>>} run one job at a time
 * @property {() => void} stop
 */
