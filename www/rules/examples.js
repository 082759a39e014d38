// Rules to start from. tests/node/rules.test.js checks what each one says to notice.

/**
 * @typedef {object} Example
 * @property {string} id
 * @property {string} title
 * @property {string} text
 * @property {import("#core").Scenario} scenario where `notice` holds, with the built-ins to compare with
 * @property {string} notice
 * @property {boolean} [holdsAnywhere] whatever the settings
 */

/** @type {Example[]} */
export const EXAMPLES = [
  {
    id: "dfpc",
    title: "DFPC",
    text: `# Every node runs this, every iteration.
# DFPC moves to its neighbours' average.
move = average(offset)
`,
    scenario: { dynamics: "radio", algorithms: ["dfpc"] },
    notice: "Its curve lies on DFPC's, because this one line is the whole algorithm.",
    holdsAnywhere: true,
  },
  {
    id: "kalman",
    title: "The Kalman form",
    text: `# Average what a Kalman filter makes of
# the offsets, not the raw measurements.
move = average(filtered)
`,
    scenario: { dynamics: "radio", algorithms: ["dfpc"], snrDb: -20 },
    notice: "At an SNR of −20 dB, it holds about three times tighter than DFPC.",
  },
  {
    id: "momentum",
    title: "Momentum",
    text: `# Keep going the way of the last move.
param push = 0.5 in 0..0.9
remember last = 0
move = average(filtered) + push * last
last = move
`,
    scenario: { dynamics: "radio", algorithms: ["kf-dfpc"], nodes: 100, connectivity: 0.05 },
    notice: "On this sparse array it reaches 18° in about half the iterations that it needs with push at 0.",
  },
  {
    id: "steady",
    title: "Trust steady clocks",
    text: `# The more a clock wanders, the less it
# counts, be it theirs or this node's.
param power = 1 in 0..2
trust = 1 / wander ^ power
total = trust + sum(theirs(trust))
move = average(filtered, theirs(trust) / total)
`,
    scenario: { dynamics: "radio", algorithms: ["kf-dfpc"], topology: "grid", nodes: 16, clockSpreadDb: 10 },
    notice:
      "With clocks this unequal it locks later than KF-DFPC, but then stays within 5 % of the limit, where KF-DFPC is about 20 % over.",
  },
  {
    id: "kuramoto",
    title: "Kuramoto coupling",
    text: `# Each neighbour pulls on the phase, by
# the sine of its offset.
param k = 1 in 0..1.5
pull = sum(weight * sin(offset.phase))
move = pair(0, k * pull)
`,
    scenario: { dynamics: "radio", algorithms: ["dfpc"], clockPpm: 0.1 },
    notice: "It never mends the frequencies, so even with clocks good to 0.1 ppm it holds about twice DFPC's spread.",
  },
  {
    id: "pll",
    title: "A phase-locked loop",
    text: `# The phase error e steers the phase,
# and builds up in the frequency.
param kp = 1 in 0..1.5
param ki = 0.1 in 0..0.5
e = sum(weight * sin(offset.phase))
move = pair(ki * e / (2 * pi * T), kp * e)
`,
    scenario: { dynamics: "radio", algorithms: ["dfpc"], clockPpm: 0.5 },
    notice:
      "With clocks good to 0.5 ppm it holds about 3° from phase alone, and with ki at 0 it cannot stay under 18°.",
  },
  {
    id: "messages",
    title: "Message passing",
    text: `# Tell each neighbour how many nodes lie
# behind this one, and their mean.
remember home = 0
remember link count = 0
remember link far = 0
part = count * (filtered + far)
n = 1 + sum(count)
total = home + sum(part)
move = total / n
rest = (total - part) / (n - count)
far = reverse(coast(rest - move))
count = reverse(n - count)
home = coast(home - move)
# Loops overflow the counts, without:
# count = count / (1 + count / 1e6)
`,
    scenario: { algorithms: ["dfpc"], topology: "line", nodes: 12, noise: false },
    notice: "With no noise, this line of 11 links agrees exactly at iteration 12, when DFPC has hardly begun.",
  },
  {
    id: "flood",
    title: "Flood",
    text: `# The lowest id heard of so far, and how
# many hops away that node is.
remember root = if(iteration == 1, id, 1e5)
remember hops = 0
# Copy a neighbour with a lower root.
rank = theirs(root) * 1e4 + theirs(hops)
rank = rank * 1e4 + theirs(id)
best = rank == min(rank)
copies = min(theirs(root)) < root
# Else average, leaning toward the root.
count = if(theirs(hops) < hops, 1, 0.25)
count = count * (theirs(root) == root)
share = count / (sum(count) + 0.25)
move = average(filtered, if(copies, best, share))
hops = if(copies, sum(best * theirs(hops)) + 1, hops)
root = min(root, min(theirs(root)))
`,
    scenario: { dynamics: "radio", algorithms: ["dfpc"], topology: "grid", nodes: 100 },
    notice: "One phase crosses this grid in about 20 iterations, where averaging takes hundreds.",
  },
];

/** @param {string} text */
const withoutParamValues = (text) => text.replace(/^(param \w+ = )\S+/gm, "$1");

/**
 * The example that this is, wherever its sliders stand.
 * @param {string} text
 */
export function exampleWithText(text) {
  return EXAMPLES.find((example) => withoutParamValues(example.text) === withoutParamValues(text));
}
