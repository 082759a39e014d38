// The waves as a GIF: from the disorder of the start to the beam.

import { applyPalette, GIFEncoder, quantize } from "gifenc";
import { Network } from "#core";
import { formatCount } from "../../js/common/format.js";
import { THEMES } from "../../js/common/theme.js";
import { advance } from "../../js/engine/networks.js";
import { readWiring } from "../../js/engine/readings.js";
import { offscreen } from "../controls/download.js";
import { canvasPainter } from "../drawing/canvas-painter.js";
import { wavesPlot } from "../playground/plots/waves.js";
import { FADE_MS, WaveFader } from "../playground/wave-fader.js";

const BOX = { x: 0, y: 0, width: 640, height: 360 };
const FRAME_MS = 100;
const FRAMES_PER_CYCLE = 12;
const LEAST_ITERATIONS = 36;
/** How many iterations the picture fades through after the first, and for how many fades it then holds the last. */
const FADES = 9;
const HELD_FADES = 3;
const COLORS = 32;

/**
 * Films the run from its start to the present iteration, or further if that is too short to show much.
 * @param {import("../state/scene.js").Scene} scene
 * @param {(share: number) => void} onProgress
 */
export async function filmWaves({ scenario, view, focus, run }, onProgress) {
  const extraIterations = Math.max(0, run.iteration - LEAST_ITERATIONS);
  const [context, encoder, fader] = [offscreen(BOX.width, BOX.height), GIFEncoder(), new WaveFader()];
  const brush = { painter: canvasPainter(context), theme: THEMES.dark, size: 15 };
  const network = new Network({ ...scenario, algorithms: [focus] });
  const frames = ((1 + FADES + HELD_FADES) * FADE_MS) / FRAME_MS;
  let moment = { wiring: readWiring(network) };
  try {
    for (let frame = 0; frame < frames; frame++) {
      const nowMs = frame * FRAME_MS;
      const share = Math.min(1, Math.floor(nowMs / FADE_MS) / FADES);
      // The start goes by evenly; a long quiet tail faster and faster.
      const iteration = Math.round(LEAST_ITERATIONS * share + extraIterations * share ** 5);
      const moves = iteration > network.iteration;
      await advance(network, iteration);
      if (moves) moment = { wiring: readWiring(network) };
      /** @param {import("#core").WaveOptions} options */
      const sample = (options) =>
        fader.show({ framing: "", moment, nowMs, blends: true }, () => network.waves(focus, options));
      const motion = { cycles: frame / FRAMES_PER_CYCLE, sample, note: `iteration ${formatCount(iteration)}` };
      wavesPlot({ run: { network, scenario, wiring: moment.wiring }, view, focus }, motion).draw(brush, BOX);
      const { data } = context.getImageData(0, 0, BOX.width, BOX.height);
      const palette = quantize(data, COLORS);
      encoder.writeFrame(applyPalette(data, palette), BOX.width, BOX.height, { palette, delay: FRAME_MS });
      onProgress(frame / frames);
    }
  } finally {
    network.free();
  }
  encoder.finish();
  return encoder.bytes();
}
