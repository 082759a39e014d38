// The sketch with its history, and what the user has chosen. The pointer, the keys and the buttons
// all edit through this.

import { counted, formatCount } from "../../js/common/format.js";
import { limits } from "../../js/engine/catalog.js";
import { BLANK, nameOf, unlinkedInRange, withChange, withLinkToggled, withNode, withoutNode } from "./sketch.js";

/** @import { Point, Sketch } from "./sketch.js" */
/** @typedef {"nodes" | "links" | "erase"} Tool */

const MOST_UNDOS = 200;

export class Editor {
  sketch = BLANK;
  /** @type {Tool} */
  tool = "nodes";
  /** @type {number | undefined} */
  chosen;
  /** Where the link that is being made starts. @type {number | undefined} */
  linkStart;
  /** Its loose end, while a pointer holds it. @type {Point | undefined} */
  linkEnd;
  /** What last happened, for a screen reader, and what was last refused. */
  said = "";
  problem = "";
  /** @type {Sketch[]} */
  past = [];
  /** @type {Sketch[]} */
  future = [];

  /** @param {() => void} onChange */
  constructor(onChange) {
    this.onChange = onChange;
  }

  /**
   * Changes what is chosen or said, which is not a step to undo.
   * @param {Partial<Pick<Editor, "sketch" | "tool" | "chosen" | "linkStart" | "linkEnd" | "said" | "problem">>} changes
   */
  set(changes) {
    Object.assign(this, { problem: "" }, changes);
    this.onChange();
  }

  /**
   * @param {Sketch} sketch
   * @param {string} said
   * @param {number} [chosen]
   */
  commit(sketch, said, chosen) {
    this.past = [...this.past.slice(1 - MOST_UNDOS), this.sketch];
    this.future = [];
    this.set({ sketch, said, chosen, linkStart: undefined });
  }

  undo() {
    this.#travel(this.past, this.future, "Undone.");
  }

  redo() {
    this.#travel(this.future, this.past, "Redone.");
  }

  /**
   * @param {Sketch[]} from
   * @param {Sketch[]} to
   * @param {string} said
   */
  #travel(from, to, said) {
    const sketch = from.pop();
    if (!sketch) return;
    to.push(this.sketch);
    const chosen = sketch.nodes.length === this.sketch.nodes.length ? this.chosen : undefined;
    this.set({ sketch, said, chosen, linkStart: undefined });
  }

  /** @param {number} node */
  name(node) {
    return nameOf(this.sketch, node);
  }

  /** @param {number} node */
  choose(node) {
    const ends = this.sketch.links.filter((link) => link.includes(node)).map(([a, b]) => a + b - node);
    const links = ends.length > 8 ? counted(ends.length, "node") : ends.map((end) => this.name(end)).join(", ");
    this.set({ chosen: node, said: `Node ${this.name(node)}, linked to ${links || "none"}.` });
  }

  /** @param {Point} at */
  add(at) {
    const node = this.sketch.nodes.length;
    if (node >= limits().nodes) return this.set({ problem: `That is over the limit of ${formatCount(node)} nodes.` });
    const sketch = withNode(this.sketch, at);
    this.commit(sketch, `Added node ${nameOf(sketch, node)}.`, node);
  }

  /**
   * @param {number} node
   * @param {Point} to
   * @param {boolean} isSameMove whether this carries on the last step, so that one undo takes back both
   */
  move(node, to, isSameMove) {
    const sketch = withChange(this.sketch, node, to);
    if (isSameMove) this.set({ sketch });
    else this.commit(sketch, `Moved ${this.name(node)}.`, node);
  }

  /**
   * @param {number} node
   * @param {string} typed
   */
  rename(node, typed) {
    // The importer takes names that differ only so for one node.
    const fold = (/** @type {string} */ text) => text.normalize("NFKC").toLowerCase();
    const name = typed.trim();
    if (name === this.sketch.nodes[node].name) return;
    if (this.sketch.nodes.some((_, other) => other !== node && fold(this.name(other)) === fold(name)))
      this.set({ problem: `Another node is already named "${name}".` });
    else this.commit(withChange(this.sketch, node, { name }), `Named it ${name || node}.`, node);
  }

  /** @param {number} node */
  remove(node) {
    this.commit(withoutNode(this.sketch, node), `Removed ${this.name(node)}.`);
  }

  /** @param {number[]} ends */
  toggleLink(ends) {
    const sketch = withLinkToggled(this.sketch, ends);
    const verb = sketch.links.length > this.sketch.links.length ? "Linked" : "Unlinked";
    this.commit(sketch, `${verb} ${this.name(ends[0])} and ${this.name(ends[1])}.`, this.chosen);
  }

  /**
   * Starts a link at the node, or ends the one that was started.
   * @param {number} node
   */
  linkAt(node) {
    const start = this.linkStart;
    if (start === undefined) this.set({ linkStart: node, said: `A link starts at ${this.name(node)}. Pick its end.` });
    else if (start === node) this.set({ linkStart: undefined, said: "No link." });
    else this.toggleLink([start, node]);
  }

  /**
   * Adds to the links that there are, so that one made by hand stays.
   * @param {number} range
   */
  linkInRange(range) {
    const { links } = this.sketch;
    const room = limits().links - links.length;
    const added = unlinkedInRange(this.sketch, range, room);
    if (added.length > room) this.set({ problem: `That is over the limit of ${formatCount(limits().links)} links.` });
    else if (added.length === 0) this.set({ problem: "No two nodes within this range are unlinked." });
    else
      this.commit(
        { ...this.sketch, links: links.concat(added) },
        `Added ${counted(added.length, "link")}.`,
        this.chosen,
      );
  }
}
