// What the browser tests share: a static host, a page that must keep its console clean, and ways
// to read and work the playground as a user would.

import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { test as base, expect } from "@playwright/test";
import * as library from "../../dist/phase-consensus.js";
import { formatDegrees } from "../../js/common/format.js";
import { ROOT } from "../../scripts/setup/shell.js";

await library.init();

export { expect, library };
export const PAGE_FILE = pathToFileURL(join(ROOT, "dist", "index.html")).href;
export const PHONE_SIZES = [
  [390, 844],
  [390, 664],
  [844, 390],
];
export const HOSTILE = `=1+1"><img src=x onerror=alert(1)></script>&`;
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };
const SUB_PATH = "/some/sub/path/";
/** The page shows a change in its next frame. Late frames expose a test that acts before it has. */
const FRAME_DELAY_MS = Number(process.env.FRAME_DELAY_MS ?? 0);

function delayFrames(delayMs) {
  const request = requestAnimationFrame;
  window.requestAnimationFrame = (callback) => setTimeout(() => request(callback), delayMs);
}

function leaveSettingsOpen() {
  try {
    localStorage.setItem("phase-consensus-settings", "true");
  } catch {
    // A sandboxed frame has no storage.
  }
}

export const test = base.extend({
  // The project's folder, under a sub-path of a plain static host.
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads the pattern for dependencies.
    async ({}, use) => {
      const server = createServer((request, response) => {
        const path = join(ROOT, new URL(request.url, "http://host").pathname.replace(SUB_PATH, ""));
        if (request.url === "/")
          return response
            .writeHead(200, { "content-type": "text/html" })
            .end('<!doctype html><link rel="icon" href="data:,">');
        if (!extname(path) || !existsSync(path)) return response.writeHead(404).end();
        response.writeHead(200, { "content-type": TYPES[extname(path)] }).end(readFileSync(path));
      });
      await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
      await use(`http://127.0.0.1:${server.address().port}${SUB_PATH}`);
      server.close();
    },
    { scope: "worker" },
  ],

  // Most tests are of someone who has been here before, and left the settings open.
  isNewcomer: [false, { option: true }],

  page: async ({ page, isNewcomer }, use) => {
    if (!isNewcomer) await page.context().addInitScript(leaveSettingsOpen);
    if (FRAME_DELAY_MS > 0) await page.context().addInitScript(delayFrames, FRAME_DELAY_MS);
    const complaints = [];
    page.on("console", (message) => ["error", "warning"].includes(message.type()) && complaints.push(message.text()));
    page.on("pageerror", (error) => complaints.push(error.stack));
    page.on("dialog", (dialog) => complaints.push(`Script from user text ran: ${dialog.message()}`));
    await use(page);
    expect(complaints).toEqual([]);
  },

  open: async ({ page, site }, use) => {
    await use(async (link = "", address = `${site}dist/index.html`) => {
      if (page.url() !== "about:blank") await page.goto("about:blank");
      await page.goto(`${address}#${link}`);
      await whenReady(page);
      await nextFrames(page);
    });
  },

  // A host page with this markup, which keeps the messages that it gets in `window.messages`.
  host: async ({ page, site }, use) => {
    await use(async (markup) => {
      await page.goto(new URL("/", site).href);
      const listener = `<script>window.messages = []; addEventListener("message", ({ data }) => messages.push(data))</script>`;
      await page.setContent(`<!doctype html><base href="${site}dist/">${listener}<body style="margin:0">${markup}`);
    });
  },
});

export const whenReady = (scope) => scope.locator("html[data-ready]").waitFor({ state: "attached" });
export const press = (scope, name) => scope.getByRole("button", { name, exact: true }).click();
export const nextFrames = (page) =>
  page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
export const picture = (canvas) => canvas.evaluate((element) => element.toDataURL());

/** Edits the address of a page that is open, which costs far less than opening it anew. */
export async function follow(page, link) {
  await page.evaluate(
    (hash) =>
      new Promise((done) => {
        addEventListener("hashchange", () => done(), { once: true });
        location.hash = hash;
      }),
    link,
  );
  await nextFrames(page);
}

export async function iterationOf(scope) {
  return Number((await scope.locator("#clock").textContent()).match(/[\d,]+/)?.[0].replaceAll(",", ""));
}

export async function type(scope, selector, text) {
  await scope.locator(selector).fill(String(text));
  await scope.locator(selector).press("Enter");
}

export async function openFolds(page) {
  for (const toggle of await page.locator("#open-settings[aria-expanded=false]:visible").all()) await toggle.click();
  await nextFrames(page);
  for (const summary of await page.locator("#controls summary:visible").all()) await summary.press("Enter");
}

/**
 * One finger, from a point and by a distance. Its events carry their own times, and it rests before it
 * lifts, so that no fling depends on the machine's speed. `whileDown` sees a scroll before it can snap back.
 */
export async function swipe(page, [x, y], [right, down], whileDown) {
  const startS = Date.now() / 1000 - 1;
  const session = await page.context().newCDPSession(page);
  const touch = (type, afterS, ...shares) =>
    session.send("Input.dispatchTouchEvent", {
      type,
      timestamp: startS + afterS,
      touchPoints: shares.map((share) => ({ x: x + share * right, y: y + share * down })),
    });
  await touch("touchStart", 0, 0);
  for (const share of [0.1, 0.5, 0.9, 1]) await touch("touchMove", share / 5, share);
  await whileDown?.();
  await touch("touchEnd", 1);
  await nextFrames(page);
}

/** Those of the parts that do not lie whole in the window, or have something over their top, middle or bottom. */
export const outOfSight = (page, selectors) =>
  page.evaluate(
    (all) =>
      all.filter((selector) => {
        const part = document.querySelector(selector);
        const { left, right, top, bottom } = part.getBoundingClientRect();
        const heights = [top + 2, (top + bottom) / 2, bottom - 2];
        return (
          right > innerWidth || !heights.every((y) => part.contains(document.elementFromPoint((left + right) / 2, y)))
        );
      }),
    selectors,
  );

export function runTo(scenario, iteration) {
  const network = new library.Network(scenario);
  network.seek(iteration);
  return network;
}

/** The page stands at this iteration of this scenario, by the library's numbers. */
export async function expectRun(scope, scenario, iteration) {
  const network = runTo(scenario, iteration);
  await expect.poll(() => iterationOf(scope)).toBe(iteration);
  await expect(scope.locator(".panel .spread")).toHaveText(
    network.scenario().algorithms.map((id) => formatDegrees(network.spreadDeg(id))),
  );
  network.free();
}

/** Where each node is on screen, found from the picture itself: the blobs of dial colour, in reading order. */
export async function dialsOn(canvas, toScreen = (point) => point) {
  const shares = await canvas.evaluate((element) => {
    const { width, height } = element;
    const copy = new OffscreenCanvas(width, height).getContext("2d");
    copy.drawImage(element, 0, 0);
    const { data } = copy.getImageData(0, 0, width, height);
    const isDial = (at) => data[4 * at + 3] === 255 && Math.max(...data.subarray(4 * at, 4 * at + 3)) > 200;
    const seen = new Set();
    const blobs = [];
    for (let start = 0; start < width * height; start++) {
      const pixels = isDial(start) && !seen.has(start) ? [start] : [];
      for (const at of pixels) {
        seen.add(at);
        for (const near of [at - 1, at + 1, at - width, at + width].filter(
          (other) => !seen.has(other) && isDial(other),
        )) {
          seen.add(near);
          pixels.push(near);
        }
      }
      const middle = (values) => (Math.min(...values) + Math.max(...values) + 1) / 2;
      if (pixels.length > 60)
        blobs.push([
          middle(pixels.map((at) => at % width)) / width,
          middle(pixels.map((at) => Math.floor(at / width))) / height,
        ]);
    }
    return blobs.sort((a, b) => (Math.abs(a[1] - b[1]) > 0.05 ? a[1] - b[1] : a[0] - b[0]));
  });
  const box = await canvas.evaluate((element) => element.getBoundingClientRect().toJSON());
  return shares.map(([x, y]) => toScreen([box.x + x * box.width, box.y + y * box.height]));
}

export async function downloadOf(page, buttonName) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, buttonName)]);
  const path = test.info().outputPath(download.suggestedFilename());
  await download.saveAs(path);
  return { path, bytes: readFileSync(path), text: readFileSync(path, "utf8") };
}
