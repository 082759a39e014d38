// The painter that draws on the screen.

import { FONT_FAMILY } from "../../js/common/theme.js";
import { trace } from "../../js/drawing/painters.js";

/** @import { Painter } from "../../js/drawing/painters.js" */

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
    image: (pixels, { x, y, width, height }) =>
      context.drawImage(/** @type {HTMLCanvasElement} */ (pixels), x, y, width, height),
  };
}
