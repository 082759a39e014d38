// A result says whether it answers the inputs on screen, and a sentence about a run follows the run.

import { expect, press, test, type } from "./fixtures.js";

const status = (page) => page.locator("#experiment-status");
const X_VALUES = "[aria-label='X axis values']";

test("a sweep is out of date once its scene changes, and keeps its values for the new one", async ({ page, open }) => {
  await open("topology=ring&nodes=12&algorithms=dfpc&events=5:fail:3&at=1");
  await press(page, "Experiments");
  await press(page, "Sweep your scene");
  await type(page, "#trials", 3);
  await type(page, X_VALUES, "0, 10");
  await expect(status(page)).toHaveText("Done: 6 of 6 trials");
  await expect(page.locator("#experiment-caveats")).toContainText("faults: Failed node 3 at 5.");
  await expect(page.locator("#experiment-form details")).toContainText("Faults: Failed node 3 at 5.");

  await press(page, "Playground");
  await page.getByLabel("Topology").first().selectOption("star");
  await press(page, "Experiments");
  await expect(status(page)).toContainText("Out of date");
  await expect(page).toHaveURL(/experiment=custom/);
  await page.reload();
  await press(page, "Run with the changes");
  await expect(status(page)).toHaveText("Done: 6 of 6 trials");
  await expect(page).toHaveURL(/x=snrDb:0,10&.*topology=star/);

  await type(page, "#trials", "many");
  await expect(status(page)).toHaveText("Out of date: a setting is refused.");
  await type(page, "#trials", "1,000");
  await expect(page).toHaveURL(/trials=1000/);
});

test("Run takes values that were typed and not entered", async ({ page, open }) => {
  await open("experiment=custom&x=snrDb:0&algorithms=dfpc&trials=200");
  await expect(status(page)).toContainText("Done");
  await page.locator(X_VALUES).fill("0, 5, 10");
  await page.locator("#experiment-run").click({ delay: 100 });
  await expect(status(page)).toHaveText("Done: 600 of 600 trials");
});

test("a rule's mistake is named where its last good text is shared or raced", async ({ page, open }) => {
  await open("nodes=8&at=1");
  await press(page, "Write your own");
  await page.locator("#rule-text").fill("move = (");
  await expect(page.locator("#rule-status")).toContainText("Line 1");
  await press(page, "Share");
  await press(page, "Copy link");
  await expect(page.locator("#share-status")).toContainText(/"mine" has a mistake.*this computer only/);
  await page.keyboard.press("Escape");
  await press(page, "Experiments");
  await press(page, "Race your rule");
  await expect(page.locator("#experiment-caution")).toContainText('"mine" has a mistake');
});

test("the curve shows a kick", async ({ page, open }) => {
  await open("events=50:kick:1:1.5708&at=50&algorithms=kf-dfpc");
  await expect(page.locator(".spread")).toHaveText("16.5°");
  await expect(page.locator("#convergence")).toHaveAccessibleName(/KF-DFPC 16.5°/);
});

test("the opening sentence follows the gain, and counts live radios", async ({ page, open }) => {
  await open("topology=star&nodes=10&events=40:fail:0&at=42");
  await expect(page.locator("#happening")).toHaveText(/^9 radios are close in phase, but not all can hear/);
  await open("thresholdDeg=1&at=60");
  await expect(page.locator("#happening")).toContainText("join into a beam");
});

test("under radio there is no error budget, and twins are named", async ({ page, open }) => {
  await open("dynamics=radio&algorithms=kf-dfpc,dkf&detail=theory&pilotS=1e-6&at=1");
  await expect(page.locator("#detail")).toHaveAccessibleName(/Limit/);
  await expect(page.locator("#detail")).not.toHaveAccessibleName(/dominates/);
  await expect(page.locator("#remark")).toContainText("KF-DFPC and DKF coincide");
});

test("a box reads what people type, and refuses in its own label and unit", async ({ page, open }) => {
  await open("tab=plan&nodes=2");
  for (const [typed, shown] of [
    ["915 Mhz", "915 MHz"],
    ["2.4G", "2.4 GHz"],
    ["868,1 MHz", "868.1 MHz"],
    ["433 mhz", "433 MHz"],
  ]) {
    await type(page, "#plan-carrierHz", typed);
    await expect(page.locator("#plan-carrierHz")).toHaveValue(shown);
  }
  await open("intervalS=1e-5&at=1");
  for (const [typed, problem] of [
    ["100", "Give Interval its unit, as in 100 µs or 100 s."],
    ["1,500 ms", 'Interval is "1,500 ms", but must be a number, such as 10 µs.'],
    [
      "1 ns",
      "Interval is 1 ns, but must be at least 100 ns, so that a measurement has one sample at a Sample rate of 10 MHz.",
    ],
  ]) {
    await type(page, "#field-intervalS", typed);
    await expect(page.locator("#field-intervalS-problem")).toHaveText(problem);
  }
});
