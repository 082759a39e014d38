import { downloadOf, expect, follow, library, press, test, type } from "./fixtures.js";

test("how often to synchronize opens from a link, points to Plan, follows its settings, and has a link", async ({
  page,
  open,
}) => {
  await open("experiment=interval&topology=grid&nodes=9&carrierHz=2400000000");
  const answers = page.locator("#experiment-answers li");
  await expect(page).toHaveURL(/experiment=interval.*topology=grid&nodes=9.*dynamics=radio/);
  await expect(page.locator("#experiment-status")).toContainText("Done");
  await expect(answers).toHaveText([
    ...["DFPC", "KF-DFPC", "KCIF", "Leader", "Flood"].map((name) => new RegExp(`^${name}: every .* of the gain`)),
    /would need 600\s% of the air.*use Plan/,
  ]);
  const [, microseconds, gain] = (await answers.nth(4).textContent()).match(/every (\d+)\sµs keeps ([\d.]+)\s%/);
  const scenario = { topology: "grid", nodes: 9, carrierHz: 2.4e9, dynamics: "radio", algorithms: ["flood"] };
  const { flood } = library.runTrials({ ...scenario, intervalS: microseconds / 1e6 }, { trials: 20 });
  expect(gain).toBe((100 * flood.gain.mean).toFixed(1));
  expect((await downloadOf(page, "SVG")).text).toMatch(/How often must I synchronize\?.*>limit</s);

  await page.getByText("Fixed settings").click();
  await type(page, "#fixed-carrierHz", 1e8);
  await expect(answers.nth(4)).toContainText(/every \d+\sms keeps/);
  await expect(page).toHaveURL(/carrierHz=100000000/);
  await expect(page.locator("#experiment-status")).toContainText("Done");
  const texts = await answers.allTextContents();
  await page.reload();
  await expect(answers).toHaveText(texts);
  await press(page, "Plan the array");
  await expect(page.locator("#plan-count")).toHaveValue("9");
});

test("radio dynamics bring their algorithms, and the page counts the trials that did not lock", async ({
  page,
  open,
}) => {
  await open("experiment=custom&topology=ring&nodes=16&x=snrDb:0&trials=12");
  await page.getByText("Fixed settings").click();
  await page.locator("#fixed-dynamics [value=radio]").check();
  await expect(page).toHaveURL(/algorithms=dfpc,kf-dfpc,kcif,leader,flood/);
  const { locked } = library.runTrials({ topology: "ring", nodes: 16, dynamics: "radio" }, { trials: 12 }).dfpc;
  await expect(page.locator("#experiment-caveats")).toContainText(`DFPC: ${12 - locked} of 12 trials did not lock`);
  await page.getByText("The numbers", { exact: true }).click();
  await expect(page.locator("#experiment-table tbody tr").first().locator("td").nth(3)).toHaveText(String(locked));
});

test("an edit of the scene, but no look at a point, outdates an answer about it", async ({ page, open }) => {
  const outdated = page.locator("[data-standing=outdated]");
  await open("nodes=4&topology=line&dynamics=radio&algorithms=flood");
  await follow(page, "experiment=interval&nodes=10&trials=1");
  await press(page, "Use my scene");
  await expect(page.locator("#experiment-note")).toContainText("4 nodes");
  await expect(page.locator("#experiment-status")).toContainText("Done");
  await page.getByText("The numbers", { exact: true }).click();
  await page.getByRole("button", { name: "Open", exact: true }).first().click();
  await press(page, "Experiments");
  await expect(page.locator("#experiment-note")).toBeVisible();
  await expect(outdated).toBeHidden();

  await press(page, "Playground");
  await type(page, "#field-nodes", 5);
  await press(page, "Experiments");
  await expect(outdated).toBeVisible();
  await press(page, "Run with the changes");
  await expect(page.locator("#experiment-note")).toContainText("5 nodes");
  await expect(outdated).toBeHidden();
});
