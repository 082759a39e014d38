// A slider for each of a rule's params. Its value lives in the text, so moving it edits the text.

import { describeRule, setRuleParam } from "#core";
import { element, fill, setText } from "../common/dom.js";

/** @import { Param } from "#core" */

/** @param {number} value */
const rounded = (value) => Number(value.toPrecision(12));

/**
 * A power of ten that gives the range from 50 to 500 steps.
 * @param {Param} param
 */
function stepOf({ min, max }) {
  return 10 ** Math.floor(Math.log10(max / 50 - min / 50)) || 1;
}

/**
 * @param {HTMLElement} parent
 * @param {import("./workbench.js").Workbench} bench
 * @returns {(params: Param[] | undefined) => void} shows these, or disables the last ones while the text has a mistake
 */
export function mountSliders(parent, bench) {
  /** @type {{ slider: HTMLInputElement, shown: HTMLElement }[]} */
  let rows = [];
  let arrangement = "";

  /** @param {Param} param @param {number} index */
  function rowFor(param, index) {
    const { name, min, max } = param;
    const step = stepOf(param);
    // Its stops are round numbers, and the outermost stand for the ends of the range.
    const stops = {
      min: rounded(Math.floor(rounded(min / step)) * step),
      max: rounded(Math.ceil(rounded(max / step)) * step),
      step,
    };
    const slider = element("input", { type: "range", id: `rule-param-${index}`, ...stops });
    slider.oninput = () => {
      const value = Math.max(min, Math.min(max, rounded(slider.valueAsNumber)));
      const text = bench.sheet?.text ?? "";
      if (tryDescribe(text)) bench.edit(setRuleParam(text, name, value));
    };
    return { label: element("label", { for: slider.id }, name), slider, shown: element("span") };
  }

  return (params) => {
    for (const { slider } of rows) slider.disabled = !params;
    if (!params) return;
    const wanted = JSON.stringify(params.map(({ name, min, max }) => [name, min, max]));
    if (wanted !== arrangement) {
      arrangement = wanted;
      const made = params.map(rowFor);
      fill(parent, ...made.flatMap(({ label, slider, shown }) => [label, slider, shown]));
      rows = made;
    }
    for (const [index, { value }] of params.entries()) {
      rows[index].slider.valueAsNumber = value;
      setText(rows[index].shown, String(value));
    }
  };
}

/** @param {string} text */
export function tryDescribe(text) {
  try {
    return describeRule(text);
  } catch {
    return undefined;
  }
}
