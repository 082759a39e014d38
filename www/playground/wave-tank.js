// The waves on screen: crests that run while the run plays, and a beam that follows the pointer.

import { DEGREES_PER_RAD } from "../../js/common/format.js";
import { prefersReducedMotion } from "../common/appearance.js";
import { byId } from "../common/dom.js";
import { Surface } from "../drawing/surface.js";
import { wavesPlot } from "./plots/waves.js";
import { WaveFader } from "./wave-fader.js";

/** @import { Scene } from "../state/scene.js" */

/** How long a crest takes to run one wavelength. */
const CYCLE_MS = 1400;
const LONGEST_FRAME_MS = 100;

/**
 * @param {Scene} scene
 * @param {Surface} surface
 * @param {() => void} onSteer
 */
function steerByPointer(scene, surface, onSteer) {
  const { canvas } = surface;
  /** Where the beam pointed when the press began. @type {number | undefined} */
  let fromDeg;
  /** @param {PointerEvent} event */
  function steer(event) {
    if (fromDeg === undefined) return;
    const [x, y] = surface.locate(event);
    const steerRad = Math.atan2(surface.height / 2 - y, x - surface.width / 2);
    scene.setView({ steerDeg: Math.round(steerRad * DEGREES_PER_RAD) });
    onSteer();
  }
  canvas.onpointerdown = (event) => {
    if (event.button !== 0) return;
    fromDeg = scene.view.steerDeg;
    canvas.setPointerCapture(event.pointerId);
    // A finger may yet turn out to be scrolling.
    if (event.pointerType === "mouse") steer(event);
  };
  canvas.onpointermove = steer;
  canvas.onpointerup = (event) => {
    steer(event);
    fromDeg = undefined;
  };
  canvas.onpointercancel = () => {
    if (fromDeg !== undefined) scene.setView({ steerDeg: fromDeg });
    fromDeg = undefined;
  };
}

/** @param {Scene} scene */
export function mountWaves(scene) {
  const surface = new Surface(byId("waves", "canvas"), draw);
  const fader = new WaveFader();
  let [cycles, lastMs] = [0, 0];
  /** @type {string | undefined} */
  let hint = "Drag to steer";
  /** Replaced whenever what the nodes send may have changed. */
  let moment = { readings: scene.run.readings, focus: scene.focus };

  function draw() {
    if (!surface.isVisible) return;
    const { run, focus, player } = scene;
    const [nowMs, moves] = [performance.now(), !prefersReducedMotion()];
    if (moves && player.isPlaying) cycles = (cycles + Math.min(LONGEST_FRAME_MS, nowMs - lastMs) / CYCLE_MS) % 1;
    lastMs = nowMs;
    if (moment.readings !== run.readings || moment.focus !== focus) moment = { readings: run.readings, focus };
    /** @param {import("#core").WaveOptions} options */
    const sample = (options) =>
      fader.show({ framing: JSON.stringify(options), moment, nowMs, blends: moves }, () =>
        run.network.waves(focus, options),
      );
    surface.show(wavesPlot(scene, { cycles, sample, note: hint }), scene.theme);
    if (!fader.isSettled) scene.notify("motion");
  }

  scene.subscribe(["scenario", "run", "view", "motion"], draw);
  steerByPointer(scene, surface, () => {
    hint = undefined;
  });
}
