// A network as a picture: each node a dial whose needle and colour are its phase error.

/** @import { Theme } from "../../js/common/theme.js" */
/** @import { Wiring } from "../../js/engine/readings.js" */

const TURN = 2 * Math.PI;
/** Below this radius a needle cannot be read, and a dial becomes a dot. */
const LEAST_DIAL_RADIUS = 4;
/** More links than this are a grey wash. */
export const MOST_DRAWN_LINKS = 6000;
const HUES = 36;
/** Equally light all round, so that a dark needle shows on each. No error is a calm blue. */
const DIAL_COLORS = Array.from({ length: HUES }, (_, step) => `oklch(0.84 0.085 ${235 + (360 * step) / HUES})`);
const DOT_COLORS = DIAL_COLORS.map((color) => color.replace("0.84 0.085", "0.68 0.14"));
const NEEDLE_COLOR = "#14202e";

/** The room around a typical node, in the layout's units. @type {WeakMap<Wiring, number>} */
const spacings = new WeakMap();

/** @param {Wiring} wiring */
function spacingOf(wiring) {
  const known = spacings.get(wiring);
  if (known) return known;
  const { positions } = wiring;
  const gaps = [];
  for (let node = 0; node < positions.length; node += 2 * Math.ceil(positions.length / 128)) {
    let nearest = Infinity;
    for (let other = 0; other < positions.length; other += 2) {
      const squared = (positions[node] - positions[other]) ** 2 + (positions[node + 1] - positions[other + 1]) ** 2;
      if (other !== node && squared < nearest) nearest = squared;
    }
    gaps.push(Math.sqrt(nearest));
  }
  const spacing = gaps.sort((a, b) => a - b)[Math.floor(gaps.length / 2)];
  spacings.set(wiring, spacing);
  return spacing;
}

/** Where the nodes of one network fall in a box of one size. */
export class Seating {
  /** The links, drawn once for all panels and frames. @type {{ key: string, image: HTMLCanvasElement } | undefined} */
  #linkLayer;

  /**
   * @param {Wiring} wiring
   * @param {number} width
   * @param {number} height
   */
  constructor(wiring, width, height) {
    const { positions } = wiring;
    this.wiring = wiring;
    this.width = width;
    this.height = height;
    const reach = [1e-9, 1e-9];
    for (let index = 0; index < positions.length; index++)
      reach[index % 2] = Math.max(reach[index % 2], Math.abs(positions[index]));
    /** @param {number} margin */
    const scaleFor = (margin) =>
      Math.max(0, Math.min((width / 2 - margin) / reach[0], (height / 2 - margin) / reach[1], Math.max(width, height)));
    // Where links are few, each matters, and gets more room.
    const fullness = wiring.links.length <= 2 * positions.length ? 0.29 : 0.36;
    const roomy = Math.min(fullness * spacingOf(wiring) * scaleFor(8), Math.min(width, height) / 11);
    // In a clumped layout, a little overlap is better than specks.
    this.radius = Math.max(roomy, 0.7, Math.min(4.5, Math.min(width, height) / Math.sqrt(positions.length) / 5));
    const scale = scaleFor(this.radius + 4);
    this.centres = positions.map((value, index) =>
      index % 2 ? height / 2 - value * scale : width / 2 + value * scale,
    );
  }

  /**
   * @param {number} node
   * @returns {[number, number]}
   */
  centre(node) {
    return [this.centres[2 * node], this.centres[2 * node + 1]];
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {ArrayLike<number>} links
   */
  traceLinks(context, links) {
    context.beginPath();
    for (let index = 0; index < links.length; index += 2) {
      context.moveTo(...this.centre(links[index]));
      context.lineTo(...this.centre(links[index + 1]));
    }
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Theme} theme
   */
  drawLinks(context, theme) {
    const { links } = this.wiring;
    if (links.length / 2 > MOST_DRAWN_LINKS) return;
    const ratio = context.getTransform().a;
    const key = `${ratio} ${theme.edge}`;
    if (this.#linkLayer?.key !== key) {
      const image = Object.assign(document.createElement("canvas"), {
        width: Math.ceil(this.width * ratio),
        height: Math.ceil(this.height * ratio),
      });
      const layer = /** @type {CanvasRenderingContext2D} */ (image.getContext("2d"));
      layer.scale(ratio, ratio);
      layer.strokeStyle = theme.edge;
      layer.globalAlpha = Math.min(0.9, 6 / Math.sqrt(links.length / 2));
      // Lines no wider than a pixel take the rasterizer's fast path.
      layer.lineWidth = links.length > 600 ? 1 / ratio : Math.max(1, this.radius / 12);
      this.traceLinks(layer, links);
      layer.stroke();
      this.#linkLayer = { key, image };
    }
    const { image } = this.#linkLayer;
    context.drawImage(image, 0, 0, image.width / ratio, image.height / ratio);
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Float64Array} errorsRad
   * @param {Theme} theme
   */
  drawNodes(context, errorsRad, theme) {
    const { centres, radius } = this;
    const { failed } = this.wiring;
    const hasNeedles = radius >= LEAST_DIAL_RADIUS;
    /** @type {number[][]} */
    const byHue = DIAL_COLORS.map(() => []);
    for (let node = 0; node < errorsRad.length; node++) {
      if (!failed.has(node)) byHue[((Math.round((errorsRad[node] / TURN) * HUES) % HUES) + HUES) % HUES].push(node);
    }
    for (const [hue, nodes] of byHue.entries()) {
      if (nodes.length === 0) continue;
      context.fillStyle = (hasNeedles ? DIAL_COLORS : DOT_COLORS)[hue];
      for (const node of nodes) fillDisc(context, centres[2 * node], centres[2 * node + 1], radius);
    }
    context.lineCap = "round";
    context.lineWidth = Math.max(1.2, radius / 5.5);
    if (hasNeedles) {
      context.strokeStyle = NEEDLE_COLOR;
      context.beginPath();
      for (const node of byHue.flat()) {
        const [x, y, length] = [centres[2 * node], centres[2 * node + 1], 0.86 * radius];
        context.moveTo(x, y);
        context.lineTo(x + length * Math.sin(errorsRad[node]), y - length * Math.cos(errorsRad[node]));
      }
      context.stroke();
    }
    context.strokeStyle = theme.danger;
    context.beginPath();
    for (const node of failed) {
      const [[x, y], arm] = [this.centre(node), Math.max(2, 0.55 * radius)];
      for (const side of [arm, -arm]) {
        context.moveTo(x - arm, y - side);
        context.lineTo(x + arm, y + side);
      }
    }
    context.stroke();
  }
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {number} x
 * @param {number} y
 * @param {number} radius
 */
export function fillDisc(context, x, y, radius) {
  // Too small to look round, and many times faster.
  if (radius < 1.6) return context.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
  context.beginPath();
  context.arc(x, y, radius, 0, TURN);
  context.fill();
}

/**
 * Angles part of the way from one set to another, each by its shorter arc.
 * @param {Float64Array} fromRad
 * @param {Float64Array} toRad
 * @param {number} share
 */
export function glide(fromRad, toRad, share) {
  return toRad.map((angleRad, node) => {
    const turns = (angleRad - fromRad[node]) / TURN;
    return angleRad - (1 - share) * (turns - Math.round(turns)) * TURN;
  });
}
