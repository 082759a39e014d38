// Microseconds per iteration of five algorithms: the shipped wasm, the native build, and two peers
// in Python. One thread each, in turn.

import { fail, outputOf, say } from "../scripts/setup/shell.js";
import { startPeers } from "./peers.js";
import { median, printTable } from "./report.js";

/** @import { Timing } from "./peers.js" */
/** @typedef {typeof import("../js/engine/library.js")} Library */

/** @satisfies {Record<string, import("#core").Scenario>} */
const MODELS = { paper: {}, radio: { algorithms: ["dfpc", "kf-dfpc", "kcif", "leader", "flood"] } };
/** A radio costs by its links, so it gets fewer trials. */
const GRAPHS = [
  { nodes: 100, connectivity: 0.05, trials: { paper: 40, radio: 20 } },
  { nodes: 100, connectivity: 0.2, trials: { paper: 40, radio: 10 } },
  { nodes: 400, connectivity: 0.04, trials: { paper: 8, radio: 4 } },
  { nodes: 400, connectivity: 0.9, trials: { paper: 4, radio: 1 } },
];
const LONG = 600;
const SHORT = 200;
const ROUNDS = 7;
/** The peers have other graphs and draws, so their residuals agree only within sampling error. */
const RESIDUAL_TOLERANCE = 0.04;

/** @param {string} name */
function buildNative(name) {
  say(`Building the benchmark "${name}"`);
  const messages =
    outputOf("cargo", ["build", "--locked", "--release", "--bench", name, "--message-format", "json"]) ??
    fail("The native build failed.");
  /** @type {string} */
  const program = messages
    .split("\n")
    .map((line) => JSON.parse(line).executable)
    .find(Boolean);
  /** @param {string[]} args */
  return (...args) => JSON.parse(outputOf(program, args) ?? fail(`The benchmark "${name}" failed.`));
}

/**
 * @param {Library} library
 * @param {import("#core").Scenario} scenario
 * @param {import("#core").TrialOptions} options
 * @returns {Timing}
 */
function timeWasm({ runTrials }, scenario, options) {
  const startMs = performance.now();
  const results = Object.entries(runTrials(scenario, options));
  const seconds = (performance.now() - startMs) / 1000;
  return { seconds, residualDeg: Object.fromEntries(results.map(([id, { residualDeg }]) => [id, residualDeg.rms])) };
}

/** @param {Timing[]} timings the first is the one that the others must agree with */
function checkAgreement(timings) {
  const reference = Object.entries(timings[0].residualDeg);
  const gaps = timings.flatMap(({ residualDeg }) => reference.map(([id, degrees]) => residualDeg[id] / degrees - 1));
  const gap = Math.max(...gaps.map(Math.abs));
  if (!(gap <= RESIDUAL_TOLERANCE))
    fail(`The residuals disagree: ${JSON.stringify(timings.map(({ residualDeg }) => residualDeg))}`);
  return `${(100 * gap).toFixed(1)} %`;
}

/**
 * @param {Library} library
 * @param {keyof typeof MODELS} dynamics
 */
export async function benchSpeed(library, dynamics) {
  const [native, peers] = [buildNative("native"), startPeers()];
  console.log(peers.versions);
  const rows = [];
  for (const { nodes, connectivity, trials: counts } of GRAPHS) {
    const [scenario, trials] = [{ ...MODELS[dynamics], dynamics, nodes, connectivity }, counts[dynamics]];
    say(`Timing ${dynamics}, N = ${nodes}, c = ${connectivity}`);
    const graphs = Array.from({ length: trials }, (_, seed) => {
      const network = new library.Network({ nodes, connectivity, seed });
      const links = [...network.links()];
      network.free();
      return links;
    });
    for (const iterations of [LONG, SHORT]) {
      /** @type {Timing[][]} */
      const rounds = [];
      while (rounds.length < ROUNDS) {
        // The wasm runs right between its two peers: a shared machine's speed changes within seconds.
        const numpy = await peers.time({ peer: "numpy", dynamics, nodes, graphs, iterations });
        const wasm = timeWasm(library, scenario, { trials, iterations });
        const numba = await peers.time({ peer: "numba", dynamics, nodes, graphs, iterations });
        rounds.push([wasm, native(JSON.stringify(scenario), String(trials), String(iterations)), numpy, numba]);
      }
      const micros = (/** @type {number} */ place) =>
        ((1e6 * median(rounds.map((round) => round[place].seconds))) / trials / iterations).toFixed(1);
      const speedup = (/** @type {number} */ place) =>
        `${median(rounds.map((round) => round[place].seconds / round[0].seconds)).toFixed(2)}×`;
      // A short trial may not have locked, and the peers average those too.
      const agreement = iterations === LONG ? checkAgreement(rounds[0]) : "";
      rows.push([
        `${nodes}, ${connectivity}`,
        `${iterations}`,
        ...[0, 1, 2, 3].map(micros),
        ...[2, 3].map(speedup),
        agreement,
      ]);
    }
  }
  const times = ["wasm", "native", "NumPy", "Numba"].map((name) => `${name} (µs)`);
  printTable(
    [`${dynamics}: N, c`, "iterations", ...times, "against NumPy", "against Numba", "residuals agree within"],
    rows,
  );
  peers.stop();
}

export async function benchNormals() {
  const { oursNs, randDistrNs } = buildNative("normals")();
  printTable(["A normal draw", "the crate's", "rand_distr's"], [["ns", oursNs.toFixed(2), randDistrNs.toFixed(2)]]);
}
