// The page's background threads, for Node. This file, or the bundle that holds it, is also their worker.

import { parentPort, Worker, workerData } from "node:worker_threads";
import { initSync } from "#core";
import { messageOf } from "../js/common/errors.js";
import { finishJob } from "../js/engine/jobs.js";
import { loadWasm } from "../js/engine/wasm.js";

/** @import { Thread } from "../js/engine/jobs.js" */

if (workerData?.threadWasm) {
  initSync({ module: workerData.threadWasm });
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
 * @param {WebAssembly.Module} threadWasm
 * @param {(error: Error) => void} onCrash
 * @returns {Thread}
 */
function workerThread(threadWasm, onCrash) {
  /** Started by its first job, since a small experiment may need few. @type {Worker | undefined} */
  let worker;
  return {
    async run(name, input) {
      worker ??= new Worker(new URL(import.meta.url), { workerData: { threadWasm } }).on("error", onCrash);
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
 * @param {(threads: Thread[]) => Promise<T>} use
 * @returns {Promise<T>}
 */
export async function withThreads(count, use) {
  const threadWasm = await WebAssembly.compile((await loadWasm()).bytes);
  /** @type {Thread[]} */
  let threads = [];
  try {
    return await new Promise((resolve, reject) => {
      threads = Array.from({ length: count }, () => workerThread(threadWasm, reject));
      use(threads).then(resolve, reject);
    });
  } finally {
    for (const thread of threads) thread.stop();
  }
}
