// Each series has a shape as well as a colour.

/** @import { Painter } from "./painters.js" */

/**
 * The corners of a regular polygon, the first at the top.
 * @param {number} x
 * @param {number} y
 * @param {number} radius
 * @param {number} [corners]
 * @param {number} [turn] as a share of one side
 */
export function polygon(x, y, radius, corners = 64, turn = 0) {
  const points = [];
  for (let corner = 0; corner <= corners; corner++) {
    const angleRad = (2 * Math.PI * (corner + turn)) / corners;
    points.push(x + radius * Math.sin(angleRad), y - radius * Math.cos(angleRad));
  }
  return points;
}

/** Circle, square, triangle, diamond, triangle down, pentagon: corners, turn, and size for equal weight. */
const SHAPES = [
  [14, 0, 1],
  [4, 0.5, 1.25],
  [3, 0, 1.35],
  [4, 0, 1.25],
  [3, 0.5, 1.35],
  [5, 0, 1.15],
];

/**
 * @param {Painter} painter
 * @param {number} shape
 * @param {number} x
 * @param {number} y
 * @param {number} radius
 * @param {import("./painters.js").Ink} ink
 */
export function drawMarker(painter, shape, x, y, radius, ink) {
  const [corners, turn, size] = SHAPES[shape % SHAPES.length];
  painter.path(polygon(x, y, radius * size, corners, turn), ink);
}
