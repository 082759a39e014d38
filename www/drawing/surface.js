// A canvas that follows its size on screen, and stays sharp.

import { canvasPainter } from "./canvas-painter.js";

/** @import { Theme } from "../../js/common/theme.js" */

const MOST_ENLARGEMENT = 4;

/**
 * A slide deck enlarges a frame with CSS, which the frame cannot see. But it cannot be made larger
 * than the screen or the window, so an embedded page draws enough pixels for that.
 */
function pixelRatio() {
  const isEmbedded = document.documentElement.hasAttribute("data-embed");
  const enlargement = isEmbedded
    ? Math.min(MOST_ENLARGEMENT, Math.max(1, Math.max(screen.width, outerWidth) / innerWidth))
    : 1;
  return devicePixelRatio * enlargement;
}

/** Each surface on the page, and what it does when its size changes. @type {Map<Surface, () => void>} */
const surfaces = new Map();

/** Does the observers' work, for when the browser will not. */
export function measureSurfaces() {
  for (const [surface, onResize] of surfaces) if (surface.measure()) onResize();
}

export class Surface {
  width = 0;
  height = 0;
  typeSize = 12;
  #observer;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {() => void} onResize
   */
  constructor(canvas, onResize) {
    this.canvas = canvas;
    this.context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    this.#observer = new ResizeObserver(([{ contentRect }]) => this.measure(contentRect) && onResize());
    this.#observer.observe(canvas);
    surfaces.set(this, onResize);
  }

  /**
   * Takes the canvas's size, and says whether it changed. The observer does this a frame later.
   * @param {{ width: number, height: number }} [size]
   */
  measure({ width, height } = this.canvas.getBoundingClientRect()) {
    if (Math.abs(width - this.width) + Math.abs(height - this.height) < 0.05) return false;
    Object.assign(this, { width, height, typeSize: Number.parseFloat(getComputedStyle(this.canvas).fontSize) });
    return true;
  }

  get isVisible() {
    return this.width > 0 && this.height > 0;
  }

  /** Clears the canvas, and sets it to be drawn on in CSS pixels. */
  begin() {
    const { canvas, context } = this;
    const ratio = pixelRatio();
    const [width, height] = [Math.round(this.width * ratio), Math.round(this.height * ratio)];
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    context.setTransform(width / this.width, 0, 0, height / this.height, 0, 0);
    context.clearRect(0, 0, this.width, this.height);
    return context;
  }

  /**
   * Draws a plot over the whole canvas, and gives the canvas the plot's words.
   * @param {import("../../js/drawing/sheet.js").Plot} plot
   * @param {Theme} theme
   */
  show(plot, theme) {
    this.canvas.ariaLabel = `${plot.title}. ${plot.description}`;
    if (!this.isVisible) return [];
    const brush = { painter: canvasPainter(this.begin()), theme, size: this.typeSize };
    return plot.draw(brush, { x: 0, y: 0, width: this.width, height: this.height }) ?? [];
  }

  /**
   * Where a pointer is, in the canvas's CSS pixels, whatever scaling lies between.
   * @param {{ clientX: number, clientY: number }} pointer
   * @returns {[number, number]}
   */
  locate({ clientX, clientY }) {
    const box = this.canvas.getBoundingClientRect();
    return [((clientX - box.left) * this.width) / box.width, ((clientY - box.top) * this.height) / box.height];
  }

  dispose() {
    this.#observer.disconnect();
    surfaces.delete(this);
  }
}
