// A plan on paper: light whatever the theme, and with its reasoning unfolded.

import { applyTheme } from "../common/appearance.js";
import { byId, isFramed, setText } from "../common/dom.js";

/** @param {import("../state/scene.js").Scene} scene */
export function mountPrint(scene) {
  /** Those that were opened for the printer. @type {HTMLDetailsElement[]} */
  let unfolded = [];
  let [isAsked, hasBegun] = [false, false];
  /** @param {string | undefined} theme */
  function redraw(theme) {
    scene.theme = applyTheme(theme);
    scene.notify("view");
    scene.showNow();
  }
  addEventListener("beforeprint", () => {
    hasBegun = true;
    // A host that prints its slides wants the frame as it looks.
    if (scene.view.tab !== "plan" || (isFramed() && !isAsked)) return;
    unfolded = [byId("plan-rivals", "details"), byId("plan-assumed", "details")].filter(({ open }) => !open);
    for (const fold of unfolded) fold.open = true;
    // The canvases must be drawn at the paper's sizes before the browser lays the pages out.
    document.documentElement.setAttribute("data-printing", "");
    redraw("light");
  });
  addEventListener("afterprint", () => {
    isAsked = false;
    for (const fold of unfolded.splice(0)) fold.open = false;
    document.documentElement.removeAttribute("data-printing");
    redraw(scene.view.theme);
  });
  byId("plan-print").onclick = () => {
    [isAsked, hasBegun] = [true, false];
    print();
    // A sandbox ignores the call without a word.
    const advice = "The site that shows this page does not let it print. Open its link in a tab of its own.";
    setText(byId("plan-print-problem"), !hasBegun && isFramed() ? advice : "");
  };
}
