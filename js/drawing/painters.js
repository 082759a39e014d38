// A painter puts down lines and words. Plots know only that, so one that is exported as SVG is the one
// that the page's canvas shows.

import { FONT_FAMILY } from "../common/theme.js";

/**
 * @typedef {{ stroke?: string, fill?: string, width?: number, dash?: number[], opacity?: number }} Ink
 * @typedef {{ color: string, size: number, align?: "start" | "middle" | "end", bold?: boolean, upright?: boolean }} Lettering
 * @typedef {object} Painter
 * @property {(points: ArrayLike<number>, ink: Ink) => void} path x0, y0, x1, …; NaN lifts the pen; a filled one is closed
 * @property {(text: string, x: number, y: number, lettering: Lettering) => void} text centred on y
 * @property {(text: string, size: number) => number} measure
 * @property {(pixels: { toDataURL(): string }, box: import("./chart.js").Box) => void} image a canvas, stretched smoothly over the box
 */

/**
 * The type size, up to `size`, at which the text is no wider than `room`.
 * @param {Painter} painter
 * @param {string} text
 * @param {number} size
 * @param {number} room
 */
export function sizeToFit(painter, text, size, room) {
  return size * Math.min(1, room / painter.measure(text, size));
}

/**
 * Visits the points of a path, and says which of them follow a lift of the pen.
 * @param {ArrayLike<number>} points
 * @param {(x: number, y: number, isStart: boolean) => void} visit
 */
export function trace(points, visit) {
  let isStart = true;
  for (let index = 0; index < points.length; index += 2) {
    const isGap = Number.isNaN(points[index] + points[index + 1]);
    if (!isGap) visit(points[index], points[index + 1], isStart);
    isStart = isGap;
  }
}

/**
 * Text for HTML or XML. Characters that XML cannot hold at all are replaced.
 * @param {string} text
 */
export function escapeMarkup(text) {
  return text
    .replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`)
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd");
}

/** @param {number} coordinate */
const short = (coordinate) => Number(coordinate.toFixed(1));

/**
 * @param {number} width
 * @param {number} height
 * @param {(painter: Painter) => void} draw
 */
export function paintSvg(width, height, draw) {
  /** @type {string[]} */
  const parts = [];
  draw({
    path(points, { stroke, fill, width = 1, dash, opacity }) {
      let outline = "";
      trace(points, (x, y, isStart) => {
        outline += `${isStart ? "M" : " "}${short(x)} ${short(y)}`;
      });
      const pen = stroke ? ` stroke="${stroke}" stroke-width="${short(width)}"` : "";
      const extras = `${dash ? ` stroke-dasharray="${dash.map(short)}"` : ""}${opacity ? ` opacity="${opacity}"` : ""}`;
      if (outline) parts.push(`<path d="${outline}${fill ? "Z" : ""}" fill="${fill ?? "none"}"${pen}${extras}/>`);
    },
    text(text, x, y, { color, size, align = "start", bold, upright }) {
      const turn = upright ? ` transform="rotate(-90 ${short(x)} ${short(y)})"` : "";
      const look = `font-size="${short(size)}" fill="${color}" text-anchor="${align}"${bold ? ' font-weight="600"' : ""}`;
      parts.push(`<text x="${short(x)}" y="${short(y + 0.35 * size)}" ${look}${turn}>${escapeMarkup(text)}</text>`);
    },
    // The reader's font is unknown; this is wide enough for the common ones.
    measure: (text, size) => 0.58 * size * text.length,
    image(pixels, { x, y, width, height }) {
      const place = `x="${short(x)}" y="${short(y)}" width="${short(width)}" height="${short(height)}"`;
      parts.push(`<image ${place} preserveAspectRatio="none" href="${pixels.toDataURL()}"/>`);
    },
  });
  const frame = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
  const look = `font-family="${escapeMarkup(FONT_FAMILY)}" stroke-linejoin="round"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${frame} ${look}>\n${parts.join("\n")}\n</svg>\n`;
}
