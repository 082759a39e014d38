// How the page looks and moves, by the reader's own preferences.

import { FONT_FAMILY, THEMES } from "../../js/common/theme.js";
import { isFramed } from "./dom.js";
import { remembered } from "./storage.js";

/**
 * Dresses the page in the named theme, or the one that the user last chose, or the system's.
 * @param {string | undefined} named
 */
export function applyTheme(named) {
  // A frame belongs to its slides, whatever their presenter chose elsewhere.
  const wanted = named ?? (isFramed() ? undefined : remembered("theme"));
  const isDark = wanted ? wanted === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  const theme = isDark ? THEMES.dark : THEMES.light;
  const { style } = document.documentElement;
  style.colorScheme = isDark ? "dark" : "light";
  style.fontFamily = FONT_FAMILY;
  for (const [name, color] of Object.entries(theme)) {
    if (typeof color === "string") style.setProperty(`--${name}`, color);
  }
  return theme;
}

export function prefersReducedMotion() {
  return matchMedia("(prefers-reduced-motion: reduce)").matches;
}
