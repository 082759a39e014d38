// The time of one iteration, by the processor's clock, which other programs disturb less.

/**
 * Steps a network on, and then frees it.
 * @param {import("#core").Network} network
 * @param {number} iterations
 */
export function microsPerIteration(network, iterations) {
  const before = process.cpuUsage();
  network.step(iterations);
  const { user, system } = process.cpuUsage(before);
  network.free();
  return (user + system) / iterations;
}
