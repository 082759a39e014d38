// The README's opening GIF, made by the button that any user has.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { launchBrowser } from "../setup/browser.js";
import { fail, ROOT, say } from "../setup/shell.js";

const SCENE = "lesson=1&at=36";
const GIF = "docs/waves.gif";
const MOST_BYTES = 2_000_000;

async function film() {
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    await page.goto(`${pathToFileURL(join(ROOT, "dist", "index.html"))}#${SCENE}`);
    await page.getByRole("button", { name: "Share" }).click();
    const [download] = await Promise.all([
      page.waitForEvent("download", { timeout: 300_000 }),
      page.getByRole("button", { name: "Waves (GIF)" }).click(),
    ]);
    return readFileSync(await download.path());
  } finally {
    await browser.close();
  }
}

export async function writeOpeningGif() {
  const bytes = await film();
  const size = `${(bytes.length / 1e6).toFixed(2)} MB`;
  if (bytes.length >= MOST_BYTES) fail(`The GIF came to ${size}, but must stay under ${MOST_BYTES / 1e6} MB.`);
  writeFileSync(join(ROOT, GIF), bytes);
  say(`Wrote ${GIF}: ${size}.`);
}
