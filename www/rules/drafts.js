// Every text that the user has typed, kept in the browser. Each has a key of its own, so that two
// tabs do not write over each other. Where storage is refused, they last as long as the page.

import { tryStorage } from "../common/storage.js";

/** @typedef {{ id: string, text: string, savedAtMs: number }} Draft */

const KEY_PREFIX = "phase-consensus-draft:";

/** @type {Map<string, Draft>} */
const unstored = new Map();

/**
 * Returns the draft's id.
 * @param {string} text
 * @param {string} [id] the draft that this replaces
 */
export function saveDraft(text, id = `${KEY_PREFIX}${crypto.getRandomValues(new Uint32Array(2)).join("-")}`) {
  const draft = { id, text, savedAtMs: Date.now() };
  unstored.set(id, draft);
  tryStorage(() => {
    localStorage.setItem(id, JSON.stringify(draft));
    unstored.delete(id);
  });
  return id;
}

/** The newest first, and each text once. */
export function listDrafts() {
  const drafts = allDrafts().sort((a, b) => b.savedAtMs - a.savedAtMs);
  return drafts.filter((draft) => drafts.find(({ text }) => text === draft.text) === draft);
}

/** @param {string} text */
export function forgetDraft(text) {
  for (const { id } of allDrafts().filter((draft) => draft.text === text)) {
    unstored.delete(id);
    tryStorage(() => localStorage.removeItem(id));
  }
}

/** @returns {Draft[]} */
function allDrafts() {
  const keys = tryStorage(() => Object.keys(localStorage)) ?? [];
  const stored = keys
    .filter((key) => key.startsWith(KEY_PREFIX) && !unstored.has(key))
    .map((id) => ({ ...tryStorage(() => JSON.parse(localStorage.getItem(id) ?? "")), id }));
  return [...unstored.values(), ...stored.filter(({ text, savedAtMs }) => typeof text === "string" && savedAtMs > 0)];
}
