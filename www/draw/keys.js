// The keyboard on the board.

/** @import { Board } from "./board.js" */
/** @import { Editor } from "./editor.js" */

const STEP_PX = 16;
/** @type {Record<string, number[] | undefined>} */
const DIRECTIONS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/**
 * @param {Editor} editor
 * @param {Board} board
 * @param {() => void} askForName
 */
export function bindKeys(editor, board, askForName) {
  /** What the last move by key left, so that a run of them is one step to undo. */
  let moved = { sketch: editor.sketch, node: -1 };

  /**
   * @param {KeyboardEvent} event
   * @returns {boolean} whether the key did something
   */
  function act({ key, shiftKey }) {
    const { chosen, sketch } = editor;
    const [direction, count] = [DIRECTIONS[key], sketch.nodes.length];
    if (key.toLowerCase() === "n") {
      editor.add(board.freePlace(sketch, chosen));
    } else if (key === "Escape" && editor.linkStart !== undefined) {
      editor.linkAt(editor.linkStart);
    } else if (direction && count > 0 && (!shiftKey || chosen === undefined)) {
      editor.choose(chosen === undefined ? 0 : (chosen + direction[0] + direction[1] + count) % count);
    } else if (chosen === undefined) {
      return false;
    } else if (direction) {
      const pixel = board.pixelOf(sketch.nodes[chosen]).map((px, axis) => px + STEP_PX * direction[axis]);
      const to = {
        ...sketch.nodes[chosen],
        ...(direction[0] ? { x: board.pointAt(pixel).x } : { y: board.pointAt(pixel).y }),
      };
      editor.move(chosen, to, moved.sketch === sketch && moved.node === chosen);
      moved = { sketch: editor.sketch, node: chosen };
    } else if (key.toLowerCase() === "l") {
      editor.linkAt(chosen);
    } else if (key === "Delete" || key === "Backspace") {
      editor.remove(chosen);
    } else if (key === "Enter" || key === "F2") {
      askForName();
    } else {
      return false;
    }
    return true;
  }

  board.surface.canvas.onkeydown = (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || !act(event)) return;
    event.preventDefault();
    if (editor.chosen !== undefined) board.bringIntoSight(editor.sketch.nodes[editor.chosen]);
  };
}

/**
 * Undo and redo, from anywhere in the dialog but a text box, which has its own.
 * @param {Editor} editor
 * @param {KeyboardEvent} event
 */
export function handleUndoKey(editor, event) {
  const key = event.key.toLowerCase();
  const isTyping = event.target instanceof Element && event.target.matches("[type=text]");
  if (!(event.ctrlKey || event.metaKey) || isTyping || (key !== "z" && key !== "y")) return;
  event.preventDefault();
  if (key === "y" || event.shiftKey) editor.redo();
  else editor.undo();
}
