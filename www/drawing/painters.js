// Two ways to put down the same lines and words, so that an exported plot is the one on screen.

import { FONT_FAMILY } from "../common/theme.js";

/**
 * @typedef {{ stroke?: string, fill?: string, width?: number, dash?: number[], opacity?: number }} Ink
 * @typedef {{ color: string, size: number, align?: "start" | "middle" | "end", bold?: boolean, upright?: boolean }} Lettering
 * @typedef {object} Painter
 * @property {(points: ArrayLike<number>, ink: Ink) => void} path x0, y0, x1, …; NaN lifts the pen; a filled one is closed
 * @property {(text: string, x: number, y: number, lettering: Lettering) => void} text centred on y
 * @property {(text: string, size: number) => number} measure
 * @property {(pixels: HTMLCanvasElement, box: import("./chart.js").Box) => void} image stretched smoothly over the box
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
 * @param {ArrayLike<number>} points
 * @param {(x: number, y: number, isStart: boolean) => void} visit
 */
function trace(points, visit) {
  let isStart = true;
  for (let index = 0; index < points.length; index += 2) {
    const isGap = Number.isNaN(points[index] + points[index + 1]);
    if (!isGap) visit(points[index], points[index + 1], isStart);
    isStart = isGap;
  }
}

/**
 * @param {CanvasRenderingContext2D} context
 * @returns {Painter}
 */
export function canvasPainter(context) {
  let font = "";
  /** @param {number} size @param {boolean} [bold] */
  const useFont = (size, bold) => {
    const wanted = `${bold ? "600 " : ""}${size}px ${FONT_FAMILY}`;
    if (wanted !== font) context.font = wanted;
    font = wanted;
  };
  return {
    path(points, { stroke, fill, width = 1, dash = [], opacity = 1 }) {
      context.beginPath();
      trace(points, (x, y, isStart) => (isStart ? context.moveTo(x, y) : context.lineTo(x, y)));
      context.globalAlpha = opacity;
      if (fill) {
        context.closePath();
        context.fillStyle = fill;
        context.fill();
      }
      if (stroke) {
        context.strokeStyle = stroke;
        context.lineWidth = width;
        context.lineJoin = "round";
        context.setLineDash(dash);
        context.stroke();
      }
      context.globalAlpha = 1;
    },
    text(text, x, y, { color, size, align = "start", bold, upright }) {
      useFont(size, bold);
      context.save();
      context.translate(x, y);
      if (upright) context.rotate(-Math.PI / 2);
      context.fillStyle = color;
      context.textAlign = align === "middle" ? "center" : align;
      context.fillText(text, 0, 0.35 * size);
      context.restore();
    },
    measure(text, size) {
      useFont(size);
      return context.measureText(text).width;
    },
    image: (pixels, { x, y, width, height }) => context.drawImage(pixels, x, y, width, height),
  };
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
