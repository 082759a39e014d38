// Links that cannot be opened, and links that are built into a copy of the page.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { before, test } from "node:test";
import { loadWasm } from "../../js/engine/wasm.js";
import { builtInPermalink, offlinePage } from "../../js/sharing/offline.js";
import { parsePermalink } from "../../js/sharing/permalink.js";

before(loadWasm);

test("a bad link says what is wrong", () => {
  for (const [link, words] of [
    ["begin&nodes=10", /cut off/],
    ["topology=custom&packed=eJyrVsrJzMsu", /damaged or cut off/],
    ["theme=drak", /Did you mean "dark"/],
    ["panels=baem", /Did you mean "beam"/],
    ["lesson=99", /one of: 0, 1, 2/],
    ["nodes=1e9", /limit of 10,000/],
    ["at=1e12", /limit of 100,000,000/],
    [`events=${"[".repeat(5000)}`, /limit of 128 levels/],
    ["trials=5", /no experiment/],
  ])
    assert.throws(() => parsePermalink(link), words);
});

test("a scene is built into the page, read back whole, and replaced", () => {
  const page = readFileSync(new URL("../../dist/index.html", import.meta.url), "utf8");
  const link = `labels=${JSON.stringify([`=1+1"><img src=x onerror=alert(1)></script>&`, "$1 $&", "&amp;"])}`;
  const file = offlinePage(page, link);
  assert.deepEqual([page, file, "<p>"].map(builtInPermalink), ["", link, undefined]);
  assert.ok(!file.includes("<img src=x"));
  assert.equal(offlinePage(file, ""), page);
  assert.equal(builtInPermalink(offlinePage(page, "#embed=0&task=a\nb", { embed: true })), "task=a%0Ab&embed=1");
  assert.throws(() => offlinePage("<p>", link), /not the Phase Consensus page/);
});
