// The first screen's one sentence, and the switch that shows everything else.

import { formatCount } from "../../js/common/format.js";
import { isCalm } from "../../js/state/view.js";
import { byId, fill } from "../common/dom.js";
import { withTerms } from "../common/terms.js";
import { rememberSettings } from "../state/settings-open.js";

/**
 * Of the algorithm whose waves are shown.
 * @param {import("../state/scene.js").Scene} scene
 */
function describe({ run: { scenario, network, readings }, focus }) {
  const radios = `${formatCount(scenario.nodes)} radios`;
  if (readings[scenario.algorithms.indexOf(focus)].spreadDeg <= scenario.thresholdDeg)
    return `${radios} now agree on [phase], so their waves join into a beam: the smaller the [spread], the better.`;
  const state =
    network.lock(focus) === "locked"
      ? "close in [phase], so a weak beam forms"
      : "out of [phase], so their waves cancel";
  return `${radios} are ${state}: each listens to its neighbours to shrink the [spread].`;
}

/** @param {import("../state/scene.js").Scene} scene */
export function mountIntro(scene) {
  const toggle = byId("open-settings");
  toggle.onclick = () => {
    rememberSettings(!scene.view.settings);
    scene.setView({ settings: !scene.view.settings });
  };
  scene.subscribe(["view"], () => {
    toggle.ariaExpanded = String(Boolean(scene.view.settings));
    byId("playground").classList.toggle("calm", isCalm(scene.view));
    byId("intro").hidden = scene.view.lesson !== undefined;
  });
  let said = "";
  scene.subscribe(["run", "scenario", "view"], () => {
    // A lesson or a slide hides the sentence, and judging a lock visits every link.
    if (scene.view.embed || scene.view.lesson !== undefined) return;
    const sentence = describe(scene);
    // New words would take the keyboard from someone who is on a term.
    if (sentence === said || byId("happening").contains(document.activeElement)) return;
    said = sentence;
    fill(byId("happening"), ...withTerms(sentence));
  });
}
