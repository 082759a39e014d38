// Linking by range: a box, a slider, and the links that they propose.

import { messageOf } from "../../js/common/errors.js";
import { formatPlain } from "../../js/common/format.js";
import { readNumber } from "../../js/engine/read-text.js";
import { byId } from "../common/dom.js";
import { bindTextBox } from "../controls/text-box.js";
import { MOST_DRAWN_LINKS } from "../drawing/dials.js";
import { extentOf, unlinkedInRange } from "./sketch.js";

/** @import { Editor } from "./editor.js" */

export class RangeControl {
  #slider = byId("draw-range-slider", "input");
  /** Undefined until the user sets it, and then the links that it would add are shown. @type {number | undefined} */
  #range;
  /** @type {{ sketch?: unknown, range?: number, links: number[][] }} */
  #proposal = { links: [] };
  #isRefused = false;
  #showText;
  #editor;

  /** @param {Editor} editor */
  constructor(editor) {
    this.#editor = editor;
    this.#showText = bindTextBox(byId("draw-range", "input"), (text) => {
      try {
        this.#set(readNumber("Range", text, { min: 0, max: 1e18 }));
      } catch (error) {
        this.#isRefused = true;
        editor.set({ problem: messageOf(error) });
      }
    });
    // Short ranges are the useful ones, and get more of the slider.
    this.#slider.oninput = () => {
      const share = this.#slider.valueAsNumber / Number(this.#slider.max);
      this.#set(Number(formatPlain(this.#longest * share ** 2, 3)));
    };
    byId("draw-link-in-range").onclick = () => this.#isRefused || editor.linkInRange(this.#value);
  }

  /** A little over the range that links every pair. */
  get #longest() {
    const { width, height } = extentOf(this.#editor.sketch);
    return 1.01 * Math.hypot(width, height);
  }

  get #value() {
    return this.#range ?? Number(formatPlain(this.#longest / 4, 2));
  }

  /** @param {number | undefined} range */
  #set(range) {
    this.#range = range;
    this.#isRefused = false;
    this.#editor.set({});
  }

  reset() {
    this.#set(undefined);
  }

  show() {
    if (this.#editor.tool !== "links") return;
    const text = formatPlain(this.#value);
    if (!this.#isRefused) this.#showText(text);
    this.#slider.ariaValueText = text;
    if (document.activeElement !== this.#slider)
      this.#slider.valueAsNumber = Number(this.#slider.max) * Math.sqrt(this.#value / this.#longest);
  }

  /** The links that the range would add. */
  proposedLinks() {
    const [{ sketch, tool }, range] = [this.#editor, this.#range];
    if (tool !== "links" || range === undefined) return [];
    if (this.#proposal.sketch !== sketch || this.#proposal.range !== range)
      this.#proposal = { sketch, range, links: unlinkedInRange(sketch, range, MOST_DRAWN_LINKS) };
    return this.#proposal.links;
  }
}
