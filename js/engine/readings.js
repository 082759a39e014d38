// Copies of what a network shows, for drawing.

/** @import { AlgorithmId, Network } from "#core" */

/**
 * What a panel shows of one algorithm.
 * @param {Network} network
 * @param {AlgorithmId} id
 */
export function readAlgorithm(network, id) {
  return {
    id,
    errorsRad: network.phaseErrors(id),
    spreadDeg: network.spreadDeg(id),
    gain: network.gain(id),
    frequencySpreadHz: network.frequencySpreadHz(id),
    convergedAt: network.convergedAt(id),
    divergedAt: network.divergedAt(id),
    aliased: network.aliased(id),
    // Flood has parents too, but only until it has reached every node.
    parents: id === "leader" ? network.parents(id) : undefined,
  };
}

/** @typedef {ReturnType<typeof readAlgorithm>} Reading */

/**
 * The network's shape, as events have left it.
 * @param {Network} network
 */
export function readWiring(network) {
  return {
    positions: network.positions(),
    links: network.links(),
    failed: new Set(network.failedNodes()),
    parts: network.parts(),
  };
}

/** @typedef {ReturnType<typeof readWiring>} Wiring */
