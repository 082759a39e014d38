import { readFileSync } from "node:fs";
import { formatDegrees } from "../../js/common/format.js";
import { expect, expectRun, follow, HOSTILE, iterationOf, press, test, type } from "./fixtures.js";

const STORED = JSON.parse(readFileSync(new URL("../stored/links.json", import.meta.url)));

test("the address holds the scene, and editing it takes effect", async ({ page, open }) => {
  await open("at=4");
  await type(page, "#field-nodes", 40);
  await press(page, "Step");
  await expect(page).toHaveURL(/#nodes=40&at=5$/);
  await follow(page, "topology=ring&algorithms=dkf,dfpc&at=17&controls=snrDb&panels=networks,phasors");
  await expectRun(page, { topology: "ring", algorithms: ["dkf", "dfpc"] }, 17);
  await expect(page.locator("#controls .field:visible")).toHaveCount(1);
  await expect(page.locator("#convergence")).toBeHidden();
  await expect(page.locator("#detail")).toHaveAccessibleName(/Phasors of DKF/);
});

test("a bad link says what is wrong, runs nothing, keeps its text, and offers the defaults", async ({ page, open }) => {
  for (const [link, words] of [
    ["conectivity=0.3", 'Did you mean "connectivity"'],
    ["topology=complete&nodes=10000", "limit of 1,000,000 links"],
    ["experiment=fig3&x=nodes:5,1e9", "limit of 10,000"],
    [`topology=${encodeURIComponent(HOSTILE)}`, "<img src=x"],
  ]) {
    await open(link);
    await expect(page.locator("#link-problem")).toContainText(words);
    await expect(page.locator("#playground")).toBeHidden();
    expect(new URL(page.url()).hash).toBe(`#${link}`);
  }
  await press(page, "Use the defaults");
  await expect(page.locator(".panel")).toHaveCount(5);
  await expect.poll(() => iterationOf(page)).toBeGreaterThan(0);
});

test("long work from a link leaves the page in the user's hands", async ({ page, open }) => {
  await open("nodes=1000&connectivity=0.01&at=100000000");
  await expect(page.locator("#clock")).toContainText("of 100,000,000");
  await press(page, "Stop here");
  await expect(page.locator("#clock")).not.toContainText("of");
  await press(page, "Reset");
  await expectRun(page, { nodes: 1000, connectivity: 0.01 }, 0);
});

test("every stored link still opens", async ({ page, open }) => {
  await open("at=0");
  for (const { link, iteration, spreadDeg } of STORED) {
    await follow(page, link);
    await expect.poll(() => iterationOf(page), link).toBe(iteration);
    await expect(page.locator(".panel .spread"), link).toHaveText(Object.values(spreadDeg).map(formatDegrees));
  }
});
