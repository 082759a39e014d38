// The experiments that the paper's claims are judged by: its figures, and a few with real radios.

import { intervalS, nodes, PAPER, snrDb } from "./figures.js";
import { startingExperiment } from "./presets.js";
import { Runner } from "./runner.js";

/** @import { Scenario } from "#core" */
/** @import { Experiment, Findings } from "./experiment.js" */
/** @typedef {keyof typeof CLAIM_RUNS} RunName */

/** The page checks the claims with this share of each figure's trials. */
const QUICK_SHARE = 0.1;

/** @type {Scenario} */
const RADIO = { dynamics: "radio", nodes: 100, connectivity: 0.2 };

/**
 * @param {string} label
 * @param {Scenario} scenario
 * @param {Partial<Experiment>} design
 */
function other(label, scenario, design) {
  return { label, open: () => ({ ...startingExperiment("custom", scenario), trials: 100, ...design }) };
}

/** @param {number} number */
function figure(number) {
  return { label: `Figure ${number}`, open: () => startingExperiment(`fig${number}`) };
}

/**
 * They run in this order, so what the first claims need comes early.
 * @satisfies {Record<string, { label: string, open: () => Experiment }>}
 */
export const CLAIM_RUNS = {
  fig3: figure(3),
  fig4: figure(4),
  fig7: figure(7),
  "radio-size": other("Radios", RADIO, { x: nodes(20, 100) }),
  fig8: figure(8),
  "fig8-equal": { label: "Figure 8, equal start", open: () => ({ ...startingExperiment("fig8"), start: "equal" }) },
  fig9: figure(9),
  "radio-interval": other(
    "Radios",
    { ...RADIO, algorithms: ["dfpc", "kf-dfpc"] },
    { x: intervalS(1e-4, 1e-3, 0.02, 3) },
  ),
  "radio-snr": other("Radios", { ...RADIO, algorithms: ["kf-dfpc"] }, { x: snrDb(-20, 0, 20) }),
  "radio-speed": other("Radios", { ...RADIO, connectivity: 0.05 }, { x: nodes(100), measure: "iterations" }),
  mixing: other("λ₂", { ...PAPER, algorithms: ["dfpc"], connectivity: 0.04 }, { x: nodes(100) }),
  fig10: figure(10),
  fig11: figure(11),
};

export const RUN_NAMES = /** @type {RunName[]} */ (Object.keys(CLAIM_RUNS));
export const FIGURE_RUNS = RUN_NAMES.filter((name) => name.startsWith("fig"));

/**
 * Does the runs that are not `done` yet, and adds each there. It ends early if a runner is stopped.
 * @param {Partial<Record<RunName, Findings>>} done
 * @param {import("../engine/jobs.js").Thread[]} threads
 * @param {{ share?: number, onStart?: (runner: Runner) => void }} [options] `share` is of each run's trials
 */
export async function runForClaims(done, threads, { share = QUICK_SHARE, onStart } = {}) {
  for (const name of RUN_NAMES.filter((each) => !done[each])) {
    const experiment = CLAIM_RUNS[name].open();
    const runner = new Runner({ ...experiment, trials: share * experiment.trials }, threads, {
      hasTheory: name === "mixing",
    });
    onStart?.(runner);
    await runner.finished;
    if (runner.isPartial) return;
    done[name] = runner;
  }
}
