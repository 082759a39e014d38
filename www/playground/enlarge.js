// Any panel or plot can fill the page. The style sheet hides the rest while a card has the class `enlarged`.

import { button } from "../common/dom.js";

/** @import { Scene } from "../state/scene.js" */

/**
 * The button in a card's corner, which enlarges it and puts it back.
 * @param {Scene} scene
 * @param {string} name the card's value of the view's `enlarged`
 * @param {string} noun
 */
export function enlargeButton(scene, name, noun) {
  const toggle = () => scene.setView({ enlarged: scene.view.enlarged === name ? undefined : name });
  return button("", toggle, { class: "enlarge", value: name, "aria-label": `Enlarge ${noun}` });
}

/**
 * Call it after the cards are mounted, so that it sees each frame's panels.
 * @param {Scene} scene
 */
export function mountEnlarging(scene) {
  let isAnyEnlarged = false;
  scene.subscribe(["scenario", "view"], () => {
    isAnyEnlarged = false;
    for (const corner of document.querySelectorAll("button.enlarge")) {
      const card = /** @type {HTMLElement} */ (corner.closest(".view"));
      const isEnlarged = corner.getAttribute("value") === scene.view.enlarged && !card.hidden;
      card.classList.toggle("enlarged", isEnlarged);
      corner.ariaPressed = String(isEnlarged);
      corner.setAttribute("title", isEnlarged ? "Put back (Esc)" : "Fill the page");
      isAnyEnlarged ||= isEnlarged && !card.closest("[hidden]");
    }
  });
  addEventListener("keydown", (event) => {
    const isTaken = event.defaultPrevented || document.querySelector("dialog[open]");
    if (event.key !== "Escape" || isTaken || !isAnyEnlarged) return;
    event.preventDefault();
    scene.setView({ enlarged: undefined });
  });
}
