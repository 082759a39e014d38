import { dialsOn, expect, expectRun, nextFrames, openFolds, press, swipe, test } from "./fixtures.js";

/** Whether each part lies whole in the window, with nothing over its top, middle or bottom. */
const inSight = (page, selectors) =>
  page.evaluate(
    (all) =>
      all.filter((selector) => {
        const part = document.querySelector(selector);
        const { left, right, top, bottom } = part.getBoundingClientRect();
        const heights = [top + 2, (top + bottom) / 2, bottom - 2];
        return heights.every((y) => part.contains(document.elementFromPoint((left + right) / 2, y)));
      }),
    selectors,
  );

for (const [width, height] of [
  [390, 844],
  [390, 664],
  [844, 390],
]) {
  test.describe(`at ${width}×${height}`, () => {
    test.use({ hasTouch: true, isMobile: true, viewport: { width, height } });

    test("a network, the plot, Play and any slider are in sight together", async ({ page, open }) => {
      await open("lesson=3&at=40");
      await openFolds(page);
      for (const name of ["snrDb", "nodes", "linkLoss", "intervalS"]) {
        const parts = [".dials", "#convergence", "#play", `#controls [data-field=${name}] [type=range]`];
        await page.locator(parts[3]).evaluate((slider) => slider.scrollIntoView({ block: "nearest" }));
        expect(await inSight(page, parts)).toEqual(parts);
      }
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    });

    test("the editor opens beside the run, with no keyboard over it", async ({ page, open }) => {
      await open("at=20");
      await press(page, "Write your own");
      await expect(page.locator("#rule-race")).toBeFocused();
      const parts = ["[data-algorithm=mine] .dials", "#convergence", "#rule-race"];
      expect(await inSight(page, parts)).toEqual(parts);
    });

    test("a lesson is followed by the control that it asks for", async ({ page, open }) => {
      await open("lesson=2&at=40");
      await press(page, "Next lesson");
      await expect(page.locator("#lesson h2")).toContainText("3.");
      expect(await inSight(page, ["#lesson h2"])).toHaveLength(1);
      const lesson = await page.locator("#lesson").boundingBox();
      const field = await page.locator("#controls [data-field=snrDb]").boundingBox();
      expect(field.y - lesson.y - lesson.height).toBeLessThan(20);
    });

    test("targets suit a thumb", async ({ page, open }) => {
      await open("lesson=5&at=60");
      await openFolds(page);
      const small = await page.locator(":is(button, select, summary, input):visible").evaluateAll((targets) =>
        targets
          .map((target) => (target.matches("[type=checkbox], [type=radio]") ? target.labels[0] : target))
          .filter((target) => {
            const least = target.closest("#views, header") ? 36 : 44;
            return Math.min(target.offsetWidth, target.offsetHeight) < least;
          })
          .map((target) => target.outerHTML),
      );
      expect(small).toEqual([]);
    });

    test("a scroll that starts on a node kicks nothing", async ({ page, open }) => {
      await open("topology=grid&nodes=9&at=80");
      const dials = await dialsOn(page.locator(".dials").first());
      await swipe(page, dials[8], [-80, 0]);
      await expect.poll(() => page.locator("#networks").evaluate((row) => row.scrollLeft)).toBeGreaterThan(0);
      await open("topology=grid&nodes=9&at=80");
      await swipe(page, dials[8], [0, -80]);
      await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(0);
      await expectRun(page, { topology: "grid", nodes: 9 }, 80);
      await expect(page.locator("#undo")).toBeHidden();
      await expect(page.locator("#node-card")).toBeHidden();
    });

    test("one plot shows at a time, and its tabs choose", async ({ page, open }) => {
      await open("lesson=4&at=9");
      await expect(page.getByRole("button", { name: "Theory" })).toBeInViewport({ ratio: 0.95 });
      await open("at=9");
      await expect(page.locator("#detail")).toBeHidden();
      await press(page, "Phasors");
      await expect(page.locator("#convergence")).toBeHidden();
      await nextFrames(page);
      expect(await inSight(page, ["#detail"])).toHaveLength(1);
      await press(page, "Spread");
      await expect(page.locator("#convergence")).toBeVisible();
      await expect(page.locator("#detail-tabs [aria-pressed=true]")).toHaveText(["Spread"]);
    });
  });
}
