import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";

const SETUP = new URL("../../scripts/setup/browser.js", import.meta.url);

/** Named paths keep it from installing anything. */
function findBrowsersWithNoWebKit(CI) {
  const script = `import("${SETUP}").then(({ otherBrowsers }) => console.log(JSON.stringify(otherBrowsers())))`;
  const env = { ...process.env, CI, FIREFOX: process.execPath, WEBKIT_DRIVER: "no-such-driver" };
  return spawnSync(process.execPath, ["-e", script], { env, encoding: "utf8" });
}

test("a browser that cannot be had is reported as skipped, but fails CI", () => {
  const { paths, skipped } = JSON.parse(findBrowsersWithNoWebKit("").stdout);
  assert.deepEqual(paths, { FIREFOX: process.execPath, WEBKIT_DRIVER: "" });
  assert.match(String(skipped), /^SKIPPED: nothing was tested in WebKit/);
  const { status, stderr } = findBrowsersWithNoWebKit("true");
  assert.equal(status, 1);
  assert.match(stderr, /WebKit is missing, and CI may not skip it/);
});
