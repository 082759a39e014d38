// A whole permalink: scenario, view and experiment. Users, and so messages, call it a link. In the
// code, a link joins two nodes.

import { readPermalink, writePermalink } from "#core";
import { readChoice } from "../engine/read-text.js";
import { LESSONS, lessonWithId } from "../lessons/lessons.js";
import { DEFAULT_VIEW, readView, VIEW_FIELDS, writeView } from "../state/view.js";
import { EXPERIMENT_FIELDS, readExperiment } from "../study/permalink.js";
import { presetScenario } from "../study/presets.js";

/** @import { Scenario } from "#core" */
/** @import { View } from "../state/view.js" */

export const PAGE_FIELDS = [...VIEW_FIELDS, ...EXPERIMENT_FIELDS];

/** @param {string | undefined} lesson */
function usualView(lesson) {
  return { ...DEFAULT_VIEW, ...lessonWithId(lesson)?.view };
}

/**
 * Throws, in a sentence, if any part of the link cannot be used.
 * @param {string} permalink the part after `#`
 * @param {Scenario} [builtIn] the scene of a downloaded file, which the permalink's fields are laid over
 */
export function parsePermalink(permalink, builtIn) {
  const baseFor = (/** @type {Record<string, string>} */ given) =>
    presetScenario(given.experiment) ??
    lessonWithId(given.lesson)?.scenario ??
    // The claims have their own settings, in a downloaded file too.
    (given.experiment === "claims" ? undefined : builtIn) ??
    {};
  const { scenario, view: given } = readPermalink(permalink, PAGE_FIELDS, baseFor);
  const experiment = readExperiment(given, scenario);
  if ("lesson" in given)
    readChoice(
      "lesson",
      given.lesson,
      LESSONS.map(({ id }) => id),
    );
  /** @type {View} */
  const view = { ...usualView(given.lesson), ...(experiment && { tab: "experiments" }), ...readView(given, scenario) };
  return { scenario, view, experiment };
}

/**
 * @param {Scenario} scenario
 * @param {Partial<View>} view
 * @param {boolean} [hasBuiltIn] whether the page that opens it has a scene of its own
 */
export function scenePermalink(scenario, view, hasBuiltIn = false) {
  // With a version, the link stands alone, whatever a lesson or a file holds then.
  const version = view.lesson || hasBuiltIn ? "version=1" : "";
  return [version, writePermalink(scenario), ...writeView(view, usualView(view.lesson))].filter(Boolean).join("&");
}

/**
 * The view's part of a link, if a file's own scene can stand for the rest.
 * @param {string | undefined} permalink
 * @param {string | undefined} builtInPermalink
 */
export function viewOverBuiltIn(permalink, builtInPermalink) {
  if (!permalink || !builtInPermalink) return undefined;
  const isView = (/** @type {string} */ part) => VIEW_FIELDS.some((name) => part.startsWith(`${name}=`));
  const rest = (/** @type {string} */ text) => text.split("&").filter((part) => !isView(part) && part !== "version=1");
  // A lesson or an experiment would bring its own scenario.
  const isSame =
    String(rest(permalink)) === String(rest(builtInPermalink)) && !/(^|&)(lesson|experiment)=/.test(permalink);
  return isSame ? permalink.split("&").filter(isView).join("&") : undefined;
}

/**
 * A link that shows when it has been cut off, for sending.
 * @param {string} permalink
 */
export function seal(permalink) {
  return permalink && `begin&${permalink}&end`;
}
