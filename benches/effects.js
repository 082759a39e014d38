// What each effect adds to a radio iteration. Each is timed next to the plain case, by the processor's clock.

import { median, printTable } from "./report.js";
import { microsPerIteration } from "./stepping.js";

/** @import { Scenario } from "#core" */

const ITERATIONS = 300;
const FIRST_ITERATION = 600;
/** The default oscillator's filters take tens of thousands of iterations to settle, and this one's a few hundred. */
const OSCILLATORS = [{}, { beta2: 1e-12 }];
const ROUNDS = 9;

/** @type {Scenario} */
const PLAIN = {
  dynamics: "radio",
  topology: "geometric",
  nodes: 100,
  connectivity: 0.2,
  algorithms: ["dfpc", "kf-dfpc", "kcif", "leader", "flood"],
};

/** @type {Record<string, Scenario>} */
const EFFECTS = {
  "Path loss": { pathLossExponent: 2 },
  "Unequal clocks": { clockSpreadDb: 6 },
  Sway: { swayM: 0.026 },
  "Flicker and latency": { beta0: 1e-18, latencyS: 3e-5 },
  "Link loss": { linkLoss: 0.2 },
};

/** @param {typeof import("../js/engine/library.js")} library */
export async function benchEffects({ Network }) {
  /** @param {Scenario} changes */
  function micros(changes) {
    const network = new Network({ ...PLAIN, ...changes });
    network.step(FIRST_ITERATION);
    return microsPerIteration(network, ITERATIONS);
  }
  const rows = Object.entries(EFFECTS).map(([label, effect]) => [
    label,
    ...OSCILLATORS.map((oscillator) => {
      const ratios = Array.from({ length: ROUNDS }, () => micros({ ...oscillator, ...effect }) / micros(oscillator));
      return `${median(ratios).toFixed(2)}×`;
    }),
  ]);
  printTable(["Time with an effect, over time without", "while filters settle", "once they have"], rows);
}
