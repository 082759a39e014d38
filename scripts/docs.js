// `npm run docs`: writes the reference's table of fields, and the README's screenshot.

import "./build.js";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { loadCore } from "./build/wasm.js";
import { withFieldTable } from "./docs/fields.js";
import { launchBrowser } from "./setup/browser.js";
import { ROOT } from "./setup/shell.js";

const reference = join(ROOT, "docs", "reference.md");
writeFileSync(reference, withFieldTable(readFileSync(reference, "utf8"), (await loadCore()).describeFields()));

const browser = await launchBrowser();
const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, deviceScaleFactor: 1.5 });
await page.goto(`${pathToFileURL(join(ROOT, "dist", "index.html"))}#at=55`);
// The theory arrives a moment after the first frame.
await page.waitForTimeout(1500);
await page.screenshot({ path: join(ROOT, "docs", "screenshot.png") });
await browser.close();
