// The page's background lane, for Node: this file is also its worker thread.

import { once } from "node:events";
import { parentPort, Worker } from "node:worker_threads";
import { finishJob } from "../../www/engine/jobs.js";
import { loadWasm } from "../../www/engine/wasm.js";

await loadWasm();
parentPort?.on("message", ({ name, input }) => parentPort?.postMessage(finishJob(name, input)));

/** @returns {import("../../www/study/runner.js").Lane} */
export function threadLane() {
  const worker = new Worker(new URL(import.meta.url));
  return {
    async run(name, input) {
      worker.postMessage({ name, input });
      return (await once(worker, "message"))[0];
    },
    stop: () => void worker.terminate(),
  };
}
