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
 * An array keeps the radio settings, but not what belonged to the old nodes.
 * @param {Scene} scene
 * @param {Scenario} array
 */
export function useArray(scene, array) {
  const { links, positions, labels, initial, events, ...settings } = scene.scenario;
  useScenario(scene, { ...settings, ...array });
}
