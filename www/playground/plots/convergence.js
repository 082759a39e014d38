// Spread against iteration, for every algorithm.

import { formatCount, formatDegrees, formatNumber, NEGLIGIBLE_DEG, WIDEST_LIMIT_DEG } from "../../common/format.js";
import { seriesColor } from "../../common/theme.js";
import { roundToLadder } from "../../drawing/axes.js";
import { drawChartWithLegend } from "../../drawing/chart.js";
import { algorithmInfo, entryFor } from "../../engine/catalog.js";

/** @import { Series } from "../../drawing/chart.js" */

/** Columns that a long history is reduced to. */
const COLUMNS = 400;
const STEEPEST_CLIMB = 100;
const MARKERS_PER_LINE = 4;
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
 */
function line(history, stride) {
  const points = [];
  const width = Math.ceil(history.length / COLUMNS);
  for (let start = 0; start < history.length; start += width) {
    let [low, high] = [start, start];
    for (let index = start + 1; index < Math.min(history.length, start + width); index++) {
      if (history[index] < history[low]) low = index;
      if (history[index] > history[high]) high = index;
    }
    for (const index of new Set([Math.min(low, high), Math.max(low, high)]))
      points.push(index * stride, history[index]);
  }
  return points;
}

/**
 * @param {Pick<import("../../state/scene.js").Scene, "run" | "horizon" | "theory">} scene
 * @returns {import("../../drawing/sheet.js").Plot}
 */
export function convergencePlot({ run, horizon, theory }) {
  const { network, scenario, iteration } = run;
  const stride = network.historyStride;
  const histories = scenario.algorithms.map((id) => {
    const history = untilDiverged(network.history(id), (network.divergedAt(id) ?? Infinity) / stride);
    const floorDeg = entryFor(theory?.residualDeg, id);
    return { ...algorithmInfo(id, scenario), history, points: line(history, stride), floorDeg };
  });
  const values = histories.flatMap(({ points, floorDeg }) => [
    ...points.filter((_, index) => index % 2),
    floorDeg ?? (scenario.dynamics === "radio" ? scenario.thresholdDeg : 1),
  ]);
  const { limitDeg = 0, cautions = [] } = theory ?? {};
  const hasLimit = limitDeg >= NEGLIGIBLE_DEG && limitDeg <= WIDEST_LIMIT_DEG;
  if (hasLimit) values.push(limitDeg / 1.2, limitDeg);
  const limit = hasLimit ? ` The limit is ${formatDegrees(limitDeg)}.` : "";
  const leastDeg = Math.max(NEGLIGIBLE_DEG, Math.min(scenario.thresholdDeg / 2, ...values));
  const mostDeg = Math.max(scenario.thresholdDeg * 2, ...values);
  const spreads = run.readings.map(({ id, spreadDeg }) => `${algorithmInfo(id).name} ${formatDegrees(spreadDeg)}`);
  // The floors are those of the network as it is now, so they start at its last change.
  const floorsFrom = run.pastEvents().findLast(({ kind }) => kind !== "kick")?.at ?? 0;

  return {
    title: "Phase spread against iteration",
    description: `At iteration ${formatCount(iteration)}: ${spreads.join(", ")}.${limit}`,
    parameters: cautions.map((caution) => caution.split(/[:.] /)[0]),
    draw(brush, box) {
      const { theme } = brush;
      /** @type {Series[]} */
      const series = histories.map(({ name, index, history, points }, place) => {
        const spaced = Array.from({ length: MARKERS_PER_LINE }, (_, nth) =>
          Math.round((horizon * (nth + (place + 1) / (histories.length + 1))) / MARKERS_PER_LINE / stride),
        );
        const marked = [...spaced.filter((entry) => entry < history.length), history.length - 1];
        return {
          label: name,
          color: seriesColor(theme, index),
          marker: index,
          points,
          dots: marked.map((entry) => ({ x: entry * stride, y: history[entry] })),
        };
      });
      const thresholdLine = [0, scenario.thresholdDeg, horizon, scenario.thresholdDeg];
      series.push({
        label: `${formatNumber(scenario.thresholdDeg)}°`,
        color: theme.ink,
        pattern: "dotted",
        points: thresholdLine,
      });
      for (const { index, floorDeg } of histories) {
        if (!floorDeg || floorDeg < NEGLIGIBLE_DEG) continue;
        series.push({
          color: seriesColor(theme, index),
          pattern: "dashed",
          points: [floorsFrom, floorDeg, horizon, floorDeg],
        });
        series.push({ label: "theory", color: theme.muted, pattern: "dashed", points: [] });
      }
      if (hasLimit) {
        series.push({
          label: `limit ${formatDegrees(limitDeg)}`,
          color: theme.ink,
          pattern: "dashed",
          shadesBelow: true,
          points: [floorsFrom, limitDeg, horizon, limitDeg],
        });
      }
      const events = (scenario.events ?? []).filter(({ at }) => at <= horizon).sort((a, b) => a.at - b.at);
      drawChartWithLegend(
        brush,
        {
          x: { label: "Iteration", min: 0, max: horizon },
          y: {
            label: "Phase spread (°)",
            scale: "log",
            min:
              scenario.dynamics === "paper" ? 10 ** Math.floor(Math.log10(leastDeg)) : roundToLadder(leastDeg, "down"),
            // A wrapped spread starts just over 100°, and can never fill the decade above.
            max: scenario.dynamics === "paper" ? 10 ** Math.ceil(Math.log10(mostDeg)) : roundToLadder(mostDeg, "up"),
          },
          series,
          marks: events.map(({ at, kind }) => ({ x: at, label: EVENT_LABELS[kind] })),
        },
        box,
      );
    },
  };
}
