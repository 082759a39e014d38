// The theory of one point of an experiment. Each trial has its own graph, so it is taken over a few.

import { hasEffect } from "../engine/catalog.js";

/** @import { AlgorithmId, FullScenario, Theory } from "#core" */

/** On random graphs, it is the RMS over about this many nodes' worth of them. */
const THEORY_NODES = 600;

/** @param {Theory[]} theories */
function averageTheory(theories) {
  const [first] = theories;
  if (theories.some(({ reason }) => reason)) return theories.find(({ reason }) => reason);
  /** @param {(theory: Theory) => number | undefined} pick */
  const rms = (pick) => Math.hypot(...theories.map((theory) => pick(theory) ?? NaN)) / Math.sqrt(theories.length);
  const ids = /** @type {AlgorithmId[]} */ (Object.keys(first.residualDeg));
  const floors = ids
    .map((id) => [id, rms(({ residualDeg }) => residualDeg[id])])
    .filter(([, floor]) => !Number.isNaN(floor));
  const limit = first.limitDeg === undefined ? {} : { limitDeg: rms(({ limitDeg }) => limitDeg) };
  return { ...first, ...limit, lambda2: rms(({ lambda2 }) => lambda2), residualDeg: Object.fromEntries(floors) };
}

/**
 * @param {FullScenario} scenario
 * @param {import("./runner.js").Lane} lane
 */
export async function solvePoint(scenario, lane) {
  const graphs = hasEffect("connectivity", scenario)
    ? Math.min(16, Math.ceil(THEORY_NODES / scenario.nodes / (scenario.nodes > 150 ? 3 : 1)))
    : 1;
  // A trial's second half comes after its last event.
  const events = scenario.events?.toSorted((a, b) => a.at - b.at).map((event) => ({ ...event, at: 0 }));
  const theories = [];
  for (let graph = 0; graph < graphs; graph++) {
    const seed = (scenario.seed + graph) % 2 ** 32;
    theories.push(await lane.run("theory", { scenario: { ...scenario, events, seed } }));
  }
  return averageTheory(theories);
}
