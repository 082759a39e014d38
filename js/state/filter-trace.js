// What one node's or one link's filter did in the last iterations, under each algorithm.

/** @import { FilterDetail, FullScenario, Network } from "#core" */

/** More dots than this would run together. */
export const FILTER_ITERATIONS = 60;

export class FilterTrace {
  /** By algorithm, with the latest last. @type {Map<string, (FilterDetail & { iteration: number })[]>} */
  rows = new Map();

  /**
   * @param {number[]} asked a node, or a link's two ends
   * @param {Network} network at its start
   * @param {FullScenario} scenario
   */
  constructor(asked, network, scenario) {
    const [node = 0, other] = asked;
    this.node = node;
    const firstNeighbour = () => network.node(scenario.algorithms[0], node).neighbours[0]?.node;
    /** A radio filters its links, and a node alone stands for its first. @type {number | undefined} */
    this.neighbour = scenario.dynamics === "radio" && node < scenario.nodes ? (other ?? firstNeighbour()) : undefined;
    for (const id of scenario.algorithms) this.rows.set(id, []);
  }

  /** @param {Network} network just after an iteration */
  record(network) {
    const { iteration } = network;
    for (const [id, rows] of this.rows) {
      if (rows.at(-1)?.iteration === iteration) continue;
      try {
        rows.push({ ...network.filter(id, this.node, this.neighbour), iteration });
      } catch {
        // The array has no such node, or no such link yet. The plot says so.
      }
      while (rows[0]?.iteration <= iteration - FILTER_ITERATIONS) rows.shift();
    }
  }
}
