// Mouse, pen and fingers on the board.

/** @import { Board } from "./board.js" */
/** @import { Editor } from "./editor.js" */

/** How near a node counts as on it, and how far a press may stray and still be a tap. */
const MOUSE = { reachPx: 14, slackPx: 4 };
const FINGER = { reachPx: 24, slackPx: 9 };

/**
 * @param {Editor} editor
 * @param {Board} board
 */
export function bindPointer(editor, board) {
  const { surface } = board;
  const { canvas } = surface;
  /** Where each pointer that is down is. @type {Map<number, number[]>} */
  const held = new Map();
  /** @type {{ start: number[], node?: number, isDrag: boolean, sketch: unknown } | undefined} */
  let press;
  const feel = (/** @type {PointerEvent} */ event) => (event.pointerType === "touch" ? FINGER : MOUSE);
  const nodeUnder = (/** @type {PointerEvent} */ event) =>
    board.nodeAt(editor.sketch, surface.locate(event), feel(event).reachPx);

  canvas.onpointerdown = (event) => {
    if (event.button !== 0) return;
    // A name that is being typed belongs to the node that was chosen before this press.
    canvas.focus({ preventScroll: true });
    canvas.setPointerCapture(event.pointerId);
    const start = surface.locate(event);
    held.set(event.pointerId, start);
    press = held.size > 1 ? undefined : { start, node: nodeUnder(event), isDrag: false, sketch: editor.sketch };
  };

  canvas.onpointermove = (event) => {
    const [from, to] = [held.get(event.pointerId), surface.locate(event)];
    if (!from) return hover(event);
    const other = [...held].find(([id]) => id !== event.pointerId)?.[1];
    if (press && !press.isDrag && distance(press.start, to) < feel(event).slackPx) return;
    held.set(event.pointerId, to);
    if (other) board.zoom(distance(to, other) / distance(from, other) || 1, other);
    // A key may have removed the node that is held.
    if (press?.sketch !== editor.sketch) press = undefined;
    if (!press) return;
    const { node, isDrag } = press;
    if (node === undefined || editor.tool === "erase") board.pan(from, to);
    else if (editor.tool === "links") editor.set({ linkStart: node, linkEnd: board.pointAt(to) });
    else editor.move(node, board.pointAt(board.confine(to)), isDrag);
    press = { ...press, isDrag: true, sketch: editor.sketch };
  };

  canvas.onpointerup = canvas.onpointercancel = (event) => {
    const ended = event.type === "pointerup" && press?.sketch === editor.sketch ? press : undefined;
    held.delete(event.pointerId);
    press = undefined;
    if (ended && !ended.isDrag) tap(ended.node, event);
    else if (editor.tool === "links" && (!ended || ended.node !== undefined)) {
      const end = ended && nodeUnder(event);
      if (end === undefined) editor.set({ linkStart: undefined });
      else editor.linkAt(end);
    }
    editor.set({ linkEnd: undefined });
  };

  canvas.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      board.zoom(
        2 ** Math.max(-0.3, Math.min(0.3, -event.deltaY / (event.deltaMode ? 10 : 300))),
        surface.locate(event),
      );
    },
    { passive: false },
  );

  /** @param {PointerEvent} event */
  function hover(event) {
    const isOnNode = nodeUnder(event) !== undefined;
    canvas.style.cursor = editor.tool === "nodes" ? (isOnNode ? "grab" : "crosshair") : isOnNode ? "pointer" : "";
    if (editor.linkStart !== undefined) editor.set({ linkEnd: board.pointAt(surface.locate(event)) });
  }

  /**
   * @param {number | undefined} node
   * @param {PointerEvent} event
   */
  function tap(node, event) {
    const pixel = surface.locate(event);
    if (editor.tool === "nodes") {
      if (node === undefined) editor.add(board.pointAt(pixel));
      else editor.choose(node);
    } else if (editor.tool === "links") {
      if (node === undefined) editor.set({ linkStart: undefined });
      else editor.linkAt(node);
    } else if (node !== undefined) {
      editor.remove(node);
    } else {
      const link = board.linkAt(editor.sketch, pixel, feel(event).reachPx);
      if (link) editor.toggleLink(link);
    }
  }
}

/**
 * @param {number[]} one
 * @param {number[]} other
 */
function distance(one, other) {
  return Math.hypot(one[0] - other[0], one[1] - other[1]);
}
