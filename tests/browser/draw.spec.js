import axe from "axe-core";
import { downloadOf, expect, expectRun, HOSTILE, library, nextFrames, press, test, type } from "./fixtures.js";

/** Two triangles, as shares of the board. */
const CLUSTERS = [
  [0.1, 0.3],
  [0.1, 0.42],
  [0.25, 0.36],
  [0.75, 0.36],
  [0.9, 0.3],
  [0.9, 0.42],
];
const TRIANGLES_AND_BRIDGE = "0,1 0,2 1,2 2,3 3,4 3,5 4,5";

const summary = (page) => page.locator("#draw-summary");
const exported = async (page, what = "links") =>
  library.readNetwork((await downloadOf(page, `Export ${what}`)).bytes).scenario;

async function at(page, [x, y]) {
  const box = await page.locator("#draw-board").boundingBox();
  return [box.x + x * box.width, box.y + y * box.height];
}

async function drag(page, from, to) {
  await page.mouse.move(...(await at(page, from)));
  await page.mouse.down();
  await page.mouse.move(...(await at(page, to)), { steps: 3 });
  await page.mouse.up();
}

async function expectAccessible(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run("#draw"));
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target)}`)).toEqual([]);
}

test.beforeEach(async ({ page, open }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await open("topology=ring&nodes=5&snrDb=5&events=2:fail:1&at=4");
  await press(page, "Draw your own…");
  await nextFrames(page);
});

test("two clusters and a bridge by mouse are a custom scenario, and both exports give it back", async ({ page }) => {
  await press(page, "Start blank");
  await expect(page.locator("#draw-accept")).toBeDisabled();
  for (const place of CLUSTERS) await page.mouse.click(...(await at(page, place)));
  await type(page, "#draw-name", HOSTILE);
  await press(page, "Links");
  await type(page, "#draw-range", 60);
  await press(page, "Link in range");
  await expect(summary(page)).toHaveText("6 nodes and 6 links, in 2 separate parts.");
  await drag(page, CLUSTERS[2], CLUSTERS[3]);
  await expect(summary(page)).toHaveText("6 nodes and 7 links.");
  await expectAccessible(page);

  const array = await exported(page);
  expect([array.links.join(" "), array.labels[5]]).toEqual([TRIANGLES_AND_BRIDGE, HOSTILE]);
  expect(await exported(page, "positions")).toEqual(array);
  await press(page, "Use this");
  await expectRun(page, { ...array, snrDb: 5 }, 0);
  await expect(page).toHaveURL(/packed=/);
  await page.reload();
  await press(page, "Draw your own…");
  expect(await exported(page)).toEqual(array);
});

test("the keyboard alone adds, moves, names, links, removes and undoes", async ({ page }) => {
  const keys = async (text) => {
    for (const key of text.split(" ")) await page.keyboard.press(key);
  };
  await expect(summary(page)).toHaveText("5 nodes and 5 links.");
  await keys("n Enter H u b Enter l ArrowRight l");
  await expect(page.locator("#draw-said")).toHaveText("Linked Hub and 0.");
  await keys("Enter h u b Enter");
  await expect(page.locator("#draw-problem")).toHaveText('Another node is already named "hub".');
  const before = await exported(page);
  await page.locator("#draw-board").focus();
  await keys("Shift+ArrowUp Shift+ArrowUp");
  const [x, y] = (await exported(page)).positions[0];
  expect([x, y > before.positions[0][1]]).toEqual([before.positions[0][0], true]);
  await page.locator("#draw-board").focus();
  await keys("Delete");
  await expect(summary(page)).toHaveText("5 nodes and 3 links, in 2 separate parts.");
  await keys("Control+z Control+z Control+z Control+Shift+z");
  expect(await exported(page)).toEqual(before);
});

test("Cancel leaves the scene as it was, and keeps the drawing", async ({ page }) => {
  await press(page, "Add a node");
  await page.keyboard.press("Escape");
  await expectRun(page, { topology: "ring", nodes: 5, snrDb: 5, events: [{ at: 2, kind: "fail", node: 1 }] }, 4);
  await press(page, "Draw your own…");
  await expect(summary(page)).toContainText("6 nodes");
});

test("a node that is added to an array numbered from 1 gets the next number", async ({ page }) => {
  await press(page, "Cancel");
  await press(page, "Import your array…");
  await page.getByLabel("Text to import").fill("1 2\n2 3");
  await press(page, "Use this");
  await press(page, "Draw your own…");
  await press(page, "Add a node");
  expect((await exported(page)).labels).toEqual(["1", "2", "3", "4"]);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true, colorScheme: "dark" });

  test("fingers add, drag, link and erase, with every control in sight", async ({ page }) => {
    const tap = async (place) => page.touchscreen.tap(...(await at(page, place)));
    await press(page, "Start blank");
    for (const place of CLUSTERS.slice(0, 4)) await tap(place);
    const before = await exported(page);
    const screen = await page.context().newCDPSession(page);
    for (const [type, place] of [
      ["touchStart", CLUSTERS[3]],
      ["touchMove", [0.75, 0.5]],
      ["touchMove", [0.75, 0.7]],
      ["touchEnd"],
    ]) {
      const touchPoints = place ? [await at(page, place)].map(([x, y]) => ({ x, y })) : [];
      await screen.send("Input.dispatchTouchEvent", { type, touchPoints });
    }
    await expectAccessible(page);
    await press(page, "Links");
    for (const place of [CLUSTERS[0], CLUSTERS[2], CLUSTERS[2], [0.75, 0.7], CLUSTERS[1], CLUSTERS[2]])
      await tap(place);
    for (const control of await page.locator("#draw button:visible").all())
      await expect(control).toBeInViewport({ ratio: 1 });
    await press(page, "Erase");
    await tap([0.5, 0.53]);
    await tap(CLUSTERS[0]);
    const { links, positions } = await exported(page);
    expect(links).toEqual([[0, 1]]);
    expect(positions[2][1]).toBeLessThan(before.positions[3][1]);
  });
});
