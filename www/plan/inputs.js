// Plan's number boxes, and every input that stands refused. While one does, there is no answer.

import { throttle } from "../../js/common/timing.js";
import { fieldNamed } from "../../js/engine/catalog.js";
import { readView } from "../../js/state/view.js";
import { tryStorage } from "../common/storage.js";
import { FieldControl } from "../controls/field.js";
import { wordsFor } from "../controls/refusal.js";

/** @import { FieldInfo, FullScenario } from "#core" */
/** @import { Scene } from "../state/scene.js" */

/** Safari limits how often the history may be written. */
const WRITE_INTERVAL_MS = 1000;

export class Inputs {
  #scene;
  /** @type {Map<string, { text?: string, problem: string, element: HTMLElement }>} */
  #refused = new Map();
  /** @type {FieldInfo[]} */
  #fields = [];
  #keepSoon = throttle(
    () => this.#keep(),
    () => WRITE_INTERVAL_MS,
  );

  /** @param {Scene} scene */
  constructor(scene) {
    this.#scene = scene;
  }

  /** Why the answer is withheld, if it is. An input that is hidden has no effect, and so does not count. */
  get problem() {
    return [...this.#refused.values()].find(({ element }) => !element.closest("[hidden]:not(#plan)"))?.problem;
  }

  /** @param {unknown} error */
  wordsFor(error) {
    return wordsFor(error, this.#fields);
  }

  /**
   * @param {string} name
   * @param {{ text?: string, problem: string, element: HTMLElement }} [refusal] left out, the input is in order
   */
  set(name, refusal) {
    if (refusal) this.#refused.set(name, refusal);
    else if (!this.#refused.delete(name)) return;
    refusal?.element.closest("details")?.setAttribute("open", "");
    // Text that has been mended must not come back, however soon the page is reloaded.
    if (refusal) this.#keepSoon();
    else this.#keep();
    this.#scene.notify("view");
  }

  /** Refused text cannot be in the link, so it is kept with the history's entry, which outlives a reload. */
  #keep() {
    const refused = Object.fromEntries([...this.#refused].map(([name, { text }]) => [name, text]));
    tryStorage(() => history.replaceState({ ...history.state, refused }, ""));
  }

  /**
   * Hands an input the text that this entry of the history had refused, if any: now, and on moving to another.
   * @param {string} name
   * @param {(text: string | undefined) => void} restore
   */
  recall(name, restore) {
    const recall = () => restore(history.state?.refused?.[name]);
    addEventListener("popstate", recall);
    recall();
  }

  /**
   * The playground's control, without its slider.
   * @param {Partial<FieldInfo> | { name: string, label: string, unit: string, whole?: boolean }} field
   * @param {() => number | undefined} read
   * @param {(value: unknown) => void} change throws to refuse
   */
  box(field, read, change) {
    const info = /** @type {FieldInfo} */ ({ type: "number", help: "", ...field, slider: undefined });
    const { name } = info;
    /** @type {number | undefined} */
    let shown;
    /** @param {string} problem */
    const refuse = (problem) => {
      control.refuse(problem);
      this.set(name, { text: box.value, problem, element: control.element });
    };
    /** @param {unknown} value */
    const attempt = (value) => {
      try {
        change(value);
        show();
      } catch (error) {
        refuse(this.wordsFor(error));
      }
    };
    const control = new FieldControl(info, "plan", attempt, refuse);
    const box = /** @type {HTMLInputElement} */ (control.element.querySelector("input"));
    const show = () => {
      shown = read();
      control.show(/** @type {FullScenario} */ (/** @type {unknown} */ ({ [name]: shown })));
      this.set(name, undefined);
    };
    this.#fields.push(info);
    this.recall(name, (text) => {
      show();
      if (text === undefined) return;
      box.value = text;
      box.dispatchEvent(new Event("change"));
    });
    // Showing the same value again would wipe out a refusal.
    this.#scene.subscribe(["scenario", "view"], () => this.#scene.view.tab === "plan" && read() !== shown && show());
    return control.element;
  }

  /** @param {"carrierHz" | "sampleRateHz" | "snrDb" | "thresholdDeg" | "linkBiasDeg" | "linkLoss" | "clockPpm" | "swayM" | "swayS" | "fixErrorM"} name */
  scenarioBox(name) {
    const scene = this.#scene;
    return this.box(
      fieldNamed(name),
      () => scene.scenario[name],
      (value) => {
        // The playground's own interval and pilot must still hold a sample.
        const leastS = name === "sampleRateHz" && Number(value) > 0 ? 1 / Number(value) : 0;
        const { intervalS, pilotS } = scene.scenario;
        const timing = { intervalS: Math.max(intervalS, leastS), pilotS: pilotS && Math.max(pilotS, leastS) };
        scene.change({ [name]: value, ...timing });
      },
    );
  }

  /**
   * @param {"nominalHz" | "powerDbm" | "noiseFigureDb" | "messageS" | "processingS"} name
   * @param {[label: string, unit: string]} words
   * @param {number} [usual]
   */
  viewBox(name, [label, unit], usual) {
    const scene = this.#scene;
    return this.box(
      { name, label, unit },
      () => (name === "nominalHz" && scene.view[name] === 0 ? undefined : (scene.view[name] ?? usual)),
      (value) => scene.setView(readView({ [name]: String(value) }, scene.scenario)),
    );
  }
}
