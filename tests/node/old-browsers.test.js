// The build holds the page to the oldest browsers, and older ones are told.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import { OLDEST_IN_WORDS, tooNewFeatures } from "../../scripts/build/browsers.js";
import { bundle } from "../../scripts/build/bundle.js";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");

test("features that are too new are found, and older ones pass", () => {
  const styles = "a:state(on){color:light-dark(red,blue);anchor-name:--a;align-self:anchor-center}@starting-style{}";
  assert.deepEqual(tooNewFeatures({ styles }).sort(), [
    "align-self: anchor-center",
    "anchor-name",
    "light-dark",
    "starting-style",
    "state",
  ]);
  assert.deepEqual(tooNewFeatures({ markup: "<p popover>A popover</p>" }), ["popover"]);
  assert.deepEqual(tooNewFeatures({ script: "a.showPopover();Object.groupBy(a,b)" }), ["showPopover", "groupBy"]);
  const old = {
    styles: "@container (width>1px){a:has(b){color:color-mix(in srgb,red,blue);height:1dvh}}",
    markup: "<dialog inert>popover</dialog>",
    script: "a.showModal();a.toSorted();a.lock()",
  };
  assert.deepEqual(tooNewFeatures(old), []);
});

test("a regular expression that looks behind fails the build", async () => {
  const build = (contents) => bundle("", { entryPoints: undefined, stdin: { contents }, logLevel: "silent" });
  await assert.rejects(build("alert(/(?<=a)b/)"), /regular expression/);
  await build("alert(/a(?=b)/)");
});

test("the README names the oldest browsers", () => {
  assert.ok(read("README.md").replace(/\s+/g, " ").includes(OLDEST_IN_WORDS));
});

/** The notice, once the built page's first script has run alone. */
function noticeAfter({ hasStarted, hasStyles, notice = { hidden: true } }) {
  const document = {
    documentElement: { hasAttribute: () => hasStarted },
    getElementById: () => notice,
    addEventListener: (_, listener) => listener(),
  };
  runInNewContext(read("dist/index.html").match(/<script>(.*?)<\/script>/s)[1], {
    document,
    CSS: { supports: () => hasStyles },
  });
  return notice;
}

test("an old browser is told so without the main script", () => {
  for (const browser of [
    { hasStarted: false, hasStyles: true },
    { hasStarted: true, hasStyles: false },
  ]) {
    const { hidden, textContent } = noticeAfter(browser);
    assert.ok(!hidden && textContent.includes(OLDEST_IN_WORDS));
  }
  assert.ok(noticeAfter({ hasStarted: true, hasStyles: true }).hidden);
  const notice = { hidden: false, textContent: "No WebAssembly." };
  assert.equal(noticeAfter({ hasStarted: true, hasStyles: false, notice }).textContent, "No WebAssembly.");
});
