// JSON that a person can skim and a program can read.

/**
 * One field on each line, and one line for each entry of a list.
 * @param {Record<string, unknown>} fields
 */
export function jsonText(fields) {
  const text = (/** @type {unknown} */ value) =>
    JSON.stringify(value, (_, part) => (part instanceof Float64Array ? [...part] : part));
  const lines = Object.entries(fields)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => {
      const entries = Array.isArray(value) ? value.map((entry) => `    ${text(entry)}`) : [];
      return `  "${name}": ${entries.length > 0 ? `[\n${entries.join(",\n")}\n  ]` : text(value)}`;
    });
  return `{\n${lines.join(",\n")}\n}\n`;
}
