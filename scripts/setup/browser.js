// Browsers and their drivers, for tests and benchmarks.

import { existsSync } from "node:fs";
import { IS_DEBIAN, installPackages, tryPackages } from "./debian.js";
import { fail, findOnPath } from "./shell.js";

// On macOS and Windows, browsers are not on PATH.
const PROGRAM_FILES = process.env.ProgramFiles ?? "C:/Program Files";
const USUAL_CHROMES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  `${PROGRAM_FILES}/Google/Chrome/Application/chrome.exe`,
];
const USUAL_FIREFOXES = [
  "/Applications/Firefox.app/Contents/MacOS/firefox",
  `${PROGRAM_FILES}/Mozilla Firefox/firefox.exe`,
];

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
  const find = () => process.env.CHROMIUM || findOnPath(names) || USUAL_CHROMES.find(existsSync);
  return ensure(find, ["chromium", "fonts-dejavu-core"], "Install Chromium or Chrome, or set CHROMIUM to its path.");
}

/** Chromium with no window around the page, which opens one for a fifth less work. Any other will do. */
export function headlessChromiumPath() {
  const find = () => process.env.CHROMIUM || findOnPath(["chromium-headless-shell", "chrome-headless-shell"]);
  if (!find() && IS_DEBIAN) tryPackages(["chromium-headless-shell", "fonts-dejavu-core"]);
  return find() ?? chromiumPath();
}

export function chromedriverPath() {
  const find = () => process.env.CHROMEDRIVER || findOnPath(["chromedriver"]);
  return ensure(find, ["chromium-driver"], "Install ChromeDriver, or set CHROMEDRIVER to its path.");
}

/** The browsers that get a short suite of their own, each with the variable that names its program. */
const OTHER_BROWSERS = [
  {
    name: "Firefox",
    variable: "FIREFOX",
    find: () => findOnPath(["firefox-esr", "firefox"]) || USUAL_FIREFOXES.find(existsSync),
    debianPackages: ["firefox-esr"],
  },
  {
    name: "WebKit",
    variable: "WEBKIT_DRIVER",
    // It has no headless mode, so it needs a display of its own.
    find: () => findOnPath(["Xvfb"]) && findOnPath(["WebKitWebDriver"]),
    // Ubuntu 26.04 has the driver under the first name, and 24.04 under the second.
    debianPackages: ["webkitgtk-webdriver | webkit2gtk-driver", "xvfb"],
  },
];

/**
 * Finds or installs Firefox and WebKit. One that cannot be had gets an empty path and a line in
 * `skipped`; in CI it ends the run.
 */
export function otherBrowsers() {
  /** @type {Record<string, string>} */
  const paths = {};
  const skipped = [];
  for (const { name, variable, find, debianPackages } of OTHER_BROWSERS) {
    const locate = () => process.env[variable] || find() || "";
    const refusal = !locate() && IS_DEBIAN ? tryPackages(debianPackages) : undefined;
    paths[variable] = existsSync(locate()) ? locate() : "";
    if (paths[variable]) continue;
    const advice = refusal ?? `Install it, and set ${variable} to its path if it is not on PATH.`;
    if (process.env.CI) fail(`${name} is missing, and CI may not skip it. ${advice}`);
    skipped.push(`SKIPPED: nothing was tested in ${name}. ${advice}`);
  }
  return { paths, skipped };
}

export async function launchBrowser() {
  const { chromium } = await import("@playwright/test");
  return chromium.launch({ executablePath: chromiumPath(), args: QUIET_FLAGS });
}
