// The package's own files. The bundle is in dist/, which is as deep as this folder.

import { readFileSync } from "node:fs";

export const DIST = new URL("../dist/", import.meta.url);

/** @returns {string} */
export function packageVersion() {
  return JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8")).version;
}
