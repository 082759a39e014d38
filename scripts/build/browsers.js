// The oldest browsers that the page runs in. esbuild rewrites syntax for them, and `tsc` holds the
// language's own library to ES2023. This checks the rest, by name, against MDN's table of support.

import { createRequire } from "node:module";

/** @import { CompatData, Identifier } from "@mdn/browser-compat-data" */

/** Chrome's is set by `color-mix()`, Firefox's by `:has()`, and Safari's by wasm SIMD. */
const OLDEST = { chrome: 111, firefox: 121, safari: 16.4 };
export const OLDEST_IN_WORDS = `Chrome or Edge ${OLDEST.chrome}, Firefox ${OLDEST.firefox} or Safari ${OLDEST.safari}`;
export const TARGETS = Object.entries(OLDEST).map(([browser, version]) => browser + version);

/** The page works without these. */
const OPTIONAL = new Set(["autocapitalize", "autocorrect", "field-sizing", "print-color-adjust", "scrollbar-width"]);

/** @type {CompatData} */
const { api, css, html, javascript } = createRequire(import.meta.url)("@mdn/browser-compat-data");

/**
 * The first version of a browser with a feature, or Infinity.
 * @param {Identifier} feature
 * @param {keyof typeof OLDEST} browser
 */
function firstVersion(feature, browser) {
  const entries = [feature.__compat?.support[browser] ?? []].flat();
  const plain = entries.filter((entry) => !entry.flags && !entry.alternative_name);
  return Math.min(...plain.map((entry) => Number.parseFloat(String(entry.version_added).replace("≤", "")) || Infinity));
}

/** @param {Identifier} feature */
const isTooNew = (feature) =>
  Object.entries(OLDEST).some(
    ([browser, oldest]) => firstVersion(feature, /** @type {keyof typeof OLDEST} */ (browser)) > oldest,
  );

/**
 * Everything under a heading of the table, at any depth.
 * @param {Identifier} heading
 * @returns {[string, Identifier][]}
 */
const featuresIn = (heading) =>
  /** @type {[string, Identifier][]} */ (Object.entries(heading)).flatMap(([name, feature]) =>
    name === "__compat" ? [] : [[name.replace(/_static$/, ""), feature], ...featuresIn(feature)],
  );

/**
 * The names that a pattern finds, and that mean only features which are too new.
 * @param {string} text
 * @param {RegExp} pattern
 * @param {Identifier} heading
 */
function tooNewIn(text, pattern, heading) {
  const used = new Set([...text.matchAll(pattern)].map(([, name]) => name));
  const features = featuresIn(heading).filter(([name, feature]) => used.has(name) && feature.__compat);
  const old = new Set(features.filter(([, feature]) => !isTooNew(feature)).map(([name]) => name));
  return features.map(([name]) => name).filter((name) => !old.has(name));
}

/**
 * What a built page uses that one of the oldest browsers lacks.
 * @param {{ script?: string, styles?: string, markup?: string }} page minified
 */
export function tooNewFeatures({ script = "", styles = "", markup = "" }) {
  const values = [...styles.matchAll(/[{;]([a-z-]+):([a-z-]+)(?=[;}])/g)]
    .filter(([, property]) => !OPTIONAL.has(property))
    .filter(([, property, value]) => css.properties[property]?.[value] && isTooNew(css.properties[property][value]))
    .map(([, property, value]) => `${property}: ${value}`);
  const found = [
    ...values,
    ...tooNewIn(styles, /[{;]([a-z-]+):/g, css.properties),
    ...tooNewIn(styles, /:([a-z-]+)(?=[^;{}]*\{)/g, css.selectors),
    ...tooNewIn(styles, /@([a-z-]+)/g, css["at-rules"]),
    ...tooNewIn(styles, /([a-z-]+)\(/g, css.types),
    ...tooNewIn(markup, /[<\s]([a-z]+)(?=[^<>]*>)/g, html),
    // A name of one word, such as `lock`, is as likely to be the page's own.
    ...tooNewIn(script, /(?:\.|new )([a-z]*[A-Z]\w*)\(/g, { api, builtins: javascript.builtins }),
  ];
  return [...new Set(found)].filter((name) => !OPTIONAL.has(name));
}
