// The page as one file with a scene built in. No DOM here: the command makes such files too.

import { escapeMarkup } from "../drawing/painters.js";

/** Names the element that holds a file's own scene. It is empty in the page as built. */
export const BUILT_IN_META = "phase-consensus-scene";
/** The first match is the element: the page's script, which has these words in it too, comes later. */
const SLOT = new RegExp(`(<meta name="${BUILT_IN_META}" content=")([^"]*)`);
/** @type {Record<string, string>} */
const ENTITIES = { amp: "&", quot: '"', lt: "<", gt: ">", nbsp: "\u00a0" };

/**
 * The link with `embed=1`, and no other word on embedding.
 * @param {string} permalink
 */
function embedded(permalink) {
  return [...permalink.split("&").filter((part) => part && !part.startsWith("embed=")), "embed=1"].join("&");
}

/**
 * @param {string} html the built page, or a file that was made from it
 * @param {string} permalink the part after `#`, which is not checked here
 * @param {{ embed?: boolean }} [options] `embed` makes a file that opens with no chrome, and needs no `#`
 */
export function offlinePage(html, permalink, { embed = false } = {}) {
  if (!SLOT.test(html)) throw new Error("This is not the Phase Consensus page, so no scene can be built into it.");
  // Markup cannot hold control characters, but a link can spell them.
  const spelt = permalink.replace(/^#/, "").replace(/[\p{Cc}\ufffe\uffff]/gu, encodeURIComponent);
  return html.replace(SLOT, (_, start) => start + escapeMarkup(embed ? embedded(spelt) : spelt));
}

/**
 * The link that is built into a file, or undefined if the text is no such file.
 * @param {string} html
 */
export function builtInPermalink(html) {
  return html
    .match(SLOT)?.[2]
    .replace(/&(?:#(\d+)|(\w+));/g, (all, code, name) => (code ? String.fromCharCode(code) : (ENTITIES[name] ?? all)));
}
