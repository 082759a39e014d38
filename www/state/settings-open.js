// Whether the page opens with its settings shown.

import { writePermalink } from "#core";
import { remembered } from "../common/storage.js";

/** @import { Scenario } from "#core" */
/** @import { View } from "../../js/state/view.js" */

/**
 * The settings are open for someone who left them so, or whose link sets one. A lesson has its own controls.
 * @param {View} view
 * @param {Scenario} scenario
 */
export function opensSettings({ lesson, controls, detail, edit }, { events, ...scenario }) {
  if (lesson !== undefined && !controls) return false;
  const isSet =
    Boolean(controls?.length || detail || edit) || scenario.topology === "custom" || writePermalink(scenario) !== "";
  return isSet || remembered("settings") === "true";
}
