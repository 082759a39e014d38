import { dialsOn, expect, expectRun, picture, press, swipe, test, type } from "./fixtures.js";

// 0 1 2
// 3 4 5
// 6 7 8
const GRID = { topology: "grid", nodes: 9 };
const LINK = "topology=grid&nodes=9&at=80";
const atNow = (...actions) => ({ ...GRID, events: actions.map((action) => ({ at: 80, ...action })) });
const between = (a, b) => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];

async function gridOf(page, open, algorithm = "dlms") {
  await open(LINK);
  const canvas = page.locator(`[data-algorithm=${algorithm}] .dials`);
  await expect.poll(async () => (await dialsOn(canvas)).length).toBe(9);
  return dialsOn(canvas);
}

async function breakAndMend(page, dials, tapAt) {
  const tap = async (x, y) => {
    // The last card may lie over the spot.
    await expect(page.locator("#node-card.pinned")).toBeHidden();
    await tapAt(x, y);
  };
  await tap(...dials[4]);
  await press(page, "Fail");
  await expect(page.locator("#remark")).toHaveText("Failed node 4 at iteration 80.");
  await tap(...between(dials[0], dials[1]));
  await press(page, "Cut link");
  await tap(...dials[4]);
  await press(page, "Revive");
  await tap(...dials[2]);
  await press(page, "Link or cut…");
  await tap(...dials[6]);
  await expect(page).toHaveURL(/events=80:fail:4,80:cut:0:1,80:join:4,80:link:2:6&/);
}

test("the mouse fails, revives, cuts and links, for all algorithms, and the link replays it", async ({
  page,
  open,
}) => {
  const dials = await gridOf(page, open);
  const plot = await picture(page.locator("#convergence"));
  await breakAndMend(page, dials, (x, y) => page.mouse.click(x, y));
  expect(await picture(page.locator("#convergence"))).not.toBe(plot);
  const scenario = atNow(
    { kind: "fail", node: 4 },
    { kind: "cut", a: 0, b: 1 },
    { kind: "join", node: 4 },
    { kind: "link", a: 2, b: 6 },
  );
  await page.locator("#scrubber").fill("10");
  await page.locator("#scrubber").fill("85");
  await expectRun(page, scenario, 85);
  await expect(page).toHaveURL(/at=85/);
  await page.reload();
  await expectRun(page, scenario, 85);
});

test("dragging a needle kicks its phase, and Undo takes it back", async ({ page, open }) => {
  const [[x, y]] = await gridOf(page, open, "kf-dfpc");
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 80, y, { steps: 4 });
  await page.mouse.up();
  await expect(page).toHaveURL(/events=80:kick:0:1\.[56]\d*&/);
  await expect(page.locator("#remark")).toContainText("A filter erases most of a kick");
  await expectRun(page, atNow({ kind: "kick", node: 0, phaseRad: Number(page.url().match(/kick:0:([\d.]+)/)[1]) }), 80);
  await press(page, "Undo");
  await expectRun(page, GRID, 80);
  await expect(page.locator("#undo")).toBeHidden();
});

test("hovering shows a node's neighbours, weights, state and gain", async ({ page, open }) => {
  const dials = await gridOf(page, open);
  await page.mouse.move(...dials[1]);
  const card = page.locator("#node-card");
  await expect(card.locator("h2")).toHaveText("node 1 · DLMS");
  await expect(card.locator("dd")).toHaveText([
    /°$/,
    /Hz$/,
    "frequency 0.5, phase 0.5",
    "0.3",
    "0 (0.25), 2 (0.25), 4 (0.2)",
  ]);
});

test.describe("by touch", () => {
  test.use({ hasTouch: true, viewport: { width: 390, height: 844 } });
  test("a finger does all that the mouse does", async ({ page, open }) => {
    const dials = await gridOf(page, open, "dfpc");
    await breakAndMend(page, dials, (x, y) => page.touchscreen.tap(x, y));
    await page.touchscreen.tap(...dials[8]);
    await expect(page.locator("#node-card.pinned")).toContainText("drag its needle");
    await swipe(page, dials[8], [-60, -60]);
    await expect(page).toHaveURL(/80:kick:8:-0\.\d+&/);
    expect(await page.evaluate(() => scrollY)).toBe(0);
  });
});

test("the keyboard does it all, with visible focus", async ({ page, open }) => {
  await open(LINK);
  await page.locator("[data-algorithm=kcif] h2 button").focus();
  const keys = async (...names) => {
    for (const name of names) await page.keyboard.press(name);
  };
  await keys("Tab");
  await expect(page.locator("[data-algorithm=kcif] .dials")).toHaveCSS("outline-style", "solid");
  await keys("ArrowDown", "f", "f", "ArrowDown", "k", "l", "ArrowDown", "l", "l", "ArrowDown", "Enter", "Enter");
  await expect(page.getByRole("button", { name: "Fail" })).toBeFocused();
  await keys("Enter");
  await expect(page).toHaveURL(/events=80:fail:1,80:join:1,80:kick:2:1.5708,80:link:2:3,80:cut:3:4,80:fail:4&/);
  await expect(page.locator("[data-algorithm=kcif] .dials")).toBeFocused();
  await keys("Control+z");
  await expect(page).toHaveURL(/80:cut:3:4&/);
});

test("a split network says so, theory says why it is absent, and the last two nodes cannot fail", async ({
  page,
  open,
}) => {
  await open("topology=line&nodes=3&events=2:fail:1&at=5");
  await expect(page.locator("#remark")).toContainText("split into 2 parts");
  await expect(page.locator("#theory-note")).toContainText("needs a connected network");
  await page.locator(".dials").first().press("f");
  await expect(page.locator("#remark")).toContainText("two nodes must stay live");
  await page.locator("#scrubber").fill("1");
  await expect(page.locator("#theory-note")).toContainText("λ₂ is 0.67");
});

test("fewer nodes than a fault needs is refused, until the faults are cleared", async ({ page, open }) => {
  await open("events=2:fail:25&at=5");
  await type(page, "#field-nodes", 20);
  await expect(page.locator("#field-nodes-problem")).toContainText("clear the faults");
  await page.getByText("Faults", { exact: true }).click();
  await press(page, "Clear faults");
  await page.getByLabel("Link loss slider").fill("0.5");
  await expectRun(page, { linkLoss: 0.5 }, 5);
  await expect(page.locator("#theory-note")).toContainText("link loss");
});
