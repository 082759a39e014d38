// The list of texts that the user typed before.

import { button, byId, element, fill, setText } from "../common/dom.js";
import { forgetDraft, listDrafts } from "./drafts.js";

/**
 * The line that says most about a rule.
 * @param {string} text
 */
function gist(text) {
  const lines = text.split("\n").filter((line) => line.trim());
  return lines.findLast((line) => /^\s*move\b/.test(line)) ?? lines.at(-1) ?? "";
}

/**
 * @param {import("./workbench.js").Workbench} bench
 * @returns {() => void} brings the list up to date
 */
export function mountEarlierTexts(bench) {
  const [fold, heading, list] = [byId("rule-earlier"), byId("rule-earlier-title"), byId("rule-earlier-list")];
  const bringBack = byId("rule-bring-back");
  let shown = "";

  /** @param {string} text */
  function restore(text) {
    bench.replace(text);
    byId("rule-text").focus();
  }

  /** @param {import("./drafts.js").Draft} draft */
  function row({ text, savedAtMs }) {
    const when = new Date(savedAtMs).toLocaleString(undefined, { dateStyle: "short", timeStyle: "short" });
    const forget = () => {
      forgetDraft(text);
      show();
      (fold.hidden ? byId("rule-text") : heading).focus();
    };
    return element(
      "li",
      {},
      button(gist(text), () => restore(text), { class: "word", title: text }),
      element("small", {}, when),
      button("Forget", forget, { "aria-label": `Forget the text of ${when}` }),
    );
  }

  function show() {
    const { sheet } = bench;
    const drafts = listDrafts();
    const [newest] = drafts;
    bringBack.hidden = !newest || newest.text === sheet?.text || sheet?.draftId !== undefined;
    bringBack.onclick = () => restore(newest.text);
    const others = drafts.filter(({ text }) => text !== sheet?.text);
    fold.hidden = others.length === 0;
    setText(heading, `Your earlier texts (${others.length})`);
    const wanted = String(others.map(({ id, savedAtMs }) => id + savedAtMs));
    if (wanted !== shown) fill(list, ...others.map(row));
    shown = wanted;
  }
  return show;
}
