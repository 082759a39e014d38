// How the page looks and moves, by the reader's own preferences.

import { FONT_FAMILY, THEMES } from "../../js/common/theme.js";

/**
 * Dresses the page in the named theme, or the system's.
 * @param {string | undefined} wanted
 */
export function applyTheme(wanted) {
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
