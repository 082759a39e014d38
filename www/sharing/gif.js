// The animation as a GIF, for slides that cannot run a page.

import { applyPalette, GIFEncoder, quantize } from "gifenc";
import { Network } from "#core";
import { formatCount, formatDegrees, formatPercent } from "../../js/common/format.js";
import { THEMES } from "../../js/common/theme.js";
import { sizeToFit } from "../../js/drawing/painters.js";
import { describeParameters } from "../../js/drawing/sheet.js";
import { algorithmInfo } from "../../js/engine/catalog.js";
import { advance } from "../../js/engine/networks.js";
import { readAlgorithm, readWiring } from "../../js/engine/readings.js";
import { offscreen } from "../controls/download.js";
import { canvasPainter } from "../drawing/canvas-painter.js";
import { Seating } from "../drawing/dials.js";
import { drawMagnifier, magnifierReachDeg } from "../drawing/magnifier.js";
import { drawTree, markLeader } from "../drawing/tree.js";

/** @import { FullScenario } from "#core" */

const PANEL = 220;
const MARGIN = 12;
const HEIGHT = 400;
const LEAST_WIDTH = 720;
const LEAST_ITERATIONS = 40;
const MOST_FRAMES = 80;
const FRAME_MS = 170;
const LAST_FRAME_MS = 2000;

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Network} network
 * @param {FullScenario} scenario
 * @param {number} lastReachDeg
 * @returns {number} the magnifier's reach
 */
function drawFrame(context, network, scenario, lastReachDeg) {
  const theme = THEMES.light;
  const { width } = context.canvas;
  const readings = scenario.algorithms.map((id) => readAlgorithm(network, id));
  const reachDeg = magnifierReachDeg(readings, lastReachDeg, scenario.dynamics === "paper");
  const seating = new Seating(readWiring(network), PANEL - 2 * MARGIN, PANEL - 2 * MARGIN);
  context.fillStyle = theme.page;
  context.fillRect(0, 0, width, HEIGHT);
  for (const [place, { id, errorsRad, spreadDeg, gain, parents }] of readings.entries()) {
    const { name } = algorithmInfo(id, scenario);
    const lettering = /** @type {const} */ ({ color: theme.ink, size: 18, align: "middle" });
    context.save();
    context.translate((width - readings.length * PANEL) / 2 + place * PANEL + MARGIN, 40);
    const painter = canvasPainter(context);
    painter.text(name, seating.width / 2, -18, { ...lettering, bold: true });
    painter.text(`${formatDegrees(spreadDeg)} · ${formatPercent(gain)}`, seating.width / 2, 276, lettering);
    if (parents) drawTree(context, seating, parents, theme);
    else seating.drawLinks(context, theme);
    seating.drawNodes(context, errorsRad, theme);
    if (parents) markLeader(context, seating, theme);
    context.translate(0, seating.height + 8);
    const data = { errorsRad, failed: seating.wiring.failed, reachDeg };
    drawMagnifier(context, { width: seating.width, height: 48, typeSize: 13 }, data, theme);
    context.restore();
  }
  const painter = canvasPainter(context);
  const parameters = describeParameters(scenario).join(" · ");
  const size = sizeToFit(painter, parameters, 12, width - 2 * MARGIN);
  painter.text(`Phase spread and coherent gain at iteration ${formatCount(network.iteration)}`, MARGIN, HEIGHT - 42, {
    color: theme.ink,
    size: 16,
  });
  painter.text(parameters, MARGIN, HEIGHT - 18, { color: theme.muted, size });
  return reachDeg;
}

/**
 * Films the run from its start to `lastIteration`, or further if that is too short to show much.
 * @param {FullScenario} scenario
 * @param {number} lastIteration
 * @param {(share: number) => void} onProgress
 */
export async function filmGif(scenario, lastIteration, onProgress) {
  const iterations = Math.max(LEAST_ITERATIONS, lastIteration);
  const frames = Math.min(MOST_FRAMES, iterations);
  const width = Math.max(LEAST_WIDTH, PANEL * scenario.algorithms.length);
  const [context, encoder, network] = [offscreen(width, HEIGHT), GIFEncoder(), new Network(scenario)];
  let reachDeg = 0;
  try {
    for (let frame = 0; frame <= frames; frame++) {
      // Every early iteration gets a frame; a long quiet tail goes by faster and faster.
      const iteration = frame + Math.round((iterations - frames) * (frame / frames) ** 5);
      await advance(network, iteration);
      reachDeg = drawFrame(context, network, scenario, reachDeg);
      const { data } = context.getImageData(0, 0, width, HEIGHT);
      const palette = quantize(data, 128);
      encoder.writeFrame(applyPalette(data, palette), width, HEIGHT, {
        palette,
        delay: frame === frames ? LAST_FRAME_MS : FRAME_MS,
      });
      onProgress(frame / frames);
    }
  } finally {
    network.free();
  }
  encoder.finish();
  return encoder.bytes();
}
