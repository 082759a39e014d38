// The controls that define an experiment.

import { describeFaults, formatPlain, labelWithUnit } from "../../js/common/format.js";
import { controlFields } from "../../js/engine/catalog.js";
import {
  checkExperiment,
  isTraces,
  MEASURES,
  mattersTo,
  readIterations,
  readTrials,
  sweepsOf,
} from "../../js/study/experiment.js";
import { changedScenario, withScenario } from "../../js/study/presets.js";
import { readSweep, suggestSweep, variablesOf } from "../../js/study/variables.js";
import { button, byId, element, fill, options } from "../common/dom.js";
import { FieldControl } from "../controls/field.js";
import { wordsFor } from "../controls/refusal.js";
import { bindTextBox, textBox } from "../controls/text-box.js";

/** @import { Experiment, Measure } from "../../js/study/experiment.js" */
/** @import { Sweep } from "../../js/study/variables.js" */

/** These stand outside the fold of fixed settings. */
const PROMINENT = ["algorithms", "thresholdDeg"];
const SWEEPS = Object.entries({ x: "X axis", family: "Family", family2: "Family 2" });
const OWN_FIELDS = [...SWEEPS, ["trials", "Trials"], ["iterations", "Iterations"]].map(([name, label]) => ({
  name,
  label,
  unit: "",
}));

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
      { class: input.matches("select") ? "field stacked" : "field" },
      element("label", { for: id, class: "label" }, label),
      input,
      second,
      problem,
    ),
  };
}

/**
 * A text box that wraps, so that a long list is seen whole.
 * @param {string} label
 * @param {(text: string) => void} onCommit
 */
function listBox(label, onCommit) {
  const box = element("textarea", { class: "values", "aria-label": label, spellcheck: "false" });
  box.onkeydown = (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    // Only leaving a text area commits it.
    box.blur();
    box.focus();
  };
  return { box, show: bindTextBox(box, onCommit) };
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
      refuse(wordsFor(error, [...OWN_FIELDS, ...variablesOf(current().scenario)]));
    }
  }

  /**
   * @param {{ problem: HTMLElement }} row
   * @param {HTMLElement} [box] keeps the refused text
   */
  const beside =
    ({ problem }, box) =>
    (/** @type {string} */ message) => {
      fill(problem, message);
      box?.setAttribute("aria-invalid", "true");
    };

  const sweeps = SWEEPS.map(([name, label], place) => {
    const menu = element("select");
    const values = listBox(`${label} values`, (text) =>
      attempt(() => withSweep(readSweep(name, menu.value, text, current().scenario)), beside(row, values.box)),
    );
    const row = { menu, values, ...labelled(`sweep-${name}`, label, menu, values.box) };
    /** @param {Sweep | undefined} sweep */
    const withSweep = (sweep) => {
      const [x, ...families] = [current().x, ...current().families].toSpliced(place, 1, ...(sweep ? [sweep] : []));
      // A field that takes the x axis gives up its place as a family.
      return {
        x: /** @type {Sweep<number>} */ (x),
        families: place === 0 ? families.filter(({ field }) => field !== x.field) : families,
      };
    };
    menu.onchange = () =>
      attempt(
        () => withSweep(menu.value ? suggestSweep(menu.value, place === 0 ? 6 : 2, current().scenario) : undefined),
        beside(row),
      );
    return row;
  });

  const measure = element("select", {}, ...options(Object.entries(MEASURES)));
  const measureRow = labelled("measure", "Measure", measure);
  measure.onchange = () => attempt(() => ({ measure: /** @type {Measure} */ (measure.value) }), beside(measureRow));
  const trials = textBox({ class: "number", inputmode: "numeric" }, (text) =>
    attempt(() => ({ trials: readTrials(text) }), beside(trialsRow, trials.box)),
  );
  const trialsRow = labelled("trials", "Trials", trials.box);
  const length = textBox({ class: "number", inputmode: "numeric" }, (text) =>
    attempt(() => ({ iterations: readIterations(text) }), beside(lengthRow, length.box)),
  );
  const lengthHelp = element(
    "p",
    { class: "help" },
    "The length of each trial. With auto, it runs until it has settled.",
  );
  const lengthRow = labelled("trial-length", "Iterations", length.box, lengthHelp);

  const fixed = controlFields().map((field) => {
    const control = new FieldControl(field, "fixed", (value) =>
      attempt(
        () => withScenario(current(), changedScenario(current().scenario, { [field.name]: value })),
        (message) => control.refuse(message, current().scenario),
      ),
    );
    return control;
  });
  /** @param {boolean} isProminent */
  const fixedElements = (isProminent) =>
    fixed.filter(({ field }) => PROMINENT.includes(field.name) === isProminent).map((control) => control.element);
  const faults = element("p", { class: "help" });
  const dropFaults = () => onChange({ ...current(), scenario: changedScenario(current().scenario, { events: [] }) });
  const faultsRow = element("div", { class: "field-note" }, faults, button("Leave the faults out", dropFaults));
  const fold = element(
    "details",
    {},
    element("summary", {}, "Fixed settings"),
    faultsRow,
    lengthRow.element,
    ...fixedElements(false),
  );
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
      const offered = variablesOf(scenario).filter(
        ({ name, choices }) => name === sweep?.field || (mattersTo(experiment, name) && (place > 0 || !choices)),
      );
      const choices = options(offered.map((variable) => [variable.name, labelWithUnit(variable)]));
      fill(row.menu, ...(place > 0 ? options([["", "None"]]) : []), ...choices);
      row.menu.value = sweep?.field ?? "";
      row.values.show(
        sweep?.values.map((value) => (typeof value === "number" ? formatPlain(value, 15) : value)).join(", ") ?? "",
      );
      row.values.box.hidden = !sweep;
      row.element.hidden = place === 0 ? isTraces(experiment.measure) : place > experiment.families.length + 1;
    }
    for (const { problem } of [...sweeps, measureRow, trialsRow, lengthRow]) fill(problem);
    for (const box of byId("experiment-form").querySelectorAll("[aria-invalid]")) box.ariaInvalid = null;
    faultsRow.hidden = !scenario.events;
    fill(faults, `Faults: ${describeFaults(scenario)}.`);
    measure.value = experiment.measure;
    trials.show(String(experiment.trials));
    length.show(String(experiment.iterations ?? "auto"));
    for (const row of [trialsRow, lengthRow]) row.element.hidden = isTraces(experiment.measure);
    const isThresholdUsed = experiment.measure === "iterations" || experiment.id === "interval";
    for (const control of fixed) {
      const { name } = control.field;
      control.show(scenario);
      const isIdle = name === "thresholdDeg" ? !isThresholdUsed : !mattersTo(experiment, name);
      control.hideIf(isIdle || sweepsOf(experiment).some(({ field }) => field === name), scenario);
    }
  }
  return show;
}
