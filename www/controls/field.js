// One scenario field's control, made from the crate's table.

import { formatPlain, formatQuantity, readQuantity } from "../../js/common/format.js";
import { plainName } from "../../js/common/glossary.js";
import { algorithmIds, algorithmInfo, isRule } from "../../js/engine/catalog.js";
import { element, fill, isFramed, options, setText } from "../common/dom.js";
import { textBox } from "./text-box.js";

/** @import { FieldInfo, FullScenario } from "#core" */

/** Positions on a logarithmic slider. */
const LOG_STEPS = 200;

/**
 * @typedef {object} Input
 * @property {HTMLElement} main stands beside the label
 * @property {HTMLInputElement} [slider]
 * @property {(scenario: FullScenario) => void} show
 * @typedef {(value: unknown, isFromSlider?: boolean) => void} OnInput
 */

/**
 * Frequencies, times and lengths show as 915 MHz, and so carry their own unit.
 * @param {FieldInfo} field
 */
const hasPrefix = ({ name }) => /(Hz|S|M)$/.test(name);

/**
 * Why typed text cannot be taken for a number, or could be taken for two.
 * @param {string} text
 * @param {unknown} value what it reads as
 * @param {FieldInfo} field
 * @param {string} shownText what the box held
 */
function doubtAbout(text, value, field, shownText) {
  const { label, unit } = field;
  if (typeof value === "string")
    return `${label} is "${text.slice(0, 40)}", but must be a ${field.whole ? "whole " : ""}number${shownText && `, such as ${shownText}`}.`;
  // Over "10 µs", 100 may mean microseconds or seconds. Nobody writes 0.001 or 915e6 of the former.
  const [, shownUnit = unit] = hasPrefix(field) ? shownText.split(" ") : [];
  const isEither = shownUnit !== unit && /^[\d.,]+$/.test(text) && Number(value) >= 0.1 && Number(value) < 1e4;
  return isEither ? `Give ${label} its unit, as in ${text} ${shownUnit} or ${text} ${unit}.` : undefined;
}

/**
 * A box for any value, and a slider for the useful ones.
 * @param {FieldInfo} field
 * @param {OnInput} onInput
 * @param {(problem: string) => void} onDoubt
 * @returns {Input}
 */
function numberInput(field, onInput, onDoubt) {
  // The pilot may be left empty, and then lasts the whole interval.
  const isOptional = field.name === "pilotS";
  let shownText = "";
  const { box, show: showText } = textBox(
    { class: "number", ...(isOptional && { placeholder: "interval" }) },
    (text) => {
      const value = isOptional && text.trim() === "" ? undefined : readQuantity(text, field.unit, field.whole);
      const doubt = doubtAbout(text.trim(), value, field, shownText);
      if (doubt) onDoubt(doubt);
      else onInput(value);
    },
  );
  /** @param {FullScenario} scenario */
  const numberIn = (scenario) => Number(scenario[field.name] ?? scenario.intervalS);
  /** @param {FullScenario} scenario */
  const textOf = (scenario) => {
    if (hasPrefix(field)) return formatQuantity(numberIn(scenario), field.unit, 5);
    return field.whole ? String(numberIn(scenario)) : formatPlain(numberIn(scenario), 4);
  };
  /** @param {FullScenario} scenario */
  const showInBox = (scenario) => {
    shownText = scenario[field.name] === undefined ? "" : textOf(scenario);
    showText(shownText);
  };
  if (!field.slider) return { main: box, show: showInBox };

  const { max, log } = field.slider;
  let { min } = field.slider;
  const range = log ? { min: 0, max: LOG_STEPS } : { min, max, step: max - min > 1 ? 1 : 0.01 };
  const slider = element("input", { type: "range", "aria-label": `${field.label} slider`, ...range });
  let shown = 0;
  /** @param {number} position */
  const valueAt = (position) => {
    if (!log) return position;
    const exact = min * (max / min) ** (position / LOG_STEPS);
    return field.whole ? Math.round(exact) : position === 0 ? min : Math.max(min, Number(exact.toPrecision(2)));
  };
  slider.oninput = () => onInput(valueAt(slider.valueAsNumber), true);
  slider.onkeydown = ({ key }) => {
    // Several positions can round to one value; an arrow key skips those that change nothing.
    const direction = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1 }[key];
    let position = slider.valueAsNumber;
    while (log && direction && position > -1 && position <= LOG_STEPS && valueAt(position + direction) === shown)
      position += direction;
    slider.valueAsNumber = position;
  };
  return {
    main: box,
    slider,
    show(scenario) {
      showInBox(scenario);
      shown = numberIn(scenario);
      if (field.name === "connectivity") min = 2 / scenario.nodes;
      const position = log ? (LOG_STEPS * Math.log(Math.max(min, shown) / min)) / Math.log(max / min) : shown;
      if (valueAt(slider.valueAsNumber) !== shown)
        slider.valueAsNumber = Number.isFinite(position) ? position : LOG_STEPS;
      slider.ariaValueText = hasPrefix(field) ? textOf(scenario) : `${textOf(scenario)} ${field.unit}`;
    },
  };
}

/**
 * A number for each node, with commas or spaces between them, and a slider for the greatest.
 * @param {FieldInfo} field
 * @param {OnInput} onInput
 * @returns {Input}
 */
function listInput({ name, label }, onInput) {
  const { box, show } = textBox({ class: "values" }, (text) => {
    const entries = text.split(/[\s,;[\]]+/).filter(Boolean);
    onInput(entries.length > 0 ? entries.map((entry) => readQuantity(entry, "")) : undefined);
  });
  const slider = element("input", { type: "range", "aria-label": `${label}: the greatest`, min: 1, max: 20 });
  return {
    main: box,
    slider,
    show(scenario) {
      const entries = Array.from(/** @type {number[]} */ (scenario[name] ?? Array(scenario.nodes).fill(1)));
      const greatest = entries.indexOf(Math.max(...entries));
      slider.valueAsNumber = entries[greatest];
      slider.oninput = () => onInput(entries.with(greatest, slider.valueAsNumber), true);
      box.placeholder = `1 for each of ${scenario.nodes} nodes`;
      show(Array.from(/** @type {number[]} */ (scenario[name] ?? []), (entry) => formatPlain(entry, 15)).join(", "));
    },
  };
}

/**
 * @param {FieldInfo} field
 * @param {OnInput} onInput
 * @returns {Input}
 */
function choiceInput({ name, choices = [], choiceLabels = [] }, onInput) {
  const menu = element("select", {}, ...options(choices.map((choice, index) => [choice, choiceLabels[index]])));
  menu.onchange = () => onInput(menu.value);
  return { main: menu, show: (scenario) => Object.assign(menu, { value: scenario[name] }) };
}

/**
 * A few choices that each deserve a sentence, side by side.
 * @param {FieldInfo} field
 * @param {OnInput} onInput
 * @param {string} id
 * @returns {Input}
 */
function switchInput({ name, label, choices = [], choiceLabels = [], choiceHelp = [] }, onInput, id) {
  const knobs = choices.map((value) => element("input", { type: "radio", name: id, value }));
  const labelled = knobs.map((knob, index) =>
    element("label", { title: choiceHelp[index] }, knob, choiceLabels[index]),
  );
  const group = element("div", { class: "switch", role: "radiogroup", "aria-label": label }, ...labelled);
  for (const knob of knobs) knob.onchange = () => onInput(knob.value);
  return {
    main: group,
    show(scenario) {
      for (const knob of knobs) knob.checked = knob.value === scenario[name];
    },
  };
}

/**
 * @param {FieldInfo} field
 * @param {OnInput} onInput
 * @returns {Input}
 */
function flagInput({ name }, onInput) {
  const box = element("input", { type: "checkbox" });
  box.onchange = () => onInput(box.checked);
  return { main: box, show: (scenario) => Object.assign(box, { checked: scenario[name] }) };
}

/**
 * @param {FieldInfo} field
 * @param {OnInput} onInput
 * @returns {Input}
 */
function algorithmsInput({ label }, onInput) {
  /** @type {HTMLInputElement[]} */
  let boxes = [];
  const group = element("div", { class: "checks", role: "group", "aria-label": label });
  group.onchange = () => onInput(boxes.filter((box) => box.checked).map((box) => box.value));
  return {
    main: group,
    show(scenario) {
      const ids = algorithmIds(scenario);
      if (String(ids) !== String(boxes.map(({ value }) => value))) {
        boxes = ids.map((value) =>
          element("input", { type: "checkbox", value, "data-term": !isRule(value, scenario) && value }),
        );
        // The style sheet shows one of the two names.
        const names = (/** @type {{ id: string, name: string }} */ info) => [
          element("span", { class: "acronym" }, info.name),
          element("span", { class: "plain-name" }, plainName(info)),
        ];
        fill(
          group,
          ...ids.map((id, index) => element("label", {}, boxes[index], ...names(algorithmInfo(id, scenario)))),
        );
      }
      for (const box of boxes) box.checked = scenario.algorithms.some((id) => id === box.value);
    },
  };
}

const INPUTS = {
  number: numberInput,
  data: listInput,
  choice: choiceInput,
  flag: flagInput,
  algorithms: algorithmsInput,
};

export class FieldControl {
  #input;
  #help;
  #problem;

  /**
   * @param {FieldInfo} field
   * @param {string} idPrefix sets it apart from other controls for the same field
   * @param {OnInput} onInput
   * @param {(problem: string) => void} [onDoubt] called in its place for text that is no clear number
   */
  constructor(field, idPrefix, onInput, onDoubt = (problem) => this.refuse(problem)) {
    const id = `${idPrefix}-${field.name}`;
    this.field = field;
    const makeInput = INPUTS[/** @type {keyof typeof INPUTS} */ (field.type)];
    this.#input = field.choiceHelp ? switchInput(field, onInput, id) : makeInput(field, onInput, onDoubt);
    const { main, slider } = this.#input;
    main.id = id;
    for (const input of [main, slider]) input?.setAttribute("aria-describedby", `${id}-help ${id}-problem`);
    this.#help = element("p", { id: `${id}-help`, class: "help" }, field.help);
    this.#problem = element("p", { id: `${id}-problem`, class: "problem", role: "alert" });
    const unit = field.unit && !hasPrefix(field) && element("span", { class: "unit" }, ` (${field.unit})`);
    const label = main.hasAttribute("role")
      ? element("span", { class: "label" }, field.label)
      : element("label", { for: id, class: "label" }, field.label, unit);
    this.element = element(
      "div",
      { class: `field ${field.type}-field`, "data-field": field.name },
      label,
      main,
      slider,
      this.#help,
      this.#problem,
    );
  }

  /**
   * @param {FullScenario} scenario
   * @param {string} [remark] stands in for the help
   */
  show(scenario, remark) {
    const { name, help, choices = [], choiceHelp } = this.field;
    this.#input.show(scenario);
    setText(this.#help, remark ?? choiceHelp?.[choices.indexOf(String(scenario[name]))] ?? help);
    this.#help.classList.toggle("remark", remark !== undefined);
    this.refuse("");
  }

  /**
   * Hides it where it has no effect. A list stays while it has entries, since they fix the number of nodes.
   * @param {boolean} isIdle
   * @param {FullScenario} scenario
   */
  hideIf(isIdle, scenario) {
    this.element.hidden = isIdle && !(this.field.type === "data" && scenario[this.field.name]);
  }

  /**
   * Says why the value cannot be used. A typed one stays in its box, to be mended.
   * @param {string} message
   * @param {FullScenario} [restore] puts a menu or tick box back
   */
  refuse(message, restore) {
    const isTyped = this.field.type === "number" || this.field.type === "data";
    if (restore && !isTyped) this.#input.show(restore);
    setText(this.#problem, message);
    // In a frame, this would scroll the host's page too.
    if (message && !isFramed()) this.#problem.scrollIntoView({ block: "nearest" });
    if (isTyped) this.#input.main.ariaInvalid = message ? "true" : null;
  }
}
