// The browser's own storage.

/**
 * Storage throws in a sandboxed frame and when it is full, and may hold anything.
 * @template T
 * @param {() => T} use
 */
export function tryStorage(use) {
  try {
    return use();
  } catch {
    return undefined;
  }
}
