/** The keys that decks use, with the old-style code that some still go by. */
export const KEY_CODES = new Map([
  ["Escape", 27],
  [" ", 32],
  ["PageUp", 33],
  ["PageDown", 34],
  ["End", 35],
  ["Home", 36],
  ["ArrowLeft", 37],
  ["ArrowUp", 38],
  ["ArrowRight", 39],
  ["ArrowDown", 40],
  [".", 190],
  ["/", 191],
  ...Array.from("abcdefghijklmnopqrstuvwxyz", (letter, place) => /** @type {const} */ ([letter, 65 + place])),
]);
