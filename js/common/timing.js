/**
 * Lets the browser handle input and paint. A timer would do, but is throttled in a hidden tab.
 * @returns {Promise<void>}
 */
export function nextTask() {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(0);
  });
}

/**
 * Wraps `work` so that it runs at once when it can, and otherwise once more after a rest.
 * @param {() => void} work
 * @param {(costMs: number) => number} restMs how long to rest, given how long the work took
 */
export function throttle(work, restMs) {
  let readyAtMs = 0;
  let isWaiting = false;
  const request = () => {
    if (isWaiting) return;
    const startMs = performance.now();
    if (startMs < readyAtMs) {
      isWaiting = true;
      setTimeout(
        () => {
          isWaiting = false;
          request();
        },
        readyAtMs - startMs + 1,
      );
      return;
    }
    work();
    const endMs = performance.now();
    readyAtMs = endMs + restMs(endMs - startMs);
  };
  return request;
}
