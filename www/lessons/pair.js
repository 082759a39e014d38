// The first lesson's figure: two radios' waves and their sum. Radio B's can be dragged.

import { DEGREES_PER_RAD, formatNumber, formatPercent } from "../../js/common/format.js";
import { seriesColor } from "../../js/common/theme.js";
import { byId, setText } from "../common/dom.js";
import { Surface } from "../drawing/surface.js";

/** @import { Scene } from "../state/scene.js" */

const CYCLES = 3;
const SAMPLES = 150;

/**
 * @param {number} offsetRad how far B is ahead of A
 * @param {number} gain
 * @returns {import("../../js/drawing/sheet.js").Plot}
 */
function pairPlot(offsetRad, gain) {
  const power = `${formatPercent(gain)} of full power`;
  return {
    title: "Two radios' waves, and their sum",
    description: `B is ${Math.round(offsetRad * DEGREES_PER_RAD)}° ahead of A, and their sum has ${power}.`,
    draw({ painter, theme, size }, box) {
      // In amplitudes: each wave takes 2, and the sum 4.
      const unit = (box.height - 5.6 * size) / 8;
      const rows = [
        { label: "Radio A", phasesRad: [0], color: seriesColor(theme, 1), middle: 1.7 * size + unit },
        {
          label: "Radio B: drag it sideways",
          phasesRad: [offsetRad],
          color: seriesColor(theme, 0),
          middle: 3.5 * size + 3 * unit,
        },
        { label: `A + B: ${power}`, phasesRad: [0, offsetRad], color: theme.ink, middle: 5.3 * size + 6 * unit },
      ];
      for (const { label, phasesRad, color, middle } of rows) {
        const points = Array.from({ length: SAMPLES + 1 }, (_, step) => {
          const height = phasesRad.reduce(
            (sum, rad) => sum + Math.sin((2 * Math.PI * CYCLES * step) / SAMPLES + rad),
            0,
          );
          return [box.x + (box.width * step) / SAMPLES, middle - unit * height];
        });
        painter.path([box.x, middle, box.x + box.width, middle], { stroke: theme.line });
        painter.path(points.flat(), { stroke: color, width: size / 4.5 });
        painter.text(label, box.x, middle - phasesRad.length * unit - 0.9 * size, { color, size, bold: true });
      }
    },
  };
}

/** @param {Scene} scene */
export function mountPair(scene) {
  const surface = new Surface(byId("pair", "canvas"), draw);
  const [phase, offset] = [byId("pair-phase", "input"), byId("pair-offset", "input")];
  const isOpen = () => Boolean(scene.view.figures?.includes("pair")) && scene.scenario.nodes === 2;

  /** B less A, as they are now. */
  function apart() {
    const [errorsRad, hz] = [scene.run.readings[0].errorsRad, scene.scenario.initial?.frequencyHz ?? [0, 0]];
    const turns = (errorsRad[1] - errorsRad[0]) / (2 * Math.PI);
    return { rad: 2 * Math.PI * (turns - Math.round(turns * (1 - 1e-9))), hz: hz[1] - hz[0] };
  }

  /** @param {number} rad @param {number} hz */
  function set(rad, hz) {
    scene.rewind();
    scene.change({ initial: { phaseRad: [0, rad], frequencyHz: [0, hz] } });
    scene.player.arm(hz !== 0);
  }

  function draw() {
    byId("playground").classList.toggle("of-pair", isOpen());
    if (!isOpen()) return;
    const { rad, hz } = apart();
    surface.show(pairPlot(rad, scene.run.readings[0].gain), scene.theme);
    [phase.valueAsNumber, offset.valueAsNumber] = [rad * DEGREES_PER_RAD, hz];
    setText(byId("pair-phase-value"), `${formatNumber(Math.round(rad * DEGREES_PER_RAD))}°`);
    setText(byId("pair-offset-value"), `${formatNumber(hz)} Hz`);
  }

  phase.oninput = () => set(phase.valueAsNumber / DEGREES_PER_RAD, 0);
  offset.oninput = () => set(apart().rad, offset.valueAsNumber);
  surface.canvas.onpointerdown = (down) => {
    const [[fromX], { rad }] = [surface.locate(down), apart()];
    surface.canvas.setPointerCapture(down.pointerId);
    surface.canvas.onpointermove = (move) =>
      set(rad - (2 * Math.PI * CYCLES * (surface.locate(move)[0] - fromX)) / surface.width, 0);
  };
  surface.canvas.onlostpointercapture = () => {
    surface.canvas.onpointermove = null;
  };
  scene.subscribe(["scenario", "run", "view"], draw);
}
