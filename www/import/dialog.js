// Importing an array or a scenario by drop, file picker or paste. Nothing replaces the scene until
// the user has seen what was understood.

import { readNetwork } from "#core";
import { messageOf } from "../../js/common/errors.js";
import { formatPlain } from "../../js/common/format.js";
import { throttle } from "../../js/common/timing.js";
import { limits } from "../../js/engine/catalog.js";
import { withNetwork } from "../../js/engine/networks.js";
import { readNumber } from "../../js/engine/read-text.js";
import { readWiring } from "../../js/engine/readings.js";
import { viewOfSettings } from "../../js/plan/question.js";
import { byId, element, fill } from "../common/dom.js";
import { bindTextBox } from "../controls/text-box.js";
import { arrayPlot } from "../drawing/array-map.js";
import { Surface } from "../drawing/surface.js";
import { bytesOf, onPick } from "./files.js";
import { TableView } from "./table.js";
import { useArray, useScenario } from "./use.js";

/** @import { ImportClues, Imported, ImportFormat, ImportOptions } from "#core" */

const FORMAT_NAMES = {
  edges: "a list of links",
  matrix: "an adjacency matrix",
  adjacency: "an adjacency list",
  positions: "node positions",
  scenario: "a scenario",
};
/** The slider runs from this share of the least connecting range to one that links every pair. */
const SHORTEST_SHARE = 0.05;
const SLIDER_STEPS = 200;

class ImportDialog {
  #dialog = byId("import", "dialog");
  #format = byId("import-format", "select");
  #encoding = byId("import-encoding", "select");
  #pasted = byId("import-text", "textarea");
  #rangeSlider = byId("import-range-slider", "input");
  #accept = byId("import-accept", "button");
  #preview = new Surface(byId("import-preview", "canvas"), () => this.#draw());
  /** @type {{ name: string, contents: Uint8Array | string } | undefined} */
  #source;
  /** What the user has corrected. @type {ImportOptions} */
  #choices = {};
  #table = new TableView((choice) => {
    // The roles decide the format.
    if (choice.columns) this.#format.value = "";
    this.#choose(choice.columns ? { ...choice, format: undefined } : choice);
  });
  /** Undefined for the least that connects. @type {string | undefined} */
  #rangeText;
  /** @type {{ imported: Imported, plot: import("../../js/drawing/sheet.js").Plot } | undefined} */
  #understood;
  #sliderEnds = [1, 1];
  #showRange;
  #scene;

  #onDatasheet;

  /**
   * @param {import("../state/scene.js").Scene} scene
   * @param {(contents: Uint8Array | string, name: string) => void} onDatasheet
   */
  constructor(scene, onDatasheet) {
    this.#onDatasheet = onDatasheet;
    this.#scene = scene;
    const reread = throttle(
      () => this.#read(),
      (costMs) => 2 * costMs,
    );
    /** @param {string | undefined} text */
    const setRange = (text) => {
      this.#rangeText = text;
      reread();
    };
    onPick(byId("import-file", "input"), (file) => this.takeFile(file));
    this.#pasted.oninput = () => this.#take({ name: "The text", contents: this.#pasted.value });
    this.#format.onchange = () => {
      const format = /** @type {ImportFormat | undefined} */ (this.#format.value || undefined);
      this.#choose({ format, columns: undefined, header: undefined });
    };
    this.#encoding.onchange = () => this.#choose({ encoding: this.#encoding.value });
    this.#showRange = bindTextBox(byId("import-range", "input"), (text) => setRange(text.trim() || undefined));
    this.#rangeSlider.oninput = () => {
      const [shortest, longest] = this.#sliderEnds;
      setRange(
        formatPlain(shortest * (longest / shortest) ** (this.#rangeSlider.valueAsNumber / SLIDER_STEPS) || 0, 3),
      );
    };
    byId("import-least").onclick = () => setRange(undefined);
    this.#accept.onclick = () => this.#use();
  }

  open() {
    if (!this.#dialog.open) this.#dialog.showModal();
  }

  /** @param {File} file */
  async takeFile(file) {
    this.open();
    this.#pasted.blur();
    this.#pasted.value = "";
    this.#format.value = "";
    try {
      this.#take({ name: file.name, contents: await bytesOf(file) });
    } catch (error) {
      this.#take(undefined);
      fill(byId("import-problem"), messageOf(error));
    }
  }

  /** @param {string} text */
  takeText(text) {
    this.open();
    this.#pasted.blur();
    this.#pasted.value = text.length > limits().inputBytes / 10 ? "" : text;
    this.#format.value = "";
    this.#take({ name: "The text", contents: text });
  }

  /** @param {{ name: string, contents: Uint8Array | string } | undefined} source */
  #take(source) {
    this.#source = source?.contents === "" ? undefined : source;
    this.#choices = { format: /** @type {ImportFormat | undefined} */ (this.#format.value || undefined) };
    this.#choose({});
  }

  /** @param {ImportOptions} choices */
  #choose(choices) {
    this.#choices = { ...this.#choices, ...choices };
    this.#rangeText = undefined;
    this.#read();
  }

  /** @returns {void} */
  #read() {
    this.#understood = undefined;
    /** @type {(ImportClues & { line?: number, column?: number, field?: string }) | undefined} */
    let refusal;
    let imported;
    fill(byId("import-problem"));
    try {
      imported = this.#source && this.#understand(this.#source);
    } catch (error) {
      refusal = Object(error);
      // What is being typed stays, with its refusal. A whole table goes where it belongs.
      if (this.#source && Object(error).holds === "datasheet" && document.activeElement !== this.#pasted) {
        const { name, contents } = this.#source;
        this.#pasted.value = "";
        this.#take(undefined);
        this.#dialog.close();
        return this.#onDatasheet(contents, name);
      }
      fill(byId("import-problem"), messageOf(error));
    }
    const { table, assumedEncoding } = imported ?? refusal ?? {};
    // A range that is no number was refused before the file was read.
    if (table || imported || this.#rangeText === undefined) this.#table.show(table, refusal, !this.#choices.columns);
    byId("import-encoding-label").hidden = !(assumedEncoding ?? this.#choices.encoding);
    this.#encoding.value = this.#choices.encoding ?? assumedEncoding ?? "";
    // A refused range keeps its control, so that it can be mended.
    byId("import-range-row").hidden =
      imported?.format !== "positions" && refusal?.field !== "range" && this.#rangeText === undefined;
    this.#show();
  }

  /** @param {{ name: string, contents: Uint8Array | string }} source */
  #understand({ name, contents }) {
    const range =
      this.#rangeText === undefined ? undefined : readNumber("Range", this.#rangeText, { min: 0, max: 1e18 });
    const imported = readNetwork(contents, { ...this.#choices, range });
    const plot = arrayPlot(withNetwork(imported.scenario, readWiring), imported.scenario.labels);
    this.#understood = { imported, plot };
    const subject = ["a table", "JSON"].includes(imported.fileType) ? name : `${name} is ${imported.fileType}. It`;
    fill(byId("import-summary"), `${subject} was read as ${FORMAT_NAMES[imported.format]}: ${plot.description}`);
    fill(byId("import-notes"), ...imported.notes.map((note) => element("li", {}, note)));
    return imported;
  }

  #show() {
    const range = this.#understood?.imported.range;
    byId("import-result").hidden = !this.#understood;
    this.#accept.disabled = !this.#understood;
    // Until a range has been used, the slider has no ends.
    if (this.#rangeText === undefined) {
      this.#rangeSlider.hidden = byId("import-least").hidden = !range;
      this.#showRange("");
    }
    if (range) {
      this.#rangeSlider.hidden = false;
      const [shortest, longest] = [SHORTEST_SHARE * range.least, range.most];
      this.#sliderEnds = [shortest, longest];
      const text = this.#rangeText ?? formatPlain(range.leastRoundedUp);
      this.#showRange(text);
      const share = Math.log(range.used / shortest) / Math.log(longest / shortest);
      if (document.activeElement !== this.#rangeSlider)
        this.#rangeSlider.valueAsNumber = Number.isFinite(share) ? SLIDER_STEPS * share : 0;
      this.#rangeSlider.ariaValueText = text;
      fill(byId("import-range-unit"), `(${range.unit ?? "the file's units"})`);
    }
    this.#draw();
  }

  #draw() {
    if (this.#understood) this.#preview.show(this.#understood.plot, this.#scene.theme);
  }

  #use() {
    if (!this.#understood) return;
    const { scenario, format, plan, range } = this.#understood.imported;
    const unitM = scenario.unitM ?? 1;
    const rangeM = range && this.#rangeText && unitM ? Number((range.used * unitM).toPrecision(12)) : undefined;
    if (format === "scenario") useScenario(this.#scene, scenario, plan && viewOfSettings(plan));
    else useArray(this.#scene, scenario, rangeM);
    this.#dialog.close();
  }
}

/**
 * @param {import("../state/scene.js").Scene} scene
 * @param {(contents: Uint8Array | string, name: string) => void} onDatasheet takes an oscillator's table
 * @returns {() => void} opens the dialog
 */
export function mountImport(scene, onDatasheet) {
  const dialog = new ImportDialog(scene, onDatasheet);
  const hasFiles = (/** @type {DragEvent} */ event) => !scene.view.embed && event.dataTransfer?.types.includes("Files");
  addEventListener("dragover", (event) => hasFiles(event) && event.preventDefault());
  addEventListener("drop", (event) => {
    const file = !event.defaultPrevented && hasFiles(event) && event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    dialog.takeFile(file);
  });
  addEventListener("paste", ({ target, clipboardData }) => {
    if (scene.view.embed || (target instanceof Element && target.closest("[type=text], textarea, dialog:not(#import)")))
      return;
    // A spreadsheet puts a picture of the cells on the clipboard too, so text comes first.
    const [text, file] = [clipboardData?.getData("text/plain"), clipboardData?.files[0]];
    if (text) dialog.takeText(text);
    else if (file) dialog.takeFile(file);
  });
  byId("open-scenario").onclick = () => {
    byId("share", "dialog").close();
    dialog.open();
  };
  return () => dialog.open();
}
