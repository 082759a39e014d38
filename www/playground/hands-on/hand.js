// What the user is pointing at, and what they can do to it. One hand serves every panel.

import { messageOf } from "../../../js/common/errors.js";
import { nodeName } from "../../../js/common/format.js";
import { shownDetail } from "../plot-layout.js";
import { mountCard } from "./card.js";
import { listenToKeys } from "./keys.js";
import { listenToPointer } from "./pointer.js";

/** @import { Seating } from "../../drawing/dials.js" */
/** @import { Panel } from "../panel.js" */

/** A node, or the link from it to `other`. @typedef {{ panel: Panel, node: number, other?: number, isByKey?: boolean }} Spot */

const TURN = 2 * Math.PI;
const KEYS_HINT =
  "↑ ↓ pick a node. F fails or revives it, K kicks it, L links or cuts, and Enter shows these as buttons.";

export class Hand {
  /** Under the mouse, or picked with the keys. @type {Spot | undefined} */
  pointed;
  /** Clicked, so that its card stays and has buttons. @type {Spot | undefined} */
  pinned;
  /** The first end of a link being made or cut. @type {number | undefined} */
  linkingFrom;
  /** A needle being dragged. @type {{ node: number, angleRad: number } | undefined} */
  dragged;
  /** Why the last action was refused. @type {string | undefined} */
  #refusal;
  /** @type {(panel: Panel) => Seating} */
  seatingFor = () => {
    throw new Error("No panel is attached.");
  };

  /** @param {import("../../state/scene.js").Scene} scene */
  constructor(scene) {
    this.scene = scene;
    let { nodes } = scene.scenario;
    scene.subscribe(["scenario", "view"], () => {
      const { algorithms } = scene.scenario;
      const isGone = this.spot && !algorithms.includes(this.spot.panel.id);
      if (nodes !== scene.scenario.nodes || isGone || scene.view.tab !== "playground") this.release();
      ({ nodes } = scene.scenario);
    });
    mountCard(this);
  }

  get spot() {
    return this.pinned ?? this.pointed;
  }

  /** What to tell the user now, if anything. */
  get message() {
    if (this.linkingFrom === undefined) return this.#refusal ?? (this.pointed?.isByKey ? KEYS_HINT : undefined);
    return `Pick a second node to link with ${nodeName(this.scene.scenario, this.linkingFrom)}, or a neighbour to cut their link. Esc cancels.`;
  }

  /**
   * @param {Panel} panel
   * @param {(panel: Panel) => Seating} seatingFor
   */
  attach(panel, seatingFor) {
    this.seatingFor = seatingFor;
    listenToPointer(this, panel);
    listenToKeys(this, panel);
    return panel;
  }

  /** @param {Partial<Pick<Hand, "pointed" | "pinned" | "linkingFrom" | "dragged">>} changes */
  set(changes) {
    Object.assign(this, changes);
    this.scene.notify("hand");
  }

  release() {
    this.#refusal = undefined;
    if (this.spot || this.linkingFrom !== undefined || this.dragged)
      this.set({ pointed: undefined, pinned: undefined, linkingFrom: undefined, dragged: undefined });
  }

  /**
   * A click, a tap or Enter.
   * @param {Spot | undefined} spot
   */
  choose(spot) {
    const from = this.linkingFrom;
    this.#refusal = undefined;
    if (spot) this.scene.focusOn(spot.panel.id);
    if (spot && shownDetail(this.scene.view) === "filter")
      this.scene.setView({ follow: spot.other === undefined ? [spot.node] : [spot.node, spot.other] });
    this.set({ linkingFrom: undefined, pinned: from === undefined ? spot : undefined });
    if (from !== undefined && spot && spot.node !== from) this.toggleLink(from, spot.node);
  }

  /** @param {number} node */
  neighboursOf(node) {
    const { network, scenario } = this.scene.run;
    return node < scenario.nodes
      ? network.node(this.scene.focus, node).neighbours.map((neighbour) => neighbour.node)
      : [];
  }

  /** @param {number} node */
  toggleNode(node) {
    this.#apply({ kind: this.scene.run.wiring.failed.has(node) ? "join" : "fail", node });
  }

  /**
   * @param {number} a
   * @param {number} b
   */
  toggleLink(a, b) {
    this.#apply({ kind: this.neighboursOf(a).includes(b) ? "cut" : "link", a, b });
  }

  /**
   * @param {number} node
   * @param {number} [phaseRad] taken by its shorter arc
   */
  kick(node, phaseRad = TURN / 4) {
    this.#apply({ kind: "kick", node, phaseRad: Number((phaseRad - TURN * Math.round(phaseRad / TURN)).toFixed(4)) });
  }

  /** @param {import("#core").Action} action */
  #apply(action) {
    try {
      this.#refusal = undefined;
      this.scene.apply(action);
    } catch (error) {
      this.#refusal = `Refused: ${messageOf(error)}`;
    }
    // The hint gives way to what was done.
    this.set({ pinned: undefined, pointed: this.pointed && { ...this.pointed, isByKey: false } });
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Seating} seating
   */
  drawUnderNodes(context, seating) {
    const { spot, linkingFrom } = this;
    if (!spot) return;
    const others =
      linkingFrom !== undefined
        ? [linkingFrom]
        : spot.other !== undefined
          ? [spot.other]
          : this.neighboursOf(spot.node);
    seating.traceLinks(
      context,
      others.flatMap((other) => [spot.node, other]),
    );
    context.strokeStyle = this.scene.theme.accent;
    context.lineWidth = others.length > 30 ? 1 : 2.5;
    context.stroke();
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Seating} seating
   */
  drawOverNodes(context, seating) {
    const { spot, linkingFrom, dragged } = this;
    context.strokeStyle = this.scene.theme.accent;
    context.lineWidth = 2.5;
    for (const node of [spot?.node, spot?.other, linkingFrom]) {
      if (node === undefined) continue;
      context.beginPath();
      context.arc(...seating.centre(node), seating.radius + 2, 0, TURN);
      context.stroke();
    }
    if (!dragged) return;
    const [[x, y], length] = [seating.centre(dragged.node), 2 * seating.radius + 10];
    context.beginPath();
    context.moveTo(x, y);
    context.lineTo(x + length * Math.sin(dragged.angleRad), y - length * Math.cos(dragged.angleRad));
    context.stroke();
  }
}
