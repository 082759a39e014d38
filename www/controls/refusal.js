// The crate names a field as a program would. The page says the same with its control's label and unit.

import { messageOf } from "../../js/common/errors.js";
import { formatQuantity } from "../../js/common/format.js";
import { fields } from "../../js/engine/catalog.js";

/** @typedef {{ name: string, label: string, unit: string }} Labelled */

/** The user's own text; a field that starts the sentence or has a capital inside; or a value of the field last named. */
const PARTS =
  /"[^"]*"|^\w+|\b[a-z]+[A-Z]\w*|(\b(?:is|of|from|to|least|most|above|below) )(-?\d+(?:\.\d+)?(?:e[+-]?\d+)?)(?=[,.]?(?: (?:to|but|so|and|in)\b|$))/g;

/**
 * @param {unknown} error
 * @param {Labelled[]} [others] controls that are not among the scenario's fields
 */
export function wordsFor(error, others = []) {
  let unit = "";
  return messageOf(error).replace(PARTS, (part, before, number) => {
    if (number) return unit ? before + formatQuantity(Number(number), unit, 6) : part;
    const field = [...others, ...fields()].find(({ name }) => name === part);
    unit = field?.unit ?? unit;
    return field?.label ?? part;
  });
}
