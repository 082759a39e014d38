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

/** Where storage is refused, a preference lasts as long as the page. @type {Map<string, string>} */
const preferences = new Map();

/** @typedef {"settings" | "theme" | "lesson"} Preference */

/**
 * @param {Preference} name
 * @param {string} value
 */
export function remember(name, value) {
  preferences.set(name, value);
  tryStorage(() => localStorage.setItem(`phase-consensus-${name}`, value));
}

/** @param {Preference} name */
export function remembered(name) {
  return preferences.get(name) ?? tryStorage(() => localStorage.getItem(`phase-consensus-${name}`)) ?? undefined;
}
