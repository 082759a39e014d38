// Hosts that give the page less than a plain address would.

import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { escapeMarkup } from "../../js/drawing/painters.js";
import { builtInPermalink, offlinePage } from "../../js/sharing/offline.js";
import { downloadOf, expect, expectRun, PAGE_FILE, press, test, type, whenReady } from "./fixtures.js";

const PAGE = readFileSync(new URL(PAGE_FILE), "utf8");
const SIZE = 'width="1300" height="740"';

test("a downloaded embed needs no #, so it survives in a data: address, as pandoc makes", async ({
  page,
  open,
  host,
}) => {
  await open("nodes=12&at=5");
  await press(page, "Share");
  await page.getByText("Embed in slides or a page").click();
  await page.locator("#share-controls").getByLabel("SNR").check();
  const { bytes, text } = await downloadOf(page, "Download this embed");
  expect(builtInPermalink(text)).toBe("nodes=12&embed=1&controls=snrDb&at=5");
  // The element adds #embed=1 to its src, which must not undo what the file chose.
  for (const hash of ["", "#embed=1"]) {
    await host(`<iframe ${SIZE} src="data:text/html;base64,${bytes.toString("base64")}${hash}"></iframe>`);
    const frame = page.frameLocator("iframe");
    await expectRun(frame, { nodes: 12 }, 5);
    await expect(frame.locator("#controls .label")).toHaveText(["SNR (dB)"]);
    await expect(frame.locator("header")).toBeHidden();
  }
});

test("in a sandbox, dialogs close, and a blocked download is offered another way", async ({ page, site }) => {
  // As Jupyter serves a file.
  await page.route("**/served.html", (route) =>
    route.fulfill({
      contentType: "text/html",
      body: PAGE,
      headers: { "content-security-policy": "sandbox allow-scripts" },
    }),
  );
  await page.goto(`${site}served.html#nodes=12&at=5`);
  await whenReady(page);
  // Chromium reports each blocked download in the console, where the page cannot see it.
  await page.evaluate(() => Object.assign(HTMLAnchorElement.prototype, { click() {} }) && null);
  await press(page, "Share");
  const offer = page.getByRole("dialog", { name: "Was nothing saved?" });
  await press(page, "Save scenario");
  expect(JSON.parse(await offer.getByRole("textbox").inputValue())).toMatchObject({ nodes: 12 });
  await press(offer, "Copy");
  await expect(offer.getByRole("status")).toHaveText("Copied.");
  await press(offer, "Close");
  await press(page, "PNG");
  await expect(offer.getByRole("img")).toHaveJSProperty("naturalWidth", 1920);
  await press(offer, "Close");
  await press(page.locator("#share"), "Close");
  await expect(page.locator("dialog[open]")).toHaveCount(0);
  await press(page, "Import your array…");
  await press(page, "Cancel");
  await expect(page.locator("dialog[open]")).toHaveCount(0);
});

test("in srcdoc, the page's own links stay in the page, and Share still previews", async ({ page, host }) => {
  const srcdoc = offlinePage(PAGE, "nodes=12&at=5").split("\n").map(escapeMarkup).join("\n");
  await host(`<iframe ${SIZE} srcdoc="${srcdoc}"></iframe>`);
  const frame = page.frameLocator("iframe");
  await press(frame, "Share");
  await frame.getByText("Embed in slides or a page").click();
  await expectRun(frame.frameLocator("#share-preview iframe"), { nodes: 12 }, 5);
  await expect(frame.getByLabel("Snippet")).toHaveValue(/src="phase-consensus\/index.html#/);
  await press(frame.locator("#share"), "Close");
  await press(frame, "How it works");
  await frame.getByRole("link", { name: "See how much is reproduced" }).click();
  await expect(frame.locator("#claim-rows")).toBeVisible();
  expect(page.frames()[1].url()).toBe("about:srcdoc");
});

test("known fields after ? are read and move behind #, and others pass", async ({ page, open, site }) => {
  const address = `${site}dist/index.html`;
  await open("seed=4", `${address}?utm_source=x&x=8&nodes=12&seed=9&carrierHz=2.4e+9&version=7&task=Go+on&at=5&%zz`);
  await expectRun(page, { nodes: 12, seed: 4, carrierHz: 2.4e9 }, 5);
  await expect(page.locator("#words")).toContainText("Task: Go on");
  await type(page, "#field-nodes", 14);
  await expect(page).toHaveURL(/index\.html\?utm_source=x&x=8&version=7&%zz#nodes=14&/);
  await open("", `${address}?experiment=custom&nodes=5&x=snrDb:0,5&trials=2`);
  await expect(page.locator("#experiment-status")).toContainText("Done: 4 of 4 trials");
  await open("", `${address}?nodes=many`);
  await expect(page.locator("#link-problem")).toContainText('nodes is "many"');
});

test("an address that the browser refuses is never left stale", async ({ page, open }) => {
  // As Firefox does, at a far greater length.
  await page.addInitScript(() => {
    const write = history.replaceState.bind(history);
    history.replaceState = (state, title, address) => {
      if (address.includes("nodes")) throw new DOMException("Too long.");
      write(state, title, address);
    };
  });
  const file = test.info().outputPath("scene.html");
  writeFileSync(file, offlinePage(PAGE, "nodes=12&at=5"));
  await open("", pathToFileURL(file).href);
  // A file's own scene needs no room in the address.
  await press(page, "Step");
  await expect(page).toHaveURL(/#at=6$/);
  await page.reload();
  await expectRun(page, { nodes: 12 }, 6);
  await type(page, "#field-nodes", 14);
  await expect(page).toHaveURL(/too-large-for-a-link$/);
  // A reload keeps the scene all the same, but a copy of the address cannot.
  await page.reload();
  await expectRun(page, { nodes: 14 }, 6);
  await open(new URL(page.url()).hash.slice(1), pathToFileURL(file).href);
  await expect(page.locator("#link-problem")).toContainText("too large for this browser's address");
});
