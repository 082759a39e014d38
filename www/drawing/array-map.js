// The array as a map, with its nodes' names.

import { counted } from "../../js/common/format.js";
import { polygon } from "../../js/drawing/markers.js";
import { MOST_DRAWN_LINKS, Seating } from "./dials.js";

const MOST_NAMED_NODES = 160;
const LONGEST_NAME = 24;

/**
 * @param {import("../../js/engine/readings.js").Wiring} wiring
 * @param {string[] | undefined} labels left out, nodes go by number; if empty, they have no names
 * @returns {import("../../js/drawing/sheet.js").Plot}
 */
export function arrayPlot(wiring, labels) {
  const nodes = wiring.positions.length / 2;
  const links = wiring.links.length / 2;
  return {
    title: "The array",
    description: `${counted(nodes, "node")} and ${counted(links, "link")}.`,
    draw({ painter, theme, size }, box) {
      const seating = new Seating(wiring, box.width - 6 * size, box.height - 2 * size);
      /** @param {number} node @returns {[number, number]} */
      const at = (node) => [
        box.x + 3 * size + seating.centres[2 * node],
        box.y + 1.5 * size + seating.centres[2 * node + 1],
      ];
      if (links <= MOST_DRAWN_LINKS) {
        const lines = [...wiring.links].flatMap((node, index) => (index % 2 ? [...at(node), NaN, NaN] : at(node)));
        painter.path(lines, { stroke: theme.edge, opacity: links > 500 ? 0.25 : 0.6 });
      }
      const radius = Math.min(seating.radius, 0.3 * size);
      /** Names that would cover an earlier one are left out. @type {number[][]} */
      const taken = [];
      for (let node = 0; node < nodes; node++) {
        const [x, y] = at(node);
        painter.path(polygon(x, y, radius, 8), {
          fill: wiring.failed.has(node) ? theme.page : theme.accent,
          stroke: theme.accent,
        });
        if (nodes > MOST_NAMED_NODES || labels?.length === 0) continue;
        const name = [...(labels?.[node] ?? String(node))].slice(0, LONGEST_NAME).join("");
        const half = painter.measure(name, 0.85 * size) / 2;
        if (
          taken.some(
            ([otherX, otherY, otherHalf]) => Math.abs(x - otherX) < half + otherHalf + 2 && Math.abs(y - otherY) < size,
          )
        )
          continue;
        taken.push([x, y, half]);
        painter.text(name, x, y - radius - 0.6 * size, { color: theme.ink, size: 0.85 * size, align: "middle" });
      }
    },
  };
}
