// Plan against real clocks: recorded phase is replayed through the filter that Plan gives a link.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { formatQuantity } from "../js/common/format.js";
import { fail } from "../scripts/setup/shell.js";
import { printTable } from "./report.js";

/** @import { Strongest, Schedule } from "#core" */
/** @typedef {typeof import("../js/engine/library.js")} Library */

/** The files, and the seconds of each in which both stations were received. docs/plan.md says where to get them. */
const RECORDS = [
  { name: "VCTCXO", file: "vctcxo.f32x2", spanS: [79.3, 679.3] },
  { name: "OCXO", file: "ocxo.f32x2", spanS: [49.9, 889.9] },
];
const RECORDED_AT_HZ = 2400.3e6;
const SAMPLE_S = 0.01;
const CARRIERS_HZ = [915e6, 2.4e9, 5.8e9];
const TAU = 2 * Math.PI;
/** The filter starts with no idea of the frequency, so its first errors are left out. */
const SETTLING_INTERVALS = 20;

/**
 * One station's time error against the other's. The difference cancels the satellite's own oscillator.
 * @param {Buffer} bytes pairs of wrapped phases
 * @param {number[]} spanS
 */
function timeErrorsS(bytes, spanS) {
  const [first, last] = spanS.map((seconds) => Math.round(seconds / SAMPLE_S));
  const differenceRad = (/** @type {number} */ at) => bytes.readFloatLE(8 * at) - bytes.readFloatLE(8 * at + 4);
  const errorsS = [0];
  for (let at = first + 1; at < last; at++) {
    const stepRad = differenceRad(at) - differenceRad(at - 1);
    errorsS.push(errorsS[errorsS.length - 1] + (stepRad - TAU * Math.round(stepRad / TAU)) / (TAU * RECORDED_AT_HZ));
  }
  return errorsS;
}

/**
 * The overlapping Allan deviation at 1, 2 and 5 in each decade, up to a tenth of the record.
 * @param {number[]} errorsS
 */
function allanRows(errorsS) {
  const lags = [1, 10, 100, 1000].flatMap((decade) => [decade, 2 * decade, 5 * decade]);
  return lags
    .filter((lag) => lag <= errorsS.length / 10)
    .map((lag) => {
      const bends = errorsS.slice(2 * lag).map((late, at) => late - 2 * errorsS[at + lag] + errorsS[at]);
      return [lag * SAMPLE_S, rms(bends) / (Math.SQRT2 * lag * SAMPLE_S)];
    });
}

/** @param {number} value */
const degrees = (value) => `${value.toFixed(1)}°`;

/** @param {number[]} values */
const rms = (values) => Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);

/**
 * The gain that the link's filter settles to under this schedule.
 * @param {Library} library
 * @param {Strongest | Schedule} schedule
 */
function settledGain({ Network }, { scenario }) {
  const network = new Network(scenario);
  network.step(1000);
  const { gain } = network.filter("relay", 0, 1);
  network.free();
  return gain ?? fail("Relay's link has no filter.");
}

/**
 * The RMS error of the filter's prediction, just before each correction. The record has no pilots, so the
 * filter gets its phase alone, and not a measured frequency too. That can only make the error larger.
 * @param {Library} library
 * @param {number[]} errorsS
 * @param {Strongest | Schedule} schedule
 */
function realSpreadDeg(library, errorsS, schedule) {
  const { carrierHz, intervalS, latencyS } = schedule.scenario;
  const [[, hzPerRad], [, radPerRad]] = settledGain(library, schedule);
  /** @param {number} timeS */
  const phaseAt = (timeS) => {
    const [at, share] = [Math.floor(timeS / SAMPLE_S), (timeS / SAMPLE_S) % 1];
    return TAU * carrierHz * (errorsS[at] + share * (errorsS[at + 1] - errorsS[at]));
  };
  const endS = (errorsS.length - 2) * SAMPLE_S - intervalS - latencyS;
  let [frequencyHz, phaseRad] = [(phaseAt(intervalS) - phaseAt(0)) / (TAU * intervalS), phaseAt(0)];
  const missesRad = [];
  for (let timeS = 0; timeS < endS; timeS += intervalS) {
    const innovationRad = phaseAt(timeS) - phaseRad;
    frequencyHz += hzPerRad * innovationRad;
    phaseRad += radPerRad * innovationRad;
    missesRad.push(phaseAt(timeS + intervalS + latencyS) - (phaseRad + TAU * frequencyHz * (intervalS + latencyS)));
    phaseRad += TAU * frequencyHz * intervalS;
  }
  return (rms(missesRad.slice(SETTLING_INTERVALS)) * 360) / TAU;
}

/**
 * Two nodes that each have the record's own table spread by as much as the record can be predicted.
 * @param {Library} library
 * @param {string} folder
 */
export async function benchRecords(library, folder) {
  const rows = RECORDS.flatMap(({ name, file, spanS }) => {
    const errorsS = timeErrorsS(readFileSync(join(folder, file)), spanS);
    const plan = { allan: allanRows(errorsS), planned: ["relay"] };
    // At the shortest lag, white phase noise of x seconds has an Allan deviation of √3·x/τ.
    const floorS = (plan.allan[0][1] * SAMPLE_S) / Math.sqrt(3);
    return CARRIERS_HZ.map((carrierHz) => {
      const edge = library.answerQuestion({ topology: "line", nodes: 2, carrierHz, snrDb: 20, plan }).plans.relay;
      if (!edge.scenario) return fail(edge.reason);
      const cells = [edge.strongest, edge].flatMap((schedule) => [
        formatQuantity(schedule.scenario.intervalS, "s"),
        ...[schedule.spreadDeg, realSpreadDeg(library, errorsS, schedule)].map(degrees),
      ]);
      return [name, formatQuantity(carrierHz, "Hz"), degrees(360 * carrierHz * floorS), ...cells];
    });
  });
  printTable(["Record", "Carrier", "Floor", "Recommended", "Planned", "Real", "Edge", "Planned", "Real"], rows);
}
