// The lessons, as data. tests/node/lessons.test.js checks every figure that they quote.

/**
 * @typedef {object} Lesson
 * @property {string} id
 * @property {string} title
 * @property {import("#core").Scenario} scenario
 * @property {Partial<import("../state/view.js").View>} view
 * @property {string} text
 * @property {string} tryThis
 * @property {import("#core").Scenario} tried the fields that doing `tryThis` changes
 * @property {string} notice
 */

/** @type {Lesson[]} */
export const LESSONS = [
  {
    id: "1",
    title: "Why synchronize",
    scenario: { algorithms: ["dfpc"], nodes: 40, connectivity: 0.12 },
    view: { detail: "waves", featuresDetail: true, steerDeg: 15, speed: 6 },
    text: "Forty radios send the same signal. While their phases are scattered the waves cancel, and there is no beam. As the needles line up, one grows: drag to steer it. At a spread of 18° it has about 90 % of its ideal power.",
    tryThis: "Lower the SNR to −20 dB.",
    tried: { snrDb: -20 },
    notice: "The spread stays well above 18°, and the beam loses more than a fifth of its power.",
  },
  {
    id: "2",
    title: "Averaging with neighbours",
    scenario: { algorithms: ["dfpc"], connectivity: 0.1, seed: 5 },
    view: { detail: "theory", speed: 20 },
    text: "Each radio moves to a weighted average of itself and its neighbours. In the end, each iteration multiplies the disagreement by λ₂, a number that the links alone decide. With this few links λ₂ is above 0.9, and reaching 18° takes over 50 iterations.",
    tryThis: "Raise Connectivity to 0.5.",
    tried: { connectivity: 0.5 },
    notice: "λ₂ falls below 0.7, and 18° takes fewer than 10 iterations.",
  },
  {
    id: "3",
    title: "The noise floor, and what a Kalman filter buys",
    scenario: { algorithms: ["dfpc", "kf-dfpc"] },
    view: { detail: "phases", front: "convergence" },
    text: "Averaging never ends at zero, because every measurement brings new error. DFPC trusts each one fully, and levels off near 3°. KF-DFPC weighs it against a prediction, and holds about six times tighter. Dials cannot show so small a difference; the strips of dots zoom in on it.",
    tryThis: "Lower the SNR to −10 dB.",
    tried: { snrDb: -10 },
    notice:
      "DFPC's floor triples. KF-DFPC's even falls, as it stops listening. Lesson 6 shows why a real radio cannot.",
  },
  {
    id: "4",
    title: "How often to update",
    scenario: { algorithms: ["dfpc", "kf-dfpc"], intervalS: 1e-5 },
    view: { detail: "theory" },
    text: "A short interval holds few samples, so measurements are poor. At 10 µs nearly all the error comes from measuring, and the filter helps a great deal. A long interval measures well, but gives the oscillators time to drift.",
    tryThis: "Raise Interval to 0.1 s.",
    tried: { intervalS: 0.1 },
    notice: "Drift takes over the error budget, and the two floors meet. DFPC does best in between, near 0.5 ms.",
  },
  {
    id: "5",
    title: "No leader",
    scenario: {
      algorithms: ["dfpc", "kf-dfpc"],
      nodes: 10,
      connectivity: 0.5,
      intervalS: 0.002,
      clockPpm: 0.01,
      seed: 5,
      events: [
        { at: 40, kind: "cut", a: 1, b: 2 },
        { at: 46, kind: "fail", node: 7 },
        { at: 52, kind: "fail", node: 0 },
      ],
    },
    view: { detail: "phasors", front: "convergence" },
    text: "No radio is in charge, so none is needed. From iteration 40 this array loses a link and two nodes, and the rest stay under 18°. Click any dial or link to break more. A star is different: every link runs through its hub.",
    tryThis: "Set Topology to Star, where the node that fails at iteration 52 is the hub.",
    tried: { topology: "star" },
    notice: "The network falls into single nodes, and they drift apart.",
  },
  {
    id: "6",
    title: "From paper to radio",
    scenario: { algorithms: ["dfpc", "kf-dfpc", "dkf"], nodes: 100 },
    view: { detail: "phases", focus: "kf-dfpc", front: "convergence" },
    text: "In the paper, an oscillator lands exactly on the value that it is given, which wipes out its own error. There KF-DFPC holds over five times tighter than DFPC. A real radio can only shift by a correction, so what it has wrong about itself stays.",
    tryThis: "Set Dynamics to Physical.",
    tried: { dynamics: "physical" },
    notice:
      "Every floor rises to 4° or more. KF-DFPC's lead is gone, and DKF is lowest. Lesson 8 takes the last step, to real radios.",
  },
  {
    id: "7",
    title: "A ring that locks with a twist",
    scenario: {
      algorithms: ["dfpc"],
      topology: "ring",
      nodes: 12,
      dynamics: "physical",
      snrDb: 40,
      beta1: 5e-23,
      clockPpm: 0.1,
      seed: 8,
    },
    view: { detail: "phasors" },
    text: "Real phase is an angle. Here each radio settles midway between its neighbours, yet the needles make one full turn around the ring. Nobody has a reason to move, the phasors close into a loop, and there is no beam. About a third of starts end this way.",
    tryThis: "Click any link and cut it.",
    tried: { events: [{ at: 60, kind: "cut", a: 0, b: 1 }] },
    notice: "The twist unwinds through the gap, and the array locks: one link fewer works better.",
  },
  {
    id: "8",
    title: "A radio hears only differences",
    scenario: { algorithms: ["dfpc", "kf-dfpc"], dynamics: "radio" },
    view: { detail: "phases", front: "convergence" },
    text: "No radio can measure its own phase, for it has no better clock to ask. It hears only how each neighbour differs from it. That sets a limit, here 2.7°, which no algorithm can beat. With a strong signal, plain averaging comes nearly as close as the Kalman filter.",
    tryThis: "Lower the SNR to −20 dB.",
    tried: { snrDb: -20 },
    notice: "The filter still pays. DFPC rises to 16°, while KF-DFPC holds under 6°, against a limit of 4.9°.",
  },
  {
    id: "9",
    title: "A leader is fast, but fragile",
    scenario: { algorithms: ["kf-dfpc", "leader"], dynamics: "radio", linkBiasDeg: 10 },
    view: { detail: "phases", focus: "leader", front: "convergence" },
    text: "Leader copies one radio's phase down a tree, and is under 18° in 3 iterations, where averaging takes over 20. But each link here is miscalibrated by about 10°. A tree adds those errors up, and loops average them away: KF-DFPC ends over twice as tight.",
    tryThis: "Fail the leader: the radio with a star.",
    tried: { events: [{ at: 60, kind: "fail", node: 0 }] },
    notice: "The tree's branches drift apart, far past 18°. KF-DFPC does not miss it.",
  },
  {
    id: "10",
    title: "Whirls, and how to avoid them",
    scenario: { algorithms: ["kf-dfpc"], dynamics: "radio", topology: "grid", nodes: 196, clockPpm: 0.01, seed: 15 },
    view: { detail: "beam", speed: 20 },
    text: "In a wide array, each region settles on a phase of its own. Where regions meet, the needles can turn full circle around a point: a whirl. Neighbours nearly agree, so it stays, and there is no beam. About one start in five ends this way.",
    tryThis: "Under Algorithms, tick Flood.",
    tried: { algorithms: ["kf-dfpc", "flood"] },
    notice:
      "Flood spreads one radio's phase first, and only then averages. No whirl forms, and it locks within 50 iterations.",
  },
  {
    id: "11",
    title: "Write your own",
    scenario: {
      algorithms: ["dfpc", "mine"],
      rules: { mine: "# Every radio runs this, every iteration.\nmove = average(offset)\n" },
      dynamics: "radio",
      nodes: 100,
      connectivity: 0.05,
      seed: 2,
    },
    view: { edit: "mine", focus: "mine", detail: "phases", front: "convergence", speed: 20 },
    text: "The line in the editor is all of DFPC: each radio moves by the average of its neighbours' offsets. So the two curves lie on each other. With so few links, these cautious steps take nearly 50 iterations to reach 18°.",
    tryThis: "Type 1.3 * before average. Then try 1.8.",
    tried: { rules: { mine: "# Every radio runs this, every iteration.\nmove = 1.3 * average(offset)\n" } },
    notice:
      "1.3 gets there in under 40, and 1.8 overshoots for ever. For more, start from the Momentum example, and race it.",
  },
];

/** @param {string | undefined} id */
export function lessonWithId(id) {
  return LESSONS.find((lesson) => lesson.id === id);
}
