// dist/command.js: the command with its wasm and its libraries, so that the package depends on nothing.

import { bundle } from "./bundle.js";
import { notices } from "./notices.js";

/** Commander is CommonJS, and requires Node's own modules. */
const REQUIRE = 'import { createRequire } from "node:module"; const require = createRequire(import.meta.url);';

export async function buildCommand() {
  const { text, inputs } = await bundle("cli/main.js", {
    format: "esm",
    platform: "node",
    target: "node20",
    minify: false,
    minifyWhitespace: true,
    banner: { js: REQUIRE },
  });
  return `${text}\n${notices(inputs).replace(/^/gm, "// ")}\n`;
}
