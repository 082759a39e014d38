// What an experiment's plot and means leave out, and why, in sentences.

import { counted, formatCount } from "../common/format.js";
import { describePoint } from "./experiment.js";
import { rowsOf } from "./table.js";

/** @import { Findings } from "./experiment.js" */
/** @import { Row } from "./table.js" */

/**
 * @param {Findings} findings
 * @param {(row: Row) => number} count how many of a row's trials met the fate
 * @param {string} fate
 */
function trialsThat(findings, count, fate) {
  const all = rowsOf(findings);
  const tallies = findings.experiment.scenario.algorithms.flatMap((id) => {
    const rows = all.filter((row) => row.id === id);
    const met = rows.reduce((sum, row) => sum + count(row), 0);
    const trials = rows.reduce((sum, row) => sum + row.trials, 0);
    return met > 0 ? [`${rows[0].name}: ${formatCount(met)} of ${counted(trials, "trial")}`] : [];
  });
  return tallies.length > 0 ? [`${tallies.join("; ")} ${fate}.`] : [];
}

/** @param {Findings} findings */
function refusals({ experiment, points }) {
  const refused = points.filter(({ refusal }) => refusal);
  const unconnected = refused.filter(({ refusal }) => refusal?.includes("cannot be connected"));
  const places = unconnected.map((point) => describePoint(experiment, point));
  const which = places.length > 3 ? counted(places.length, "point") : places.join("; ");
  return [
    ...(which ? [`Left out, since no connected graph exists below c = 2/N: ${which}.`] : []),
    ...refused
      .filter((point) => !unconnected.includes(point))
      .map((point) => `Left out at ${describePoint(experiment, point)}: ${point.refusal}`),
  ];
}

/** @param {Findings} findings */
export function caveats(findings) {
  const { experiment, points } = findings;
  const reason = points.find(({ theory }) => theory?.reason)?.theory?.reason;
  return [
    ...(experiment.measure === "iterations"
      ? trialsThat(findings, (row) => row.trials - row.iterations.reached, "not reached, and left out of the means")
      : trialsThat(findings, (row) => row.unsettled, "not settled, so their residual is no floor")),
    ...(reason ? [reason] : []),
    ...refusals(findings),
  ];
}
