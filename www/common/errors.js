/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/**
 * The scenario field that a refusal names, if it names one.
 * @param {unknown} error
 */
export function fieldOf(error) {
  return error instanceof Error && "field" in error ? String(error.field) : undefined;
}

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
