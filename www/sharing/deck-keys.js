// In an embed, a deck's keys belong to the deck, unless a control is using them.
//
// A frame that has the keyboard hides every key from its host, and most decks listen to no message.
// So the frame gives the keyboard back after a click, and passes on the keys that it still gets.

import { KEY_CODES } from "./key-codes.js";

/** What a presenter's clicker sends, and the reveal.js method for each. No control may keep these. */
const CLICKER_KEYS = new Map([
  ["PageDown", "next"],
  ["PageUp", "prev"],
]);
/** These are of no use without the keyboard, or close when they lose it. */
const TYPED_IN = "textarea, [type=text], [contenteditable], select, dialog *";
const NUDGED = "[type=range], [type=radio]";
const PRESSED = "button, summary, [type=checkbox]";

/** @param {KeyboardEvent} event */
function isUsedByControl({ key, target, defaultPrevented }) {
  const isIn = (/** @type {string} */ selector) => target instanceof Element && target.matches(selector);
  if (defaultPrevented || isIn("dialog *")) return true;
  if (key === "Escape") return false;
  return isIn(TYPED_IN) || (key === " " ? isIn(PRESSED) : key.length > 1 && isIn(NUDGED));
}

export class DeckKeys {
  /** Whether the host is known to act on the keys that are passed on. */
  isHeard = false;
  #isPressing = false;
  /** Someone who came in with Tab keeps the keyboard until they leave with it. */
  #cameByPointer = false;
  #scene;
  #hand;
  #report;

  /**
   * @param {import("../state/scene.js").Scene} scene
   * @param {import("../playground/hands-on/hand.js").Hand} hand
   * @param {(event: "key" | "deckKey", more: object) => void} report
   */
  constructor(scene, hand, report) {
    this.#scene = scene;
    this.#hand = hand;
    this.#report = report;
    const first = { capture: true };
    addEventListener("keydown", (event) => CLICKER_KEYS.has(event.key) && this.#passOn(event), first);
    // After the page's own listeners, which mark the keys that they use.
    addEventListener("keydown", (event) => isUsedByControl(event) || this.#passOn(event));
    addEventListener("keyup", ({ key }) => {
      if (key === "Tab") this.#cameByPointer = false;
    });
    addEventListener("pointerdown", () => this.#press(true), first);
    for (const name of ["pointerup", "pointercancel"]) addEventListener(name, () => this.#press(false), first);
    // A click can move the focus a frame later, as into a node's card.
    addEventListener("focusin", () => document.activeElement?.matches(":focus-visible") || this.#letGo());
    addEventListener("change", ({ target }) => {
      const isDone = target instanceof Element && target.matches(this.isHeard ? "select" : "select, [type=text]");
      if (isDone && this.#cameByPointer && scene.view.embed)
        setTimeout(() => document.activeElement === target && giveBackKeyboard());
    });
  }

  /** @param {boolean} isPressing */
  #press(isPressing) {
    this.#isPressing = isPressing;
    this.#cameByPointer = true;
    // Once the click has had its effect.
    if (!isPressing) setTimeout(() => this.#letGo());
  }

  #letGo() {
    const { view } = this.#scene;
    const { pinned, linkingFrom } = this.#hand;
    const focused = document.activeElement;
    if (this.#isPressing || !this.#cameByPointer || !view.embed || !(focused instanceof HTMLElement)) return;
    // Keeping the keyboard costs nothing where the host acts on the keys that are passed on.
    if (focused.matches(this.isHeard ? `${TYPED_IN}, ${NUDGED}, #node-card *` : TYPED_IN)) return;
    const awaitsEscape = linkingFrom !== undefined || (this.isHeard && (pinned || view.enlarged));
    if (awaitsEscape) focused.blur();
    else giveBackKeyboard();
  }

  /** @param {KeyboardEvent} event */
  #passOn(event) {
    const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
    const keyCode = KEY_CODES.get(key);
    if (!keyCode || ctrlKey || metaKey || altKey || !this.#scene.view.embed) return;
    event.preventDefault();
    const method = key === " " && shiftKey ? "prev" : CLICKER_KEYS.get(key);
    parent.postMessage(JSON.stringify(method ? { method, args: [] } : { method: "triggerKey", args: [keyCode] }), "*");
    // A host may take any `key` event for one of the clicker's two.
    if (CLICKER_KEYS.has(key)) this.#report("key", { key });
    else this.#report("deckKey", { key, shiftKey });
    // This press may have gone unheard, but the next will not.
    if (!this.isHeard && CLICKER_KEYS.has(key)) giveBackKeyboard();
  }
}

export function giveBackKeyboard() {
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
  parent.focus();
}
