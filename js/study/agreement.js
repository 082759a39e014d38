// How near a figure's results come to its published points, in numbers and in words.

import { formatNumber, formatQuantity } from "../common/format.js";
import { withNetwork } from "../engine/networks.js";
import { DEGREES_PER_TURN, figureWithId, PAPER } from "./figures.js";
import { departuresFrom, figureOnOwnPoints } from "./paper-runs.js";
import PUBLISHED from "./published.json" with { type: "json" };
import { isOverlaid, rowsOf } from "./rows.js";

/** @import { Experiment, Findings } from "./experiment.js" */

/** A published point is met when ours is within this share of it. */
const TOLERANCE = 0.15;
export const WITHIN = `within ${100 * TOLERANCE} %`;
export const TOTAL_NAME = "σ total";

/**
 * The paper's σ_total at each interval for which it plots one. It is a formula, and needs no trials.
 * @param {Experiment} experiment
 */
export function totalsOf(experiment) {
  const figure = figureOnOwnPoints(experiment);
  if (figure?.id !== "fig10" || departuresFrom(figure, experiment).length > 0) return [];
  return PUBLISHED.fig10Total.x.map((intervalS, place) => {
    const pair = { ...PAPER, nodes: 2, connectivity: 1, intervalS };
    const { totalDeg } = withNetwork(pair, (network) => network.errorBudget());
    const printed = PUBLISHED.fig10Total.printed[place];
    return { intervalS, totalDeg, printed, ratio: totalDeg / DEGREES_PER_TURN / printed };
  });
}

/** @param {{ ratio?: number }[]} points */
function tally(points) {
  return { met: points.filter(({ ratio = 0 }) => Math.abs(ratio - 1) <= TOLERANCE).length, of: points.length };
}

/**
 * Of the published points that have been run, how many are met: in all, and for each algorithm.
 * @param {Findings} findings
 */
export function agreementOf(findings) {
  const compared = [
    ...rowsOf(findings).flatMap(({ name, published }) => (published ? [{ name, ratio: published.ratio }] : [])),
    ...totalsOf(findings.experiment).map(({ ratio }) => ({ name: TOTAL_NAME, ratio })),
  ];
  const names = [...new Set(compared.map(({ name }) => name))];
  const curves = names.map((name) => ({ name, ...tally(compared.filter((point) => point.name === name)) }));
  return { ...tally(compared), curves };
}

/** @param {ReturnType<typeof agreementOf>} agreement */
export function describeCurves({ curves }) {
  return curves.map(({ name, met, of }) => `${name} ${met} of ${of}`).join(", ");
}

/**
 * Why a figure is not compared with the paper's points, if it has some and is not.
 * @param {Findings} findings
 */
export function whyUnmatched({ experiment, points }) {
  const figure = figureWithId(experiment.id);
  if (!figure?.published || isOverlaid(points)) return [];
  const departures = departuresFrom(figure, experiment);
  const reason =
    departures.length > 0
      ? `they hold only for its own settings, and these differ in ${departures.join(", ")}`
      : "it plots none for these algorithms at these values";
  return [`The paper's points are hidden: ${reason}.`];
}

/**
 * A figure's headline.
 * @param {Findings} findings
 */
export function describeAgreement(findings) {
  if (!isOverlaid(findings.points)) return [];
  const agreement = agreementOf(findings);
  const headline = `${agreement.met} of ${agreement.of} published points are met ${WITHIN}`;
  return [agreement.curves.length > 1 ? `${headline}: ${describeCurves(agreement)}.` : `${headline}.`];
}

/**
 * An angle, and what the paper calls it.
 * @param {number} degrees
 */
export function inBothUnits(degrees) {
  return `${formatQuantity(degrees, "°")} (the paper's “${formatNumber(degrees / DEGREES_PER_TURN)}°”)`;
}
