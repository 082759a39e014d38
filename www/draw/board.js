// The canvas: which part of the plane it shows, and what is under a pointer.

import { Surface } from "../drawing/surface.js";
import { BLANK, extentOf } from "./sketch.js";

/** @import { Point, Sketch } from "./sketch.js" */

/** Room for names, and for the zoom buttons. */
const MARGIN_PX = 56;
/** A node that is added without a pointer is at least this far from the others. */
const CLEARANCE_PX = 44;
const MOST_ZOOM = 1e4;

export class Board {
  /** What is in the middle, and the least width and height that are in sight. */
  #view = extentOf(BLANK);
  #zoom = 1;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {() => void} onChange
   */
  constructor(canvas, onChange) {
    this.surface = new Surface(canvas, onChange);
    this.onChange = onChange;
  }

  /** Pixels for each unit. */
  get scale() {
    /** @param {number} px */
    const room = (px) => Math.max(px - 2 * MARGIN_PX, px / 2, 1);
    const { surface } = this;
    return this.#zoom * Math.min(room(surface.width) / this.#view.width, room(surface.height) / this.#view.height);
  }

  /** @param {Sketch} sketch */
  fit(sketch) {
    this.#view = extentOf(sketch);
    this.#zoom = 1;
    this.onChange();
  }

  /**
   * @param {number} factor
   * @param {number[]} [about] the pixel that stays where it is
   */
  zoom(factor, about = [this.surface.width / 2, this.surface.height / 2]) {
    const fixed = this.#exactPointAt(about);
    this.#zoom = Math.min(MOST_ZOOM, Math.max(1 / MOST_ZOOM, this.#zoom * factor));
    this.pan(this.pixelOf(fixed), about);
  }

  /**
   * Brings what is at one pixel to another.
   * @param {number[]} from
   * @param {number[]} to
   */
  pan(from, to) {
    const { x, y } = this.#view.middle;
    this.#view.middle = { x: x - (to[0] - from[0]) / this.scale, y: y + (to[1] - from[1]) / this.scale };
    this.onChange();
  }

  /** @param {Point} point */
  bringIntoSight(point) {
    const pixel = this.pixelOf(point);
    if (!this.isInSight(pixel)) this.pan(pixel, this.confine(pixel, MARGIN_PX));
  }

  /** @param {number[]} pixel */
  isInSight([x, y]) {
    return x >= 0 && y >= 0 && x <= this.surface.width && y <= this.surface.height;
  }

  /** @param {number[]} pixel */
  confine([x, y], marginPx = MARGIN_PX / 4) {
    const { width, height } = this.surface;
    return [Math.max(marginPx, Math.min(x, width - marginPx)), Math.max(marginPx, Math.min(y, height - marginPx))];
  }

  /** @param {Point} point */
  pixelOf({ x, y }) {
    const [{ middle }, scale] = [this.#view, this.scale];
    return [this.surface.width / 2 + (x - middle.x) * scale, this.surface.height / 2 - (y - middle.y) * scale];
  }

  /** @param {number[]} pixel */
  #exactPointAt([x, y]) {
    const [{ middle }, scale] = [this.#view, this.scale];
    return { x: middle.x + (x - this.surface.width / 2) / scale, y: middle.y - (y - this.surface.height / 2) / scale };
  }

  /**
   * In no more digits than a pixel is worth, so that links and files stay short.
   * @param {number[]} pixel
   */
  pointAt(pixel) {
    const places = Math.max(0, Math.min(100, Math.ceil(Math.log10(this.scale))));
    const { x, y } = this.#exactPointAt(pixel);
    return { x: Number(x.toFixed(places)) + 0, y: Number(y.toFixed(places)) + 0 };
  }

  /**
   * The nearest node within reach.
   * @param {Sketch} sketch
   * @param {number[]} pixel
   * @param {number} reachPx
   */
  nodeAt({ nodes }, pixel, reachPx) {
    const at = this.#exactPointAt(pixel);
    return nearest(nodes, ({ x, y }) => Math.hypot(x - at.x, y - at.y), reachPx / this.scale);
  }

  /**
   * @param {Sketch} sketch
   * @param {number[]} pixel
   * @param {number} reachPx
   */
  linkAt({ nodes, links }, pixel, reachPx) {
    const at = this.#exactPointAt(pixel);
    const link = nearest(links, ([a, b]) => distanceToSegment(at, nodes[a], nodes[b]), reachPx / this.scale);
    return link === undefined ? undefined : links[link];
  }

  /**
   * The first free place on a spiral around a node, or around the middle.
   * @param {Sketch} sketch
   * @param {number | undefined} near
   */
  freePlace(sketch, near) {
    const [x, y] = this.pixelOf(near === undefined ? this.#view.middle : sketch.nodes[near]);
    let pixel = [x, y];
    for (let turn = 1; turn < 400 && this.nodeAt(sketch, pixel, CLEARANCE_PX) !== undefined; turn++) {
      const radius = CLEARANCE_PX * Math.sqrt(1 + turn / 4);
      pixel = this.confine([x + radius * Math.cos(2.4 * turn), y + radius * Math.sin(2.4 * turn)], MARGIN_PX / 2);
    }
    return this.pointAt(pixel);
  }
}

/**
 * The index of the nearest thing within reach.
 * @template T
 * @param {T[]} things
 * @param {(thing: T) => number} distanceTo
 * @param {number} reach
 */
function nearest(things, distanceTo, reach) {
  let [best, least] = [/** @type {number | undefined} */ (undefined), reach];
  for (const [index, thing] of things.entries()) {
    const distance = distanceTo(thing);
    if (distance <= least) [best, least] = [index, distance];
  }
  return best;
}

/**
 * @param {Point} at
 * @param {Point} from
 * @param {Point} to
 */
function distanceToSegment(at, from, to) {
  const [east, north] = [to.x - from.x, to.y - from.y];
  const along = ((at.x - from.x) * east + (at.y - from.y) * north) / (east ** 2 + north ** 2) || 0;
  const share = Math.max(0, Math.min(1, along));
  return Math.hypot(from.x + share * east - at.x, from.y + share * north - at.y);
}
