// "Your oscillator": a preset or a datasheet's rows, tried on a draft of the scenario. Nothing
// changes the scene until the user has seen the curve and its cautions.

import { checkScenario, describeOscillators } from "#core";
import { byId, element, fill, options, setText } from "../common/dom.js";
import { messageOf } from "../common/errors.js";
import { counted, formatPlain } from "../common/format.js";
import { FieldControl } from "../controls/field.js";
import { Surface } from "../drawing/surface.js";
import { Lane } from "../engine/background.js";
import { algorithmsFor, fieldNamed, hasEffect, limits } from "../engine/catalog.js";
import { fitCautions, readDatasheet } from "./model.js";
import { allanPlot } from "./plot.js";

/** @import { FullScenario, OscillatorFit, Scenario } from "#core" */
/** @import { Scene } from "../state/scene.js" */

/** The rest of a datasheet, and the settings that the cautions speak of. */
const SETTINGS = ["carrierHz", "intervalS", "pilotS", "clockPpm", "phaseNoiseDb"];

class OscillatorDialog {
  #dialog = byId("oscillator", "dialog");
  #menu = byId("oscillator-kind", "select");
  #rowsBox = byId("oscillator-rows", "textarea");
  #plot = new Surface(byId("oscillator-plot", "canvas"), () => this.#draw());
  #presets = describeOscillators();
  #lane = new Lane();
  /** How the draft differs from the scene. @type {Scenario} */
  #changes = {};
  /** @type {ReturnType<typeof readDatasheet> | undefined} */
  #datasheet;
  #isWorkingOutLimit = false;
  #controls;
  #scene;

  /** @param {Scene} scene */
  constructor(scene) {
    this.#scene = scene;
    this.#menu.prepend(...options(this.#presets.map(({ id, name }) => [id, name])));
    this.#menu.onchange = () => this.#choose(this.#menu.value);
    this.#rowsBox.oninput = () => this.#readBox();
    this.#controls = SETTINGS.map((name) => {
      const control = new FieldControl(fieldNamed(name), "oscillator", (value) => {
        try {
          checkScenario({ ...this.#draft, [name]: value });
          this.#change({ [name]: value });
        } catch (error) {
          control.refuse(messageOf(error));
        }
      });
      return control;
    });
    byId("oscillator-settings").append(...this.#controls.map((control) => control.element));
    const picker = byId("oscillator-file", "input");
    // Otherwise choosing the same file again, after mending it, would do nothing.
    picker.onclick = () => Object.assign(picker, { value: "" });
    picker.onchange = () => picker.files?.[0] && this.#takeFile(picker.files[0]);
    this.#listenForRows();
    byId("oscillator-to-radio").onclick = () => {
      this.#change({ dynamics: "radio", algorithms: algorithmsFor("radio", this.#draft) });
      byId("oscillator-accept").focus();
    };
    byId("oscillator-accept").onclick = () => this.#use();
  }

  /** @returns {FullScenario} */
  get #draft() {
    return { ...this.#scene.scenario, ...this.#changes };
  }

  open() {
    const { beta1, beta2 } = this.#scene.scenario;
    const isInUse = (/** @type {OscillatorFit} */ figures) => figures.beta1 === beta1 && figures.beta2 === beta2;
    const isOwn = this.#datasheet && isInUse(this.#datasheet.fit);
    this.#menu.value = isOwn ? "own" : (this.#presets.find(isInUse)?.id ?? "scene");
    byId("oscillator-as-set").hidden = this.#menu.value !== "scene";
    this.#changes = {};
    this.#dialog.showModal();
    this.#show();
  }

  /** While the dialog is open, what is dropped or pasted is an oscillator, and not an array to import. */
  #listenForRows() {
    /** @param {Event} event @param {DataTransfer | null} data */
    const take = (event, data) => {
      const [text, file] = [data?.getData("text/plain"), data?.files[0]];
      // A spreadsheet puts a picture of the cells on the clipboard too, and a file manager drags a file's path too.
      const isFile = file && (event.type === "drop" || !text);
      const isInBox = event.target instanceof Element && event.target.matches("textarea, [type=text]");
      if (!this.#dialog.open || (!isFile && (isInBox || !text))) return;
      event.preventDefault();
      event.stopPropagation();
      if (isFile) return this.#takeFile(file);
      this.#rowsBox.value = text ?? "";
      this.#readBox();
    };
    addEventListener("drop", (event) => take(event, event.dataTransfer), { capture: true });
    addEventListener("paste", (event) => take(event, event.clipboardData), { capture: true });
  }

  /**
   * A file that is refused leaves the rows as they were.
   * @param {File} file
   */
  async #takeFile(file) {
    try {
      // One byte over is enough for the reader to refuse it.
      this.#datasheet = readDatasheet(new Uint8Array(await file.slice(0, limits().inputBytes + 1).arrayBuffer()));
    } catch (error) {
      return setText(byId("oscillator-problem"), `${file.name}: ${messageOf(error)}`);
    }
    // As plain rows, which can then be mended or thinned.
    const rows = this.#datasheet.points.map((point) => point.map((value) => formatPlain(value, 15)).join(", "));
    this.#rowsBox.value = rows.join("\n");
    setText(byId("oscillator-problem"), "");
    this.#choose("own");
  }

  #readBox() {
    let problem = "";
    this.#datasheet = undefined;
    try {
      if (this.#rowsBox.value.trim()) this.#datasheet = readDatasheet(this.#rowsBox.value);
    } catch (error) {
      problem = messageOf(error);
    }
    setText(byId("oscillator-problem"), problem);
    this.#choose("own");
  }

  /** @param {string} kind */
  #choose(kind) {
    this.#menu.value = kind;
    const preset = this.#presets.find(({ id }) => id === kind);
    const { beta1, beta2 } = preset ?? (kind === "own" ? this.#datasheet?.fit : undefined) ?? this.#scene.scenario;
    this.#change({ beta1, beta2, ...(preset && { clockPpm: preset.clockPpm }) });
  }

  /** @param {Scenario} fields */
  #change(fields) {
    this.#changes = { ...this.#changes, ...fields };
    this.#show();
  }

  #show() {
    const draft = this.#draft;
    const isOwn = this.#menu.value === "own";
    const fitted = isOwn ? this.#datasheet : undefined;
    for (const control of this.#controls) {
      control.element.hidden = !hasEffect(control.field.name, draft);
      control.show(draft);
    }
    const figures = `β₁ = ${formatPlain(draft.beta1, 3)} s and β₂ = ${formatPlain(draft.beta2, 3)} /s`;
    setText(byId("oscillator-summary"), this.#summary(figures));
    showList("oscillator-notes", fitted?.notes ?? []);
    showList("oscillator-fit-cautions", fitted ? fitCautions(draft, fitted.points) : []);
    setText(byId("oscillator-dynamics"), draft.dynamics);
    byId("oscillator-not-radio").hidden = draft.dynamics === "radio";
    byId("oscillator-accept", "button").disabled = isOwn && !fitted;
    this.#draw();
    this.#showLimitCautions();
  }

  /** @param {string} figures */
  #summary(figures) {
    if (this.#menu.value === "scene") return `The scene has ${figures}.`;
    if (this.#menu.value !== "own") return `${figures}. These are typical: your part may differ a hundredfold.`;
    const count = this.#datasheet?.points.length;
    if (!count) return "Type, paste or drop the rows of your datasheet.";
    const guess = count === 1 ? " One point shows no slope, so the two terms are taken as equal there." : "";
    return `Fitted to ${counted(count, "point")}: ${figures}.${guess}`;
  }

  #draw() {
    if (this.#dialog.open) this.#plot.show(allanPlot(this.#draft, this.#datasheet?.points ?? []), this.#scene.theme);
  }

  /** In the background, and again if the draft has changed meanwhile: a large array takes seconds. */
  async #showLimitCautions() {
    if (this.#isWorkingOutLimit) return;
    this.#isWorkingOutLimit = true;
    for (let asked; asked !== this.#changes; ) {
      asked = this.#changes;
      const scenario = { ...this.#draft, events: [] };
      const theory =
        scenario.dynamics === "radio"
          ? await this.#lane.run("theory", { scenario }).catch((error) => ({ reason: messageOf(error), cautions: [] }))
          : undefined;
      showList("oscillator-limit-cautions", theory?.cautions ?? []);
      const unknown = theory?.reason && !theory.cautions ? `Whether it can lock is not known. ${theory.reason}` : "";
      setText(byId("oscillator-limit"), unknown);
    }
    this.#isWorkingOutLimit = false;
  }

  #use() {
    try {
      this.#scene.change(this.#changes);
      this.#dialog.close();
    } catch (error) {
      setText(byId("oscillator-problem"), messageOf(error));
    }
  }
}

/**
 * Leaves an unchanged list alone, so that a screen reader does not repeat it.
 * @param {string} id
 * @param {string[]} sentences
 */
function showList(id, sentences) {
  if (byId(id).textContent !== sentences.join("")) fill(byId(id), ...sentences.map((text) => element("li", {}, text)));
}

/**
 * @param {Scene} scene
 * @returns {() => void} opens the dialog
 */
export function mountOscillator(scene) {
  /** @type {OscillatorDialog | undefined} */
  let dialog;
  return () => {
    dialog ??= new OscillatorDialog(scene);
    dialog.open();
  };
}
