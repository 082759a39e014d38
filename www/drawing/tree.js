// The leader, and the tree down which its phase is copied.

import { drawMarker } from "../../js/drawing/markers.js";
import { canvasPainter } from "./canvas-painter.js";
import { MOST_DRAWN_LINKS } from "./dials.js";

/** @import { Theme } from "../../js/common/theme.js" */
/** @import { Wiring } from "../../js/engine/readings.js" */
/** @import { Seating } from "./dials.js" */

const UNUSED_OPACITY = 0.4;
const STAR = 5;

/** The tree is fixed at the start, so only a fault changes what is drawn. @type {WeakMap<Wiring, number[][]>} */
const sorted = new WeakMap();

/**
 * The tree's links that are live, and those that a live node has lost: child, parent, child, …
 * @param {Wiring} wiring
 * @param {Int32Array} parents
 */
function branchesOf(wiring, parents) {
  const known = sorted.get(wiring);
  if (known) return known;
  const { links, failed } = wiring;
  const heard = new Set();
  for (let index = 0; index < links.length; index++) {
    if (parents[links[index]] === links[index ^ 1]) heard.add(links[index]);
  }
  /** @type {number[][]} */
  const [whole, broken] = [[], []];
  for (const [child, parent] of parents.entries()) {
    if (parent >= 0 && !failed.has(child)) (heard.has(child) ? whole : broken).push(child, parent);
  }
  sorted.set(wiring, [whole, broken]);
  return [whole, broken];
}

/**
 * The links, with the tree's in bold and the rest faint.
 * @param {CanvasRenderingContext2D} context
 * @param {Seating} seating
 * @param {Int32Array} parents
 * @param {Theme} theme
 */
export function drawTree(context, seating, parents, theme) {
  if (seating.wiring.links.length / 2 > MOST_DRAWN_LINKS) return;
  const [whole, broken] = branchesOf(seating.wiring, parents);
  context.save();
  context.globalAlpha = UNUSED_OPACITY;
  seating.drawLinks(context, theme);
  context.globalAlpha = 1;
  context.lineWidth = Math.max(1, seating.radius / 4.5);
  context.strokeStyle = theme.muted;
  seating.traceLinks(context, whole);
  context.stroke();
  context.strokeStyle = theme.danger;
  context.lineCap = "butt";
  context.setLineDash([2 * context.lineWidth, 1.5 * context.lineWidth]);
  seating.traceLinks(context, broken);
  context.stroke();
  context.restore();
}

/**
 * Rings node 0, and puts a star on it. Beside it, a tap on the star would find another node.
 * @param {CanvasRenderingContext2D} context
 * @param {Seating} seating
 * @param {Theme} theme
 */
export function markLeader(context, seating, theme) {
  const [[x, y], radius] = [seating.centre(0), Math.max(4, seating.radius) + 1];
  context.strokeStyle = theme.ink;
  context.lineWidth = Math.max(1.5, radius / 6);
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
  context.stroke();
  drawMarker(canvasPainter(context), STAR, x, y, 0.5 * radius, {
    fill: theme.ink,
    stroke: theme.page,
    width: radius / 12,
  });
}
