// What an experiment's plot and means leave out, and why, in sentences.

import { counted, describeFaults, formatCount, formatQuantity } from "../common/format.js";
import { twinsIn } from "../engine/catalog.js";
import { describePoint, isRace, isUnconnectable } from "./experiment.js";
import { DEAF_FILTER } from "./figures.js";
import { isOverlaid, isOverThreshold, rowsOf } from "./rows.js";

/** @import { Findings } from "./experiment.js" */
/** @import { Row } from "./rows.js" */

/**
 * @param {Findings} findings
 * @param {(row: Row) => number} count how many of a row's trials met the fate
 * @param {string} fate
 * @param {string} consequence
 */
function trialsThat(findings, count, fate, consequence) {
  const all = rowsOf(findings);
  const [first, ...others] = findings.experiment.scenario.algorithms.flatMap((id) => {
    const rows = all.filter((row) => row.id === id);
    const met = rows.reduce((sum, row) => sum + count(row), 0);
    const trials = rows.reduce((sum, row) => sum + row.trials, 0);
    return met > 0 ? [{ tally: `${rows[0].name}: ${formatCount(met)} of`, trials }] : [];
  });
  if (!first) return [];
  const rest = others.map(({ tally, trials }) => `; ${tally} ${formatCount(trials)}`);
  return [`${first.tally} ${counted(first.trials, "trial")} ${fate}${rest.join("")}. ${consequence}`];
}

/** @param {Findings} findings */
function refusals({ experiment, points }) {
  const refused = points.filter(({ refusal }) => refusal);
  const unconnected = refused.filter((point) => isUnconnectable(experiment, point));
  const places = unconnected.map((point) => describePoint(experiment, point));
  const which = places.length > 3 ? counted(places.length, "point") : places.join("; ");
  return [
    ...(which ? [`Left out, since no connected graph exists below c = 2/N: ${which}.`] : []),
    ...refused
      .filter((point) => !unconnected.includes(point))
      .map((point) => `Left out at ${describePoint(experiment, point)}: ${point.refusal}`),
  ];
}

/**
 * Each thing that the limit has to own up to, once, with where it holds.
 * @param {Findings} findings
 */
function cautions({ experiment, points }) {
  return [...new Set(points.flatMap(({ theory }) => theory?.cautions ?? []))].map((caution) => {
    const [first, ...more] = points.filter(({ theory }) => theory?.cautions?.includes(caution));
    const others = more.length > 0 ? ` and ${counted(more.length, "other point")}` : "";
    return `At ${describePoint(experiment, first)}${others}: ${caution}`;
  });
}

/**
 * A count of locked trials would otherwise read as success.
 * @param {Findings} findings
 */
function looseLocks(findings) {
  const loose = rowsOf(findings).filter(isOverThreshold);
  return [...new Set(loose.map(({ name }) => name))].map((name) => {
    const [{ point }, ...more] = loose.filter((row) => row.name === name);
    const others = more.length > 0 ? ` and ${counted(more.length, "other point")}` : "";
    const threshold = formatQuantity(point.scenario?.thresholdDeg ?? NaN, "°");
    return `${name} misses the threshold of ${threshold} at ${describePoint(findings.experiment, point)}${others}, even in the trials that lock.`;
  });
}

/**
 * Says why, if KF-DFPC does better on a weaker signal. A figure that has the paper's points says so in its own note.
 * @param {Findings} findings
 */
function deafFilter(findings) {
  const { experiment, points } = findings;
  if (experiment.x.field !== "snrDb" || !["residual", "gain"].includes(experiment.measure) || isOverlaid(points))
    return [];
  const rows = rowsOf(findings).filter(({ id, point }) => id === "kf-dfpc" && point.scenario?.dynamics === "paper");
  const spreadOf = (/** @type {Row} */ row) => row.residualDeg?.mean ?? NaN;
  const improves = rows
    .slice(1)
    .some((row, before) => row.point.x > rows[before].point.x && spreadOf(row) > spreadOf(rows[before]));
  return improves ? [`KF-DFPC improves as the signal fades, which no real radio would. ${DEAF_FILTER}`] : [];
}

/** @param {Findings} findings */
export function caveats(findings) {
  const { experiment, points } = findings;
  const reason = points.find(({ theory }) => theory?.reason)?.theory?.reason;
  const noFloor = isRace(experiment)
    ? "A spread with a * includes some, and is no floor."
    : "Their residual is no floor.";
  const missed = (/** @type {Row} */ { trials, iterations }) => trials - iterations.reached;
  const twins = points.map(({ scenario }) => scenario && twinsIn(scenario)).find(Boolean);
  return [
    ...(experiment.scenario.events
      ? [`Every trial has the scene's faults: ${describeFaults(experiment.scenario)}.`]
      : []),
    ...(twins ? [twins] : []),
    ...deafFilter(findings),
    ...(experiment.measure === "iterations"
      ? trialsThat(findings, missed, "not reached", "They are left out of the means.")
      : trialsThat(findings, (row) => row.unsettled, "not settled", noFloor)),
    // A race's table has a column for these.
    ...(isRace(experiment)
      ? []
      : trialsThat(findings, (row) => row.unlocked, "did not lock", "They are left out of the spread and the gain.")),
    ...trialsThat(findings, (row) => row.drifting, "drifted apart", "Nothing holds their nodes together."),
    ...(isRace(experiment) ? [] : looseLocks(findings)),
    ...trialsThat(findings, (row) => row.diverged, "diverged", "They are in no mean."),
    ...(reason ? [reason] : []),
    ...cautions(findings),
    ...refusals(findings),
  ];
}
