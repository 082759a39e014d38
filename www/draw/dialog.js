// "Draw your own": an edit mode for the array. The scene changes only when the user accepts.

import { writeNetwork } from "#core";
import { messageOf } from "../../js/common/errors.js";
import { counted } from "../../js/common/format.js";
import { withNetwork } from "../../js/engine/networks.js";
import { readWiring } from "../../js/engine/readings.js";
import { byId, setText } from "../common/dom.js";
import { download } from "../controls/download.js";
import { useArray } from "../import/use.js";
import { Board } from "./board.js";
import { Editor } from "./editor.js";
import { bindKeys, handleUndoKey } from "./keys.js";
import { paint } from "./picture.js";
import { bindPointer } from "./pointer.js";
import { RangeControl } from "./range.js";
import { BLANK, scenarioOf, sketchOf } from "./sketch.js";

/** @import { Tool } from "./editor.js" */
/** @import { Sketch } from "./sketch.js" */

/** @type {Record<Tool, { hint: string, row: string }>} */
const TOOLS = {
  nodes: { hint: "Press an empty place to add a node. Drag a node to move it, or press it to name it.", row: "node" },
  links: { hint: "Press two nodes, or drag between them, to link or unlink them. Or link all in range.", row: "range" },
  erase: { hint: "Press a node or a link to remove it.", row: "erase" },
};
const ZOOM_STEP = 1.5;

/**
 * The sketch in words, and whether it can be run.
 * @param {Sketch} sketch
 */
function summarize(sketch) {
  const size = `${counted(sketch.nodes.length, "node")} and ${counted(sketch.links.length, "link")}`;
  if (sketch.nodes.length < 2) return { text: `${size}. An array needs at least 2 nodes.`, isUsable: false };
  try {
    const parts = withNetwork({ ...scenarioOf(sketch), algorithms: ["dfpc"] }, (network) => network.parts());
    return { text: parts > 1 ? `${size}, in ${counted(parts, "separate part")}.` : `${size}.`, isUsable: true };
  } catch (error) {
    return { text: messageOf(error), isUsable: false };
  }
}

class DrawDialog {
  #dialog = byId("draw", "dialog");
  #name = byId("draw-name", "input");
  #editor = new Editor(() => this.#show());
  #board = new Board(byId("draw-board", "canvas"), () => this.#show());
  #range = new RangeControl(this.#editor);
  /** The scene's array when it was last drawn from, as JSON. */
  #origin = "";
  #summary = { links: BLANK.links, nodes: 0, ...summarize(BLANK) };
  #isPaintDue = false;
  #scene;

  /** @param {import("../state/scene.js").Scene} scene */
  constructor(scene) {
    this.#scene = scene;
    const [editor, board] = [this.#editor, this.#board];
    bindPointer(editor, board);
    bindKeys(editor, board, () => {
      editor.set({ tool: "nodes" });
      this.#name.focus();
      this.#name.select();
    });
    this.#dialog.onkeydown = (event) => handleUndoKey(editor, event);
    this.#name.onchange = () => editor.chosen !== undefined && editor.rename(editor.chosen, this.#name.value);
    this.#name.onkeydown = (event) => {
      if (event.isComposing || (event.key !== "Enter" && event.key !== "Escape")) return;
      event.preventDefault();
      if (event.key === "Escape" && editor.chosen !== undefined)
        this.#name.value = editor.sketch.nodes[editor.chosen].name;
      board.surface.canvas.focus();
    };
    for (const button of byId("draw-tools").querySelectorAll("button"))
      button.onclick = () =>
        editor.set({ tool: /** @type {Tool} */ (button.value), chosen: undefined, linkStart: undefined });
    const actions = {
      "draw-undo": () => editor.undo(),
      "draw-redo": () => editor.redo(),
      "draw-clear": () => this.#startFrom(BLANK, "Cleared."),
      "draw-zoom-in": () => board.zoom(ZOOM_STEP),
      "draw-zoom-out": () => board.zoom(1 / ZOOM_STEP),
      "draw-fit": () => board.fit(editor.sketch),
      "draw-add": () => editor.add(board.freePlace(editor.sketch, editor.chosen)),
      "draw-remove": () => editor.chosen !== undefined && editor.remove(editor.chosen),
      "draw-unlink": () => editor.commit({ ...editor.sketch, links: [] }, "Removed all links."),
      "export-drawn-links": () => this.#export("edges", "links"),
      "export-drawn-positions": () => this.#export("positions", "positions"),
      "draw-accept": () => this.#use(),
    };
    for (const [id, action] of Object.entries(actions)) byId(id).onclick = action;
  }

  /** A drawing that was cancelled is still there, unless the scene has another array by now. */
  open() {
    const { events, ...start } = this.#scene.scenario;
    const sketch = sketchOf(start, events ? withNetwork(start, readWiring) : this.#scene.run.wiring);
    const origin = JSON.stringify(scenarioOf(sketch));
    if (origin !== this.#origin) {
      this.#startFrom(sketch, "");
      if (!this.#origin) this.#editor.past = [];
      this.#origin = origin;
    }
    if (!this.#dialog.open) this.#dialog.showModal();
    this.#board.surface.canvas.focus();
    this.#show();
  }

  /**
   * @param {Sketch} sketch
   * @param {string} said
   */
  #startFrom(sketch, said) {
    this.#editor.commit(sketch, said);
    this.#editor.set({ tool: "nodes" });
    this.#board.fit(sketch);
    this.#range.reset();
  }

  #show() {
    const { sketch, tool, chosen, past, future, said, problem } = this.#editor;
    // A node that moves changes nothing that the summary says.
    if (this.#summary.links !== sketch.links || this.#summary.nodes !== sketch.nodes.length)
      this.#summary = { links: sketch.links, nodes: sketch.nodes.length, ...summarize(sketch) };
    for (const button of byId("draw-tools").querySelectorAll("button"))
      button.ariaPressed = String(button.value === tool);
    for (const [name, { row }] of Object.entries(TOOLS)) byId(`draw-${row}-row`).hidden = name !== tool;
    const texts = { hint: TOOLS[tool].hint, summary: this.#summary.text, said, problem };
    for (const [id, text] of Object.entries(texts)) setText(byId(`draw-${id}`), text);
    if (document.activeElement !== this.#name) this.#name.value = chosen === undefined ? "" : sketch.nodes[chosen].name;
    this.#name.placeholder = chosen === undefined ? "Name" : `Name node ${chosen}`;
    this.#range.show();
    const { isUsable } = this.#summary;
    this.#enable({
      "draw-undo": past.length > 0,
      "draw-redo": future.length > 0,
      "draw-clear": sketch.nodes.length > 0,
      "draw-name": chosen !== undefined,
      "draw-remove": chosen !== undefined,
      "draw-unlink": sketch.links.length > 0,
      "export-drawn-links": isUsable,
      "export-drawn-positions": isUsable,
      "draw-accept": isUsable,
    });
    if (!this.#isPaintDue) requestAnimationFrame(() => this.#paint());
    this.#isPaintDue = true;
  }

  /** @param {Record<string, boolean>} states */
  #enable(states) {
    for (const [id, isEnabled] of Object.entries(states)) {
      const control = byId(id, "button");
      // The focus would be lost, and the keys with it.
      if (!isEnabled && control === document.activeElement) this.#board.surface.canvas.focus();
      control.disabled = !isEnabled;
    }
  }

  #paint() {
    this.#isPaintDue = false;
    paint(this.#board, this.#editor, this.#range.proposedLinks(), this.#scene.theme);
  }

  /**
   * @param {"edges" | "positions"} format
   * @param {string} name
   */
  #export(format, name) {
    this.#attempt(() =>
      download(`array-${name}.csv`, writeNetwork(scenarioOf(this.#editor.sketch), format), "text/csv"),
    );
  }

  #use() {
    this.#attempt(() => {
      const array = scenarioOf(this.#editor.sketch);
      useArray(this.#scene, array);
      this.#origin = JSON.stringify(array);
      this.#dialog.close();
    });
  }

  /** @param {() => void} action */
  #attempt(action) {
    try {
      action();
    } catch (error) {
      this.#editor.set({ problem: messageOf(error) });
    }
  }
}

/**
 * @param {import("../state/scene.js").Scene} scene
 * @returns {() => void} opens the dialog
 */
export function mountDraw(scene) {
  const dialog = new DrawDialog(scene);
  byId("import-draw").onclick = () => {
    byId("import", "dialog").close();
    dialog.open();
  };
  return () => dialog.open();
}
