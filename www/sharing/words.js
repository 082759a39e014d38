// A teacher's own words: written in Share, carried by the link, and shown as a lesson is.

import { LONGEST_WORDS, NO_WORDS, WORD_FIELDS } from "../../js/state/view.js";
import { button, byId, element, fill } from "../common/dom.js";

/** @import { Scene } from "../state/scene.js" */

/** @param {import("../../js/state/view.js").View} view */
export const hasWords = (view) => WORD_FIELDS.some((name) => view[name]);

/** @param {Scene} scene */
export function mountWords(scene) {
  const card = byId("words");
  const pageTitle = document.title;
  let shown = "";
  scene.subscribe(["view"], () => {
    const { heading, words, task } = scene.view;
    const wanted = JSON.stringify([heading, words, task]);
    if (wanted === shown) return;
    shown = wanted;
    card.hidden = !hasWords(scene.view);
    document.title = heading ? `${heading} · ${pageTitle}` : pageTitle;
    // Anyone can write a link, so the page never seems to say these words itself.
    const mark = element("p", { class: "help" }, "From the author of this link");
    fill(
      card,
      element("div", {}, heading && element("h2", { dir: "auto" }, heading), mark),
      // Long words scroll, which the keyboard must be able to do too.
      words && element("p", { class: "prose", dir: "auto", tabindex: 0 }, words),
      task && element("p", { class: "task", tabindex: 0 }, element("b", {}, "Task: "), element("bdi", {}, task)),
      button("×", () => scene.setView(NO_WORDS), { class: "chrome quiet", "aria-label": "Close the author's words" }),
    );
  });
}

/**
 * The boxes in Share.
 * @param {Scene} scene
 * @param {() => void} onChange
 * @returns {() => void} fills them in from the scene
 */
export function mountWordBoxes(scene, onChange) {
  const boxes = WORD_FIELDS.map((name) => {
    const box = byId(`share-${name}`, "textarea");
    box.oninput = () => {
      // Not `maxlength`, which would cut pasted text without a word.
      const excess = box.value.trim().length - LONGEST_WORDS[name];
      box.ariaInvalid = excess > 0 ? "true" : null;
      fill(
        byId(`share-${name}-problem`),
        excess > 0 && `This is ${excess} over the limit of ${LONGEST_WORDS[name]} characters, so its end is left out.`,
      );
      scene.setView({ [name]: wordsIn(box.value, LONGEST_WORDS[name]) });
      onChange();
    };
    return { name, box };
  });
  return () => {
    for (const { name, box } of boxes) {
      if (wordsIn(box.value, LONGEST_WORDS[name]) === scene.view[name]) continue;
      Object.assign(box, { value: scene.view[name] ?? "", ariaInvalid: null });
      fill(byId(`share-${name}-problem`));
    }
    if (hasWords(scene.view)) byId("share-writing", "details").open = true;
  };
}

/**
 * As much of the text as a link can carry. Half of a character pair cannot be spelt in one.
 * @param {string} text
 * @param {number} longest
 */
function wordsIn(text, longest) {
  const kept = text.trim().slice(0, longest);
  return kept.replace(/\p{Cs}/gu, "").trim() || undefined;
}
