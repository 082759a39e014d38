// Putting an imported or drawn array on the playground.

import { OWN_SCENE } from "../../js/state/view.js";
import { prefersReducedMotion } from "../common/appearance.js";

/** @import { Scenario } from "#core" */
/** @import { Scene } from "../state/scene.js" */

/**
 * @param {Scene} scene
 * @param {Scenario} scenario
 */
export function useScenario(scene, scenario) {
  scene.load(scenario);
  scene.setView({ tab: scene.view.tab === "plan" ? "plan" : "playground", ...OWN_SCENE });
  scene.player.arm(!prefersReducedMotion());
}

/**
 * An array keeps the radio settings, but not what belonged to the old nodes. Clock scales stay while
 * the number of nodes does, as when the array has only been moved or relinked.
 * @param {Scene} scene
 * @param {Scenario} array
 */
export function useArray(scene, array) {
  const { links, positions, heights, unitM, labels, initial, events, clockScales, ...settings } = scene.scenario;
  const doScalesFit = clockScales?.length === array.nodes;
  useScenario(scene, { ...settings, clockScales: doScalesFit ? clockScales : undefined, ...array });
  if (clockScales)
    scene.note = doScalesFit
      ? "The clock scales are kept, in the order of the nodes."
      : `The clock scales are cleared, since they were for ${clockScales.length} nodes.`;
}
