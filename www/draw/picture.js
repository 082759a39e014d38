// What the board shows.

import { formatNumber } from "../../js/common/format.js";
import { polygon } from "../../js/drawing/markers.js";
import { canvasPainter } from "../drawing/canvas-painter.js";
import { MOST_DRAWN_LINKS } from "../drawing/dials.js";
import { extentOf } from "./sketch.js";

const LARGEST_RADIUS_PX = 9;
/** Among more nodes in sight, only the chosen one is named. */
const MOST_NAMED_NODES = 160;
const LONGEST_NAME = 24;
const LONGEST_SCALE_BAR_PX = 120;

/**
 * @param {import("./board.js").Board} board
 * @param {import("./editor.js").Editor} editor
 * @param {number[][]} proposed links that the range would add
 * @param {import("../../js/common/theme.js").Theme} theme
 */
export function paint(board, { sketch, chosen, linkStart, linkEnd }, proposed, theme) {
  const { surface, scale } = board;
  if (!surface.isVisible) return;
  const [painter, size] = [canvasPainter(surface.begin()), surface.typeSize];
  const pixels = sketch.nodes.map((node) => board.pixelOf(node));
  const seen = [...pixels.keys()].filter((node) => board.isInSight(pixels[node]));
  const isMarked = (/** @type {number} */ node) => node === chosen || node === linkStart;

  /** @param {number[][]} links */
  const lines = (links) => links.slice(0, MOST_DRAWN_LINKS).flatMap(([a, b]) => [...pixels[a], ...pixels[b], NaN, NaN]);
  const isCrowded = sketch.links.length > MOST_DRAWN_LINKS;
  const links = isCrowded ? sketch.links.filter(([a]) => board.isInSight(pixels[a])) : sketch.links;
  // Of too many links, a part would mislead. Those of the chosen node are always there.
  if (proposed.length <= MOST_DRAWN_LINKS) painter.path(lines(proposed), { stroke: theme.accent, dash: [4, 4] });
  if (links.length <= MOST_DRAWN_LINKS)
    painter.path(lines(links), { stroke: theme.edge, width: links.length > 500 ? 0.5 : 1.5 });
  painter.path(lines(sketch.links.filter((link) => link.some(isMarked))), { stroke: theme.accent, width: 2 });
  const loose = linkEnd ? board.pixelOf(linkEnd) : chosen !== undefined && pixels[chosen];
  if (linkStart !== undefined && loose)
    painter.path([...pixels[linkStart], ...loose], { stroke: theme.ink, width: 2, dash: [6, 4] });

  const { width, height } = extentOf(sketch);
  const spacingPx = seen.length > 12 ? (Math.max(width, height) * scale) / Math.sqrt(pixels.length) : Infinity;
  const radius = Math.max(1.5, Math.min(LARGEST_RADIUS_PX, spacingPx / 6));
  for (const node of seen) {
    const [x, y] = pixels[node];
    painter.path(polygon(x, y, radius, radius > 4 ? 24 : 6), { fill: theme.accent });
    if (isMarked(node)) painter.path(polygon(x, y, radius + 4, 24), { stroke: theme.ink, width: 2 });
  }
  /** A name that would cover an earlier one is left out. @type {number[][]} */
  const taken = [];
  for (const node of [...seen.filter(isMarked), ...(seen.length > MOST_NAMED_NODES ? [] : seen)]) {
    const { name } = sketch.nodes[node];
    const text = [...(name || String(node))].slice(0, LONGEST_NAME).join("");
    const [x, y, half] = [pixels[node][0], pixels[node][1] - radius - 0.9 * size, painter.measure(text, size) / 2 + 1];
    if (taken.some((other) => Math.abs(x - other[0]) < half + other[2] && Math.abs(y - other[1]) < size)) continue;
    taken.push([x, y, half]);
    const [top, bottom] = [y - size / 2, y + size / 2];
    painter.path([x - half, top, x + half, top, x + half, bottom, x - half, bottom], {
      fill: theme.page,
      opacity: 0.8,
    });
    painter.text(text, x, y, { color: name ? theme.ink : theme.muted, size, align: "middle" });
  }

  // A scale bar, since the range is in the drawing's units.
  const length = 10 ** Math.floor(Math.log10(LONGEST_SCALE_BAR_PX / scale));
  const [right, y] = [12 + length * scale, surface.height - 14];
  painter.path([12, y - 4, 12, y, right, y, right, y - 4], { stroke: theme.muted });
  const remark = links.length > MOST_DRAWN_LINKS ? "   Too many links to draw: zoom in, or pick a node." : "";
  painter.text(formatNumber(length) + remark, right + 6, y - 2, { color: theme.muted, size: 0.85 * size });
}
