// Spread against iteration, for every algorithm.

import { formatCount, formatDegrees, formatNumber, NEGLIGIBLE_DEG, WIDEST_LIMIT_DEG } from "../common/format.js";
import { plainName } from "../common/glossary.js";
import { seriesColor } from "../common/theme.js";
import { roundToLadder } from "../drawing/axes.js";
import { drawChart } from "../drawing/chart.js";
import { algorithmInfo, entryFor } from "../engine/catalog.js";
import { DEFAULT_VIEW, hasPlainNames, isCalm, shownPanels } from "./view.js";

/** @import { Series } from "../drawing/chart.js" */

/** Columns that a long history is reduced to. */
const COLUMNS = 400;
const STEEPEST_CLIMB = 100;
const MARKERS_PER_LINE = 4;
const CALM_TOP_DEG = 200;
const NARROW_EMS = 38;
const SLOW_LAMBDA2 = 0.9;
const EVENT_LABELS = { cut: "cut", link: "link", fail: "fail", join: "revive", kick: "kick" };

/**
 * A diverged rule's curve ends there, or sooner if its climb would flatten all the others.
 * @param {Float64Array} history
 * @param {number} end the entry at which it diverged, or Infinity
 */
function untilDiverged(history, end) {
  if (end === Infinity) return history;
  const soaring = history.findIndex((spreadDeg) => spreadDeg > STEEPEST_CLIMB * Math.max(history[0], 360));
  return history.subarray(0, soaring < 0 ? Math.ceil(end) : soaring);
}

/**
 * A history as a line. A long one keeps each column's least and greatest, so that no spike is lost.
 * @param {Float64Array} history
 * @param {number} stride iterations between entries
 * @param {number[][]} between points that the history does not hold
 */
function line(history, stride, between) {
  const points = [];
  const width = Math.ceil(history.length / COLUMNS);
  for (let start = 0; start < history.length; start += width) {
    let [low, high] = [start, start];
    for (let index = start + 1; index < Math.min(history.length, start + width); index++) {
      if (history[index] < history[low]) low = index;
      if (history[index] > history[high]) high = index;
    }
    for (const index of new Set([Math.min(low, high), Math.max(low, high)]))
      points.push([index * stride, history[index]]);
  }
  return [...points, ...between].sort(([a], [b]) => a - b).flat();
}

/**
 * @param {number} leastDeg
 * @param {number} mostDeg
 * @param {string} dynamics
 * @param {boolean} isCapped
 * @returns {import("../drawing/axes.js").Axis}
 */
function spreadAxis(leastDeg, mostDeg, dynamics, isCapped) {
  // A wrapped spread starts just over 100°, and can never fill the decade above.
  const [min, max] =
    dynamics === "paper"
      ? [10 ** Math.floor(Math.log10(leastDeg)), 10 ** Math.ceil(Math.log10(mostDeg))]
      : [roundToLadder(leastDeg, "down"), roundToLadder(mostDeg, "up")];
  /** @param {number} deg */
  const format = (deg) => `${formatNumber(deg)}°${isCapped && deg === CALM_TOP_DEG ? "+" : ""}`;
  const axis = /** @type {const} */ ({ label: "Phase spread", scale: "log", format, min, max });
  if (!isCapped) return axis;
  const decades = Array.from({ length: 8 }, (_, step) => 10 ** (1 - step)).filter((deg) => deg > leastDeg / 10);
  return { ...axis, max: CALM_TOP_DEG, ticks: [CALM_TOP_DEG, ...decades] };
}

/**
 * @param {{ run: import("./run.js").Run, horizon: number, theory?: import("#core").Theory }} scene
 * @param {import("./view.js").View} [view] a calm one leaves out the floors and a start of many turns
 * @returns {import("../drawing/sheet.js").Plot}
 */
export function convergencePlot({ run, horizon, theory }, view = { ...DEFAULT_VIEW, settings: true }) {
  const { network, scenario, iteration } = run;
  const stride = network.historyStride;
  const histories = run.readings.map(({ id, spreadDeg, divergedAt }, place) => {
    const history = untilDiverged(network.history(id), (divergedAt ?? Infinity) / stride);
    const jumps = [...run.afterFaults].map(([at, spreadsDeg]) => [at, spreadsDeg[place]]);
    const end = divergedAt === undefined ? iteration : (history.length - 1) * stride;
    const points = line(
      history,
      stride,
      [...jumps, [iteration, spreadDeg]].filter(([at]) => at <= end),
    );
    const floorDeg = entryFor(theory?.residualDeg, id);
    return { ...algorithmInfo(id, scenario), history, points, floorDeg, divergedAt };
  });
  const values = histories.flatMap(({ points, floorDeg }) => [
    ...points.filter((_, index) => index % 2),
    floorDeg ?? (scenario.dynamics === "radio" ? scenario.thresholdDeg : 1),
  ]);
  const { limitDeg = 0, lambda2 = 0, cautions = [] } = theory ?? {};
  const hasLimit = limitDeg >= NEGLIGIBLE_DEG && limitDeg <= WIDEST_LIMIT_DEG;
  if (hasLimit) values.push(limitDeg / 1.2, limitDeg);
  const limit = hasLimit ? ` The limit is ${formatDegrees(limitDeg)}.` : "";
  const leastDeg = Math.max(NEGLIGIBLE_DEG, Math.min(scenario.thresholdDeg / 2, ...values));
  const mostDeg = Math.max(scenario.thresholdDeg * 2, ...values);
  // Over half a turn there is no beam, however many turns it is. A run that stays there for long is shown whole.
  const staysHigh = histories.some(
    ({ history, floorDeg = 0 }) => floorDeg > 90 || (iteration > 150 && history[history.length - 1] > CALM_TOP_DEG),
  );
  const isCapped = isCalm(view) && mostDeg > CALM_TOP_DEG && !staysHigh && lambda2 < SLOW_LAMBDA2;
  const spreads = histories.map(
    ({ name, points, divergedAt }) => `${name} ${divergedAt ? "diverged" : formatDegrees(points[points.length - 1])}`,
  );
  // The floors are those of the network as it is now, so they start at its last change.
  const floorsFrom = run.pastEvents().findLast(({ kind }) => kind !== "kick")?.at ?? 0;

  return {
    title: "Phase spread against iteration",
    description: `At iteration ${formatCount(iteration)}: ${spreads.join(", ")}.${limit}`,
    parameters: cautions.map((caution) => caution.split(/[:.] /)[0]),
    draw(brush, box) {
      const { theme, size } = brush;
      // Where names would take a third of the width, the panels above serve as the legend.
      const isKeyed =
        isCalm(view) && box.width < NARROW_EMS * size && scenario.algorithms.every(shownPanels(view).hasNetwork);
      /** @type {Series[]} */
      const series = histories.map(({ id, name, index, history, points }, place) => {
        const spaced = Array.from({ length: MARKERS_PER_LINE }, (_, nth) =>
          Math.round((horizon * (nth + (place + 1) / (histories.length + 1))) / MARKERS_PER_LINE / stride),
        );
        const marked = spaced
          .filter((entry) => entry < history.length)
          .map((entry) => [entry * stride, history[entry]]);
        return {
          endLabel: isKeyed ? undefined : hasPlainNames(view) ? plainName({ id, name }) : name,
          color: seriesColor(theme, index),
          marker: index,
          points,
          dots: [...marked, points.slice(-2)].map(([x, y]) => ({ x, y })),
        };
      });
      const thresholdLine = [0, scenario.thresholdDeg, horizon, scenario.thresholdDeg];
      series.push({
        levelLabel: `${formatNumber(scenario.thresholdDeg)}°${isCalm(view) ? " is good enough" : ""}`,
        color: theme.ink,
        pattern: "dotted",
        points: thresholdLine,
      });
      for (const { index, floorDeg } of histories) {
        if (isCalm(view) || !floorDeg || floorDeg < NEGLIGIBLE_DEG) continue;
        series.push({
          color: seriesColor(theme, index),
          pattern: "dashed",
          points: [floorsFrom, floorDeg, horizon, floorDeg],
        });
      }
      if (hasLimit) {
        series.push({
          levelLabel: `limit ${formatDegrees(limitDeg)}`,
          color: theme.ink,
          pattern: "dashed",
          shadesBelow: true,
          points: [floorsFrom, limitDeg, horizon, limitDeg],
        });
      }
      const events = (scenario.events ?? []).filter(({ at }) => at <= horizon).sort((a, b) => a.at - b.at);
      drawChart(
        brush,
        {
          x: { label: "Iteration", min: 0, max: horizon, format: formatCount },
          y: spreadAxis(leastDeg, mostDeg, scenario.dynamics, isCapped),
          series,
          marks: events.map(({ at, kind }) => ({ x: at, label: EVENT_LABELS[kind] })),
        },
        box,
      );
    },
  };
}
