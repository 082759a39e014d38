// The field around the array: every node's ripples, and the beam that they add up to.

import { DEGREES_PER_RAD, formatNumber, formatPercent } from "../../../js/common/format.js";
import { plainName } from "../../../js/common/glossary.js";
import { seriesColor, THEMES } from "../../../js/common/theme.js";
import { polygon } from "../../../js/drawing/markers.js";
import { algorithmInfo } from "../../../js/engine/catalog.js";
import { DEFAULT_VIEW, hasPlainNames } from "../../../js/state/view.js";
import { rippleImage, TANK } from "../../drawing/ripples.js";

/** @import { AlgorithmId, FullScenario, Network, WaveOptions, Waves } from "#core" */
/** @import { Box, Brush } from "../../../js/drawing/chart.js" */
/** @import { Wiring } from "../../../js/engine/readings.js" */

/**
 * @typedef {object} Subject a scene, or as much of one as a film has
 * @property {{ network: Network, scenario: FullScenario, wiring: Wiring }} run
 * @property {{ steerDeg: number, apertureWavelengths: number }} view
 * @property {AlgorithmId} focus
 * @typedef {object} Motion
 * @property {number} [cycles] how far the crests have run
 * @property {(options: Required<WaveOptions>) => Waves} [sample] stands in for the network's `waves`
 * @property {string} [note] for the lower corner, where there is room
 */

/** The picture's shorter side, in apertures, and the least that it may be in wavelengths. */
const APERTURES_ACROSS = 3.4;
const LEAST_WAVELENGTHS = 7;
/** The work for one picture, in nodes times cells. A large array gets a coarser one. */
const MOST_WORK = 5e6;
const CELLS = { least: 800, most: 70_000, side: 1024, perWavelength: 20 };
/** With fewer cells to a wavelength, crests would show as false patterns. */
const LEAST_CELLS_PER_CREST = 3.5;
/** With more nodes, or smaller waves, their own rings are a blur. */
const MOST_RINGED_NODES = 120;
const LEAST_RING_PIXELS = 14;

/**
 * @param {Box} box
 * @param {number} wavelengthPixels
 * @param {number} nodes
 */
function gridFor({ width, height }, wavelengthPixels, nodes) {
  const cells = Math.max(CELLS.least, Math.min(CELLS.most, MOST_WORK / nodes));
  const cellPixels = Math.max(
    1,
    wavelengthPixels / CELLS.perWavelength,
    Math.sqrt((width * height) / cells),
    Math.max(width, height) / CELLS.side,
  );
  const [columns, rows] = [width, height].map((side) => Math.max(1, Math.round(side / cellPixels)));
  return { columns, rows, cellWavelengths: cellPixels / wavelengthPixels };
}

/**
 * Each live node, with the crest that has just left it.
 * @param {Brush} brush
 * @param {[number, number][]} centres
 * @param {Float64Array} sentRad
 * @param {number} wavelengthPixels
 * @param {number} cycles
 */
function drawNodes({ painter, size }, centres, sentRad, wavelengthPixels, cycles) {
  if (centres.length <= MOST_RINGED_NODES && wavelengthPixels >= LEAST_RING_PIXELS) {
    const boldest = Math.min(0.9, 4.5 / Math.sqrt(centres.length));
    for (const [place, [x, y]] of centres.entries()) {
      const age = (cycles + sentRad[place] / (2 * Math.PI) + 2) % 1;
      const ink = { stroke: TANK.ink, opacity: Math.max(0.01, boldest * (1 - age) ** 1.5) };
      painter.path(polygon(x, y, age * wavelengthPixels, 28), ink);
    }
  }
  const radius = Math.max(0.6, Math.min(0.26 * size, wavelengthPixels / 11, (2.4 * size) / Math.sqrt(centres.length)));
  const dots = centres.flatMap(([x, y]) => [...polygon(x, y, radius, radius > 1.5 ? 12 : 4), NaN, NaN]);
  painter.path(dots, { fill: TANK.ink, stroke: radius > 2 ? TANK.ground : undefined });
}

/**
 * A handle at the picture's edge, in the direction that the array is steered to.
 * @param {Brush} brush
 * @param {Box} box
 * @param {number} steerDeg
 */
function drawTarget({ painter, size }, box, steerDeg) {
  const [right, up] = [Math.cos(steerDeg / DEGREES_PER_RAD), Math.sin(steerDeg / DEGREES_PER_RAD)];
  const reach = Math.min((box.width / 2 - 1.3 * size) / Math.abs(right), (box.height / 2 - 1.3 * size) / Math.abs(up));
  const [x, y] = [box.x + box.width / 2 + reach * right, box.y + box.height / 2 - reach * up];
  painter.path(polygon(x, y, 0.8 * size, 24), { fill: TANK.ground, stroke: TANK.ink, width: size / 8 });
  painter.path(polygon(x, y, 0.28 * size, 16), { fill: TANK.ink });
}

/**
 * Words on a dark plate, at the side of the picture that the beam points away from.
 * @param {Brush} brush
 * @param {Box} box
 * @param {number} steerDeg
 * @param {string} text
 * @param {number} y
 */
function drawCaption({ painter, size }, box, steerDeg, text, y) {
  const width = painter.measure(text, size) + size;
  const x = Math.abs(steerDeg) > 90 ? box.x + box.width - width : box.x;
  const [right, top, bottom] = [x + width, y - 0.85 * size, y + 0.85 * size];
  painter.path([x, top, right, top, right, bottom, x, bottom], { fill: TANK.ground, opacity: 0.8 });
  painter.text(text, x + 0.5 * size, y, { color: TANK.ink, size });
}

/**
 * @param {Subject} subject
 * @param {Motion} [motion]
 * @returns {import("../../../js/drawing/sheet.js").Plot}
 */
export function wavesPlot({ run, view, focus }, motion = {}) {
  const { network, scenario, wiring } = run;
  const { steerDeg, apertureWavelengths } = view;
  const { cycles = 0, sample = (options) => network.waves(focus, options), note } = motion;
  const { name, index } = algorithmInfo(focus, scenario);
  const gain = formatPercent(network.gain(focus));
  return {
    title: `Waves around the array under ${name}`,
    description: `Steered to ${formatNumber(steerDeg)}°, they add up to ${gain} of the ideal power there.`,
    parameters: [`Steered to ${formatNumber(steerDeg)}°`, `Aperture ${apertureWavelengths} wavelengths`],
    draw(brush, box) {
      const { painter, size } = brush;
      const shorterSide = Math.min(box.width, box.height);
      if (shorterSide < 3 * size) return;
      const wavelengthPixels = shorterSide / Math.max(LEAST_WAVELENGTHS, APERTURES_ACROSS * apertureWavelengths);
      const grid = gridFor(box, wavelengthPixels, scenario.nodes);
      const { field, sentRad } = sample({ steerDeg, apertureWavelengths, ...grid });
      const hasCrests = grid.cellWavelengths <= 1 / LEAST_CELLS_PER_CREST;
      painter.image(rippleImage(field, grid, seriesColor(THEMES.dark, index), hasCrests ? cycles : undefined), box);

      const scale = (wavelengthPixels * apertureWavelengths) / 2;
      const live = [...Array(scenario.nodes).keys()].filter((node) => !wiring.failed.has(node));
      /** @type {[number, number][]} */
      const centres = live.map((node) => [
        box.x + box.width / 2 + scale * wiring.positions[2 * node],
        box.y + box.height / 2 - scale * wiring.positions[2 * node + 1],
      ]);
      drawNodes(brush, centres, sentRad, wavelengthPixels, cycles);
      // The longer caption keeps clear of the target.
      const edges = [box.y + 0.85 * size, box.y + box.height - 0.85 * size];
      const [far, near] = steerDeg > 0 ? edges.reverse() : edges;
      const whose =
        box.width > 19 * size
          ? `${hasPlainNames({ ...DEFAULT_VIEW, ...view }) ? plainName({ id: focus, name }) : name}: `
          : "";
      drawCaption(brush, box, steerDeg, `${whose}${gain} on target`, far);
      if (note && box.height > 10 * size) drawCaption(brush, box, steerDeg, note, near);
      drawTarget(brush, box, steerDeg);
    },
  };
}
