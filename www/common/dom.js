// Building elements. Strings always become text nodes, so users' text can never be markup.

/** @typedef {Node | string | false | undefined} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number | boolean | undefined>} [attributes]
 * @param {Child[]} children
 */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) made.setAttribute(name, value === true ? "" : String(value));
  }
  fill(made, ...children);
  return made;
}

/**
 * @param {Element} parent
 * @param {Child[]} children
 */
export function fill(parent, ...children) {
  parent.replaceChildren(...children.filter((child) => child !== undefined && child !== false));
}

/**
 * @param {string} label
 * @param {() => void} onClick
 * @param {Record<string, string | boolean>} [attributes]
 */
export function button(label, onClick, attributes) {
  const made = element("button", { type: "button", ...attributes }, label);
  made.onclick = onClick;
  return made;
}

/**
 * @param {[value: string, label: string][]} entries
 */
export function options(entries) {
  return entries.map(([value, label]) => element("option", { value }, label));
}

/**
 * An element of the page's own markup.
 * @template {keyof HTMLElementTagNameMap} [Tag="div"]
 * @param {string} id
 * @param {Tag} [_tag] gives the result its type
 */
export function byId(id, _tag) {
  return /** @type {HTMLElementTagNameMap[Tag]} */ (document.getElementById(id));
}

/**
 * Leaves unchanged text alone, so that a live region does not repeat itself and nothing reflows.
 * @param {Element} target
 * @param {string} text
 */
export function setText(target, text) {
  if (target.textContent !== text) target.textContent = text;
}

export function isTouchScreen() {
  return matchMedia("(pointer: coarse)").matches;
}

/** The word for pressing something on this screen. */
export function pressWord() {
  return isTouchScreen() || innerWidth < 500 ? "Tap" : "Click";
}

/** As in the phone's style sheet. */
export function isPhone() {
  return matchMedia("(max-width: 959px)").matches;
}

/** Whether the page is inside another. */
export function isFramed() {
  return parent !== window;
}
