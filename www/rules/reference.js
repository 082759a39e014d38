// The short reference under the editor. A click on a word puts it in the text.

import { button, element } from "../common/dom.js";
import { WORD_GROUPS } from "./words.js";

/** @param {import("./code-box.js").CodeBox} box */
export function reference(box) {
  return WORD_GROUPS.flatMap(({ title, kind, entries }) => {
    /** @param {string} word */
    const insert = (word) => {
      if (kind === "keyword") box.insertLine(word);
      else if (word.includes("(")) box.insertCall(word);
      else box.insert(word);
    };
    const rows = entries.map(([words, meaning]) =>
      element(
        "p",
        {},
        ...words.map((word) => button(word, () => insert(word), { class: `word ${kind}`, title: `Insert ${word}` })),
        meaning,
      ),
    );
    return [element("h3", {}, title), ...rows];
  });
}
