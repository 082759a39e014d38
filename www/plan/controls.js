// A plan's number boxes. They are the playground's controls without their sliders, for a scenario's fields or a view's.

import { messageOf } from "../../js/common/errors.js";
import { fieldNamed } from "../../js/engine/catalog.js";
import { readView } from "../../js/state/view.js";
import { FieldControl } from "../controls/field.js";

/** @import { FieldInfo, FullScenario } from "#core" */
/** @import { Scene } from "../state/scene.js" */

/**
 * @param {Partial<FieldInfo> | { name: string, label: string, unit: string }} field
 * @param {(value: unknown) => void} change throws to refuse
 */
export function numberBox(field, change) {
  const info = /** @type {FieldInfo} */ ({ type: "number", help: "", ...field, slider: undefined });
  const control = new FieldControl(info, "plan", (value) => {
    try {
      change(value);
      control.refuse("");
    } catch (error) {
      control.refuse(messageOf(error));
    }
  });
  /** @type {unknown} */
  let shown = null;
  return {
    element: control.element,
    /** @param {number | undefined} value showing the same again would wipe out a refusal */
    show(value) {
      if (value !== shown) control.show(/** @type {FullScenario} */ (/** @type {unknown} */ ({ [info.name]: value })));
      shown = value;
    },
  };
}

/**
 * @param {Scene} scene
 * @param {"carrierHz" | "sampleRateHz" | "snrDb" | "thresholdDeg" | "linkBiasDeg" | "linkLoss" | "clockPpm"} name
 */
export function scenarioBox(scene, name) {
  const box = numberBox(fieldNamed(name), (value) => {
    // The playground's own interval and pilot must still hold a sample.
    const leastS = name === "sampleRateHz" && Number(value) > 0 ? 1 / Number(value) : 0;
    const { intervalS, pilotS } = scene.scenario;
    scene.change({ [name]: value, intervalS: Math.max(intervalS, leastS), pilotS: pilotS && Math.max(pilotS, leastS) });
  });
  scene.subscribe(["scenario"], () => box.show(scene.scenario[name]));
  return box.element;
}

/**
 * @param {Scene} scene
 * @param {"nominalHz" | "powerDbm" | "noiseFigureDb" | "messageS" | "processingS"} name
 * @param {[label: string, unit: string]} words
 * @param {number} [usual]
 */
export function viewBox(scene, name, [label, unit], usual) {
  const box = numberBox({ name, label, unit }, (value) =>
    scene.setView(readView({ [name]: String(value) }, scene.scenario)),
  );
  scene.subscribe(["view"], () =>
    box.show(name === "nominalHz" && scene.view[name] === 0 ? undefined : (scene.view[name] ?? usual)),
  );
  return box.element;
}
