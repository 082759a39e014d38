// The keyboard on a network. Left and right are not taken: they step the run, here as everywhere.

import { nodeName } from "../../../js/common/format.js";
import { byId } from "../../common/dom.js";

/**
 * @param {import("./hand.js").Hand} hand
 * @param {import("../panel.js").Panel} panel
 */
export function listenToKeys(hand, panel) {
  const { canvas } = panel.network;
  let node = 0;

  /** @param {number} count */
  function move(count) {
    const { nodes } = hand.scene.scenario;
    node = (((hand.spot ? node + count : node) % nodes) + nodes) % nodes;
    hand.set({ pointed: { panel, node, isByKey: true }, pinned: undefined });
    const state = hand.scene.run.wiring.failed.has(node) ? "failed" : `${hand.neighboursOf(node).length} neighbours`;
    byId("announcer").textContent = `${nodeName(hand.scene.scenario, node)}, ${state}`;
  }

  canvas.onfocus = ({ relatedTarget }) => {
    if (!canvas.matches(":focus-visible")) return;
    // Back from the card's buttons, the keys' hint would hide what was just done.
    if (relatedTarget instanceof Element && relatedTarget.closest("#node-card")) hand.set({ pointed: { panel, node } });
    else move(0);
  };
  canvas.onblur = () => {
    node = hand.pinned?.node ?? node;
    hand.set({ pointed: undefined });
  };
  canvas.onkeydown = (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    node = Math.min(hand.spot?.node ?? node, hand.scene.scenario.nodes - 1);
    const stride = event.shiftKey ? 10 : 1;
    const choose = () => hand.choose({ panel, node });
    /** @type {Record<string, (() => void) | undefined>} */
    const actions = {
      arrowdown: () => move(stride),
      arrowup: () => move(-stride),
      enter: choose,
      f: () => hand.toggleNode(node),
      k: () => hand.kick(node),
      l: () =>
        hand.linkingFrom === undefined
          ? hand.set({ linkingFrom: node, pointed: { panel, node }, pinned: undefined })
          : choose(),
    };
    const action = actions[event.key.toLowerCase()];
    if (!action) return;
    event.preventDefault();
    action();
  };
}
