// Link fields that come after `?`, where people are used to putting them. The rest of a query is
// someone else's: a tracker's, or the host's.

import { fields } from "../engine/catalog.js";
import { WORD_FIELDS } from "../state/view.js";
import { PAGE_FIELDS } from "./links.js";

/** @param {string} text */
const partsOf = (text) => text.replace(/^\?/, "").split("&").filter(Boolean);
/** @param {string} part */
const nameOf = (part) => part.split("=")[0];

/** @param {string} part */
function isOurs(part) {
  const names = [...fields().map(({ name }) => name), ...PAGE_FIELDS, "packed"];
  // Wikis and caches number their copies of a file with `version`.
  return part === "begin" || part === "end" || (names.includes(nameOf(part)) && nameOf(part) !== "version");
}

/**
 * The link that an address gives. Where both parts name a field, that after `#` counts.
 * @param {{ search: string, hash: string }} address
 */
export function linkOf({ search, hash }) {
  const link = hash.slice(1);
  const named = partsOf(link).map(nameOf);
  const asked = partsOf(search)
    .filter((part) => isOurs(part) && !named.includes(nameOf(part)))
    // A query writes a space as +, but in 2.4e+9 it is a sign.
    .map((part) => (WORD_FIELDS.some((name) => name === nameOf(part)) ? part.replaceAll("+", "%20") : part));
  return [...asked, link].filter(Boolean).join("&");
}

/** @param {string} search */
export function withoutQueryFields(search) {
  return partsOf(search)
    .filter((part) => !isOurs(part))
    .join("&");
}
