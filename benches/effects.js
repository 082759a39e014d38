// What each effect adds to a radio iteration. Each is timed next to the plain case, by the processor's clock.

import { median, printTable } from "./report.js";

/** @import { Scenario } from "#core" */

const ITERATIONS = 300;
/** By now, nearly every link's filter has settled. */
const LATE_ITERATION = 3000;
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
  /** @param {Scenario} effect */
  function earlyAndLateMicros(effect) {
    const network = new Network({ ...PLAIN, ...effect });
    const micros = [0, LATE_ITERATION].map((start) => {
      network.seek(start);
      const before = process.cpuUsage();
      network.step(ITERATIONS);
      const { user, system } = process.cpuUsage(before);
      return (user + system) / ITERATIONS;
    });
    network.free();
    return micros;
  }
  const rows = Object.entries(EFFECTS).map(([label, effect]) => {
    const rounds = Array.from({ length: ROUNDS }, () => [effect, {}].map(earlyAndLateMicros));
    const ratios = [0, 1].map((when) => median(rounds.map(([changed, plain]) => changed[when] / plain[when])));
    return [label, ...ratios.map((ratio) => `${ratio.toFixed(2)}×`)];
  });
  printTable(["Time with an effect, over time without", `first ${ITERATIONS} iterations`, "later"], rows);
}
