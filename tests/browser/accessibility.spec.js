import axe from "axe-core";
import { expect, follow, nextFrames, openFolds, press, test } from "./fixtures.js";

async function expectNoViolations(page, where, options) {
  await nextFrames(page);
  if (!(await page.evaluate(() => window.axe !== undefined))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(
    (more) => window.axe.run({ iframes: false, resultTypes: ["violations"], ...more }),
    options,
  );
  expect(
    violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target).join(" | ")}`),
    where,
  ).toEqual([]);
}

/** A theme changes only colours, so the second needs only the rules for those. */
async function expectNoneInEitherTheme(page, where) {
  for (const [theme, options] of [["light"], ["dark", { runOnly: ["color-contrast", "link-in-text-block"] }]]) {
    await page.emulateMedia({ colorScheme: theme });
    await expect(page.locator("html")).toHaveCSS("color-scheme", theme);
    await expectNoViolations(page, `${where}, ${theme}`, options);
  }
}

test("axe finds nothing in either theme", async ({ page, open }) => {
  await open("at=0");
  for (const link of [
    "at=20",
    "tab=how",
    "lesson=0",
    "experiment=claims",
    "nodse=3",
    "embed=1&controls=snrDb&at=3&heading=Ring&task=Count",
  ]) {
    await follow(page, link);
    await expectNoneInEitherTheme(page, link);
  }
  await follow(page, "experiment=fig4&trials=2");
  await page.getByText("The numbers", { exact: true }).click();
  await expect(page.locator("#experiment-status")).toContainText("Done");
  await expectNoneInEitherTheme(page, "an experiment");

  await follow(page, `experiment=race&trials=1&iterations=20&rules=${encodeURIComponent('{"mine": "move = 0"}')}`);
  await expect(page.locator("#experiment-status")).toContainText("Done");
  await expectNoneInEitherTheme(page, "a race");

  await follow(page, "tab=plan&nodes=4&topology=line&allan=0.1,1e-10,1,4e-11");
  await page.getByText("More", { exact: true }).click();
  await expect(page.locator("#plan-answer")).toHaveAttribute("aria-busy", "false");
  await expectNoneInEitherTheme(page, "Plan");

  await follow(page, "lesson=5&at=50");
  await openFolds(page);
  await page.locator(".dials").first().press("Enter");
  await expectNoneInEitherTheme(page, "a lesson, with every fold and a node's card open");
  await press(page, "Share");
  await page.getByText("Add your own words").click();
  for (const label of ["Title", "Task"]) await page.getByLabel(label, { exact: true }).fill("Count the links");
  await page.getByText("Embed in slides or a page").click();
  await expectNoneInEitherTheme(page, "Share");
  await press(page, "Open scenario…");
  await page.getByLabel("Text to import").fill("x y\n0 0\n1 1\n2 0");
  await expectNoneInEitherTheme(page, "Import");
});

test("axe finds nothing in the waves, under radio dynamics, or in an enlarged card", async ({ page, open }) => {
  for (const link of [
    "lesson=1&at=30&theme=dark",
    "lesson=6&at=3",
    "at=3&enlarged=kcif",
    "at=3&embed=1&panels=waves&controls=dynamics",
    "dynamics=radio&algorithms=kf-dfpc,dkf,leader&intervalS=0.1&at=3",
  ]) {
    await open(link);
    await openFolds(page);
    await expectNoViolations(page, link);
  }
});

test.describe("for a newcomer", () => {
  test.use({ isNewcomer: true });
  test("axe finds nothing on the first screen, with a term explained", async ({ page, open }) => {
    for (const link of ["at=30", "at=30&theme=dark"]) {
      await open(link);
      await page.getByRole("button", { name: "phase", exact: true }).focus();
      await expectNoViolations(page, link);
    }
  });
});

test.describe("on a phone", () => {
  test.use({ hasTouch: true, isMobile: true, isNewcomer: true });
  test("axe finds nothing, upright or on its side", async ({ page, open }) => {
    await open("at=0");
    for (const [width, height] of [
      [390, 844],
      [844, 390],
    ]) {
      await page.setViewportSize({ width, height });
      for (const link of [
        "at=20",
        "nodes=9&tab=plan",
        "lesson=1&at=30&theme=dark",
        "lesson=9&at=70&events=60:fail:0",
      ]) {
        await follow(page, link);
        await expectNoViolations(page, `${link} at ${width}×${height}`);
      }
    }
  });
});

test("the theme can be switched, and stays in the link", async ({ page, open }) => {
  await open("at=1");
  await press(page, "Dark theme");
  await expect(page).toHaveURL(/theme=dark/);
  await page.reload();
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
});
