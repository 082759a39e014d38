// Tables for spreadsheets, in which text stays text.

/** @typedef {string | number | undefined} Cell */

/** @param {Cell} cell */
function cellText(cell) {
  if (typeof cell !== "string") return String(cell ?? "");
  // A spreadsheet takes text that starts like this for a formula; the apostrophe keeps it text.
  const text = /^(\s*[=+\-@]|[\t\r])/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** @param {Cell[][]} rows */
export function toCsv(rows) {
  const text = rows.map((row) => `${row.map(cellText).join(",")}\r\n`).join("");
  // Excel reads UTF-8 only after a byte-order mark, which other readers trip over.
  return /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text;
}
