// Unequal clocks and sway in the playground.

import { expect, expectRun, openFolds, test, type } from "./fixtures.js";

const LINE = { dynamics: "radio", topology: "line", nodes: 3 };

test("clock scales are typed as a list, survive a reload, and show on a node's card", async ({ page, open }) => {
  await open("dynamics=radio&topology=line&nodes=3&at=30");
  await expect(page.locator("#field-clockScales")).toBeHidden();
  await openFolds(page);
  await type(page, "#field-clockScales", "0.1, 1");
  await expect(page.locator("#field-clockScales-problem")).toContainText("2 entries");
  await expect(page.locator("#field-clockScales")).toHaveValue("0.1, 1");
  await type(page, "#field-clockScales", "0.1 1 10");
  await expect(page).toHaveURL(/packed=/);
  await page.reload();
  await expectRun(page, { ...LINE, clockScales: [0.1, 1, 10] }, 30);
  await expect(page.locator("#field-clockScales")).toHaveValue("0.1, 1, 10");
  await page.locator(".panel .dials").first().focus();
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await expect(page.getByText("Clock scale", { exact: true })).toBeVisible();
});

test("clock scales that are in the way are named, and can be cleared under any dynamics", async ({ page, open }) => {
  await open("topology=line&nodes=3&clockScales=1,2,3&at=30");
  await openFolds(page);
  await type(page, "#field-nodes", "4");
  await expect(page.locator("#field-nodes-problem")).toContainText("Clear it first");
  await type(page, "#field-clockScales", "");
  await type(page, "#field-nodes", "4");
  await expectRun(page, { topology: "line", nodes: 4 }, 30);
});

test("sway takes any unit of length, brings its own settings, and is named as the cause", async ({ page, open }) => {
  await open("dynamics=radio&topology=line&nodes=3&at=60");
  await openFolds(page);
  await expect(page.locator("#field-fixErrorM")).toBeHidden();
  await type(page, "#field-swayM", "8.5 cm");
  await expect(page.locator("#field-swayM")).toHaveValue("85 mm");
  await type(page, "#field-fixErrorM", "1 km");
  await expectRun(page, { ...LINE, swayM: 0.085, fixErrorM: 1000 }, 60);
  await expect(page.locator("#field-fixErrorM")).toHaveValue("1,000 m");
  await expect(page.locator("#remark")).toContainText("Sway adds 102°");
});
