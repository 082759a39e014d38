// The card beside a node or link: what it is, and once clicked, what can be done to it.

import { button, byId, element, fill, isTouchScreen, setText } from "../../common/dom.js";
import { describeSpot } from "./facts.js";

/** @import { Hand, Spot } from "./hand.js" */

const GAP_PIXELS = 6;

/**
 * @param {Hand} hand
 * @param {Spot} spot
 */
function actionsFor(hand, { node, other }) {
  if (other !== undefined) return [button("Cut link", () => hand.toggleLink(node, other))];
  const isFailed = hand.scene.run.wiring.failed.has(node);
  return [
    button(isFailed ? "Revive" : "Fail", () => hand.toggleNode(node)),
    button("Kick 90°", () => hand.kick(node)),
    !isFailed && button("Link or cut…", () => hand.set({ linkingFrom: node, pinned: undefined })),
    isTouchScreen() && element("span", { class: "help" }, "Or drag its needle."),
  ];
}

/**
 * Puts the card beside the panel's network, or else under the row of panels, so that it hides no network. A phone's
 * style sheet has a place of its own for it.
 * @param {HTMLElement} card
 * @param {Hand} hand
 * @param {Spot} spot
 */
function place(card, hand, { panel, node }) {
  const box = panel.network.canvas.getBoundingClientRect();
  const seating = hand.seatingFor(panel);
  const [x, y] = seating.centre(node);
  const { offsetWidth: width, offsetHeight: height } = card;
  const half = Math.min(box.width, box.height) / 2;
  const [leftEdge, rightEdge] = [
    Math.min(x - seating.radius, box.width / 2 - half),
    Math.max(x + seating.radius, box.width / 2 + half),
  ];
  const row = byId("networks").getBoundingClientRect();
  const fitsUnder = row.bottom + height <= innerHeight && !panel.element.matches(".enlarged");
  const room = fitsUnder ? panel.element.getBoundingClientRect() : { left: 0, right: innerWidth };
  const side = [box.left + rightEdge + GAP_PIXELS, box.left + leftEdge - GAP_PIXELS - width].find(
    (left) => left >= room.left && left + width <= room.right,
  );
  const below = fitsUnder ? row.bottom : box.top + y + seating.radius + 2 * GAP_PIXELS;
  const top =
    side !== undefined
      ? box.top + y - height / 2
      : below + height <= innerHeight
        ? below
        : box.top + y - seating.radius - 2 * GAP_PIXELS - height;
  const left = side ?? Math.max(0, Math.min(innerWidth - width, box.left + x - width / 2));
  card.style.setProperty("--beside-left", `${left}px`);
  card.style.setProperty("--beside-top", `${Math.max(0, Math.min(innerHeight - height, top))}px`);
}

/** @param {Hand} hand */
export function mountCard(hand) {
  const { scene } = hand;
  const card = byId("node-card");
  const [title, facts, actions] = [element("h2"), element("dl"), element("div", { class: "row" })];
  card.append(title, facts, actions);
  /** @type {Spot | undefined} */
  let pinned;

  scene.subscribe(["hand", "run", "scenario"], () => {
    const spot = hand.dragged || hand.linkingFrom !== undefined ? undefined : hand.spot;
    if (pinned !== hand.pinned && card.contains(document.activeElement))
      pinned?.panel.network.canvas.focus({ preventScroll: true });
    // A link's card waits for a click: a mouse crosses many links on its way.
    card.hidden = !spot || (spot.other !== undefined && !hand.pinned);
    if (spot) {
      const description = describeSpot(scene.run, spot);
      setText(title, description.title);
      fill(
        facts,
        ...description.facts.flatMap((fact) => (fact ? [element("dt", {}, fact[0]), element("dd", {}, fact[1])] : [])),
      );
    }
    if (pinned !== hand.pinned) {
      ({ pinned } = hand);
      fill(actions, ...(pinned ? actionsFor(hand, pinned) : []));
      card.classList.toggle("pinned", pinned !== undefined);
      actions.querySelector("button")?.focus({ preventScroll: true });
    }
    if (spot) place(card, hand, spot);
  });

  addEventListener("keydown", (event) => {
    if (event.key !== "Escape") return;
    if (hand.pinned || hand.linkingFrom !== undefined || hand.dragged) event.preventDefault();
    hand.release();
  });
  addEventListener("scroll", () => hand.spot && scene.notify("hand"));
  addEventListener("pointerdown", ({ target }) => {
    if (target instanceof Element && !target.closest("#node-card, .dials")) hand.release();
  });
}
