import { formatDegrees, formatPercent } from "../../js/common/format.js";
import { expect, expectRun, picture, press, runTo, test } from "./fixtures.js";

test("each view of the selected algorithm draws, and says in words what it shows", async ({ page, open }) => {
  await open("at=12");
  const network = runTo({}, 12);
  const canvas = page.locator("#detail");
  await press(page, "KCIF");
  await page.getByLabel("Steer", { exact: true }).fill("-45");
  await page.getByLabel("Aperture").fill("6");
  const gain = formatPercent(network.gain("kcif"));
  const pictures = new Set();
  for (const [tab, words] of [
    ["Beam", `Steered to −45°, 6 wavelengths across, it has ${gain}`],
    ["Phasors", `resultant has ${gain}`],
    ["Phases", `spread is now ${formatDegrees(network.spreadDeg("kcif"))}`],
    ["Frequencies", "Frequency error of each node under KCIF"],
    [
      "Theory",
      `Estimation dominates.*λ₂ ${network.theory().lambda2.toFixed(3)}.*DKF floor ${formatDegrees(network.theory().residualDeg.dkf)}`,
    ],
  ]) {
    await press(page, tab);
    await expect(canvas).toHaveAccessibleName(new RegExp(words));
    pictures.add(await picture(canvas));
  }
  expect(pictures.size).toBe(5);
});

test("in a small window every view's tab is still in reach of a mouse", async ({ page, open }) => {
  await page.setViewportSize({ width: 1000, height: 700 });
  await open("at=1");
  for (const tab of await page.locator("#detail-tabs button:visible").all())
    await expect(tab).toBeInViewport({ ratio: 1 });
});

test("four rules beside the editor keep their names inside their panels, and get one readable plot", async ({
  page,
  open,
}) => {
  const rules = Object.fromEntries(["a", "b", "c", "a-name-that-is-far-too-long"].map((name) => [name, "move = 0"]));
  await open(`rules=${JSON.stringify(rules)}&edit=a&at=5`);
  const spills = (panels) => panels.filter((panel) => panel.scrollWidth > panel.clientWidth).length;
  expect(await page.locator(".panel").evaluateAll(spills)).toBe(0);
  await expect(page.locator("#waves")).toBeHidden();
  await expect.poll(async () => (await page.locator("#convergence").boundingBox()).width).toBeGreaterThan(600);
  await page.getByLabel("Close the editor").click();
  await expect(page.locator("#waves")).toBeVisible();
});

test("an embed as narrow as a phone shows each name whole", async ({ page, open }) => {
  await page.setViewportSize({ width: 360, height: 360 });
  await open("embed=1&at=9");
  const cut = (names) => names.filter((name) => name.scrollWidth > name.clientWidth).length;
  expect(await page.locator(".panel .name").evaluateAll(cut)).toBe(0);
  expect((await page.locator("#scrubber").boundingBox()).width).toBeGreaterThan(100);
});

test("every topology runs from its menu", async ({ page, open }) => {
  await open("at=20");
  for (const topology of ["geometric", "small-world", "ring", "line", "grid", "star", "complete"]) {
    await page.getByLabel("Topology").selectOption(topology);
    await expectRun(page, { topology }, 20);
  }
  await expect(page.locator("#remark")).toContainText("0° despite the noise");
});

test("what looks like a bug is explained", async ({ page, open }) => {
  for (const [link, words] of [
    ["dynamics=physical&estimator=printed&at=60", "Aliased"],
    ["events=50:kick:1:6.2832&at=50", "a whole turn counts as an error"],
    ["lesson=7&at=60", "wound around the circle"],
  ]) {
    await open(link);
    await expect(page.locator("#remark")).toContainText(words);
  }
  await press(page, "Settings");
  await expect(page.locator("#theory-note")).toContainText("physical dynamics");
});

test("How it works describes each algorithm, with equations for the paper's, and cites the paper", async ({
  page,
  open,
}) => {
  await open();
  await press(page, "How it works");
  const [papers, radios] = [
    ["Averaging DFPC", "Shared filter KF-DFPC", "Smoothing DLMS", "Pooled filter KCIF", "Private filter DKF"],
    ["Leader", "Flood", "Relay", "Unequal clocks and sway", "The limit"],
  ];
  await expect(page.locator("#how h3")).toHaveText([...papers, ...radios]);
  await expect(page.locator("#how h3 + p + .equations math").first()).toBeVisible();
  await expect(page.locator("#how h3 + p + .equations")).toHaveCount(5);
  await expect(page.locator("#how")).toContainText("M. Rashid and J. A. Nanzer");
});

test("the magnifier reaches no further than a wrapped phase can", async ({ page, open }) => {
  await open("at=0");
  await expect(page.locator(".magnifier").first()).toHaveAccessibleName(/±10,000°/);
  await open("dynamics=physical&at=0");
  await expect(page.locator(".magnifier").first()).toHaveAccessibleName(/±180°/);
});
