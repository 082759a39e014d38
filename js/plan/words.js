// A plan's figures in words. Its reasons, cautions and assumptions come with their own sentences.

import { formatDecibels, formatNumber, formatPercent, formatQuantity } from "../common/format.js";
import { algorithmInfo, entryFor } from "../engine/catalog.js";

/** @import { PlanRunner } from "./runner.js" */

/** Losses are known to about this. */
const LEAST_SAVING_DB = 0.01;

/** @param {number} value */
export const seconds = (value) => formatQuantity(value, "s");
/** @param {number} lossDb */
export const loss = (lossDb) => `${lossDb.toFixed(2)} dB`;
/** @param {number} spreadDeg */
const degrees = (spreadDeg) => `${spreadDeg < 1 ? formatNumber(spreadDeg, 2) : spreadDeg.toFixed(1)}°`;

/**
 * The answer in one sentence, with its first clause apart.
 * @param {PlanRunner} runner
 * @returns {[string, string]}
 */
export function recommendation({ plan, strongest, failure, array, isRunning }) {
  if (failure) return ["This cannot be planned.", ` ${failure}`];
  if (strongest) {
    const { scenario, spreadDeg, airtime, gainDb, lossDb, netLossDb } = strongest;
    return [
      `Run ${algorithmInfo(scenario.algorithms[0], scenario).name} every ${seconds(scenario.intervalS)}`,
      `, with a pilot of ${seconds(scenario.pilotS ?? 0)}: it holds a spread of ${degrees(spreadDeg)}, takes ${formatPercent(airtime)} of the air and delivers ${formatDecibels(gainDb + lossDb - netLossDb)} over one radio (${loss(netLossDb)} below the ideal).`,
    ];
  }
  if (isRunning) return ["Planning…", ""];
  const plans = Object.values(plan.plans);
  if (!plans.some(({ scenario }) => scenario))
    return [`Nothing holds ${formatQuantity(array.thresholdDeg, "°")}.`, ` ${plans[0]?.reason ?? ""}`];
  const cure = array.algorithms.includes("relay") ? "lose fewer messages" : "try Relay";
  return ["Nothing locks from every cold start.", ` Add links, or ${cure}.`];
}

/**
 * How much room the recommendation leaves, as figures and what they are.
 * @param {PlanRunner} runner
 * @returns {[figure: string, meaning: string][]}
 */
export function margins({ plan: { recommended = "", plans, margin }, strongest, array }) {
  if (!strongest) return [];
  const [intervalS, edgeS] = [strongest.scenario.intervalS, plans[recommended].scenario?.intervalS ?? 0];
  // The edge takes the least air. Where its short pilot is what limits it, longer intervals have not been tried.
  const holds = edgeS > intervalS ? "that holds" : "that was found to hold";
  const worseDeg = margin?.spreadDeg ?? undefined;
  const verdict = (worseDeg ?? 0) > array.thresholdDeg ? ", and over the threshold" : "";
  return [
    [
      seconds(Math.max(intervalS, edgeS)),
      `is the longest interval ${holds} ${formatQuantity(array.thresholdDeg, "°")}`,
    ],
    [degrees(strongest.spread99Deg), "is what 99 % of readings stay under"],
    margin && worseDeg === undefined
      ? ["No lock", "is left with an oscillator three times worse"]
      : [
          worseDeg === undefined ? "…" : degrees(worseDeg),
          `is the spread with an oscillator three times worse${verdict}`,
        ],
  ];
}

/**
 * What would help, with the most helpful first.
 * @param {PlanRunner} runner
 */
export function improvements({ plan: { whatIf = [] }, strongest }) {
  return whatIf.map(({ sentence, intervalS, netLossDb }) => {
    const savedDb = (strongest?.netLossDb ?? 0) - netLossDb;
    return savedDb < LEAST_SAVING_DB
      ? `${sentence}: next to no gain.`
      : `${sentence}: ${loss(savedDb)} more, at an interval of ${seconds(intervalS)}.`;
  });
}

export const PLAN_HEADER = ["Algorithm", "Interval", "Pilot", "Air", "Spread", "Limit", "Net loss", "Edge", "Locks"];

/**
 * A row for each algorithm's strongest schedule. One with none has its name, and then only a reason.
 * @param {PlanRunner} runner
 */
export function planRows({ array, plan: { plans }, isRunning }) {
  return array.algorithms.map((id) => {
    const [{ name }, plan] = [algorithmInfo(id, array), entryFor(plans, id)];
    if (!plan?.scenario) return { id, cells: [name], reason: plan?.reason ?? (isRunning ? "…" : "Not planned.") };
    const { scenario, airtime, spreadDeg, limitDeg, netLossDb, locked, trials, lockS } = plan.strongest;
    const times = [scenario.intervalS, scenario.pilotS ?? 0].map(seconds);
    const spreads = [spreadDeg, limitDeg].map(degrees);
    const edge = seconds(Math.max(scenario.intervalS, plan.scenario.intervalS));
    const locks = locked === trials ? `in ${seconds(lockS)}` : `${locked} of ${trials} times`;
    return { id, cells: [name, ...times, formatPercent(airtime), ...spreads, loss(netLossDb), edge, locks] };
  });
}
