// Browsers and their drivers, for tests and benchmarks.

import { existsSync } from "node:fs";
import { IS_DEBIAN, installPackages, tryPackages } from "./debian.js";
import { fail, findOnPath } from "./shell.js";

const MAC_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";
const MAC_FIREFOX = "/Applications/Firefox.app/Contents/MacOS/firefox";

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

/** The browsers that get a short suite of their own, each with the variable that names its program. */
const OTHER_BROWSERS = [
  {
    name: "Firefox",
    variable: "FIREFOX",
    find: () => findOnPath(["firefox-esr", "firefox"]) || [MAC_FIREFOX].find(existsSync),
    debianPackages: ["firefox-esr"],
  },
  {
    name: "WebKit",
    variable: "WEBKIT_DRIVER",
    // It has no headless mode, so it needs a display of its own.
    find: () => findOnPath(["Xvfb"]) && findOnPath(["WebKitWebDriver"]),
    debianPackages: ["webkit2gtk-driver", "xvfb"],
  },
];

/**
 * Finds or installs Firefox and WebKit. One that cannot be had has a `problem` in place of a `path`.
 * @returns {{ name: string, variable: string, path?: string, problem?: string }[]}
 */
export function otherBrowsers() {
  return OTHER_BROWSERS.map(({ name, variable, find, debianPackages }) => {
    const locate = () => process.env[variable] || find();
    const refusal = !locate() && IS_DEBIAN ? tryPackages(debianPackages) : undefined;
    const path = locate();
    if (path && existsSync(path)) return { name, variable, path };
    const advice = path
      ? `${variable} is ${path}, which does not exist.`
      : `Install it, or set ${variable} to its path.`;
    return { name, variable, problem: refusal ?? advice };
  });
}

export async function launchBrowser() {
  const { chromium } = await import("@playwright/test");
  return chromium.launch({ executablePath: chromiumPath(), args: QUIET_FLAGS });
}
