// The page's background lanes, for Node. This file, or the bundle that holds it, is also their worker.

import { parentPort, Worker, workerData } from "node:worker_threads";
import { initSync } from "#core";
import { messageOf } from "../www/common/errors.js";
import { finishJob } from "../www/engine/jobs.js";
import { loadWasm } from "../www/engine/wasm.js";

/** @import { Lane } from "../www/study/runner.js" */

if (workerData?.laneWasm) {
  initSync({ module: workerData.laneWasm });
  parentPort?.on("message", ({ name, input }) => {
    try {
      parentPort?.postMessage({ output: finishJob(name, input) });
    } catch (error) {
      // A refusal belongs to its point. Running out of memory does not, and ends the command.
      if (error instanceof WebAssembly.RuntimeError) throw error;
      parentPort?.postMessage({ error: messageOf(error) });
    }
  });
}

/**
 * @param {WebAssembly.Module} laneWasm
 * @param {(error: Error) => void} onCrash
 * @returns {Lane}
 */
function threadLane(laneWasm, onCrash) {
  /** Started by its first job, since a small experiment may need few. @type {Worker | undefined} */
  let worker;
  return {
    async run(name, input) {
      worker ??= new Worker(new URL(import.meta.url), { workerData: { laneWasm } }).on("error", onCrash);
      worker.postMessage({ name, input });
      const { output, error } = await new Promise((resolve) => worker?.once("message", resolve));
      if (error !== undefined) throw new Error(error);
      return output;
    },
    stop: () => void worker?.removeAllListeners("message").terminate(),
  };
}

/**
 * Lends some threads, and ends them afterwards.
 * @template T
 * @param {number} count
 * @param {(lanes: Lane[]) => Promise<T>} use
 * @returns {Promise<T>}
 */
export async function withLanes(count, use) {
  const laneWasm = await WebAssembly.compile((await loadWasm()).bytes);
  /** @type {Lane[]} */
  let lanes = [];
  try {
    return await new Promise((resolve, reject) => {
      lanes = Array.from({ length: count }, () => threadLane(laneWasm, reject));
      use(lanes).then(resolve, reject);
    });
  } finally {
    for (const lane of lanes) lane.stop();
  }
}
