import { LESSONS } from "../../js/lessons/lessons.js";
import { expect, expectRun, nextFrames, outOfSight, PHONE_SIZES, press, test } from "./fixtures.js";

test.use({ isNewcomer: true, contextOptions: { reducedMotion: "reduce" } });

for (const { id, scenario, tried, view } of LESSONS.slice(1)) {
  test(`lesson ${id} opens from its link, and does its exercise`, async ({ page, open }) => {
    const withPanels = async () => view.figures.includes("networks") || (await press(page, "Settings"));
    await open(`lesson=${id}&at=60`);
    await expect(page.locator("#lessons")).toHaveValue(id);
    await expect(page.locator("#playground .field:visible")).toHaveCount(view.asks?.length ?? 0);
    await expect(page.locator("#lesson-notice")).toBeHidden();
    await withPanels();
    await expectRun(page, scenario, 60);
    await press(page, "Do it for me");
    await expect(page.locator("#lesson-notice")).toBeVisible();
    await page.keyboard.press("ArrowRight");
    await expect(page).toHaveURL(/at=61/);
    await page.reload();
    await expectRun(page, { ...scenario, ...tried }, 61);
  });
}

test("a notice is only for the lesson's own run", async ({ page, open }) => {
  await open("lesson=3&seed=17&at=60");
  await expect(page.locator("#lesson-notice")).toBeHidden();
  await page.getByLabel("SNR slider").fill("-10");
  await expect(page.locator("#lesson-notice")).toContainText("other changes too");
  await press(page, "Do it for me");
  await expect(page.locator("#lesson-notice")).toContainText("Notice: At −10 dB");
});

test("a lesson waits at the end of its span, plays on after a fault, and plays again on Reset", async ({
  page,
  open,
}) => {
  await open("lesson=9&speed=600");
  await press(page, "Play");
  await expect(page.locator("#play")).toHaveText("Play");
  await expect(page.locator("#clock")).toContainText("iteration 100 ");
  await page.locator("[data-algorithm=leader] .dials").press("ArrowDown");
  await page.keyboard.press("f");
  await expect(page.locator("#clock")).toContainText("iteration 200 ");
  await expect(page.locator("#play")).toHaveText("Play");
  await open("lesson=1&at=60");
  await press(page, "Reset");
  await expect(page.locator("#play")).toHaveText("Pause");
});

test("a lesson has one name for each algorithm", async ({ page, open }) => {
  await open("lesson=10&at=1");
  await expect(page.getByRole("checkbox", { name: "Shared filter", exact: true })).toBeChecked();
  await open("embed=1&controls=algorithms&algorithms=kf-dfpc&at=1");
  await expect(page.getByRole("checkbox", { name: "KF-DFPC", exact: true })).toBeChecked();
  await expect(page.locator(".panel h2")).toHaveText("KF-DFPC");
});

test("two waves cancel when one is dragged, and slip when it is off frequency", async ({ page, open }) => {
  await open("at=1");
  await press(page, "Start the lessons");
  const figure = page.locator("#pair");
  await expect(figure).toHaveAccessibleName(/100.0 % of full power/);
  const { x, y, width, height } = await figure.boundingBox();
  await page.mouse.move(x + width / 2, y + height / 3);
  await page.mouse.down();
  // Three cycles are drawn, so this is half of one.
  await page.mouse.move(x + width / 2 - width / 6, y + height / 3, { steps: 3 });
  await page.mouse.up();
  await expect(figure).toHaveAccessibleName(/has 0.0 % of full power/);
  await page.getByLabel("B's offset").fill("1");
  await expect(figure).toHaveAccessibleName(/has 9\d.\d % of full power/);
});

test("lessons show their progress, lead on to Plan, and close on their scene", async ({ page, open }) => {
  await open("lesson=3&at=9");
  await press(page, "Next");
  await expect(page.locator("#lesson-place")).toHaveText("Chapter 2, What goes wrong: 1 of 4");
  await press(page, "Close the lessons");
  await expect(page.locator("#lesson")).toBeHidden();
  await expect(page).toHaveURL(/#intervalS=1e-5/);
  await open(`lesson=${LESSONS.at(-1).id}`);
  await press(page, "Open Plan");
  await expect(page.locator("#plan-sentence")).toContainText(/^Run \S+ every/);
});

for (const [width, height] of PHONE_SIZES) {
  test.describe(`at ${width}×${height}`, () => {
    test.use({ hasTouch: true, isMobile: true, viewport: { width, height } });

    test("each lesson has its task, its buttons and its figures in sight together", async ({ page, open }) => {
      await open("lesson=0");
      for (const { id } of LESSONS) {
        await expect(page.locator("#lessons")).toHaveValue(id);
        await press(page, "Do it for me");
        await nextFrames(page);
        const figures = await page
          .locator("#views canvas:is([id], .dials):visible")
          .evaluateAll((all) =>
            all.map((it) =>
              it.id ? `#${it.id}` : `[data-algorithm=${it.closest(".panel").dataset.algorithm}] .dials`,
            ),
          );
        expect(figures.length).toBeGreaterThan(0);
        const parts = ["#lesson-task", "#lesson-do", "#lesson-next", "#play", ...figures];
        expect(await outOfSight(page, parts), `lesson ${id}`).toEqual([]);
        await page.locator("#lesson-next").click();
      }
    });

    test("the star is the leader, and its card covers nothing of the lesson", async ({ page, open }) => {
      await open("lesson=9&at=60");
      const dials = page.locator("[data-algorithm=leader] .dials");
      // The star is the darkest patch of the picture.
      const position = await dials.evaluate((canvas) => {
        const { width, height } = canvas;
        const copy = new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true });
        copy.drawImage(canvas, 0, 0);
        const ink = (x, y) =>
          copy
            .getImageData(x - 3, y - 3, 7, 7)
            .data.reduce((sum, value, at, all) => sum + (at % 4 === 2 && value < 90 ? all[at + 1] : 0), 0);
        let best = { ink: 0 };
        for (let x = 0; x < width; x += 2)
          for (let y = 0; y < height; y += 2) if (ink(x, y) > best.ink) best = { ink: ink(x, y), x, y };
        return { x: best.x, y: best.y };
      });
      await dials.tap({ position });
      await expect(page.locator("#node-card h2")).toHaveText(/^node 0\b/);
      const parts = ["#lesson-task", "#lesson-do", "#lesson-next", "[data-algorithm=leader] .dials", "#convergence"];
      expect(await outOfSight(page, parts)).toEqual([]);
      await press(page, "Fail");
      await expect(page.locator("#lesson-notice")).toBeInViewport();
    });
  });
}
