// A text box that shows a value of the page's, but never over what the user is still typing.

import { element } from "../common/dom.js";

/**
 * @param {Record<string, string>} attributes
 * @param {(text: string) => void} onCommit
 */
export function textBox(attributes, onCommit) {
  const box = element("input", { type: "text", autocomplete: "off", spellcheck: "false", ...attributes });
  return { box, show: bindTextBox(box, onCommit) };
}

/**
 * @param {HTMLInputElement | HTMLTextAreaElement} box
 * @param {(text: string) => void} onCommit called on Enter, or on leaving the box
 * @returns {(text: string) => void} shows a value
 */
export function bindTextBox(box, onCommit) {
  let isBeingEdited = false;
  box.oninput = () => {
    isBeingEdited = true;
  };
  box.onblur = () => {
    isBeingEdited = false;
  };
  box.onchange = () => {
    isBeingEdited = false;
    onCommit(box.value);
  };
  return (text) => {
    if (!isBeingEdited && box.value !== text) box.value = text;
  };
}
