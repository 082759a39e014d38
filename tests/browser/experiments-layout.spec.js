import { expect, press, test, type } from "./fixtures.js";

const LINK = "experiment=custom&x=intervalS:0.0001,0.0003,0.001,0.003,0.007,0.02,0.07,0.3&family=nodes:10&trials=2";

/** The texts that their menu or box is too small for. Every option is tried, as a copy that may grow. */
function cutOffTexts() {
  const shown = (selector) =>
    [...document.querySelectorAll(`#experiments ${selector}`)].filter((part) => part.offsetWidth);
  const options = shown("select").flatMap((menu) =>
    [...menu.options].filter((option) => {
      const copy = menu.cloneNode();
      copy.append(option.cloneNode(true));
      copy.style = "position: absolute; width: auto; max-width: none";
      menu.after(copy);
      const isCut = copy.offsetWidth > menu.offsetWidth;
      copy.remove();
      return isCut;
    }),
  );
  const boxes = shown("textarea").filter((box) => box.scrollHeight > box.clientHeight);
  return [...options.map(({ text }) => text), ...boxes.map(({ value }) => value)];
}

for (const [width, height] of [
  [390, 844],
  [844, 390],
  [1366, 768],
]) {
  test(`menus show their whole text, and the plot stays in sight of the settings, at ${width}×${height}`, async ({
    page,
    open,
  }) => {
    await page.setViewportSize({ width, height });
    await open(LINK);
    await page.getByText("Fixed settings").click();
    expect(await page.evaluate(cutOffTexts)).toEqual([]);
    await type(page, "#fixed-seed", 9);
    await expect(page).toHaveURL(/seed=9/);
    for (const id of ["fixed-seed", "experiment-plot", "experiment-run"])
      await expect(page.locator(`#${id}`)).toBeInViewport({ ratio: 0.95 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);

    await press(page, "Enlarge the results");
    await expect(page).toHaveURL(/enlarged=experiment/);
    await expect
      .poll(async () => (await page.locator("#experiment-plot").boundingBox()).width)
      .toBeGreaterThan(0.88 * width);
    await page.keyboard.press("Escape");
    await expect(page.locator("#experiment-menu")).toBeVisible();
  });
}
