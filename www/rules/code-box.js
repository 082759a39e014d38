// A plain text area, laid over a coloured copy of its text. So undo, selection and Tab are the browser's own.

import { limits } from "../../js/engine/catalog.js";
import { element, fill } from "../common/dom.js";
import { highlight, indexOfColumn } from "./highlight.js";

/** @import { Place } from "./highlight.js" */

export class CodeBox {
  #area;
  #colours = element("div", { class: "colours", "aria-hidden": "true" });
  #text = "";

  /**
   * @param {HTMLTextAreaElement} area
   * @param {(text: string) => void} onInput
   */
  constructor(area, onInput) {
    this.#area = area;
    area.before(this.#colours);
    area.oninput = () => {
      this.#text = area.value;
      this.#paint();
      onInput(area.value);
    };
  }

  /**
   * @param {string} text
   * @param {Place} [mistake]
   */
  show(text, mistake) {
    if (text !== this.#text) {
      this.#text = text;
      this.#area.value = text;
      // A word that is clicked next then joins the last line, not the empty one after it.
      this.#select(this.#area.value.trimEnd().length);
    }
    this.#area.ariaInvalid = mistake ? "true" : null;
    this.#paint(mistake);
  }

  /** @param {Place} [mistake] */
  #paint(mistake) {
    const { value } = this.#area;
    // A whole file that is pasted by accident would take seconds to colour.
    const isHuge = value.length > 2 * limits().ruleCharacters;
    fill(this.#colours, ...(isHuge ? [element("div", {}, `${value}\n`)] : highlight(value, mistake)));
  }

  /**
   * @param {number} start
   * @param {number} [end]
   */
  #select(start, end = start) {
    this.#area.setSelectionRange(start, end);
  }

  focus() {
    this.#area.focus();
  }

  /** @param {Place} place */
  goTo({ line, column }) {
    const lines = this.#area.value.split("\n");
    const start = lines.slice(0, line - 1).reduce((sum, earlier) => sum + earlier.length + 1, 0);
    this.#select(start + indexOfColumn(lines[line - 1] ?? "", column));
    this.focus();
  }

  /**
   * Types `text` over the selection, set apart from a word before it.
   * @param {string} text
   */
  insert(text) {
    const area = this.#area;
    const joins = /[\w)]/.test(area.value[area.selectionStart - 1] ?? "") && /^\w/.test(text);
    const typed = joins ? ` ${text}` : text;
    this.focus();
    // Only this old command leaves the change in the browser's own undo list.
    if (document.execCommand("insertText", false, typed)) return;
    area.setRangeText(typed, area.selectionStart, area.selectionEnd, "end");
    area.dispatchEvent(new Event("input"));
  }

  /**
   * Puts a call around the selection, and selects the first argument that is still to be given.
   * @param {string} call such as "pair(a, b)"
   */
  insertCall(call) {
    const area = this.#area;
    const selected = area.value.slice(area.selectionStart, area.selectionEnd);
    const [name, ...places] = call.split(/[(), ]+/).filter(Boolean);
    // A lone placeholder, left selected by the last call, is there to be replaced.
    const wraps = places.length > 0 && selected !== "" && !/^[abcxy]$/.test(selected);
    const open = wraps ? places.slice(1) : places;
    this.insert(`${name}(${(wraps ? [selected, ...open] : open).join(", ")})`);
    if (open.length === 0) return;
    const start = area.selectionEnd - `${open.join(", ")})`.length;
    this.#select(start, start + open[0].length);
  }

  /**
   * Puts a whole line above the caret's, so that the caret's line can use it.
   * @param {string} line
   */
  insertLine(line) {
    const { value, selectionStart } = this.#area;
    const start = value.slice(0, selectionStart).lastIndexOf("\n") + 1;
    this.#select(start);
    this.insert(`${line}\n`);
    this.#select(selectionStart + line.length + 1);
  }
}
