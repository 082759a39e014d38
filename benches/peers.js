// The Python programs in peers/, which the wasm is timed against.

import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { CACHE, fail, findOnPath, outputOf, ROOT, run, say } from "../scripts/setup/shell.js";

/** @typedef {{ seconds: number, residualDeg: Record<string, number> }} Timing */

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

export function startPeers() {
  const python = preparePython();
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
    versions: outputOf(python, [
      "-c",
      "import numpy, numba; print(f'NumPy {numpy.__version__}, Numba {numba.__version__}')",
    ]),
    /** @param {object} request @returns {Promise<Timing>} */
    async time(request) {
      child.stdin.write(`${JSON.stringify(request)}\n`);
      return JSON.parse((await lines.next()).value ?? fail("A Python peer failed."));
    },
    stop: () => child.stdin.end(),
  };
}
