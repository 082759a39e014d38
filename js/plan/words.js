// A plan in words: its recommendation, its table, and all that it rests on.

import { explainDatasheet } from "#core";
import {
  counted,
  describeSetting,
  formatDecibels,
  formatDegrees,
  formatNumber,
  formatPercent,
  formatQuantity,
} from "../common/format.js";
import { algorithmInfo, entryFor, fieldNamed, hasEffect, isRule } from "../engine/catalog.js";

/** @import { PlanRunner } from "./runner.js" */

/** @param {number} value */
export const seconds = (value) => formatQuantity(value, "s");

/**
 * The answer in one sentence, with its first clause apart.
 * @param {PlanRunner} runner
 * @returns {[string, string]}
 */
export function recommendation({ best = "", schedule, refusal, plans, question, isRunning }) {
  if (refusal) return ["This cannot be planned.", ` ${refusal}`];
  const threshold = formatQuantity(question.scenario.thresholdDeg, "°");
  if (!schedule) {
    if (isRunning) return ["Planning…", ""];
    const reason = Object.values(plans).find((plan) => plan.reason)?.reason;
    const unsure = Object.values(plans).some((plan) => plan.scenario);
    return [
      `Nothing holds ${threshold}.`,
      unsure ? " Those that could do not lock from every cold start. Add links, or try Relay." : ` ${reason ?? ""}`,
    ];
  }
  const { scenario, airtime, gainDb, lossDb, lockS } = schedule;
  return [
    `Run ${algorithmInfo(best, scenario).name} every ${seconds(scenario.intervalS)}`,
    `, with a pilot of ${seconds(scenario.pilotS ?? 0)}: it takes ${formatPercent(airtime)} of the air, gives ${formatDecibels(gainDb)} over one radio (${formatDecibels(lossDb)} below the ideal), and locks in ${seconds(lockS)}.`,
  ];
}

export const PLAN_HEADER = ["Algorithm", "Interval", "Pilot", "Air", "Spread", "Limit", "Locked", "Time to lock"];

/**
 * A row for each algorithm. One with no schedule has its name, and then only a reason.
 * @param {PlanRunner} runner
 */
export function planRows({ question, plans, isRunning }) {
  return question.ids.map((id) => {
    const [{ name }, plan] = [algorithmInfo(id, question.scenario), entryFor(plans, id)];
    if (!plan?.scenario) return { id, cells: [name], reason: plan?.reason ?? (isRunning ? "…" : "Not planned.") };
    const { scenario, airtime, spreadDeg, limitDeg, locked, trials, lockS } = plan;
    const times = [scenario.intervalS, scenario.pilotS ?? 0].map(seconds);
    const spreads = [spreadDeg, limitDeg].map(formatDegrees);
    return {
      id,
      cells: [name, ...times, formatPercent(airtime), ...spreads, `${locked} of ${trials}`, seconds(lockS)],
    };
  });
}

/**
 * A likely slip in the question, and what the datasheet leaves in doubt at the interval that was chosen.
 * @param {PlanRunner} runner
 */
export function planCautions({ question: { oscillator, scenario }, schedule }) {
  const cautions = [];
  if (scenario.carrierHz < scenario.sampleRateHz)
    cautions.push(
      `The carrier, ${formatQuantity(scenario.carrierHz, "Hz")}, is below the sample rate: a number with no unit is in hertz.`,
    );
  if (oscillator.sheet) cautions.push(...explainDatasheet(oscillator.sheet, schedule?.scenario.intervalS).notes);
  if (oscillator.fields)
    cautions.push("This oscillator is a textbook figure, and your part may differ a hundredfold. Give its datasheet.");
  return cautions;
}

/**
 * Where the scene departs from radios that are alike, still and well tuned.
 * @param {import("#core").FullScenario} scenario
 */
function departures(scenario) {
  const { clockScales, clockSpreadDb, swayM, filterQDb } = scenario;
  const names = [
    ...(clockScales ? ["clockScales"] : []),
    ...(clockSpreadDb > 0 ? ["clockSpreadDb", "seed"] : []),
    ...(swayM > 0 ? ["swayM", "swayS", "fixErrorM"] : []),
    ...(filterQDb === 0 ? [] : ["filterQDb"]),
  ];
  const settings = names.map((name) => describeSetting(fieldNamed(name), scenario));
  return names.length > 0 ? [`From the scene: ${settings.join("; ")}.`] : [];
}

/** @param {PlanRunner} runner */
export function assumptions({ question, slots, best, schedule }) {
  const { scenario, options, oscillator, budget } = question;
  const { carrierHz, sampleRateHz, snrDb, pathLossExponent, linkBiasDeg, linkLoss, thresholdDeg, clockPpm } = scenario;
  const betas = `β₁ ${formatNumber(scenario.beta1, 2)} s, β₀ ${formatNumber(scenario.beta0, 2)}, β₂ ${formatNumber(scenario.beta2, 2)}/s`;
  const isJitterGiven = !oscillator.fields && (!oscillator.sheet || oscillator.sheet.phaseNoise?.length);
  const measured = oscillator.sheet?.phaseNoise?.length
    ? `, measured at ${formatQuantity(oscillator.sheet.nominalHz ?? 0, "Hz")}`
    : "";
  const from = budget
    ? `, from ${formatNumber(budget.powerDbm ?? 0)} dBm over ${formatNumber(budget.lengthM)} m of free space, a noise figure of ${formatDecibels(budget.noiseFigureDb)} and no antenna gain`
    : "";
  const hasPathLoss = pathLossExponent > 0 && hasEffect("pathLossExponent", { ...scenario, dynamics: "radio" });
  const faults = [
    linkBiasDeg > 0 ? `a calibration error of ${linkBiasDeg}°` : "perfect calibration",
    linkLoss > 0 ? `${formatPercent(linkLoss)} of messages lost` : "no lost messages",
  ];
  const isRelay = best === "relay" && !isRule(best, scenario);
  return [
    `This one array of ${scenario.nodes} radios, ${scenario.swayM > 0 ? "" : "at rest and "}with no faults${slots ? `. Radios within two hops take turns, in ${counted(slots, "slot")}` : ""}. The spread is held to ${formatQuantity(thresholdDeg, "°")} RMS just before a correction, when it is widest; single readings go over.`,
    `Oscillators: ${oscillator.name}${oscillator.source ? `, from ${oscillator.source}` : ""}${measured} (${betas}; phase noise ${formatDecibels(scenario.phaseNoiseDb)}${isJitterGiven ? "" : ", which is the scene's"}). They start ${formatNumber(clockPpm)} ppm apart.`,
    ...departures(scenario),
    ...(scenario.positions && scenario.unitM === undefined
      ? ["The positions state no unit, and are taken to be in metres."]
      : []),
    `Links: ${formatQuantity(carrierHz, "Hz")}, sampled at ${formatQuantity(sampleRateHz, "Hz")}, with an SNR of ${formatDecibels(snrDb)} on ${hasPathLoss ? "the median link" : "every link"}${from}; ${faults.join(", and ")}.`,
    `A message takes ${seconds(options.messageS)}, and processing ${seconds(options.processingS)}. The beam is off during pilots and messages.`,
    ...(isRelay && schedule
      ? [
          `Relay depends on a root, its lowest-numbered radio, and on ${counted(schedule.rounds, "round")} of messages that must arrive in time.`,
        ]
      : []),
    `The model has not been checked against hardware. It leaves out the half-turn ambiguity of a two-way exchange, multipath, ${scenario.swayM > 0 ? "" : "motion, "}temperature, and interference from beyond a radio's links.`,
  ];
}
