// One esbuild call, as every output makes it.

import { build } from "esbuild";
import { ROOT } from "../setup/shell.js";

/**
 * @param {string} entry from the project's root
 * @param {import("esbuild").BuildOptions} [options]
 */
export async function bundle(entry, options) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: [entry],
    format: "iife",
    target: ["chrome111", "firefox117", "safari16.5"],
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
