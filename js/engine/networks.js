// Small things that users of a `Network` share.

import { Network } from "#core";
import { nextTask } from "../common/timing.js";

/** More traces than this are a smear, and slow. */
export const MOST_TRACED_NODES = 100;
/** A few milliseconds of `Network.work`. */
export const OPERATIONS_PER_CALL = 1_000_000;

/**
 * Brings a network forward to an iteration, and lets the page answer on the way.
 * @param {Network} network
 * @param {number} iteration
 */
export async function advance(network, iteration) {
  do {
    network.work(iteration - network.iteration, OPERATIONS_PER_CALL);
    await nextTask();
  } while (network.iteration < iteration);
}

/**
 * Builds a network for one use, and frees it.
 * @template T
 * @param {import("#core").Scenario} scenario
 * @param {(network: Network) => T} use
 */
export function withNetwork(scenario, use) {
  const network = new Network(scenario);
  try {
    return use(network);
  } finally {
    network.free();
  }
}

/**
 * The values of the nodes that get a trace: all, or an even sample.
 * @param {Float64Array} values
 */
export function sampleNodes(values) {
  if (values.length <= MOST_TRACED_NODES) return values;
  const stride = values.length / MOST_TRACED_NODES;
  return new Float64Array(MOST_TRACED_NODES).map((_, index) => values[Math.floor(index * stride)]);
}
