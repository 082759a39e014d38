// How building, stepping and memory grow from 1,000 to 10,000 nodes at the same mean degree.

import { median, printTable } from "./report.js";

/** @import { Scenario } from "#core" */
/** @typedef {typeof import("../js/engine/library.js")} Library */

const MEAN_DEGREE = 10;
const ITERATIONS = 200;
const ROUNDS = 9;
/** Memory comes in 64 kB pages, so it is measured over several networks. */
const NETWORKS_HELD = 10;

/** @type {Record<string, Scenario>} */
const KINDS = {
  paper: {},
  radio: { dynamics: "radio", algorithms: ["dfpc", "kf-dfpc", "kcif", "leader", "flood"] },
  "radio, with unequal clocks and sway": {
    dynamics: "radio",
    algorithms: ["dfpc", "kf-dfpc", "kcif", "leader", "flood"],
    clockSpreadDb: 6,
    swayM: 0.026,
  },
  "a rule, under radio": {
    dynamics: "radio",
    algorithms: ["mine"],
    rules: { mine: "move = average(filtered, weight)" },
  },
};

/**
 * @param {Library} library
 * @param {Scenario} scenario
 */
function milliseconds({ Network }, scenario) {
  const startMs = performance.now();
  const network = new Network(scenario);
  const builtMs = performance.now();
  network.step(ITERATIONS);
  const steppedMs = performance.now();
  network.free();
  return [builtMs - startMs, (steppedMs - builtMs) / ITERATIONS];
}

let modulesLoaded = 0;

/** @param {Scenario} scenario */
async function megabytes(scenario) {
  /** A module of its own, since wasm memory never shrinks. @type {Library} */
  const library = await import(new URL(`../dist/phase-consensus.js?${modulesLoaded++}`, import.meta.url).href);
  await library.init();
  const before = library.memoryBytes();
  for (let held = 0; held < NETWORKS_HELD; held++) new library.Network(scenario).step(ITERATIONS);
  return (library.memoryBytes() - before) / NETWORKS_HELD / 1e6;
}

/** @param {number[]} values */
const growthText = ([small, large]) =>
  `${small.toPrecision(3)} to ${large.toPrecision(3)}: ${(large / small).toFixed(1)}×`;

/** @param {Library} library */
export async function benchScaling(library) {
  const rows = [];
  for (const [name, kind] of Object.entries(KINDS)) {
    const scenarios = [1000, 10_000].map((nodes) => ({ ...kind, nodes, connectivity: MEAN_DEGREE / (nodes - 1) }));
    const rounds = Array.from({ length: ROUNDS }, () => scenarios.map((scenario) => milliseconds(library, scenario)));
    const times = [0, 1].map((part) => [0, 1].map((size) => median(rounds.map((round) => round[size][part]))));
    rows.push([name, ...[...times, await Promise.all(scenarios.map(megabytes))].map(growthText)]);
  }
  printTable(["From 1,000 nodes to 10,000", "build (ms)", "step (ms)", "memory (MB)"], rows);
}
