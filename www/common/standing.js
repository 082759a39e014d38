// How far a result can be trusted. Sweeps, the race, figures and Plan all say it in this one way.

import { describeCount, describeProgress } from "../../js/study/progress.js";
import { setText } from "./dom.js";

/**
 * @typedef {object} Standing
 * @property {import("../../js/study/progress.js").Progress} progress
 * @property {boolean} isRunning
 * @property {boolean} isPartial
 * @property {string} [outdatedBy] why the result does not answer the inputs on screen
 */

/** @param {Standing} standing */
function describe({ progress, isRunning, isPartial, outdatedBy }) {
  if (outdatedBy) return ["outdated", `Out of date: ${outdatedBy}`];
  if (isRunning) return ["partial", `So far: ${describeProgress(progress)}`];
  return isPartial
    ? ["partial", `Stopped: ${describeCount(progress)}`]
    : ["current", `Done: ${describeCount(progress)}`];
}

/**
 * @param {HTMLElement} result has a `.standing` in it for the words. The style sheet greys its `.found` parts when out of date
 * @param {Standing} standing
 */
export function showStanding(result, standing) {
  const [kind, words] = describe(standing);
  result.dataset.standing = kind;
  setText(/** @type {Element} */ (result.querySelector(".standing")), words);
}
