// A term of the glossary explains itself on a tap, on focus, or under the mouse.

import { entryOf } from "../../js/common/glossary.js";
import { byId, element, fill } from "./dom.js";

/**
 * Text in which each [term] explains itself.
 * @param {string} text
 */
export function withTerms(text) {
  const term = (/** @type {string} */ word) =>
    element("button", { type: "button", class: "term", "data-term": word.toLowerCase() }, word);
  return text.split(/\[(.+?)\]/).map((part, place) => (place % 2 ? term(part) : part));
}

export function mountGlossary() {
  const tip = byId("tip");
  /** @type {Element | null | undefined} */
  let owner;
  /** @param {EventTarget | null} [target] */
  function show(target) {
    if (target instanceof Node && tip.contains(target)) return;
    owner?.removeAttribute("aria-describedby");
    owner = target instanceof Element ? target.closest("[data-term]") : undefined;
    const entry = entryOf(owner?.getAttribute("data-term"));
    tip.hidden = !entry;
    if (!owner || !entry) return;
    fill(tip, element("b", {}, `${entry[0]}. `), entry[1]);
    owner.setAttribute("aria-describedby", tip.id);
    const { left, right, top, bottom } = owner.getBoundingClientRect();
    const [width, height] = [tip.offsetWidth, tip.offsetHeight];
    tip.style.left = `${Math.max(4, Math.min(innerWidth - width - 4, (left + right - width) / 2))}px`;
    tip.style.top = `${top > height + 8 ? top - height - 4 : bottom + 4}px`;
  }
  for (const kind of ["focusin", "click"]) addEventListener(kind, ({ target }) => show(target));
  // A panel's title is crossed on the way to its dials, so only words in a sentence answer the mouse.
  addEventListener("mouseover", ({ target }) => target instanceof Element && target.matches(".term") && show(target));
  addEventListener("mouseout", ({ target }) => target === owner && owner !== document.activeElement && show());
  addEventListener("focusout", () => show());
  addEventListener("scroll", () => show(owner === document.activeElement ? owner : undefined), { capture: true });
  addEventListener("keydown", ({ key }) => key === "Escape" && show());
}
