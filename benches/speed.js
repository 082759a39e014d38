// Microseconds per iteration of all five algorithms: the shipped wasm, the native build, and two
// peers in Python. One thread each, interleaved; medians, with the fastest round in brackets.

import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { CACHE, fail, findOnPath, outputOf, ROOT, run, say } from "../scripts/setup/shell.js";
import { median, printTable } from "./report.js";

/** @typedef {{ seconds: number, residualDeg: Record<string, number> }} Timing */

const CASES = [
  { nodes: 100, connectivity: 0.2, trials: 40 },
  { nodes: 100, connectivity: 0.05, trials: 40 },
  { nodes: 400, connectivity: 0.04, trials: 8 },
  { nodes: 400, connectivity: 0.9, trials: 4 },
];
const ITERATIONS = 600;
const ROUNDS = 21;
/** The peers have other graphs and draws, so their residuals agree only within sampling error. */
const RESIDUAL_TOLERANCE = 0.04;

function preparePython() {
  const folder = join(CACHE, "bench-python");
  const python = join(folder, process.platform === "win32" ? "Scripts" : "bin", "python");
  if (!existsSync(folder))
    run(findOnPath(["python3", "python"]) ?? fail("The benchmark's peers need Python 3."), ["-m", "venv", folder]);
  if (outputOf(python, ["-c", "import numpy, numba"]) === undefined) {
    say(`Installing NumPy and Numba into ${folder}`);
    run(python, ["-m", "pip", "install", "--quiet", "-r", "benches/peers/requirements.txt"]);
  }
  return python;
}

/** @param {string} python */
function startPeers(python) {
  // OpenBLAS is left to pick its fastest kernel for this processor.
  const { OPENBLAS_CORETYPE, OPENBLAS_L2_SIZE, ...inherited } = process.env;
  const env = {
    ...inherited,
    OMP_NUM_THREADS: "1",
    OPENBLAS_NUM_THREADS: "1",
    MKL_NUM_THREADS: "1",
    VECLIB_MAXIMUM_THREADS: "1",
    // Otherwise glibc hands each large NumPy temporary back to the system, which halves its speed.
    MALLOC_MMAP_THRESHOLD_: String(2 ** 30),
    MALLOC_TRIM_THRESHOLD_: String(2 ** 30),
  };
  const child = spawn(python, ["benches/peers/serve.py"], { cwd: ROOT, env, stdio: ["pipe", "pipe", "inherit"] });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    /** @param {object} request @returns {Promise<Timing>} */
    async time(request) {
      child.stdin.write(`${JSON.stringify(request)}\n`);
      return JSON.parse((await lines.next()).value ?? fail("A Python peer failed."));
    },
    stop: () => child.stdin.end(),
  };
}

function buildNative() {
  say("Building the native benchmark");
  const messages =
    outputOf("cargo", ["build", "--locked", "--release", "--bench", "native", "--message-format", "json"]) ??
    fail("The native build failed.");
  return /** @type {string} */ (
    messages
      .split("\n")
      .map((line) => JSON.parse(line).executable)
      .find(Boolean)
  );
}

/** @param {typeof import("../www/engine/library.js")} library */
export async function benchSpeed({ Network, runTrials }) {
  const [python, native] = [preparePython(), buildNative()];
  const peers = startPeers(python);
  const rows = [];
  for (const { nodes, connectivity, trials } of CASES) {
    say(`Timing N = ${nodes}, c = ${connectivity}`);
    const graphs = Array.from({ length: trials }, (_, seed) => {
      const network = new Network({ nodes, connectivity, seed });
      const links = [...network.links()];
      network.free();
      return links;
    });
    /** @type {Record<string, () => Timing | Promise<Timing>>} */
    const contenders = {
      numpy: () => peers.time({ peer: "numpy", nodes, graphs, iterations: ITERATIONS }),
      // Right between the two that it is compared with: a shared machine's speed changes within seconds.
      wasm() {
        const startMs = performance.now();
        const results = runTrials({ nodes, connectivity }, { trials, iterations: ITERATIONS });
        const seconds = (performance.now() - startMs) / 1000;
        return {
          seconds,
          residualDeg: Object.fromEntries(
            Object.entries(results).map(([id, { residualDeg }]) => [id, residualDeg.rms]),
          ),
        };
      },
      numba: () => peers.time({ peer: "numba", nodes, graphs, iterations: ITERATIONS }),
      native: () =>
        JSON.parse(
          outputOf(native, [nodes, connectivity, trials, ITERATIONS].map(String)) ??
            fail("The native benchmark failed."),
        ),
    };
    /** @type {Timing[][]} */
    const timings = Object.keys(contenders).map(() => []);
    for (let round = 0; round < ROUNDS; round++) {
      for (const [index, time] of Object.values(contenders).entries()) timings[index].push(await time());
    }
    const reference = Object.entries(timings[1][0].residualDeg);
    const gap = Math.max(
      ...timings.flatMap(([{ residualDeg }]) =>
        reference.map(([id, degrees]) => Math.abs(residualDeg[id] / degrees - 1)),
      ),
    );
    if (!(gap <= RESIDUAL_TOLERANCE))
      fail(`The residuals disagree: ${JSON.stringify(timings.map(([{ residualDeg }]) => residualDeg))}`);
    const [numpy, wasm, numba, compiled] = timings.map((all) =>
      all.map(({ seconds }) => (1e6 * seconds) / trials / ITERATIONS),
    );
    // A shared machine only ever adds time, so the fastest round shows what a quiet one would give.
    const micros = [wasm, compiled, numpy, numba].map((each) =>
      [median(each), Math.min(...each)].map((time) => time.toFixed(1)),
    );
    const speedups = [numpy, numba].map((peer) =>
      [median(peer.map((time, round) => time / wasm[round])), Math.min(...peer) / Math.min(...wasm)].map(
        (ratio) => `${ratio.toFixed(2)}×`,
      ),
    );
    rows.push([
      `${nodes}, ${connectivity}`,
      ...[...micros, ...speedups].map(([usual, best]) => `${usual} (${best})`),
      `${(100 * gap).toFixed(1)} %`,
    ]);
  }
  peers.stop();
  console.log(
    outputOf(python, ["-c", "import numpy, numba; print(f'NumPy {numpy.__version__}, Numba {numba.__version__}')"]),
  );
  printTable(
    [
      "N, c",
      "wasm (µs)",
      "native (µs)",
      "NumPy (µs)",
      "Numba (µs)",
      "wasm against NumPy",
      "wasm against Numba",
      "residuals agree within",
    ],
    rows,
  );
}
