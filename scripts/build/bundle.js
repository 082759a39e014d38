// One esbuild call, as every output makes it.

import { build } from "esbuild";
import { ROOT } from "../setup/shell.js";
import { TARGETS } from "./browsers.js";

/**
 * @param {string} entry from the project's root
 * @param {import("esbuild").BuildOptions} [options]
 */
export async function bundle(entry, options) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: [entry],
    format: "iife",
    target: TARGETS,
    // esbuild cannot rewrite a regular expression, and would leave it to fail as the page runs.
    logOverride: { "unsupported-regexp": "error" },
    supported: {
      // Before Safari 16.4 it is a syntax error, so the library could not even say what is missing.
      "regexp-lookbehind-assertions": false,
      // esbuild counts these only from the newest Unicode on, but `\p{L}` is years older than the targets.
      "regexp-unicode-property-escapes": true,
    },
    // gifenc would otherwise come as CommonJS, whose unused parts cannot be left out.
    mainFields: ["module", "main"],
    charset: "utf8",
    minify: true,
    ...options,
    bundle: true,
    write: false,
    metafile: true,
  });
  return { text: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}
