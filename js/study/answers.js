// The presets' questions, answered in words from the numbers.

import { formatCount, formatDegrees, formatPercent, formatQuantity } from "../common/format.js";
import { withNetwork } from "../engine/networks.js";
import { describeAgreement, whyUnmatched } from "./agreement.js";
import { familiesOf, isRace } from "./experiment.js";
import { questionOf } from "./presets.js";
import { raceVerdicts } from "./race.js";
import { departuresOf } from "./race-course.js";
import { describeShortfall, rowsOf } from "./rows.js";
import { describeValues } from "./variables.js";

/** @import { Experiment, Findings } from "./experiment.js" */
/** @import { Row } from "./rows.js" */

/** A spread that grows by less than this factor is hardly worse. */
const NOTABLE_RATIO = 1.1;

/** @param {Row} row */
const spreadOf = ({ residualDeg }) => residualDeg?.mean ?? Infinity;
/** @param {Row} row */
const intervalOf = ({ point }) => formatQuantity(point.x, "s");
/** @param {Row} row */
const gainAt = (row) =>
  `${formatPercent(row.gain?.mean ?? 0)} of the gain, at a spread of ${formatDegrees(spreadOf(row))}`;

/**
 * @param {Row[]} rows one algorithm's, from the shortest interval
 * @param {number} thresholdDeg
 */
function longestInterval(rows, thresholdDeg) {
  const under = rows.filter((row) => spreadOf(row) <= thresholdDeg);
  const [sure, chancy] = [under.findLast((row) => !describeShortfall(row)), under.at(-1)];
  if (!chancy) {
    const best = rows.reduce((least, row) => (spreadOf(row) < spreadOf(least) ? row : least));
    if (!best.residualDeg) return "no trial locked at any of these intervals.";
    return `none of these intervals holds ${formatQuantity(thresholdDeg, "°")}. Its best is ${formatDegrees(spreadOf(best))}, at ${intervalOf(best)}.`;
  }
  if (!sure)
    return `no interval is safe. At ${intervalOf(chancy)}, ${describeShortfall(chancy)}; the rest keep ${gainAt(chancy)}.`;
  const answer = `every ${intervalOf(sure)}${sure === rows.at(-1) ? ", the longest tried," : ""} keeps ${gainAt(sure)}.`;
  // A failure at a shorter interval can befall this one too.
  const doubt = under.findLast(describeShortfall);
  return doubt ? `${answer} But at ${intervalOf(doubt)}, ${describeShortfall(doubt)}.` : answer;
}

/**
 * @param {Row[]} rows of one family
 * @param {Experiment} experiment
 * @param {string} family in words
 */
function howOften(rows, { scenario }, family) {
  return scenario.algorithms.map((id) => {
    const own = rows.filter((row) => row.id === id);
    const { thresholdDeg } = own[0].point.scenario ?? scenario;
    return `${[own[0].name, family].filter(Boolean).join(", ")}: ${longestInterval(own, thresholdDeg)}`;
  });
}

/**
 * @param {Row[]} rows of one family
 * @param {Experiment} _experiment
 * @param {string} family in words
 */
function whetherWorse(rows, _experiment, family) {
  const ends = [rows[0].point, rows[rows.length - 1].point];
  const [small, large] = ends.map(
    (point) =>
      rows.filter((row) => row.point === point && !describeShortfall(row)).sort((a, b) => spreadOf(a) - spreadOf(b))[0],
  );
  if (ends[0] === ends[1]) return [];
  const subject = family || "This array";
  if (!small || !large) return [`${subject}: no algorithm locked in every trial at ${ends[small ? 1 : 0].x} nodes.`];
  const growth = spreadOf(large) / spreadOf(small);
  const verdict = growth > NOTABLE_RATIO ? "yes" : growth > 1 ? "hardly" : "no";
  const from = `${formatDegrees(spreadOf(small))}${small.id === large.id ? "" : ` (${small.name})`}`;
  const to = `${formatDegrees(spreadOf(large))} (${large.name})`;
  const limits = ends.flatMap(({ theory }) => theory?.limitDeg ?? []).map(formatDegrees);
  const limit = limits.length === 2 ? `, and the limit from ${limits.join(" to ")}` : "";
  return [
    `${subject}: ${verdict}. From ${ends[0].x} nodes to ${ends[1].x}, the best goes from ${from} to ${to}${limit}.`,
  ];
}

/**
 * What the intervals leave out.
 * @param {Findings} findings
 */
function airtimeOf({ experiment: { scenario }, points }) {
  const longest = points.findLast((point) => point.scenario)?.scenario ?? scenario;
  const share = withNetwork({ ...longest, algorithms: ["dfpc"] }, (network) => network.pilotAirtime());
  const assumed = scenario.pilotS === undefined ? "every link measures all the time" : "all links measure at once";
  const cost = `Taking turns, the pilots would need ${formatCount(100 * share)} % of the air${scenario.pilotS === undefined ? "" : ` at ${formatQuantity(longest.intervalS, "s")}`}`;
  return `Airtime: this assumes that ${assumed}. ${cost}. For an answer that a radio could follow, use Plan.`;
}

/** @type {Record<string, typeof howOften | undefined>} */
const ANSWERS = { interval: howOften, size: whetherWorse };

/**
 * Nothing for an experiment that asks no question, or has been changed so that it cannot answer it.
 * @param {Findings} findings
 */
export function answers(findings) {
  const { experiment, isPartial } = findings;
  // More trials may overturn a verdict.
  const soFar = verdicts(findings).map((verdict) => (isPartial ? `So far, ${verdict}` : verdict));
  return [...(isRace(experiment) ? departuresOf(experiment) : whyUnmatched(findings)), ...soFar];
}

/** @param {Findings} findings */
function verdicts(findings) {
  const { experiment, points } = findings;
  const answer = questionOf(experiment) && ANSWERS[experiment.id];
  const hasEveryPoint = points.every(({ results, refusal }) => results || refusal);
  if (isRace(experiment)) return hasEveryPoint ? raceVerdicts(findings) : [];
  if (!answer) return describeAgreement(findings);
  if (!hasEveryPoint) return [];
  const all = rowsOf(findings);
  const sentences = familiesOf(experiment).flatMap((family) => {
    const rows = all.filter(({ point }) => String(point.family) === String(family));
    return rows.length > 0
      ? answer(rows, experiment, describeValues(experiment.families, family, experiment.scenario))
      : [];
  });
  return experiment.id === "interval" && sentences.length > 0 ? [...sentences, airtimeOf(findings)] : sentences;
}
