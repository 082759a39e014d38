// dist/lecture.html: the slides of examples/lecture.html, with reveal.js and the equations' font built in.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../setup/shell.js";
import { bundle } from "./bundle.js";
import { MATH_FONT, mathFontRules, withMath } from "./math.js";
import { packageNotices } from "./notices.js";

export async function buildLecture() {
  const slides = withMath(readFileSync(join(ROOT, "examples", "lecture.html"), "utf8"));
  const script = await bundle("scripts/lecture/deck.js");
  const styles = await bundle("scripts/lecture/deck.css", { format: undefined });
  // The slides come first, so that a lecturer who opens this file in an editor finds them.
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Many radios, one beam</title>
<link rel="icon" href="data:,">
<div class="reveal"><div class="slides">
${slides}
</div></div>
<style>${styles.text}${await mathFontRules(slides)}</style>
<script>${script.text}</script>
<!--
${packageNotices([...script.inputs, MATH_FONT])}
-->
</html>
`;
}
