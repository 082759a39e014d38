// Mouse, pen and touch on a network: hover, click, and drag a needle.

import { MOST_DRAWN_LINKS } from "../../drawing/dials.js";

/** @import { Seating } from "../../drawing/dials.js" */

/** A press that moves less than this is a click. */
const DRAG_PIXELS = 6;
/** How near a press must come to a node, to a link, and failing both, to a node after all. */
const REACH_PIXELS = { mouse: [6, 5, 0], finger: [12, 8, 22] };

/**
 * @param {Seating} seating
 * @param {[number, number]} point
 * @param {number} leastReach
 */
function nodeAt({ centres, radius }, [x, y], leastReach) {
  let [found, nearest] = [-1, Math.max(radius + 1, leastReach)];
  for (let node = 0; node < centres.length / 2; node++) {
    const distance = Math.hypot(centres[2 * node] - x, centres[2 * node + 1] - y);
    if (distance <= nearest) [found, nearest] = [node, distance];
  }
  return found < 0 ? undefined : { node: found };
}

/**
 * @param {Seating} seating
 * @param {[number, number]} point
 * @param {number} reach
 */
function linkAt(seating, [x, y], reach) {
  const { links } = seating.wiring;
  let [found, nearest] = [-1, reach];
  for (let index = 0; index < links.length && links.length / 2 <= MOST_DRAWN_LINKS; index += 2) {
    const [[x0, y0], [x1, y1]] = [seating.centre(links[index]), seating.centre(links[index + 1])];
    const along = Math.max(
      0,
      Math.min(1, ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / ((x1 - x0) ** 2 + (y1 - y0) ** 2)),
    );
    const distance = Math.hypot(x0 + along * (x1 - x0) - x, y0 + along * (y1 - y0) - y);
    if (distance < nearest) [found, nearest] = [index, distance];
  }
  return found < 0 ? undefined : { node: links[found], other: links[found + 1] };
}

/**
 * @param {import("./hand.js").Hand} hand
 * @param {import("../panel.js").Panel} panel
 */
export function listenToPointer(hand, panel) {
  const surface = panel.network;
  const { canvas } = surface;
  /** @type {{ spot: import("./hand.js").Spot | undefined, start: [number, number], canDrag: boolean } | undefined} */
  let press;

  /**
   * @param {PointerEvent} event
   * @returns {import("./hand.js").Spot | undefined}
   */
  function spotUnder(event) {
    const [seating, point] = [hand.seatingFor(panel), surface.locate(event)];
    const [near, link, far] = REACH_PIXELS[event.pointerType === "touch" ? "finger" : "mouse"];
    const found =
      nodeAt(seating, point, near) ??
      (hand.linkingFrom === undefined ? linkAt(seating, point, link) : undefined) ??
      nodeAt(seating, point, far);
    return found && { panel, ...found };
  }

  canvas.onpointerdown = (event) => {
    if (event.button !== 0) return;
    const spot = spotUnder(event);
    const { pinned } = hand;
    const isChosen = pinned?.panel === panel && pinned.node === spot?.node && pinned.other === undefined;
    // A finger or a pen drags only the needle of a node that it has tapped. Anywhere else it scrolls.
    const canDrag = spot !== undefined && spot.other === undefined && (event.pointerType === "mouse" || isChosen);
    press = { spot, start: surface.locate(event), canDrag };
    canvas.setPointerCapture(event.pointerId);
  };

  canvas.addEventListener("touchmove", (event) => press?.canDrag && event.cancelable && event.preventDefault(), {
    passive: false,
  });

  canvas.onpointermove = (event) => {
    if (!press) {
      const pointed = spotUnder(event);
      canvas.style.cursor = pointed ? "pointer" : "";
      if (pointed || hand.pointed) hand.set({ pointed });
      return;
    }
    const [x, y] = surface.locate(event);
    const hasMoved = hand.dragged || Math.hypot(x - press.start[0], y - press.start[1]) > DRAG_PIXELS;
    if (!press.spot || !press.canDrag || !hasMoved) return;
    const [centreX, centreY] = hand.seatingFor(panel).centre(press.spot.node);
    hand.set({ dragged: { node: press.spot.node, angleRad: Math.atan2(x - centreX, centreY - y) }, pinned: undefined });
  };

  canvas.onpointerup = () => {
    const { dragged, scene } = hand;
    if (dragged) hand.kick(dragged.node, dragged.angleRad - scene.run.network.phaseErrors(panel.id)[dragged.node]);
    else if (press) hand.choose(press.spot);
    if (press) scene.focusOn(panel.id);
    press = undefined;
    hand.set({ dragged: undefined, pointed: undefined });
  };

  canvas.onpointercancel = () => {
    press = undefined;
    hand.set({ dragged: undefined });
  };
  canvas.onpointerleave = () => hand.set({ pointed: undefined });
}
