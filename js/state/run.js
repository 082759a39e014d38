// The run on screen: one `Network`, brought to a wanted iteration in slices so that the page never
// freezes, with copies of what the views draw.

import { Network, varyNetwork } from "#core";
import { nextTask } from "../common/timing.js";
import { limits } from "../engine/catalog.js";
import { OPERATIONS_PER_CALL, sampleNodes } from "../engine/networks.js";
import { readAlgorithm, readWiring } from "../engine/readings.js";
import { FilterTrace } from "./filter-trace.js";

/** @import { Reading, Wiring } from "../engine/readings.js" */
/** @import { Action, AlgorithmId, Scenario, ScenarioEvent } from "#core" */

/** How many past iterations the per-node traces keep. */
const TRACED_ITERATIONS = 200;
const FIRST_SLICE_MS = 25;
const SLICE_MS = 10;

/** @typedef {{ phaseErrors: Float64Array[], frequencyErrors: Float64Array[] }} Traces by iteration, up to the current one */

export class Run {
  /** @type {Network} */
  network;
  /** The iteration that the network is on its way to. */
  target = 0;
  /** @type {Map<AlgorithmId, Traces>} */
  traces = new Map();
  /** Each algorithm's spread just after an iteration's faults. The history has it before them. @type {Map<number, number[]>} */
  afterFaults = new Map();
  /** Resolves when the network has arrived, or the run has been freed. */
  arrival = Promise.resolve();
  /** @type {Reading[] | undefined} */
  #readings;
  /** @type {{ events: number, wiring: Wiring } | undefined} */
  #wired;
  /** Kept only once it has been asked for. @type {FilterTrace | undefined} */
  #filter;
  /** @type {number[] | undefined} */
  #followed;
  #isTravelling = false;
  #isFreed = false;
  #onChange;

  /**
   * @param {Scenario} scenario
   * @param {() => void} onChange
   * @param {Run} [earlier] whose graph is used again, if it is the same
   */
  constructor(scenario, onChange, earlier) {
    this.network = earlier ? varyNetwork(earlier.network, scenario) : new Network(scenario);
    this.scenario = this.network.scenario();
    this.#onChange = onChange;
    this.#followed = earlier ? earlier.#followed : undefined;
    this.#begin();
  }

  get iteration() {
    return this.network.iteration;
  }

  get hasArrived() {
    return this.iteration === this.target;
  }

  get readings() {
    this.#readings ??= this.scenario.algorithms.map((id) => readAlgorithm(this.network, id));
    return this.#readings;
  }

  /** The same object for as long as no event changes it. */
  get wiring() {
    const events = this.pastEvents().filter(({ kind }) => kind !== "kick").length;
    if (this.#wired?.events !== events) this.#wired = { events, wiring: readWiring(this.network) };
    return this.#wired.wiring;
  }

  /** The events that have happened, in order. */
  pastEvents() {
    const { iteration } = this;
    return (this.scenario.events ?? []).filter(({ at }) => at <= iteration).sort((a, b) => a.at - b.at);
  }

  /** @param {number} iteration */
  goTo(iteration) {
    this.target = Math.max(0, Math.min(limits().iterations, iteration));
    if (this.target < this.iteration) this.#begin();
    this.#work(FIRST_SLICE_MS);
    this.#onChange();
    if (!this.hasArrived && !this.#isTravelling) this.arrival = this.#travel();
  }

  /**
   * One filter's last iterations. For another than the last one asked for, the run is made again.
   * @param {number[]} followed a node, or a link's two ends
   */
  filterTrace(followed) {
    if (!this.#filter || String(followed) !== String(this.#followed)) {
      this.#followed = followed;
      this.#begin();
      this.goTo(this.target);
    }
    return /** @type {FilterTrace} */ (this.#filter);
  }

  /** @param {Action} action It happens now or, in the middle of an iteration, as that one ends. */
  apply(action) {
    this.network.apply(action);
    const at = this.iteration + Number(this.network.isMidIteration);
    const event = /** @type {ScenarioEvent} */ ({ at, ...action });
    this.scenario = { ...this.scenario, events: [...(this.scenario.events ?? []), event] };
    this.#readings = undefined;
    this.#wired = undefined;
    for (const traces of this.traces.values()) for (const rows of Object.values(traces)) rows.pop();
    this.#record();
    if (this.target < at) this.goTo(at);
  }

  free() {
    this.#isFreed = true;
    this.network.free();
  }

  #begin() {
    this.network.seek(0);
    this.#readings = undefined;
    this.traces.clear();
    this.afterFaults.clear();
    this.#filter = this.#followed && new FilterTrace(this.#followed, this.network, this.scenario);
    this.#record();
  }

  async #travel() {
    this.#isTravelling = true;
    for (await nextTask(); !this.#isFreed && !this.hasArrived; await nextTask()) {
      const { iteration } = this;
      this.#work(SLICE_MS);
      if (this.iteration !== iteration) this.#onChange();
    }
    this.#isTravelling = false;
  }

  /** @param {number} budgetMs */
  #work(budgetMs) {
    const startMs = performance.now();
    while (!this.hasArrived && performance.now() - startMs < budgetMs) {
      const { iteration } = this;
      const untraced = this.target - iteration - TRACED_ITERATIONS;
      const toFaults = (this.scenario.events ?? []).map(({ at }) => at - iteration).filter((ahead) => ahead > 0);
      this.network.work(Math.max(1, Math.min(untraced, ...toFaults)), OPERATIONS_PER_CALL);
      if (this.iteration === iteration) continue;
      this.#readings = undefined;
      if (untraced > 0) this.traces.clear();
      this.#record(untraced <= 0);
    }
  }

  #record(isTraced = true) {
    const { iteration, network, scenario } = this;
    if (scenario.events?.some(({ at }) => at === iteration))
      this.afterFaults.set(
        iteration,
        scenario.algorithms.map((id) => network.spreadDeg(id)),
      );
    if (!isTraced) return;
    this.#filter?.record(network);
    for (const id of scenario.algorithms) {
      const traces = this.traces.get(id) ?? { phaseErrors: [], frequencyErrors: [] };
      this.traces.set(id, traces);
      for (const quantity of /** @type {const} */ (["phaseErrors", "frequencyErrors"])) {
        traces[quantity].push(sampleNodes(this.network[quantity](id)));
        if (traces[quantity].length > TRACED_ITERATIONS + 1) traces[quantity].shift();
      }
    }
  }
}
