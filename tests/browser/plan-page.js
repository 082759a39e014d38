// What the tests of the Plan tab share.

import { fileURLToPath } from "node:url";
import { expect, nextFrames, press } from "./fixtures.js";

export const SMALL = "tab=plan&nodes=4&topology=line&snrDb=20";
export const sentence = (scope) => scope.locator("#plan-sentence");

export async function answer(scope) {
  await expect(sentence(scope)).toContainText(/^Run /);
  await expect(scope.locator("#plan-answer")).toHaveAttribute("aria-busy", "false");
  return sentence(scope).textContent();
}

export async function importFile(page, file) {
  await page.locator("#plan-import").click();
  await page.locator("#import-file").setInputFiles(file);
  await press(page, "Use this");
  await nextFrames(page);
}

export const importArray = (page, name) =>
  importFile(page, fileURLToPath(new URL(`../inputs/${name}`, import.meta.url)));
