// One scenario field's control, made from the crate's table.

import { formatPlain, formatQuantity, readQuantity } from "../../js/common/format.js";
import { algorithmIds, algorithmInfo, isRule } from "../../js/engine/catalog.js";
import { element, fill, options, setText } from "../common/dom.js";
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
 * A box for any value, and a slider for the useful ones.
 * @param {FieldInfo} field
 * @param {OnInput} onInput
 * @returns {Input}
 */
function numberInput(field, onInput) {
  // The pilot may be left empty, and then lasts the whole interval.
  const isOptional = field.name === "pilotS";
  const { box, show: showText } = textBox({ class: "number", ...(isOptional && { placeholder: "interval" }) }, (text) =>
    onInput(isOptional && text.trim() === "" ? undefined : readQuantity(text, field.unit)),
  );
  /** @param {FullScenario} scenario */
  const numberIn = (scenario) => Number(scenario[field.name] ?? scenario.intervalS);
  /** @param {FullScenario} scenario */
  const textOf = (scenario) => {
    if (hasPrefix(field)) return formatQuantity(numberIn(scenario), field.unit, 5);
    return field.whole ? String(numberIn(scenario)) : formatPlain(numberIn(scenario), 4);
  };
  /** @param {FullScenario} scenario */
  const showInBox = (scenario) => showText(scenario[field.name] === undefined ? "" : textOf(scenario));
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
 * A number for each node, with commas or spaces between them.
 * @param {FieldInfo} field
 * @param {OnInput} onInput
 * @returns {Input}
 */
function listInput({ name }, onInput) {
  const { box, show } = textBox({ class: "values" }, (text) => {
    const entries = text.split(/[\s,;[\]]+/).filter(Boolean);
    onInput(entries.length > 0 ? entries.map((entry) => readQuantity(entry, "")) : undefined);
  });
  return {
    main: box,
    show(scenario) {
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
        fill(group, ...ids.map((id, index) => element("label", {}, boxes[index], algorithmInfo(id, scenario).name)));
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
   */
  constructor(field, idPrefix, onInput) {
    const id = `${idPrefix}-${field.name}`;
    this.field = field;
    const makeInput = field.choiceHelp ? switchInput : INPUTS[/** @type {keyof typeof INPUTS} */ (field.type)];
    this.#input = makeInput(field, onInput, id);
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
    if (isTyped) this.#input.main.ariaInvalid = message ? "true" : null;
  }
}
