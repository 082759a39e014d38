// The lessons, as data. tests/node/lessons.test.js checks every figure that they quote, and that what they
// say to notice shows within five seconds. A [term] is one of the glossary's.

/**
 * @typedef {object} Lesson
 * @property {string} id its number in links
 * @property {string} title
 * @property {import("#core").Scenario} scenario
 * @property {Partial<import("../state/view.js").View>} view
 * @property {string} text
 * @property {string} tryThis
 * @property {import("#core").Scenario} tried the fields that doing `tryThis` changes
 * @property {(scenario: import("#core").FullScenario, network: import("#core").Network) => boolean} isDone
 * @property {string[]} [mayChange] other fields that the user can change, with `notice` still true
 * @property {string} notice
 */

/** A slider is hard to stop at one decibel. @param {number} levelDb @param {number} wantedDb */
const isNear = (levelDb, wantedDb) => Math.abs(levelDb - wantedDb) <= 2;

const WITH_SPREAD = ["networks", "convergence"];
const WITH_WAVES = ["networks", "waves"];

/** @type {Lesson[]} */
const BASICS = [
  {
    id: "0",
    title: "Two radios",
    scenario: {
      algorithms: ["untouched"],
      rules: { untouched: "move = 0" },
      nodes: 2,
      dynamics: "radio",
      noise: false,
      intervalS: 0.02,
      initial: { phaseRad: [0, 0], frequencyHz: [0, 0] },
    },
    view: { figures: ["pair"], speed: 50 },
    text: "Two radios send the same wave, and far away the two add up. While their crests line up they are in [phase], and the sum is twice as tall.",
    tryThis: "Drag B's wave until the sum is flat. Then give B a [frequency] offset.",
    tried: { initial: { phaseRad: [0, Math.PI], frequencyHz: [0, 0.25] } },
    isDone: ({ initial }) => Boolean(initial?.frequencyHz?.[1]),
    notice:
      "At 180° the waves cancel. With the slightest offset, B slips in and out of step for ever. So radios must keep correcting each other.",
  },
  {
    id: "1",
    title: "Why synchronize",
    scenario: { algorithms: ["dfpc"], nodes: 40, connectivity: 0.12 },
    view: { figures: WITH_WAVES, asks: ["snrDb"], steerDeg: 15, speed: 20 },
    text: "Now there are forty. Each dial is a radio, and its needle is its [phase]. While they are scattered the waves cancel. As the needles line up, a [beam] grows: at a [spread] of 18° it has about 90 % of its ideal power. Reset plays it again.",
    tryThis: "Lower the [SNR] to −20 dB, so that they hear each other badly.",
    tried: { snrDb: -20 },
    isDone: ({ snrDb }) => snrDb <= -20 || isNear(snrDb, -20),
    notice: "At −20 dB the spread stays well above 18°, and the beam loses more than a fifth of its power.",
  },
  {
    id: "2",
    title: "Ask the neighbours",
    scenario: { algorithms: ["dfpc"], connectivity: 0.1, seed: 5 },
    view: { figures: WITH_SPREAD, asks: ["connectivity"], speed: 20, span: 150 },
    text: "Nobody leads. In each [iteration], every radio moves to the average of itself and those that it is linked to. That multiplies the disagreement by [λ₂]. With this few links λ₂ is above 0.9, and reaching 18° takes over 50 iterations.",
    tryThis: "Add links: raise Connectivity to 0.5.",
    tried: { connectivity: 0.5 },
    isDone: ({ connectivity }) => connectivity >= 0.45,
    notice: "At 0.5, λ₂ falls below 0.7, and 18° takes fewer than 10 iterations.",
  },
  {
    id: "3",
    title: "Noise and filters",
    scenario: { algorithms: ["dfpc", "kf-dfpc"] },
    view: { figures: WITH_SPREAD, asks: ["snrDb"], speed: 20, span: 150 },
    text: "Every measurement brings new error, so averaging levels off near 3°. The [shared filter] doubts each measurement, and holds about six times tighter. The dots under the dials zoom in on that.",
    tryThis: "Lower the [SNR] to −10 dB.",
    tried: { snrDb: -10 },
    isDone: ({ snrDb }) => isNear(snrDb, -10),
    notice:
      "At −10 dB averaging's spread triples. The filter's even falls: it trusts its own forecast, and lets less noise in. So averaging brings agreement, and a filter fights noise. Next: what goes wrong.",
  },
];

/** @type {Lesson[]} */
const TROUBLE = [
  {
    id: "4",
    title: "How often to update",
    scenario: { algorithms: ["dfpc", "kf-dfpc"], intervalS: 1e-5 },
    view: { figures: ["networks", "theory"], asks: ["intervalS"], speed: 20 },
    text: "A short interval holds few samples, so each estimate is poor. The bars show where the error comes from: at 10 µs, nearly all from estimation, and the filter helps a great deal. A long interval measures well, but gives the oscillators time to [drift].",
    tryThis: "Raise Interval to 100 ms.",
    tried: { intervalS: 0.1 },
    isDone: ({ intervalS }) => intervalS >= 0.07,
    notice:
      "At 100 ms drift takes over the error, and the two spreads meet. Averaging does best in between, near 0.5 ms.",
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
    view: { figures: WITH_SPREAD, asks: ["topology"], speed: 30, span: 200 },
    text: "No radio is in charge, so none is needed. From iteration 40 this array loses a link and two radios, and the rest stay under 18°. Click any dial or link to break more. A star is different: every link runs through its hub.",
    tryThis: "Set Topology to Star. The radio that fails at iteration 52 is its hub.",
    tried: { topology: "star" },
    isDone: ({ topology }, network) => topology === "star" && network.failedNodes().includes(0),
    mayChange: ["events"],
    notice: "Without its hub, the star falls into single radios, and they drift apart.",
  },
  {
    id: "6",
    title: "From paper to radio",
    scenario: { algorithms: ["dfpc", "kf-dfpc", "dkf"], nodes: 100 },
    view: { figures: WITH_SPREAD, asks: ["dynamics"], speed: 60, span: 300 },
    text: "In [the paper], an oscillator lands exactly on the value that it is given, which wipes out its own error. There the [shared filter] holds over five times tighter than [averaging]. A real radio can only shift by a correction, so what it has wrong about itself stays.",
    tryThis: "Set Dynamics to Physical.",
    tried: { dynamics: "physical" },
    isDone: ({ dynamics }) => dynamics === "physical",
    notice:
      "Under Physical, every spread rises to about 4° or 5°. The shared filter's lead is gone, and the [private filter] is lowest.",
  },
  {
    id: "7",
    title: "A twisted ring",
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
    view: { figures: WITH_WAVES, speed: 20 },
    text: "Real [phase] is an angle. Here each radio settles midway between its neighbours, yet the needles make one full turn around the ring. Nobody has a reason to move, and there is no [beam]. About a third of starts end this way.",
    tryThis: "Click any link and cut it.",
    tried: { events: [{ at: 60, kind: "cut", a: 0, b: 1 }] },
    isDone: (_, network) => network.links().length === 2 * 11 && network.parts() === 1,
    notice: "The twist unwinds through the gap, and the array locks: one link fewer works better.",
  },
];

/** @type {Lesson[]} */
const RADIOS = [
  {
    id: "8",
    title: "Only differences",
    scenario: { algorithms: ["dfpc", "kf-dfpc"], dynamics: "radio" },
    view: { figures: WITH_SPREAD, asks: ["snrDb"], speed: 30, span: 200 },
    text: "No radio can measure its own phase, for it has no better clock to ask. It hears only how each neighbour differs from it. That sets a [limit], here 2.7°: a reading may dip under it by luck, but no algorithm's average can. With a strong signal, plain averaging comes nearly as close as the filter.",
    tryThis: "Lower the [SNR] to −20 dB.",
    tried: { snrDb: -20 },
    isDone: ({ snrDb }) => isNear(snrDb, -20),
    notice:
      "At −20 dB the filter pays. Averaging rises to about 16°, while the filter stays near the limit, which is now 4.9°.",
  },
  {
    id: "9",
    title: "A fragile leader",
    scenario: { algorithms: ["kf-dfpc", "leader"], dynamics: "radio", linkBiasDeg: 5, intervalS: 2e-4, clockPpm: 1 },
    view: { figures: WITH_SPREAD, focus: "leader", speed: 30, span: 100 },
    text: "[Leader] copies one radio's phase down a tree, and is under 18° in 3 iterations, where averaging takes over 10. But each link here is miscalibrated by about 5°. A tree adds those errors up, and loops average them away: the filter ends nearly twice as tight.",
    tryThis: "Click the leader, the radio with a star, and fail it.",
    tried: { events: [{ at: 60, kind: "fail", node: 0 }] },
    isDone: (_, network) => network.failedNodes().includes(0) && network.parts() === 1,
    notice: "The tree's branches drift apart, far past 18°. The array that averages does not miss that radio.",
  },
  {
    id: "10",
    title: "Whirls",
    scenario: { algorithms: ["kf-dfpc"], dynamics: "radio", topology: "grid", nodes: 196, clockPpm: 0.01, seed: 15 },
    view: { figures: WITH_SPREAD, asks: ["algorithms"], speed: 30, span: 200 },
    text: "In a wide array, each region settles on a phase of its own. Where regions meet, the colours can turn full circle around a point: a whirl. Neighbours nearly agree, so it stays, and there is no beam. About one start in five ends this way.",
    tryThis: "Tick [Flood].",
    tried: { algorithms: ["kf-dfpc", "flood"] },
    isDone: ({ algorithms }) => algorithms.includes("flood"),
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
    view: { figures: ["convergence"], edit: "mine", focus: "mine", speed: 20, span: 200 },
    text: "The line in the editor is all of [averaging]: each radio moves by the average of its neighbours' offsets. So the two curves lie on each other, and take nearly 50 iterations to reach 18°.",
    tryThis: "Type 1.3 * before average. Then try 1.8.",
    tried: { rules: { mine: "# Every radio runs this, every iteration.\nmove = 1.3 * average(offset)\n" } },
    isDone: ({ rules }) => /^move\s*=\s*1\.[38]0?\s*\*\s*average\(offset\)\s*$/m.test(rules?.mine ?? ""),
    notice:
      "1.3 gets there in under 40, but 1.8 overshoots by more each time, until the run diverges. Under Settings, the editor has examples and a race.",
  },
  {
    id: "12",
    title: "Relay, and a real plan",
    scenario: {
      algorithms: ["flood"],
      dynamics: "radio",
      topology: "grid",
      nodes: 49,
      carrierHz: 2.4e9,
      snrDb: 20,
      intervalS: 0.1,
      pilotS: 0.0005,
      beta0: 1.4e-21,
      beta1: 1e-24,
      beta2: 2.8e-20,
    },
    view: { figures: WITH_SPREAD, asks: ["algorithms"], speed: 20, span: 100 },
    text: "These radios have a real crystal, and update only ten times a second, to leave the air free for the beam. But averaging moves news just one hop in each interval, so [Flood] falls behind, far over 18°.",
    tryThis: "Tick [Relay].",
    tried: { algorithms: ["flood", "relay"] },
    isDone: ({ algorithms }) => algorithms.includes("relay"),
    notice:
      "Relay crosses the whole array within one interval, and holds near the [limit]. Plan works out such an interval for your own array.",
  },
];

const TWO_RADIOS = /** @type {const} */ ({ dynamics: "radio", nodes: 2, snrDb: -20 });
const GOOD_CLOCKS = Array.from({ length: 16 }, () => 1);

/** @type {Lesson[]} */
const FILTERS = [
  {
    id: "13",
    title: "See the filter",
    scenario: { ...TWO_RADIOS, algorithms: ["dfpc", "kf-dfpc"] },
    view: { figures: ["filter"], asks: ["snrDb"], speed: 12 },
    text: "Two radios hear each other badly, so the dots scatter around their true offset. [Averaging] believes every dot, and is thrown about: 26° in the long run. A [Kalman filter] moves its estimate only a share of the way to each, its [gain], and holds 6°.",
    tryThis: "Raise the [SNR] to 10 dB.",
    tried: { snrDb: 10 },
    isDone: ({ snrDb }) => snrDb >= 10 || isNear(snrDb, 10),
    notice:
      "At 10 dB the dots lie on the truth, the gain is near 1, and both hold under 3°. A filter pays only where measurements are poor.",
  },
  {
    id: "14",
    title: "Mistune it",
    scenario: { ...TWO_RADIOS, algorithms: ["kf-dfpc"] },
    view: { figures: ["filter"], asks: ["filterQDb"], speed: 20 },
    text: "The filter works out its [gain] from how much it is told that the clocks [drift]. Told the truth, it holds 6°, and the truth stays inside its band about 19 times in 20. Now lie to it.",
    tryThis: "Set Filter mistuning to −30 dB, and then to 30 dB.",
    tried: { filterQDb: -30 },
    isDone: ({ filterQDb }) => Math.abs(filterQDb) >= 25,
    notice:
      "At −30 dB it trusts its prediction and lags: the truth leaves its band. At 30 dB it chases the dots. In the long run these hold 18° and 13°, so the truth is best.",
  },
  {
    id: "15",
    title: "One bad clock",
    scenario: {
      algorithms: ["kf-dfpc", "leader", "relay"],
      dynamics: "radio",
      topology: "grid",
      nodes: 16,
      clockPpm: 0.1,
      clockScales: GOOD_CLOCKS,
    },
    view: { figures: WITH_SPREAD, asks: ["clockScales"], speed: 30, span: 150 },
    text: "These sixteen clocks are equally good. The slider worsens one: that of the radio with the star, from which [Leader] and [Relay] take their time. Its own error can never be helped. But how far does the harm spread?",
    tryThis: "Make that clock 10 times worse.",
    tried: { clockScales: [10, ...GOOD_CLOCKS.slice(1)] },
    isDone: ({ clockScales: [first, ...others] = [] }) =>
      first >= 8 && first <= 12 && others.every((scale) => scale === 1),
    notice:
      "At 10 the [limit] is 7°. Relay averages that, as the others all follow at once. The [shared filter] rises to 9°. Leader hands each jolt down a hop at a time, and spreads to 25°.",
  },
  {
    id: "16",
    title: "Radios that sway",
    scenario: {
      algorithms: ["kf-dfpc", "relay"],
      dynamics: "radio",
      topology: "grid",
      nodes: 16,
      carrierHz: 915e6,
      snrDb: 20,
      intervalS: 0.2,
      pilotS: 0.001,
      latencyS: 0.003,
      clockPpm: 0.0001,
      beta0: 1.97e-22,
      beta1: 1.59e-23,
      beta2: 0,
      phaseNoiseDb: -60.4,
      swayM: 0.026,
    },
    view: { figures: WITH_SPREAD, asks: ["intervalS"], speed: 30, span: 150 },
    text: "These drones have fine clocks, but each sways by 26 mm as it hovers. It learns its position once in each interval, and has moved on by the next. No link can measure that, so every algorithm sits on the same floor of 8°.",
    tryThis: "Shorten Interval to 50 ms.",
    tried: { intervalS: 0.05 },
    isDone: ({ intervalS }) => intervalS >= 0.03 && intervalS <= 0.07,
    notice:
      "At 50 ms the floor falls to 2.3°, but the [pilot] signals take four times as much of [the air]. Plan weighs the one against the other.",
  },
];

export const CHAPTERS = [
  { title: "Waves in step", lessons: BASICS },
  { title: "What goes wrong", lessons: TROUBLE },
  { title: "Real radios", lessons: RADIOS },
  { title: "A filter and its limits", lessons: FILTERS },
];

export const LESSONS = CHAPTERS.flatMap(({ lessons }) => lessons);

/** @param {string | undefined} id */
export function lessonWithId(id) {
  return LESSONS.find((lesson) => lesson.id === id);
}
