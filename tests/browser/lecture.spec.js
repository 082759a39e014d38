// The lecture, from a file, and the filter's plot.

import { formatDegrees } from "../../js/common/format.js";
import { expect, iterationOf, PAGE_FILE, press, runTo, test, whenReady } from "./fixtures.js";

const LECTURE = PAGE_FILE.replace("index.html", "lecture.html");

test("every slide has notes and one scene or equation, and a prediction waits for its click", async ({ page }) => {
  await page.context().setOffline(true);
  await page.goto(LECTURE);
  const slide = page.locator("section.present");
  const count = await page.locator("section").count();
  expect(count).toBe(15);
  for (let index = 0; index < count; index++) {
    await expect(page.locator(".slide-number")).toHaveText(String(index + 1));
    await expect(slide.locator("iframe, .equations")).toHaveCount(1);
    await expect(slide.locator(".notes")).toHaveText(/^\d+ to \d+ min\./);
    expect(await slide.evaluate((it) => it.scrollHeight - it.clientHeight)).toBe(0);
    const frame = slide.frameLocator("iframe");
    if ((await slide.locator("iframe").count()) > 0) {
      await whenReady(frame);
      await expect(frame.locator("#link-problem")).toBeHidden();
    }
    if ((await slide.locator(".answer").count()) > 0) {
      await expect(frame.locator("#play")).toHaveText("Play");
      await page.keyboard.press("PageDown");
      await expect.poll(() => iterationOf(frame)).toBeGreaterThan(0);
      await expect(slide.locator(".answer")).toBeHidden();
      await page.keyboard.press("PageDown");
      await expect(slide.locator(".answer")).toBeVisible();
    }
    await page.keyboard.press("PageDown");
  }
});

test("after a slider has been touched, B still blanks the deck", async ({ page }) => {
  await page.goto(`${LECTURE}#/8`);
  await page.frameLocator("section.present iframe").getByLabel("SNR slider").click();
  await page.keyboard.press("b");
  await expect(page.locator(".reveal")).toHaveClass(/paused/);
});

test("the filter's plot follows the chosen link, and its link and a change of scene keep that", async ({
  page,
  open,
}) => {
  const scenario = {
    dynamics: "radio",
    topology: "line",
    nodes: 3,
    clockScales: [1, 1, 5],
    snrDb: -20,
    algorithms: ["kf-dfpc"],
  };
  const said = (fields, a, b) => {
    const network = runTo({ ...scenario, ...fields }, 300);
    const history = network.history("kf-dfpc").slice(150);
    const rmsDeg = Math.hypot(...history) / Math.sqrt(history.length);
    return `KF-DFPC: RMS spread ${formatDegrees(rmsDeg)}, gain ${network.filter("kf-dfpc", a, b).gain[1][1].toFixed(2)}.`;
  };
  const expectPlot = (text) => expect(page.locator("#detail")).toHaveAttribute("aria-label", new RegExp(text));
  await open(
    "dynamics=radio&topology=line&nodes=3&clockScales=1,1,5&snrDb=-20&algorithms=kf-dfpc&detail=filter&at=300",
  );
  await expectPlot(`node 0 to node 1.*${said({}, 0, 1)}`);
  for (const key of ["ArrowDown", "ArrowDown", "Enter", "Escape"]) await page.locator(".dials").press(key);
  await expectPlot(`node 2 to node 1.*${said({}, 2, 1)}`);
  await page.getByLabel("SNR slider").fill("0");
  await expect(page).toHaveURL(/follow=2/);
  await page.reload();
  await press(page, "Enlarge this view");
  await expectPlot(said({ snrDb: 0 }, 2, 1));

  await open("dynamics=radio&topology=line&nodes=3&detail=filter&follow=0,2&at=5");
  await expectPlot("no link from node 0 to node 2");
});
