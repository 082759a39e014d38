// The nodes' phasors added head to tail, with the resultant.

import { formatPercent } from "../../../js/common/format.js";
import { seriesColor } from "../../../js/common/theme.js";
import { drawLegend } from "../../../js/drawing/chart.js";
import { algorithmInfo } from "../../../js/engine/catalog.js";

/**
 * The two barbs of an arrow from (x0, y0) to (x1, y1), ending with the pen lifted.
 * @param {number[]} ends
 * @param {number} length
 */
function barbs([x0, y0, x1, y1], length) {
  const angleRad = Math.atan2(y1 - y0, x1 - x0);
  const barb = (/** @type {number} */ turnRad) => [
    x1 - length * Math.cos(angleRad + turnRad),
    y1 - length * Math.sin(angleRad + turnRad),
  ];
  return [...barb(0.5), x1, y1, ...barb(-0.5), NaN, NaN];
}

/**
 * @param {import("../../state/scene.js").Scene} scene
 * @returns {import("../../../js/drawing/sheet.js").Plot}
 */
export function phasorsPlot({ run, focus }) {
  const chain = [...run.network.phasors(focus)];
  const { name, index } = algorithmInfo(focus, run.scenario);
  const gain = formatPercent(run.network.gain(focus));
  return {
    title: `Phasors of ${name}, head to tail`,
    description: `The resultant has ${gain} of the power that ${chain.length / 2 - 1} phasors in line would have.`,
    draw(brush, whole) {
      const { painter, theme, size } = brush;
      const color = seriesColor(theme, index);
      const box = drawLegend(
        brush,
        [
          { label: `${name}: one arrow per node`, color, points: [] },
          { label: `their sum: ${gain} of the power`, color: theme.ink, thin: true, points: [] },
        ],
        whole,
      );
      // Room for a chain that is still wandering, and for one that is straight.
      const left = chain.reduce((least, value, at) => (at % 2 ? least : Math.min(least, value)), -0.15);
      const reach = chain.reduce((most, value, at) => (at % 2 ? Math.max(most, Math.abs(value)) : most), 0.16);
      const scale = Math.max(0, Math.min((box.width - 3 * size) / (1 - left), (box.height - 2 * size) / (2 * reach)));
      const [x, y] = [box.x + (box.width - scale * (1 + left)) / 2 - 0.5 * size, box.y + box.height / 2];
      const pixels = chain.map((value, at) => (at % 2 ? y - value * scale : x + value * scale));

      painter.path([x, y, x + scale, y], { stroke: theme.line });
      for (const [share, label, align] of /** @type {const} */ ([
        [0, "start", "middle"],
        [1, "all in phase", "end"],
      ])) {
        painter.path([x + share * scale, y - size, x + share * scale, y + size], { stroke: theme.edge });
        painter.text(label, x + share * scale, y + 1.8 * size, { color: theme.muted, size, align });
      }
      const arrowLength = scale / (chain.length / 2 - 1);
      painter.path(pixels, { stroke: color, width: size / 5 });
      if (arrowLength > 6) {
        const heads = pixels.flatMap((_, at) =>
          at % 2 === 0 && at > 0 ? barbs(pixels.slice(at - 2, at + 2), Math.min(0.7 * size, arrowLength / 2)) : [],
        );
        painter.path(heads, { stroke: color, width: size / 7 });
      }
      const sum = [x, y, ...pixels.slice(-2)];
      painter.path([...sum, NaN, NaN, ...barbs(sum, size)], { stroke: theme.ink, width: size / 11 });
    },
  };
}
