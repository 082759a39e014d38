// `*` and `?` in paths, which Windows' shells leave to the program.

import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";

/**
 * The files that match. With none, the pattern itself, so that a refusal names it.
 * @param {string} pattern
 * @returns {string[]}
 */
export function expandWildcards(pattern) {
  if (!/[*?]/.test(pattern) || fs.existsSync(pattern)) return [pattern];
  const source = basename(pattern)
    .replace(/[\\^$.+()[\]{}|]/g, "\\$&")
    .replaceAll("?", ".")
    .replaceAll("*", ".*");
  // As in a shell, hidden files are left out.
  const matcher = new RegExp(
    `^${source.startsWith("\\.") ? "" : "(?!\\.)"}${source}$`,
    process.platform === "win32" ? "i" : "",
  );
  const isFolder = (/** @type {string} */ path) => fs.existsSync(path) && fs.statSync(path).isDirectory();
  const paths = expandWildcards(dirname(pattern))
    .filter(isFolder)
    .flatMap((folder) =>
      fs
        .readdirSync(folder)
        .filter((name) => matcher.test(name))
        .map((name) => join(folder, name)),
    );
  return paths.length > 0 ? paths.sort() : [pattern];
}
