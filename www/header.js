// The tabs and the theme switch.

import { THEMES } from "../js/common/theme.js";
import { byId } from "./common/dom.js";
import { remember } from "./common/storage.js";

/** @param {import("./state/scene.js").Scene} scene */
export function mountHeader(scene) {
  const tabs = [...byId("tabs").querySelectorAll("button")];
  const themeSwitch = byId("theme");
  for (const tab of tabs) tab.onclick = () => scene.setView({ tab: tab.value });
  themeSwitch.onclick = () => {
    const theme = scene.theme === THEMES.dark ? "light" : "dark";
    remember("theme", theme);
    scene.setView({ theme });
  };
  matchMedia("(prefers-color-scheme: dark)").onchange = () => scene.setView({});
  // Zooming, or a move to another screen, changes the pixel density but not a canvas's size.
  addEventListener("resize", () => scene.notify("view"));

  let shown = "playground";
  scene.subscribe(["view"], () => {
    const { tab: current, embed } = scene.view;
    document.documentElement.toggleAttribute("data-embed", embed);
    themeSwitch.ariaPressed = String(scene.theme === THEMES.dark);
    for (const tab of tabs) {
      tab.ariaCurrent = tab.value === current ? "page" : null;
      byId(tab.value).hidden = tab.value !== current;
    }
    if (current === shown) return;
    scene.player.hold("tab", current !== "playground");
    // An embed has no tabs, and adds nothing to the history, so it needs a way back of its own.
    const left = shown;
    Object.assign(byId("go-back"), { hidden: !embed, onclick: () => scene.setView({ tab: left }) });
    shown = current;
  });
}
