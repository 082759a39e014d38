// The paper's eleven figures, as experiments. Where the paper's text gives a range and not each
// point, the points are ours.

/** @import { Scenario } from "#core" */
/** @import { Measure } from "./experiment.js" */
/** @import { Sweep } from "./variables.js" */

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
 * @property {string} [note]
 * @property {Scenario} [papersOwn] the paper's setting, where the figure opens with another
 * @property {boolean} [showsTotal] whether σ_total is drawn
 */

/** @param {string} field @returns {(...values: number[]) => Sweep<number>} */
const sweep =
  (field) =>
  (...values) => ({ field, values });
export const nodes = sweep("nodes");
export const connectivity = sweep("connectivity");
export const snrDb = sweep("snrDb");
export const intervalS = sweep("intervalS");

/** @type {Scenario} */
const PAPER = { estimator: "printed", nodes: 100, connectivity: 0.2 };
/** @type {Scenario} */
const DFPC = { ...PAPER, algorithms: ["dfpc"] };
/** @type {Scenario} */
const KF_DFPC = { ...PAPER, algorithms: ["kf-dfpc"] };
/** @type {Scenario} */
export const BOTH = { ...PAPER, algorithms: ["dfpc", "kf-dfpc"] };
/** @type {Scenario} */
export const FILTERS = { ...PAPER, algorithms: ["kf-dfpc", "dlms", "kcif", "dkf"] };

const NODE_COUNTS = nodes(10, 20, 30, 40, 50, 65, 80, 100);
const CONNECTIVITIES = connectivity(0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.6, 0.8, 1);
const USUAL = { x: NODE_COUNTS, families: [], trials: 1000 };

/** @type {Figure[]} */
export const FIGURES = [
  {
    ...USUAL,
    id: "fig1",
    menuText: "Fig. 1: DFPC frequencies",
    title: "DFPC: each node's frequency error",
    scenario: DFPC,
    measure: "frequencyErrors",
    families: [nodes(20, 65, 100)],
  },
  {
    ...USUAL,
    id: "fig2",
    menuText: "Fig. 2: DFPC phases",
    title: "DFPC: each node's phase error",
    scenario: DFPC,
    measure: "phaseErrors",
    families: [nodes(20, 65, 100)],
  },
  {
    ...USUAL,
    id: "fig3",
    menuText: "Fig. 3: DFPC against N",
    title: "DFPC: residual against N",
    scenario: DFPC,
    measure: "residual",
    families: [snrDb(0, 5)],
  },
  {
    ...USUAL,
    id: "fig4",
    menuText: "Fig. 4: DFPC's speed",
    title: "DFPC: iterations against connectivity",
    scenario: { ...DFPC, estimator: "crlb" },
    measure: "iterations",
    x: CONNECTIVITIES,
    families: [nodes(5, 20, 65, 100)],
    papersOwn: { estimator: "printed", thresholdDeg: 1 },
    note: "The paper's threshold of 1° lies under DFPC's noise floor, so this figure opens with 18° and the Cramér–Rao estimator.",
  },
  {
    ...USUAL,
    id: "fig5",
    menuText: "Fig. 5: KF-DFPC frequencies",
    title: "KF-DFPC: each node's frequency error",
    scenario: KF_DFPC,
    measure: "frequencyErrors",
  },
  {
    ...USUAL,
    id: "fig6",
    menuText: "Fig. 6: KF-DFPC phases",
    title: "KF-DFPC: each node's phase error",
    scenario: KF_DFPC,
    measure: "phaseErrors",
  },
  {
    ...USUAL,
    id: "fig7",
    menuText: "Fig. 7: Filters against N",
    title: "The four filters: residual against N",
    scenario: FILTERS,
    measure: "residual",
    families: [connectivity(0.2, 0.5)],
  },
  {
    ...USUAL,
    id: "fig8",
    menuText: "Fig. 8: Filters' speed",
    title: "The four filters: iterations against connectivity",
    scenario: { ...FILTERS, estimator: "crlb" },
    measure: "iterations",
    x: CONNECTIVITIES,
    families: [nodes(20, 65, 100)],
    papersOwn: { estimator: "printed", thresholdDeg: 0.1 },
    note: "The paper's threshold of 0.1° mostly lies under the noise floor, so this figure opens with 18° and the Cramér–Rao estimator. KF-DFPC, DLMS and DKF then all but coincide.",
  },
  {
    ...USUAL,
    id: "fig9",
    menuText: "Fig. 9: Speed against SNR",
    title: "KF-DFPC and KCIF: iterations against SNR",
    scenario: { ...PAPER, algorithms: ["kf-dfpc", "kcif"], estimator: "crlb", thresholdDeg: 2 },
    measure: "iterations",
    x: snrDb(-20, -15, -10, -5, 0, 5, 10, 15, 20),
    families: [connectivity(0.2, 0.5)],
    papersOwn: { estimator: "printed", thresholdDeg: 0.1 },
    note: "The paper's text gives no threshold for this figure, and the 0.1° of its Figure 8 mostly lies under the noise floor. So it opens with 2° and the Cramér–Rao estimator.",
  },
  {
    id: "fig10",
    menuText: "Fig. 10: The interval",
    title: "DFPC and KF-DFPC: residual against the interval",
    scenario: { ...BOTH, access: "broadcast" },
    measure: "residual",
    x: intervalS(1e-4, 3e-4, 1e-3, 3e-3, 0.007, 0.02, 0.07, 0.3, 1, 3),
    families: [connectivity(0.021, 0.04, 0.5, 0.9), nodes(100, 400)],
    trials: 200,
    showsTotal: true,
  },
  {
    id: "fig11",
    menuText: "Fig. 11: SNR under TDMA",
    title: "DFPC and KF-DFPC under TDMA: residual against SNR",
    scenario: { ...BOTH, access: "tdma" },
    measure: "residual",
    x: snrDb(-10, 0, 10, 20, 30, 40, 60, 80, 100),
    families: [connectivity(0.2, 0.9), nodes(100, 400)],
    trials: 200,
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
