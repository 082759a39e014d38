import { expect, expectRun, outOfSight, press, test } from "./fixtures.js";

test.use({ isNewcomer: true });

test("it has the networks, the plot, the waves, one sentence, and at most 20 controls", async ({ page, open }) => {
  await open("at=0");
  await expect(page.locator("#happening")).toContainText("30 radios are out of phase");
  // Here only KCIF is under 18°, and the waves are DFPC's.
  await page.locator("#scrubber").fill("14");
  await expect(page.locator("#happening")).toContainText("30 radios are close in phase");
  await page.locator("#scrubber").fill("40");
  await expectRun(page, {}, 40);
  await expect(page.locator("#happening")).toContainText("30 radios now agree");
  const networks = ["dfpc", "kf-dfpc", "dlms", "kcif", "dkf"].map((id) => `[data-algorithm=${id}] .dials`);
  expect(await outOfSight(page, [...networks, "#convergence", "#waves", "#start-lessons"])).toEqual([]);
  await expect(page.locator(".panel .name").first()).toHaveText("Averaging");
  expect(await page.locator(":is(a, button, input, select, summary):visible").count()).toBeLessThanOrEqual(20);
});

test("the settings are one click away, and stay as they were left", async ({ page, open }) => {
  await open("at=3");
  await expect(page.locator("#controls")).toBeHidden();
  for (const visible of [true, false]) {
    await press(page, "Settings");
    await open("at=3");
    await expect(page.locator("#controls")).toBeVisible({ visible });
  }
});

test("a link that sets one opens them", async ({ page, open }) => {
  for (const link of ["snrDb=3", "detail=phasors", "controls=nodes"]) {
    await open(`${link}&at=3`);
    await expect(page.locator("#controls"), link).toBeVisible();
  }
});

test("a term explains itself on a click or on focus, until Escape", async ({ page, open }) => {
  await open("at=3");
  const tip = page.getByRole("tooltip");
  await press(page, "spread");
  await expect(tip).toContainText("Spread. How far apart");
  await page.locator("[data-algorithm=kcif] h2 button").focus();
  await expect(tip).toContainText("KCIF, the Kalman consensus information filter");
  await expect(tip).toBeInViewport({ ratio: 1 });
  await page.keyboard.press("Escape");
  await expect(tip).toBeHidden();
});

test("How it works opens on a picture, and has the same terms", async ({ page, open }) => {
  await open("tab=how");
  expect(await outOfSight(page, ["#how-before", "#how-after"])).toEqual([]);
  await expect(page.locator("#how-after")).toHaveAccessibleName(/100.0 %/);
  for (const term of await page.locator("#how .term").all()) {
    await term.focus();
    await expect(page.getByRole("tooltip")).toBeVisible();
  }
});

test("a slide has its title first, large networks, labelled numbers, and one row of controls", async ({
  page,
  open,
}) => {
  await page.setViewportSize({ width: 1920, height: 1080 });
  await open("embed=1&heading=Noise&words=Look.&task=Slide.&controls=snrDb&panels=networks,convergence,waves&at=30");
  const [title, dials, play, slider] = await Promise.all(
    ["#words h2", ".dials", "#play", "#controls [type=range]"].map((part) => page.locator(part).first().boundingBox()),
  );
  expect(title.y).toBeLessThan(30);
  expect(Math.min(dials.width, dials.height)).toBeGreaterThan(180);
  expect(Math.abs(play.y + play.height / 2 - slider.y - slider.height / 2)).toBeLessThan(15);
  await expect(page.locator(".readouts small").first()).toBeVisible();
});
