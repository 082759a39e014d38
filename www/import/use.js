// Putting an imported or drawn array on the playground.

import { OWN_SCENE } from "../../js/state/view.js";
import { prefersReducedMotion } from "../common/appearance.js";

/** @import { PlanSettings, Scenario } from "#core" */
/** @import { Scene } from "../state/scene.js" */

/**
 * What belongs to a scenario's nodes, and the settings that any array could have.
 * @param {Scenario} scenario
 */
export function splitArray(scenario) {
  const { topology, nodes, connectivity, links, positions, heights, unitM, labels, ...rest } = scenario;
  const { initial, events, clockScales, ...settings } = rest;
  const graph = { topology, nodes, connectivity, links, positions, heights, unitM, labels };
  return { array: { ...graph, initial, events, clockScales }, settings };
}

/**
 * @param {Scene} scene
 * @param {Scenario} scenario
 * @param {PlanSettings} [plan] those that change. A range that is not among them belonged to the old array
 */
export function useScenario(scene, scenario, plan) {
  scene.load(scenario);
  scene.setView({ tab: scene.view.tab === "plan" ? "plan" : "playground", ...OWN_SCENE, rangeM: undefined, ...plan });
  scene.player.arm(!prefersReducedMotion());
}

/**
 * An array keeps the radio settings, but not what belonged to the old nodes. Clock scales stay while
 * the number of nodes does, as when the array has only been moved or relinked.
 * @param {Scene} scene
 * @param {Scenario} array
 * @param {number} [rangeM] the range that gave its links, if the user chose one
 */
export function useArray(scene, array, rangeM) {
  const { clockScales, connectivity } = scene.scenario;
  const doScalesFit = clockScales?.length === array.nodes;
  const kept = {
    ...splitArray(scene.scenario).settings,
    connectivity,
    clockScales: doScalesFit ? clockScales : undefined,
  };
  useScenario(scene, { ...kept, ...array }, { rangeM });
  if (clockScales)
    scene.note = doScalesFit
      ? "The clock scales are kept, in the order of the nodes."
      : `The clock scales are cleared, since they were for ${clockScales.length} nodes.`;
}
