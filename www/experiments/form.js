// The controls that define an experiment.

import { checkScenario } from "#core";
import { byId, element, fill, options } from "../common/dom.js";
import { messageOf } from "../common/errors.js";
import { labelWithUnit } from "../common/format.js";
import { FieldControl } from "../controls/field.js";
import { textBox } from "../controls/text-box.js";
import { controlFields, hasEffect } from "../engine/catalog.js";
import {
  checkExperiment,
  isTraces,
  MEASURES,
  numericFields,
  readSweep,
  readTrials,
  suggestSweep,
  sweepsOf,
} from "../study/experiment.js";

/** @import { Experiment, Measure, Sweep } from "../study/experiment.js" */

/** These stand outside the fold of fixed settings. */
const PROMINENT = ["algorithms", "thresholdDeg"];

/**
 * @param {string} id
 * @param {string} label
 * @param {HTMLElement} input
 * @param {HTMLElement} [second]
 */
function labelled(id, label, input, second) {
  input.id = id;
  const problem = element("p", { class: "problem", role: "alert" });
  return {
    problem,
    element: element(
      "div",
      { class: "field choice-field" },
      element("label", { for: id, class: "label" }, label),
      input,
      second,
      problem,
    ),
  };
}

/**
 * @param {() => Experiment} current
 * @param {(experiment: Experiment) => void} onChange
 * @returns {() => void} shows the current experiment
 */
export function mountForm(current, onChange) {
  /**
   * @param {() => Partial<Experiment>} read
   * @param {(message: string) => void} refuse
   */
  function attempt(read, refuse) {
    try {
      onChange(checkExperiment({ ...current(), ...read() }));
      show();
    } catch (error) {
      refuse(messageOf(error));
    }
  }

  /** @param {{ problem: HTMLElement }} row */
  const beside =
    ({ problem }) =>
    (/** @type {string} */ message) =>
      fill(problem, message);

  const sweeps = [
    ["x", "X axis"],
    ["family", "Family"],
    ["family2", "Family 2"],
  ].map(([name, label], place) => {
    const choices = options(numericFields().map((field) => [field.name, labelWithUnit(field)]));
    const menu = element("select", {}, ...(place > 0 ? options([["", "None"]]) : []), ...choices);
    const values = textBox({ class: "values", "aria-label": `${label} values` }, (text) =>
      attempt(() => withSweep(readSweep(name, menu.value, text)), beside(row)),
    );
    const row = { menu, values, ...labelled(`sweep-${name}`, label, menu, values.box) };
    /** @param {Sweep | undefined} sweep */
    const withSweep = (sweep) => {
      const [x, ...families] = [current().x, ...current().families].toSpliced(place, 1, ...(sweep ? [sweep] : []));
      // A field that takes the x axis gives up its place as a family.
      return { x, families: place === 0 ? families.filter(({ field }) => field !== x.field) : families };
    };
    menu.onchange = () =>
      attempt(() => withSweep(menu.value ? suggestSweep(menu.value, place === 0 ? 6 : 2) : undefined), beside(row));
    return row;
  });

  const measure = element("select", {}, ...options(Object.entries(MEASURES)));
  const measureRow = labelled("measure", "Measure", measure);
  measure.onchange = () => attempt(() => ({ measure: /** @type {Measure} */ (measure.value) }), beside(measureRow));
  const trials = textBox({ class: "number", inputmode: "numeric" }, (text) =>
    attempt(() => ({ trials: readTrials(text) }), beside(trialsRow)),
  );
  const trialsRow = labelled("trials", "Trials", trials.box);

  const fixed = controlFields().map((field) => {
    const control = new FieldControl(field, "fixed", (value) =>
      attempt(
        () => ({ scenario: checkScenario({ ...current().scenario, [field.name]: value }) }),
        (message) => control.refuse(message, current().scenario),
      ),
    );
    return control;
  });
  /** @param {boolean} isProminent */
  const fixedElements = (isProminent) =>
    fixed.filter(({ field }) => PROMINENT.includes(field.name) === isProminent).map((control) => control.element);
  const fold = element("details", {}, element("summary", {}, "Fixed settings"), ...fixedElements(false));
  fill(
    byId("experiment-form"),
    measureRow.element,
    ...sweeps.map((row) => row.element),
    trialsRow.element,
    ...fixedElements(true),
    fold,
  );

  /** @type {Experiment | undefined} */
  let shown;
  function show() {
    const experiment = current();
    // Showing it again would wipe out a value that has been refused since, and the reason.
    if (experiment === shown) return;
    shown = experiment;
    const { scenario } = experiment;
    for (const [place, row] of sweeps.entries()) {
      const sweep = [experiment.x, ...experiment.families][place];
      row.menu.value = sweep?.field ?? "";
      row.values.show(sweep?.values.join(", ") ?? "");
      row.values.box.hidden = !sweep;
      row.element.hidden = place === 0 ? isTraces(experiment.measure) : place > experiment.families.length + 1;
    }
    for (const { problem } of [...sweeps, measureRow, trialsRow]) fill(problem);
    measure.value = experiment.measure;
    trials.show(String(experiment.trials));
    trialsRow.element.hidden = isTraces(experiment.measure);
    for (const control of fixed) {
      const { name } = control.field;
      control.show(scenario, { disabled: !hasEffect(name, scenario) });
      const isIdle = name === "thresholdDeg" && experiment.measure !== "iterations";
      control.element.hidden = isIdle || sweepsOf(experiment).some(({ field }) => field === name);
    }
  }
  return show;
}
