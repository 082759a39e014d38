// The table of scenario fields in docs/reference.md, from the crate's own.

import { formatPlain } from "../../js/common/format.js";

const TABLE = /(?<=<!-- fields: written by `npm run docs` -->\n)(?:\|.*\n)*/;

/** @param {import("#core").FieldInfo} field */
function defaultText({ name, default: usual }) {
  if (name === "connectivity") return `max(${usual}, 2/N)`;
  if (name === "pilotS") return "the interval";
  if (Array.isArray(usual)) return usual.join(", ");
  return typeof usual === "number" ? formatPlain(usual) : usual === undefined ? "none" : `\`${usual}\``;
}

/**
 * @param {string} reference the page's text
 * @param {import("#core").FieldInfo[]} fields
 */
export function withFieldTable(reference, fields) {
  const rows = fields.map((field) => [`\`${field.name}\``, defaultText(field), field.allowed, field.help]);
  const table = [["Field", "Default", "Allowed", "Meaning"], Array(4).fill("---"), ...rows];
  return reference.replace(TABLE, () => table.map((cells) => `| ${cells.join(" | ")} |\n`).join(""));
}
