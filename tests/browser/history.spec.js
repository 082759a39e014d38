// The address is the state: Back, Forward and a reload keep the user's place.

import { expect, expectRun, nextFrames, press, test, type, whenReady } from "./fixtures.js";

test.use({ contextOptions: { reducedMotion: "reduce" } });

const RING = { topology: "ring", nodes: 24 };
const currentTab = (page) => page.locator("#tabs [aria-current]");

async function step(page, name) {
  await press(page, name);
  await nextFrames(page);
}

test("Back and Forward go through lessons and tabs, and a slider is no step", async ({ page, open }) => {
  await open("topology=ring&nodes=24&at=7");
  for (const name of ["Start the lessons", "Next", "Next", "Next"]) await step(page, name);
  const length = await page.evaluate(() => history.length);
  await page.getByLabel("SNR slider").first().fill("-10");
  await expect(page).toHaveURL(/snrDb=-10/);
  expect(await page.evaluate(() => history.length)).toBe(length);
  await step(page, "How it works");

  for (const id of ["3", "2", "1"]) {
    await page.goBack();
    await expect(page.locator("#lessons")).toHaveValue(id);
    await expect(page.locator("#lesson")).toBeVisible();
  }
  for (const _ of [1, 2]) await page.goForward();
  await expect(page.locator("#lesson-notice")).toContainText("At −10 dB");
  await step(page, "Previous lesson");
  await expect(page.locator("#lessons")).toHaveValue("2");

  await page.reload();
  await step(page, "Close the lessons");
  await expectRun(page, RING, 7);
  await step(page, "Resume the lessons");
  await expect(page.locator("#lessons")).toHaveValue("2");
});

test("a scene and its author's words outlive a reload in Experiments, and so does the experiment", async ({
  page,
  open,
}) => {
  await open("topology=ring&nodes=24&at=7&heading=Homework");
  await step(page, "Experiments");
  await expect(page.locator("#experiment-run")).toBeHidden();
  await step(page, "Fig. 1: DFPC frequencies");
  await expect(page).toHaveURL(/#experiment=fig1$/);
  await page.reload();
  await step(page, "Playground");
  await expectRun(page, RING, 7);
  await expect(page.locator("#words h2")).toHaveText("Homework");
  await page.reload();
  await step(page, "Experiments");
  await expect(page.locator("#experiment-title")).toContainText("Figure 1.");
  for (const _ of [1, 2, 3]) await page.goBack();
  await expect(page.locator("#experiment-choices")).toBeVisible();
});

test("Back undoes a new seed and a closing of the author's words", async ({ page, open }) => {
  await open("topology=ring&nodes=24&at=7&task=Look");
  await step(page, "Close the author's words");
  await step(page, "New seed");
  await page.goBack();
  await expectRun(page, RING, 7);
  await page.goBack();
  await expect(page.locator("#words")).toContainText("Look");
});

test("a reload keeps a change that was only just made", async ({ page, open }) => {
  await open("topology=ring&at=7");
  for (const nodes of [23, 24]) await type(page, "#field-nodes", nodes);
  await page.evaluate(() => requestAnimationFrame(() => requestAnimationFrame(() => location.reload())));
  await page.waitForEvent("load");
  await expectRun(page, RING, 7);
});

test("the theme is remembered at the plain address", async ({ page, open }) => {
  await open();
  await step(page, "Dark theme");
  await open();
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
});

test("a frame adds nothing to its host's history, and Watch has a way back", async ({ page, host }) => {
  await host(
    `<iframe width="1200" height="700" src="index.html#experiment=race&trials=1&iterations=20&embed=1"></iframe>`,
  );
  const frame = page.frameLocator("iframe");
  await whenReady(frame);
  const length = await page.evaluate(() => history.length);
  await expect(frame.locator("#experiment-status")).toContainText("Done");
  await press(frame, "Watch Ring 30");
  await expect(frame.locator("#networks")).toBeVisible();
  await press(frame, "‹ Back");
  await expect(frame.locator("#race-tables")).toBeVisible();
  expect(await page.evaluate(() => history.length)).toBe(length);
});

test("Undo takes back the fault that it stands beside", async ({ page, open }) => {
  await open("nodes=12&events=10:fail:3,50:fail:5&at=20");
  await expect(page.locator("#remark")).toContainText("Failed node 3");
  await press(page, "Undo");
  await expect(page).toHaveURL(/events=50:fail:5&/);
});

test.describe("on a phone", () => {
  test.use({ isNewcomer: true, hasTouch: true, isMobile: true, viewport: { width: 390, height: 664 } });

  test("the settings lead back to what they cover, and do not cover it on the next visit", async ({ page, open }) => {
    await open();
    await step(page, "Settings");
    await open();
    await step(page, "Start the lessons");
    await step(page, "Next");
    await step(page, "Settings");
    await step(page, "‹ Back to the lesson");
    await expect(page.locator("#lesson-task")).toBeVisible();
    await expect(currentTab(page)).toHaveText("Playground");
  });
});
