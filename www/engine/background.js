// One thread of background work: a worker where the browser allows one, or else slices of the page's
// own time.

import { nextTask } from "../../js/common/timing.js";
import { startJob } from "../../js/engine/jobs.js";
import { loadWasm } from "../../js/engine/wasm.js";

/** @import { JobInput, JobName, JobOutput } from "../../js/engine/jobs.js" */

const SLICE_MS = 10;

/** @type {string | undefined} */
let scriptUrl;

/**
 * @param {Worker} worker
 * @param {unknown} message
 * @returns {Promise<unknown>}
 */
function ask(worker, message) {
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => ("error" in data ? reject(new Error(data.error)) : resolve(data.output));
    worker.onerror = (event) => {
      event.preventDefault();
      reject(new Error(event.message ?? "A background worker failed."));
    };
    worker.postMessage(message);
  });
}

async function spawn() {
  try {
    // A classic Blob worker is the one kind that also starts from file:// and in a sandboxed frame.
    scriptUrl ??= URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: "text/javascript" }));
    const worker = new Worker(scriptUrl);
    await ask(worker, (await loadWasm()).bytes);
    return worker;
  } catch {
    return undefined;
  }
}

export class BackgroundThread {
  /** @type {Promise<Worker | undefined> | undefined} */
  #worker;
  #generation = 0;

  /**
   * Runs one job; the caller waits for it before giving another. After `stop`, it never settles.
   * @template {JobName} N
   * @param {N} name
   * @param {JobInput<N>} input
   * @returns {Promise<JobOutput<N>>}
   */
  async run(name, input) {
    const generation = this.#generation;
    const isStopped = () => generation !== this.#generation;
    this.#worker ??= spawn();
    const worker = await this.#worker;
    const output = await (worker ? ask(worker, { name, input }) : runInSlices(name, input, isStopped));
    return isStopped() ? new Promise(() => {}) : /** @type {JobOutput<N>} */ (output);
  }

  stop() {
    this.#generation++;
    this.#worker?.then((worker) => worker?.terminate());
    this.#worker = undefined;
  }
}

/**
 * @param {JobName} name
 * @param {unknown} input
 * @param {() => boolean} isStopped
 */
async function runInSlices(name, input, isStopped) {
  const job = startJob(name, input);
  for (await nextTask(); !isStopped(); await nextTask()) {
    const deadlineMs = performance.now() + SLICE_MS;
    do {
      const { done, value } = job.next();
      if (done) return value;
    } while (performance.now() < deadlineMs);
  }
  return job.return(undefined).value;
}
