// The page's own markup and address. An offline copy cannot fetch itself, so the markup is kept.

import { withoutQueryFields } from "../../js/sharing/query.js";

/** Taken as the script starts, before anything has changed. */
const pristine = /** @type {HTMLElement} */ (document.documentElement.cloneNode(true));

export const ownMarkup = () => `<!doctype html>\n${pristine.outerHTML}\n`;

export const isHosted = () => /^https?:$/.test(location.protocol);

/** A page in `srcdoc` or in a `data:` address has none that could be written or opened again. */
export const hasAddress = () => !/^(about|data):$/.test(location.protocol);

/** Where the page is, with no scene in it. */
export function ownAddress() {
  const address = new URL(location.href);
  return Object.assign(address, { hash: "", search: withoutQueryFields(address) }).href;
}
