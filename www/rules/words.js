// The language's words, for the editor's reference and its colours.

/**
 * @typedef {object} WordGroup
 * @property {string} title
 * @property {"input" | "function" | "keyword"} kind
 * @property {[words: string[], meaning: string][]} entries
 */

/** @type {WordGroup[]} */
export const WORD_GROUPS = [
  {
    title: "On each link",
    kind: "input",
    entries: [
      [["offset"], "The neighbour less this node, as measured"],
      [["filtered"], "The same, after a Kalman filter"],
      [["weight"], "DFPC's weight for the link"],
    ],
  },
  {
    title: "From the links to the node",
    kind: "function",
    entries: [
      [["average(x)", "average(x, a)"], "Weighted by weight, or by a. The node itself counts as 0"],
      [["sum(x)", "mean(x)", "min(x)", "max(x)"], "Over the links that it hears"],
    ],
  },
  {
    title: "Lines",
    kind: "keyword",
    entries: [
      [["param k = 1 in 0..2"], "A constant with a slider"],
      [["remember last = 0"], "A value that lasts, and its start"],
      [["remember link seen = 0"], "The same, on each link"],
    ],
  },
  {
    title: "Talking to neighbours",
    kind: "function",
    entries: [
      [["theirs(x)"], "On each link, the neighbour's x"],
      [["reverse(x)"], "A link's x at its other end"],
    ],
  },
  {
    title: "On the node",
    kind: "input",
    entries: [
      [["id", "degree"], "Its number, and how many links it hears"],
      [["wander"], "Its clock's noise, where 1 is the usual and 10 is ten times worse"],
      [["iteration", "T", "pi"], "The count from 1, the interval in s, and π"],
      [["measured", "prior", "estimate"], "Itself, as measured, predicted and filtered. Not under radio dynamics"],
    ],
  },
  {
    title: "Frequency and phase",
    kind: "function",
    entries: [
      [[".f", ".phase"], "After a value: one part, in both places"],
      [["pair(a, b)"], "a's frequency with b's phase"],
      [["wrap(x)"], "The phase brought within ±π"],
      [["coast(x)"], "x one interval later"],
    ],
  },
  {
    title: "Arithmetic, with + - * / ^ < <= > >= == !=",
    kind: "function",
    entries: [
      [["if(c, a, b)"], "a where c is not 0, and else b"],
      [["min(a, b)", "max(a, b)", "abs(x)", "sqrt(x)", "exp(x)", "ln(x)", "sin(x)", "cos(x)", "atan2(y, x)"], ""],
      [["random()"], "The node's own draw, from 0 to 1"],
    ],
  },
];

/** @param {WordGroup["kind"]} kind */
export function wordsOf(kind) {
  return WORD_GROUPS.filter((group) => group.kind === kind).flatMap(({ entries }) =>
    entries.flatMap(([words]) => words),
  );
}
