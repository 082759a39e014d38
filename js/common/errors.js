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
