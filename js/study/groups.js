// Points that differ only in interval or SNR have the same graphs and draws, so they run together.

import { sweepsOf, valuesAt } from "./experiment.js";
import { isRadio } from "./rows.js";

/** @import { Experiment, Point } from "./experiment.js" */
/** @typedef {Point & { scenario: import("#core").FullScenario }} LivePoint one that can be run */

const SHARING_FIELDS = ["intervalS", "snrDb"];
/** Memory grows with each point, and the gain hardly does past this many. */
const MOST_IN_GROUP = 12;

/**
 * Small networks come first, so that curves begin to show at once.
 * @param {Experiment} experiment
 * @param {Point[]} points
 * @returns {LivePoint[][]}
 */
export function groupPoints(experiment, points) {
  const sweeps = sweepsOf(experiment);
  /** @type {LivePoint[][]} */
  const groups = [];
  /** The latest group for each setting of the other fields. @type {Map<string, LivePoint[]>} */
  const open = new Map();
  for (const point of /** @type {LivePoint[]} */ (points.filter(({ scenario }) => scenario))) {
    const others = String([
      ...valuesAt(experiment, point).filter((_, place) => !SHARING_FIELDS.includes(sweeps[place].field)),
      ...point.ids,
    ]);
    // Radio's links and rules keep too much of their own to gain from it.
    const most = isRadio(point) || point.scenario.rules ? 1 : MOST_IN_GROUP;
    const latest = open.get(others);
    if (latest && latest.length < most) {
      latest.push(point);
    } else {
      groups.push([point]);
      open.set(others, groups[groups.length - 1]);
    }
  }
  return groups.sort(([{ scenario: a }], [{ scenario: b }]) => a.nodes - b.nodes || b.connectivity - a.connectivity);
}
