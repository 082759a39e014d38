// The paper's eleven figures, as experiments with the paper's own settings.

import PUBLISHED from "./published.json" with { type: "json" };

/** @import { Scenario } from "#core" */
/** @import { Measure } from "./experiment.js" */
/** @import { Sweep } from "./variables.js" */

/**
 * @typedef {object} Curve one of the paper's own, from published.json
 * @property {import("#core").AlgorithmId} id
 * @property {Record<string, number>} at the settings that tell it from the figure's other curves
 * @property {number[]} x
 * @property {number[]} printed the mean at each x, as plotted: a spread in turns, or a count of iterations
 * @property {number} [thresholdTurns] where it has one of its own
 */

/**
 * @typedef {object} Figure
 * @property {string} id
 * @property {string} title
 * @property {string} menuText short enough for a narrow menu
 * @property {Scenario} scenario
 * @property {Measure} measure
 * @property {Sweep<number>} x
 * @property {Sweep[]} families
 * @property {number} trials
 * @property {Curve[]} [published]
 * @property {string} [note] what a reader of the overlay must know, such as what does not follow
 */

/** Why KF-DFPC does well on bad measurements, under the paper's dynamics. */
export const DEAF_FILTER =
  "Its filter then all but ignores the noisy measurements, and each node retunes exactly to its prediction, which erases the drift.";

/** The paper's axes say degrees, but its numbers are turns. */
export const DEGREES_PER_TURN = 360;

/** @param {string} field @returns {(...values: number[]) => Sweep<number>} */
const sweep =
  (field) =>
  (...values) => ({ field, values });
export const nodes = sweep("nodes");
export const snrDb = sweep("snrDb");
export const intervalS = sweep("intervalS");

/** @type {Scenario} */
export const PAPER = { estimator: "printed", spreadFormula: "separate", nodes: 100, connectivity: 0.2 };
/** @type {Scenario} */
const DFPC = { ...PAPER, algorithms: ["dfpc"] };
/** @type {Scenario} */
const KF_DFPC = { ...PAPER, algorithms: ["kf-dfpc"] };
/** @type {Scenario} */
const BOTH = { ...PAPER, algorithms: ["dfpc", "kf-dfpc"] };
/** @type {Scenario} */
const FILTERS = { ...PAPER, algorithms: ["kf-dfpc", "dlms", "kcif", "dkf"] };

const TRACES = { x: nodes(10, 20, 30, 40, 50, 65, 80, 100), families: [], trials: 1000 };

/**
 * A figure that varies what its published curves do.
 * @param {string} id
 * @param {string} xField
 */
function overlaid(id, xField, trials = 1000) {
  const published = /** @type {Record<string, Curve[]>} */ (PUBLISHED.curves)[id];
  const across = (/** @type {string} */ field, /** @type {number[]} */ values) =>
    sweep(field)(...new Set(values.sort((a, b) => a - b)));
  const valuesOf = (/** @type {string} */ field) => published.map(({ at }) => at[field]);
  const families = Object.keys(published[0].at).map((field) => across(field, valuesOf(field)));
  const xs = published.flatMap(({ x }) => x);
  return { id, published, x: across(xField, xs), families, trials };
}

const FITTED = "DLMS is a rule that was fitted to Figure 7, since the paper gives no equations for it.";

/** @type {Figure[]} */
export const FIGURES = [
  {
    ...TRACES,
    id: "fig1",
    menuText: "Fig. 1: DFPC frequencies",
    title: "DFPC: each node's frequency error",
    scenario: DFPC,
    measure: "frequencyErrors",
    families: [nodes(20, 65, 100)],
  },
  {
    ...TRACES,
    id: "fig2",
    menuText: "Fig. 2: DFPC phases",
    title: "DFPC: each node's phase error",
    scenario: DFPC,
    measure: "phaseErrors",
    families: [nodes(20, 65, 100)],
  },
  {
    ...overlaid("fig3", "nodes"),
    menuText: "Fig. 3: DFPC against N",
    title: "DFPC: residual against N",
    scenario: DFPC,
    measure: "residual",
  },
  {
    ...overlaid("fig4", "connectivity"),
    menuText: "Fig. 4: DFPC's speed",
    title: "DFPC: iterations against connectivity",
    scenario: { ...DFPC, thresholdDeg: DEGREES_PER_TURN },
    measure: "iterations",
    note: "On the sparsest graphs the floor is near the threshold, so the count rests on how the graphs are drawn, which the paper does not say.",
  },
  {
    ...TRACES,
    id: "fig5",
    menuText: "Fig. 5: KF-DFPC frequencies",
    title: "KF-DFPC: each node's frequency error",
    scenario: KF_DFPC,
    measure: "frequencyErrors",
  },
  {
    ...TRACES,
    id: "fig6",
    menuText: "Fig. 6: KF-DFPC phases",
    title: "KF-DFPC: each node's phase error",
    scenario: KF_DFPC,
    measure: "phaseErrors",
  },
  {
    ...overlaid("fig7", "nodes"),
    menuText: "Fig. 7: Filters against N",
    title: "The four filters: residual against N",
    scenario: FILTERS,
    measure: "residual",
    note: FITTED,
  },
  {
    ...overlaid("fig8", "connectivity"),
    menuText: "Fig. 8: Filters' speed",
    title: "The four filters: iterations against connectivity",
    scenario: { ...FILTERS, thresholdDeg: 36 },
    measure: "iterations",
    note: `From the stated start KF-DFPC is as slow as DKF; only equal starting frequencies give its published curve. KCIF's does not follow. ${FITTED}`,
  },
  {
    ...overlaid("fig9", "snrDb"),
    menuText: "Fig. 9: Speed against SNR",
    title: "KF-DFPC and KCIF: iterations against SNR",
    scenario: { ...PAPER, algorithms: ["kf-dfpc", "kcif"], thresholdDeg: 0.72 },
    measure: "iterations",
    note: "The thresholds lie at the floor, so they are reached by chance. KCIF does not follow, nor KF-DFPC under 0 dB.",
  },
  {
    ...overlaid("fig10", "intervalS", 200),
    menuText: "Fig. 10: The interval",
    title: "DFPC and KF-DFPC: residual against the interval",
    scenario: BOTH,
    measure: "residual",
    note: `The curves are those of single measurements, though the text speaks of a broadcast. Under 0.1 ms our KF-DFPC falls below the published one. ${DEAF_FILTER}`,
  },
  {
    ...overlaid("fig11", "snrDb", 200),
    menuText: "Fig. 11: SNR under TDMA",
    title: "DFPC and KF-DFPC under TDMA: residual against SNR",
    scenario: { ...BOTH, access: "tdma" },
    measure: "residual",
    note: `At 0 dB and under, our KF-DFPC falls below the published one. ${DEAF_FILTER}`,
  },
];

/** @param {string | undefined} id */
export function figureWithId(id) {
  return FIGURES.find((figure) => figure.id === id);
}

/** @param {Figure} figure */
export function figureTitle({ id, title }) {
  return `Figure ${id.slice(3)}. ${title}`;
}
