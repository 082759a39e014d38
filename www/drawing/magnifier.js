// Each node's error on one zoomed axis. On a dial, 3° and 0.5° look alike; here they do not.

import { DEGREES_PER_RAD, formatNumber } from "../../js/common/format.js";
import { roundToLadder } from "../../js/drawing/axes.js";
import { canvasPainter } from "./canvas-painter.js";
import { fillDisc } from "./dials.js";

const LEAST_REACH_DEG = 0.001;
const HALF_TURN_DEG = 180;
const MOST_DOTS = 300;

/**
 * How far the shared axis reaches either side of zero. It keeps its last reach while that serves,
 * so that noise does not make it jump.
 * @param {import("../../js/engine/readings.js").Reading[]} readings
 * @param {number} lastDeg
 * @param {boolean} showsTurns only the paper's phases can be more than half a turn out
 */
export function magnifierReachDeg(readings, lastDeg, showsTurns) {
  const running = readings.filter(({ divergedAt }) => !divergedAt);
  const widestDeg = Math.max(LEAST_REACH_DEG / 2.5, ...running.map(({ spreadDeg }) => spreadDeg));
  const serves = lastDeg >= 1.8 * widestDeg && lastDeg <= 6 * widestDeg;
  const reachDeg = serves ? lastDeg : roundToLadder(2.5 * widestDeg, "up");
  return showsTurns ? reachDeg : Math.min(HALF_TURN_DEG, reachDeg);
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {{ width: number, height: number, typeSize: number }} frame
 * @param {{ errorsRad: Float64Array, failed: Set<number>, reachDeg: number }} data
 * @param {import("../../js/common/theme.js").Theme} theme
 */
export function drawMagnifier(context, { width, height, typeSize }, { errorsRad, failed, reachDeg }, theme) {
  const painter = canvasPainter(context);
  const stride = Math.ceil(errorsRad.length / MOST_DOTS);
  const radius = typeSize / (errorsRad.length > 60 ? 9 : 5.4);
  const [middle, half, axisY] = [width / 2, width / 2 - radius - 1, height - 1.3 * typeSize];
  const [left, right] = [middle - half, middle + half];
  painter.path(
    [left, axisY - 3, left, axisY, middle, axisY, middle, 0, middle, axisY, right, axisY, right, axisY - 3],
    { stroke: theme.edge },
  );
  const [lettering, labelY] = [{ color: theme.muted, size: typeSize }, axisY + 0.75 * typeSize];
  const reach = `${formatNumber(reachDeg)}°`;
  const roomBetween = width - 2 * painter.measure(`+${reach}`, typeSize);
  if (roomBetween > 0.5 * typeSize) {
    painter.text(`−${reach}`, 0, labelY, lettering);
    painter.text(`+${reach}`, width, labelY, { ...lettering, align: "end" });
  } else {
    painter.text(`±${reach}`, middle, labelY, { ...lettering, align: "middle" });
  }
  if (roomBetween > 8 * typeSize) painter.text("phase error", middle, labelY, { ...lettering, align: "middle" });

  // Beside the dials, where hue means phase, it must not mean the algorithm too.
  context.fillStyle = theme.ink;
  context.globalAlpha = 0.6;
  for (let node = 0; node < errorsRad.length; node += stride) {
    if (failed.has(node)) continue;
    const across = Math.max(-1, Math.min(1, (errorsRad[node] * DEGREES_PER_RAD) / reachDeg));
    // The golden ratio spreads the nodes evenly up the strip, each always at its own height.
    const up = ((node / stride) * 0.618034) % 1;
    fillDisc(context, middle + across * half, radius + up * (axisY - 2 * radius - 2), radius);
  }
  context.globalAlpha = 1;
}
