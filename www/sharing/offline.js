// The page as one file with a scene built in. It is made from the page's own markup, since an
// offline copy cannot fetch itself.

import { element } from "../common/dom.js";
import { BUILT_IN_META } from "./address.js";

/** Taken as the script starts, before anything has changed. */
const pristine = /** @type {HTMLElement} */ (document.documentElement.cloneNode(true));

/** @param {string} link */
export function offlinePage(link) {
  const copy = /** @type {HTMLElement} */ (pristine.cloneNode(true));
  copy.querySelector(`meta[name="${BUILT_IN_META}"]`)?.remove();
  copy.querySelector("head")?.append(element("meta", { name: BUILT_IN_META, content: link }));
  return `<!doctype html>\n${copy.outerHTML}\n`;
}
