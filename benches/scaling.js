// How building, stepping and memory grow from 1,000 to 10,000 nodes at the same mean degree.

import { median, printTable } from "./report.js";

/** @typedef {typeof import("../www/engine/library.js")} Library */

const MEAN_DEGREE = 10;
const ITERATIONS = 200;
const ROUNDS = 9;
/** Memory comes in 64 kB pages, so it is measured over several networks. */
const NETWORKS_HELD = 10;

/** @param {number} nodes */
const scenarioOf = (nodes) => ({ nodes, connectivity: MEAN_DEGREE / (nodes - 1) });

/**
 * @param {Library} library
 * @param {number} nodes
 */
function time({ Network }, nodes) {
  const startMs = performance.now();
  const network = new Network(scenarioOf(nodes));
  const builtMs = performance.now();
  network.step(ITERATIONS);
  const steppedMs = performance.now();
  network.positions();
  const laidOutMs = performance.now();
  network.free();
  return [builtMs - startMs, (steppedMs - builtMs) / ITERATIONS, laidOutMs - steppedMs];
}

/** @param {number} nodes */
async function megabytes(nodes) {
  /** A module of its own, since wasm memory never shrinks. @type {Library} */
  const library = await import(new URL(`../dist/phase-consensus.js?${nodes}`, import.meta.url).href);
  await library.init();
  const before = library.memoryBytes();
  for (let held = 0; held < NETWORKS_HELD; held++) new library.Network(scenarioOf(nodes)).step(ITERATIONS);
  return (library.memoryBytes() - before) / NETWORKS_HELD / 1e6;
}

/** @param {Library} library */
export async function benchScaling(library) {
  const rounds = Array.from({ length: ROUNDS }, () => [time(library, 1000), time(library, 10_000)]);
  const rows = ["Build (ms)", "Step (ms)", "Layout for drawing (ms)"].map((label, part) => ({
    label,
    values: [0, 1].map((size) => median(rounds.map((round) => round[size][part]))),
  }));
  rows.push({ label: "Memory (MB)", values: [await megabytes(1000), await megabytes(10_000)] });
  printTable(
    [`Mean degree ${MEAN_DEGREE}`, "N = 1,000", "N = 10,000", "growth"],
    rows.map(({ label, values: [small, large] }) => [
      label,
      small.toPrecision(3),
      large.toPrecision(3),
      `${(large / small).toFixed(1)}×`,
    ]),
  );
}
