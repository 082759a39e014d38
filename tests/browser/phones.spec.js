import {
  dialsOn,
  expect,
  expectRun,
  nextFrames,
  openFolds,
  outOfSight,
  PHONE_SIZES,
  press,
  swipe,
  test,
} from "./fixtures.js";

for (const [width, height] of PHONE_SIZES) {
  test.describe(`at ${width}×${height}`, () => {
    test.use({ hasTouch: true, isMobile: true, viewport: { width, height } });

    test("a network, the plot, Play and any slider are in sight together", async ({ page, open }) => {
      await open("algorithms=dfpc,kf-dfpc&at=40");
      await openFolds(page);
      for (const name of ["snrDb", "nodes", "linkLoss", "intervalS"]) {
        const parts = [".dials", "#convergence", "#play", `#controls [data-field=${name}] [type=range]`];
        await page.locator(parts[3]).evaluate((slider) => slider.scrollIntoView({ block: "nearest" }));
        expect(await outOfSight(page, parts)).toEqual([]);
      }
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    });

    test("the editor opens beside the run, with no keyboard over it", async ({ page, open }) => {
      await open("at=20");
      await press(page, "Write your own");
      await expect(page.locator("#rule-race")).toBeFocused();
      const parts = ["[data-algorithm=mine] .dials", "#convergence", "#rule-race"];
      expect(await outOfSight(page, parts)).toEqual([]);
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
      const scrolled = () => page.locator("#networks").evaluate((row) => row.scrollLeft);
      await swipe(page, dials[8], [-80, 0], () => expect.poll(scrolled).toBeGreaterThan(0));
      await open("topology=grid&nodes=9&at=80");
      await swipe(page, dials[8], [0, -80]);
      await expectRun(page, { topology: "grid", nodes: 9 }, 80);
      await expect(page.locator("#undo")).toBeHidden();
      await expect(page.locator("#node-card")).toBeHidden();
    });

    test("one plot shows at a time, and its tabs choose", async ({ page, open }) => {
      await open("detail=theory&at=9");
      await expect(page.getByRole("button", { name: "Theory" })).toBeInViewport({ ratio: 0.95 });
      await open("at=9");
      await expect(page.locator("#detail")).toBeHidden();
      await press(page, "Phasors");
      await expect(page.locator("#convergence")).toBeHidden();
      await nextFrames(page);
      expect(await outOfSight(page, ["#detail"])).toEqual([]);
      await press(page, "Spread");
      await expect(page.locator("#convergence")).toBeVisible();
      await expect(page.locator("#detail-tabs [aria-pressed=true]")).toHaveText(["Spread"]);
    });
  });
}
