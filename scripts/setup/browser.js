// Headless Chromium and its driver, for tests and benchmarks.

import { existsSync } from "node:fs";
import { IS_DEBIAN, installPackages } from "./debian.js";
import { fail, findOnPath } from "./shell.js";

const MAC_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

/** Keeps Chromium from calling home, which stalls it on a closed network. */
export const QUIET_FLAGS = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
];

/**
 * @param {() => string | undefined} find
 * @param {string[]} debianPackages
 * @param {string} advice
 */
function ensure(find, debianPackages, advice) {
  if (!find() && IS_DEBIAN) installPackages(debianPackages);
  return find() ?? fail(advice);
}

export function chromiumPath() {
  const names = ["google-chrome", "chromium", "chromium-browser", "chrome"];
  const find = () => process.env.CHROMIUM || findOnPath(names) || [MAC_CHROME].find(existsSync);
  return ensure(find, ["chromium", "fonts-dejavu-core"], "Install Chromium or Chrome, or set CHROMIUM to its path.");
}

export function chromedriverPath() {
  const find = () => process.env.CHROMEDRIVER || findOnPath(["chromedriver"]);
  return ensure(find, ["chromium-driver"], "Install ChromeDriver, or set CHROMEDRIVER to its path.");
}

export async function launchBrowser() {
  const { chromium } = await import("@playwright/test");
  return chromium.launch({ executablePath: chromiumPath(), args: QUIET_FLAGS });
}
