import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { ROOT } from "../../scripts/setup/shell.js";
import { downloadOf, expect, HOSTILE, press, test, type } from "./fixtures.js";

const RULE = `# ${HOSTILE}\nparam push = 0.3 in 0..0.9\nremember last = 0\nmove = average(filtered) + push * last\nlast = move`;
const RULES = `rules=${encodeURIComponent(JSON.stringify({ mine: RULE }))}`;
const status = (page) => page.locator("#experiment-status");

test("Race it enters the editor's rule in the standard race, whatever the scene", async ({ page, open }) => {
  await open("snrDb=40&nodes=8");
  await press(page, "Write your own");
  await page.locator("#rule-text").fill(RULE);
  await press(page, "Race it");
  await expect(page).toHaveURL(/#experiment=race&trials=16&iterations=2000&/);
  await expect(page.locator("#race-entrants pre")).toHaveText(RULE);
  await expect(status(page)).toContainText("of 96 trials");
  await expect(page.locator("#experiment-answers")).not.toContainText("Not the standard race");
  await press(page, "Playground");
  await expect(page.locator("#rule-text")).toHaveValue(RULE);
});

test("Stop keeps a race's table, and marks its CSV as partial", async ({ page, open }) => {
  await open(`experiment=race&trials=100000&iterations=20&${RULES}`);
  await expect(page.locator("#race-tables .entrant")).toHaveCount(6);
  await press(page, "Stop");
  await expect(status(page)).toContainText("Stopped");
  await expect(page.locator("#experiment-answers li").last()).toHaveText(/^So far, mine:/);
  expect((await downloadOf(page, "CSV")).text).toMatch(/^Array,Algorithm,.*,Partial\r\n(.*,yes\r\n){36}$/);
});

test("a race's link gives the same table again, and the command's CSV byte for byte", async ({ page, open }) => {
  await open(`experiment=race&trials=2&iterations=200&${RULES}`);
  await expect(status(page)).toContainText("Done");
  await expect(page).toHaveURL(/version=1/);
  await expect(page.locator("#experiment-answers li")).toHaveText([
    /^Not the standard race: Trials 2; Iterations 200/,
    /^mine: with 1 round, locked/,
  ]);
  const table = await page.locator("#race-tables").textContent();
  const command = [join(ROOT, "bin", "phase-consensus.js"), "race", page.url(), "--format", "csv"];
  expect((await downloadOf(page, "CSV")).text).toBe(
    execFileSync(process.execPath, command, { encoding: "utf8", stdio: "pipe" }),
  );
  await page.reload();
  await expect(status(page)).toContainText("Done");
  await expect(page.locator("#race-tables")).toHaveText(table);
  await press(page, "Watch Ring 30");
  await expect(page.locator("#field-topology")).toHaveValue("ring");
  await expect(page.locator(".panel")).toHaveCount(6);
});

test("a rule's param is offered as an axis, and a point opens with it", async ({ page, open }) => {
  await open(`experiment=custom&x=snrDb:0&trials=2&iterations=50&${RULES}`);
  await page.getByLabel("X axis", { exact: true }).selectOption("mine.push");
  await expect(page).toHaveURL(/x=mine.push:0,0.18,0.36,0.54,0.72,0.9&/);
  await type(page, "[aria-label='X axis values']", "0.25");
  await expect(status(page)).toHaveText("Done: 2 of 2 trials");
  await page.getByText("The numbers", { exact: true }).click();
  await page.getByRole("button", { name: "Open", exact: true }).last().click();
  await press(page, "Experiments");
  await page.locator("#experiment-menu").selectOption("race");
  await expect(page.locator("#race-entrants pre")).toContainText("param push = 0.25 in");
});

test("a rule that cannot run under radio dynamics is refused with the reason, and the experiment stays", async ({
  page,
  open,
}) => {
  await open(
    `experiment=custom&x=snrDb:0&trials=2&iterations=10&rules=${encodeURIComponent('{"mine": "move = -measured"}')}`,
  );
  await page.getByText("Fixed settings").click();
  await page.locator("#fixed-dynamics [value=radio]").click();
  await expect(page.locator("#fixed-dynamics-problem")).toContainText("measured");
  await expect(status(page)).toContainText("Done");
});

test("a rule is edited from its race's link, and Back returns from the next race to the editor", async ({
  page,
  open,
}) => {
  // The playground has another rule of the same name.
  await open("lesson=11&at=1");
  await page.goto(page.url().replace(/#.*/, `#experiment=race&trials=1&iterations=20&${RULES}`));
  await press(page, "Edit mine");
  await expect(page.locator("#rule-text")).toHaveValue(RULE);
  await expect(page).toHaveURL(/edit=mine/);
  await press(page, "Race it");
  await expect(page).toHaveURL(/experiment=race/);
  await page.goBack();
  await expect(page.locator("#rule-text")).toBeVisible();
  await expect(page.locator("#rule-text")).toHaveValue(RULE);
});
