// Equations as MathML, with a font cut down to the signs that they use. A browser lays out
// subscripts and roots from a table in the font, and a bare system has no font with one.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import subsetFont from "subset-font";
import temml from "temml";
import { ROOT } from "../setup/shell.js";

export const MATH_FONT = "node_modules/@fontsource/stix-two-math/files/stix-two-math-latin-400-normal.woff2";

/** @param {number} first @param {number} last */
const characters = (first, last) =>
  Array.from({ length: last - first + 1 }, (_, index) => String.fromCodePoint(first + index));
/** A browser draws a variable with one of these, in place of the letter that is written. */
const ITALICS = [...characters(0x1d434, 0x1d467), "ℎ", ...characters(0x1d6e2, 0x1d71b)];

/**
 * Turns `$…$` and `$$…$$` into MathML. Equations that `\qquad` parts wrap on a narrow screen.
 * @param {string} html
 */
export function withMath(html) {
  /** @param {string} tex @param {boolean} displayMode */
  const math = (tex, displayMode) => temml.renderToString(tex, { displayMode, throwOnError: true });
  return html
    .replace(
      /\$\$(.+?)\$\$/g,
      (_, tex) =>
        `<div class="equations">${tex
          .split(", \\qquad")
          .map((/** @type {string} */ part) => math(part, true))
          .join("")}</div>`,
    )
    .replace(/\$(.+?)\$/g, (_, tex) => math(tex, false));
}

/**
 * The style rules that give this markup's equations their font.
 * @param {string} html
 */
export async function mathFontRules(html) {
  const equations = html.match(/<math[\s\S]*?<\/math>/g)?.join("") ?? "";
  const variables = [...equations.matchAll(/<mi\b[^>]*>(.)<\/mi>/gu)].map(([, letter]) => letter.normalize("NFKD"));
  const italics = ITALICS.filter((italic) => variables.includes(italic.normalize("NFKD")));
  const written = equations.replace(/<mi>.<\/mi>|<[^>]*>/gu, "");
  const options = /** @type {const} */ ({ targetFormat: "woff2", noHinting: true, keepFeatures: ["ssty"] });
  // Some browsers take the x-height from a plain x, and fall back on another font if there is no space.
  const font = await subsetFont(readFileSync(join(ROOT, MATH_FONT)), `${written}${italics.join("")}√x `, options);
  const source = `url(data:font/woff2;base64,${font.toString("base64")})`;
  return `@font-face{font-family:Equations;src:${source}}math{font-family:Equations,math}`;
}
