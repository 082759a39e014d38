// The colours of both themes. The style sheets get them as variables; canvases and exports read
// them here.

export const THEMES = {
  light: {
    page: "#ffffff",
    ink: "#1a2230",
    muted: "#566070",
    line: "#dde1e7",
    edge: "#8791a0",
    accent: "#1558c0",
    onAccent: "#ffffff",
    wash: "#eef3fb",
    danger: "#b3261e",
    input: "#00695c",
    keyword: "#8e2a8b",
    literal: "#9a4a00",
    // After Okabe and Ito's colour-blind-safe set, darkened where it is faint on white. Then Leader,
    // Flood and Relay, and four for users' rules.
    series: [
      "#d55e00",
      "#0072b2",
      "#b98600",
      "#009e73",
      "#c0609a",
      "#4a4a4a",
      "#6a2fc2",
      "#007a85",
      "#a3123a",
      "#2aa3d6",
      "#5c6b00",
      "#8c7f9e",
    ],
  },
  dark: {
    page: "#141922",
    ink: "#e9edf3",
    muted: "#a4aebd",
    line: "#2f3846",
    edge: "#75808f",
    accent: "#84b5ff",
    onAccent: "#0b1626",
    wash: "#1e2939",
    danger: "#ff9d94",
    input: "#6fd6c0",
    keyword: "#eaa6e6",
    literal: "#ffbd7a",
    series: [
      "#ff8a3d",
      "#56b4e9",
      "#f0d442",
      "#2fcb9b",
      "#e39ac4",
      "#d9d9d9",
      "#9d7bff",
      "#38d9e0",
      "#ff5c7c",
      "#a8f0f0",
      "#a3b52e",
      "#a08f86",
    ],
  },
};

/** @typedef {typeof THEMES.light} Theme */

export const FONT_FAMILY = 'system-ui, -apple-system, "Segoe UI", Roboto, "Liberation Sans", Arial, sans-serif';

/**
 * @param {Theme} theme
 * @param {number} index
 */
export function seriesColor(theme, index) {
  return theme.series[index % theme.series.length];
}

/**
 * A colour moved part of the way to the theme's ink, for telling one algorithm's curves apart.
 * @param {string} color as #rrggbb
 * @param {Theme} theme
 * @param {number} share
 */
export function shade(color, { ink }, share) {
  const part = (/** @type {string} */ hex, /** @type {number} */ at) => Number.parseInt(hex.slice(at, at + 2), 16);
  return `rgb(${[1, 3, 5].map((at) => Math.round(part(color, at) + share * (part(ink, at) - part(color, at))))})`;
}
