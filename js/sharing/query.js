// Permalink fields that come after `?`, where people are used to putting them. The rest of a query is
// someone else's: a tracker's, or the host's.

import { fields } from "../engine/catalog.js";
import { VIEW_FIELDS, WORD_FIELDS } from "../state/view.js";
import { PAGE_FIELDS } from "./permalink.js";

/** @typedef {{ search: string, hash: string }} Parts */

/** @param {string} text */
const partsOf = (text) => text.replace(/^\?/, "").split("&").filter(Boolean);
/** @param {string} part */
const nameOf = (part) => part.split("=")[0];

/**
 * Tells the page's own parts of this address's query from the rest.
 * @param {Parts} address
 */
function ownership({ search, hash }) {
  // Names such as `x` are anyone's, unless there is an experiment for them to belong to.
  const hasExperiment = /[?#&]experiment=/.test(search + hash);
  const names = [...fields().map(({ name }) => name), ...(hasExperiment ? PAGE_FIELDS : VIEW_FIELDS), "packed"];
  // Wikis and caches number their copies of a file with `version`.
  return (/** @type {string} */ part) =>
    part === "begin" || part === "end" || (names.includes(nameOf(part)) && nameOf(part) !== "version");
}

/**
 * The link that an address gives. Where both parts name a field, that after `#` counts.
 * @param {Parts} address
 */
export function permalinkOf(address) {
  const permalink = address.hash.slice(1);
  const isOurs = ownership(address);
  const named = partsOf(permalink).map(nameOf);
  const asked = partsOf(address.search)
    .filter((part) => isOurs(part) && !named.includes(nameOf(part)))
    // A query writes a space as +, but in 2.4e+9 it is a sign.
    .map((part) => (WORD_FIELDS.some((name) => name === nameOf(part)) ? part.replaceAll("+", "%20") : part));
  return [...asked, permalink].filter(Boolean).join("&");
}

/** @param {Parts} address */
export function withoutQueryFields(address) {
  const isOurs = ownership(address);
  return partsOf(address.search)
    .filter((part) => !isOurs(part))
    .join("&");
}
