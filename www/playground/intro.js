// The first screen's one sentence, and the switch that shows everything else.

import { formatCount } from "../../js/common/format.js";
import { hasPlainNames, isCalm } from "../../js/state/view.js";
import { byId, fill, isPhone, setText } from "../common/dom.js";
import { remember } from "../common/storage.js";
import { withTerms } from "../common/terms.js";

/** What the waves do, by the least share of the ideal power at which that is so. */
const BEAMS = /** @type {const} */ ([
  [0.9, "now agree on [phase], so their waves join into a beam: the smaller the [spread], the better."],
  [0.6, "are close in [phase], so a beam forms, but part of its power is lost to their [spread]."],
  [0.25, "are partly in [phase], so a weak beam forms: each listens to its neighbours to shrink the [spread]."],
  [0, "are out of [phase], so their waves cancel: each listens to its neighbours to shrink the [spread]."],
]);

/**
 * Of the algorithm whose waves are shown.
 * @param {import("../state/scene.js").Scene} scene
 */
function describe({ run: { scenario, wiring, readings }, focus }) {
  const live = scenario.nodes - wiring.failed.size;
  if (live < 2) return "Too few radios are left to form a beam.";
  const { gain } = readings[scenario.algorithms.indexOf(focus)];
  const [, words] = BEAMS.find(([least]) => gain >= least) ?? BEAMS[3];
  const split = "but not all can hear each other, so nothing holds them together.";
  return `${formatCount(live)} radios ${wiring.parts > 1 ? `${words.split(",")[0]}, ${split}` : words}`;
}

/** @param {import("../state/scene.js").Scene} scene */
export function mountIntro(scene) {
  const toggle = byId("open-settings");
  toggle.onclick = () => {
    const settings = !scene.view.settings;
    // On a phone they take the place of the opening sentence, so each visit starts without them.
    remember("settings", String(settings && !isPhone()));
    scene.setView({ settings });
  };
  byId("close-settings").onclick = () => {
    toggle.focus();
    toggle.click();
  };
  scene.subscribe(["view"], () => {
    toggle.ariaExpanded = String(Boolean(scene.view.settings));
    byId("playground").classList.toggle("calm", isCalm(scene.view));
    byId("playground").classList.toggle("plain-names", hasPlainNames(scene.view));
    byId("intro").hidden = scene.view.lesson !== undefined;
    setText(byId("close-settings"), byId("intro").hidden ? "‹ Back to the lesson" : "‹ Introduction and lessons");
  });
  let said = "";
  scene.subscribe(["run", "scenario", "view"], () => {
    const sentence = describe(scene);
    // New words would take the keyboard from someone who is on a term.
    if (sentence === said || byId("happening").contains(document.activeElement)) return;
    said = sentence;
    fill(byId("happening"), ...withTerms(sentence));
  });
}
