import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { CLAIMS } from "../../js/study/claims.js";
import { FIGURES } from "../../js/study/figures.js";
import { ROOT } from "../../scripts/setup/shell.js";
import { downloadOf, expect, library, PAGE_FILE, press, test, type } from "./fixtures.js";

const SMALL = "experiment=custom&x=snrDb:0,10&algorithms=dfpc&trials=30";
const PATIENCE = { timeout: 200_000 };
const expectDone = (scope) => expect(scope.locator("#experiment-status")).toContainText("Done", PATIENCE);

async function csvRows(page) {
  const [header, ...rows] = (await downloadOf(page, "CSV")).text
    .trim()
    .split("\r\n")
    .map((line) => line.split(","));
  return rows.map((row) => Object.fromEntries(header.map((name, index) => [name, row[index]])));
}

async function expectLibrarysNumbers(page) {
  await expectDone(page);
  const means = [0, 10].map((snrDb) => library.runTrials({ snrDb }, { trials: 30 }).dfpc.residualDeg.mean);
  expect((await csvRows(page)).map((row) => Number(row["Residual mean (deg)"]))).toEqual(means);
}

// One figure for each kind of plot. The Node tests check the numbers of them all.
const SAMPLES = FIGURES.filter((figure) => figure === FIGURES.find(({ measure }) => measure === figure.measure));

for (const { id } of SAMPLES) {
  test(`${id} runs to the command's numbers`, async ({ page, open }) => {
    await open(`experiment=${id}&trials=2`);
    await expectDone(page);
    await expect(page.locator("#experiment-title")).toContainText(`Figure ${id.slice(3)}.`);
    const command = [join(ROOT, "bin", "phase-consensus.js"), "sweep", id, "--trials", "2", "--format", "csv"];
    const csv = execFileSync(process.execPath, command, { encoding: "utf8", stdio: "pipe" });
    expect(csv.split("\r\n").length).toBeGreaterThan(16);
    expect((await downloadOf(page, "CSV")).text).toBe(csv);
  });
}

test("workers give the library's numbers bit for bit, from a file too", async ({ page, open }) => {
  const workers = [];
  page.on("worker", (worker) => workers.push(worker));
  await open(SMALL, PAGE_FILE);
  await expectLibrarysNumbers(page);
  expect(workers.length).toBeGreaterThanOrEqual(await page.evaluate(() => navigator.hardwareConcurrency));
});

test("without workers, the page does the same work in slices", async ({ page, open }) => {
  await page.addInitScript("delete globalThis.Worker");
  await open(SMALL);
  await expectLibrarysNumbers(page);
});

test("an experiment runs in a sandboxed frame", async ({ page, host }) => {
  await host(`<iframe sandbox="allow-scripts" width="1200" height="700" src="index.html#${SMALL}"></iframe>`);
  await expectDone(page.frameLocator("iframe"));
});

test("Stop ends the work, and keeps what is done", async ({ page, open }) => {
  await open("experiment=fig7&trials=100000");
  await expect(page.locator("#experiment-status")).toContainText(/left/);
  await press(page, "Stop");
  await expect(page.locator("#experiment-status")).toContainText("Stopped");
  // Only the playground's theory keeps its worker.
  await expect.poll(() => page.workers().length).toBeLessThanOrEqual(1);
  expect((await csvRows(page)).length).toBe(64);
});

test("a figure has the paper's points until a setting leaves them, and one click brings them back", async ({
  page,
  open,
}) => {
  const answers = page.locator("#experiment-answers");
  await open("experiment=fig3&trials=2");
  await expectDone(page);
  await expect(answers).toContainText(/\d+ of 16 published points are met within 15\s%/);
  await press(page, "Physical");
  await expect(page).toHaveURL(/dynamics=physical/);
  await expect(answers).toContainText(/The paper's points are hidden.*Dynamics/i);
  await press(page, "Back to the paper's settings");
  await expect(answers).toContainText("published points are met");
});

test("Figure 8 starts KF-DFPC at equal frequencies on one click", async ({ page, open }) => {
  await open("experiment=fig8&trials=2&x=connectivity:0.5");
  await press(page, "Start KF-DFPC at equal frequencies");
  await expect(page).toHaveURL(/start=equal/);
  await expect(page.locator("#equal-start")).toHaveAttribute("aria-pressed", "true");
});

test("a threshold under the floor shows as not reached, and impossible points are left out with the reason", async ({
  page,
  open,
}) => {
  await open("experiment=fig4&trials=2&x=connectivity:0.05,0.2&family=nodes:20,100&thresholdDeg=1");
  await expect(page.locator("#experiment-caveats")).toContainText("6 of 6 trials not reached");
  await expect(page.locator("#experiment-caveats")).toContainText(
    "no connected graph exists below c = 2/N: c = 0.05, N = 20",
  );
});

test("an experiment is built from the form, has a link, and exports", async ({ page, open }) => {
  await open("nodes=12&algorithms=dlms");
  await press(page, "Experiments");
  await press(page, "Sweep your scene");
  await expect(page.locator("#fixed-algorithms :checked")).toHaveCount(1);
  await type(page, "#trials", 4);
  await page.getByLabel("X axis", { exact: true }).selectOption("lmsStep");
  await type(page, "[aria-label='X axis values']", "0.2, 7");
  await expect(page.locator("#experiment-form .problem:not(:empty)")).toContainText('DLMS step is "7"');
  await type(page, "[aria-label='X axis values']", "0.2, 0.4");
  await page.getByLabel("Family", { exact: true }).selectOption("snrDb");
  await page.getByLabel("Measure").selectOption("gain");
  await expect(page).toHaveURL(
    /#experiment=custom&x=lmsStep:0.2,0.4&family=snrDb:-40,60&measure=gain&trials=4&version=1&nodes=12&algorithms=dlms$/,
  );
  await page.reload();
  await expectDone(page);
  expect((await downloadOf(page, "SVG")).text).toMatch(/4 trials.*DLMS, SNR 60 dB.*Coherent gain \(%\)/s);
  expect((await downloadOf(page, "PNG")).bytes.toString("latin1", 1, 4)).toBe("PNG");
});

test("a point opens in the playground, by click or from the table", async ({ page, open }) => {
  await open("experiment=custom&x=snrDb:7&algorithms=dfpc&trials=5&measure=iterations");
  await expectDone(page);
  const plot = page.locator("#experiment-plot");
  const box = await plot.boundingBox();
  for (let y = box.y; !(await plot.evaluate((canvas) => canvas.style.cursor)) && y < box.y + box.height; y += 10)
    await page.mouse.move(box.x + box.width / 2 + 16, y);
  await page.mouse.down();
  await page.mouse.up();
  await expect(page.locator("#field-snrDb")).toHaveValue("7");
  await open(SMALL);
  await expectDone(page);
  await page.getByText("The numbers", { exact: true }).click();
  await page.getByRole("button", { name: "Open", exact: true }).last().click();
  await expect(page.locator("#field-snrDb")).toHaveValue("10");
  await expect(page).toHaveURL(/#snrDb=10/);
  await page.goBack();
  await expect(page.locator("#experiment-plot")).toBeVisible();
});

test("the claims are listed, and the first gets a number, a verdict and a link to its run", async ({ page, open }) => {
  await open("experiment=claims");
  await expect(page.locator(".verdict")).toHaveCount(CLAIMS.length);
  await expect(page.locator(".verdict").first()).toHaveText(/^Holds/, PATIENCE);
  await expect(page.locator("#claim-rows")).not.toContainText(/NaN|undefined/);
  await page.locator("#claim-rows a").first().click();
  await expect(page.locator("#experiment-title")).toContainText("Figure 3.");
});
