// An experiment's results as rows, for the page's table and for CSV, and in sentences.

import { counted, formatCount, labelWithUnit } from "../common/format.js";
import { QUANTITIES } from "../drawing/traces.js";
import { algorithmInfo, fieldNamed } from "../engine/catalog.js";
import { describeValues, isTraces, sweepsOf } from "./experiment.js";

/** @import { Cell } from "../common/csv.js" */
/** @import { Experiment, Point } from "./experiment.js" */

/**
 * @param {Experiment} experiment
 * @param {Point[]} points
 * @returns {{ header: string[], rows: { point: Point, cells: Cell[] }[] }}
 */
export function resultTable(experiment, points) {
  const { measure, scenario } = experiment;
  const leading = [
    ...sweepsOf(experiment).map(({ field }) => labelWithUnit(fieldNamed(field)).replace("°", "deg")),
    "Algorithm",
  ];
  if (isTraces(measure)) {
    const { noun, unit, factor } = QUANTITIES[measure];
    const rows = points.flatMap((point) =>
      (point.traces ?? []).flatMap(({ id, rows: byIteration }) =>
        byIteration.flatMap((values, iteration) =>
          Array.from(values, (value, trace) => ({
            point,
            cells: [...point.family, algorithmInfo(id).name, iteration, trace, value * factor],
          })),
        ),
      ),
    );
    return { header: [...leading, "Iteration", "Trace", `${noun} (${unit.replace("°", "deg")})`], rows };
  }
  const rows = points.flatMap((point) =>
    scenario.algorithms.flatMap((id) => {
      if (!point.results) return [];
      const { trials, residualDeg, gain, iterations, unsettled } = point.results[id];
      const measured = [
        residualDeg.mean,
        residualDeg.sd,
        point.theory?.residualDeg[id],
        unsettled,
        100 * gain.mean,
        100 * gain.sd,
      ];
      return [
        {
          point,
          cells: [
            point.x,
            ...point.family,
            algorithmInfo(id).name,
            trials,
            ...measured,
            iterations.mean,
            iterations.sd,
            trials - iterations.reached,
          ],
        },
      ];
    }),
  );
  const measured = [
    "Residual mean (deg)",
    "Residual sd (deg)",
    "Theory RMS (deg)",
    "Trials not settled",
    "Gain mean (%)",
    "Gain sd (%)",
  ];
  return {
    header: [...leading, "Trials", ...measured, "Iterations mean", "Iterations sd", "Trials not reached"],
    rows,
  };
}

/**
 * What the plot leaves out, and why.
 * @param {Experiment} experiment
 * @param {Point[]} points
 */
export function caveats(experiment, points) {
  const sentences = [];
  for (const id of experiment.scenario.algorithms) {
    const summaries = points.flatMap(({ results }) => (results ? [results[id]] : []));
    /** @param {(summary: import("#core").TrialSummary) => number} count */
    const total = (count) => summaries.reduce((sum, summary) => sum + count(summary), 0);
    const isTimed = experiment.measure === "iterations";
    const short = total(({ trials, iterations, unsettled }) => (isTimed ? trials - iterations.reached : unsettled));
    const fate = isTimed ? "not reached, and left out of the means" : "not settled, so their residual is no floor";
    if (short > 0)
      sentences.push(
        `${algorithmInfo(id).name}: ${formatCount(short)} of ${counted(
          total(({ trials }) => trials),
          "trial",
        )} ${fate}.`,
      );
  }
  const reason = points.find(({ theory }) => theory?.reason)?.theory?.reason;
  if (reason) sentences.push(reason);
  /** @param {Point} point */
  const place = ({ x, family }) =>
    describeValues(sweepsOf(experiment), isTraces(experiment.measure) ? family : [x, ...family]);
  const refused = points.filter(({ refusal }) => refusal);
  const unconnected = refused.filter(({ refusal }) => refusal?.includes("cannot be connected"));
  if (unconnected.length > 0) {
    const which = unconnected.length > 3 ? counted(unconnected.length, "point") : unconnected.map(place).join("; ");
    sentences.push(`Left out, since no connected graph exists below c = 2/N: ${which}.`);
  }
  return [
    ...sentences,
    ...refused
      .filter((point) => !unconnected.includes(point))
      .map((point) => `Left out at ${place(point)}: ${point.refusal}`),
  ];
}
