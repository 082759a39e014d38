// dist/index.html, the whole page in one file, and dist/embed.js.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { escapeMarkup } from "../../js/drawing/painters.js";
import { PAGE_FIELDS } from "../../js/sharing/permalink.js";
import { fail, ROOT } from "../setup/shell.js";
import { OLDEST_IN_WORDS, tooNewFeatures } from "./browsers.js";
import { bundle } from "./bundle.js";
import { MATH_FONT, mathFontRules, withMath } from "./math.js";
import { notices } from "./notices.js";
import { loadCore } from "./wasm.js";

/** @param {string} path */
const readMarkup = (path) => readFileSync(join(ROOT, "www", path), "utf8").replace(/\n\s+/g, "\n");

export async function buildPage() {
  const worker = await bundle("www/engine/worker.js");
  const script = await bundle("www/main.js", { define: { WORKER_SCRIPT: JSON.stringify(worker.text) } });
  const notice = await bundle("www/common/old-browser.js", {
    target: "es5",
    define: { OLDEST_BROWSERS: JSON.stringify(OLDEST_IN_WORDS) },
  });
  const styles = await bundle("www/styles/index.css", { format: undefined });
  const licences = notices([...script.inputs, MATH_FONT]);
  /** @type {Record<string, string>} */
  const generated = {
    styles: `<style>${styles.text}${await mathFontRules(withMath(readMarkup("parts/how.html")))}</style>`,
    script: `<script>${notice.text}</script><script>${script.text}</script>`,
    notices: escapeMarkup(licences.replaceAll("\n", "¶")).replaceAll("¶", "\n"),
  };
  /** @type {(html: string) => string} */
  const expand = (html) =>
    html.replace(/<!-- include (\S+) -->/g, (_, name) => generated[name] ?? expand(withMath(readMarkup(name))));
  const html = expand(readMarkup("index.html"));
  const markup = html.replace(generated.script, "").replace(generated.styles, "");
  const tooNew = tooNewFeatures({ script: script.text, styles: styles.text, markup });
  if (tooNew.length > 0) {
    fail(`The page uses ${tooNew.join(", ")}, too new for ${OLDEST_IN_WORDS}. See scripts/build/browsers.js.`);
  }
  return { html, licences };
}

export async function buildEmbedScript() {
  const names = [...(await loadCore()).describeFields().map(({ name }) => name), "packed", ...PAGE_FIELDS];
  return (await bundle("www/sharing/embed-element.js", { define: { PERMALINK_FIELDS: JSON.stringify(names) } })).text;
}
