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

/**
 * Corners, turn, size for equal weight, and how far in every second corner lies: circle, square, triangle, diamond,
 * triangle down, star, cross, burst, then for users' rules, triangles right and left, sparkle and pentagon.
 */
const SHAPES = [
  [14, 0, 1],
  [4, 0.5, 1.25],
  [3, 0, 1.35],
  [4, 0, 1.25],
  [3, 0.5, 1.35],
  [10, 0, 1.6, 0.48],
  [8, 1, 1.7, 0.36],
  [12, 0, 1.5, 0.58],
  [3, 0.75, 1.35],
  [3, 0.25, 1.35],
  [8, 0, 1.7, 0.36],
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
  const [corners, turn, size, waist = 1] = SHAPES[shape % SHAPES.length];
  const outline = polygon(0, 0, radius * size, corners, turn);
  painter.path(
    outline.map((offset, at) => (at % 2 ? y : x) + offset * (at % 4 < 2 ? 1 : waist)),
    ink,
  );
}
