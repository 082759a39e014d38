// Plan loses nothing that was typed, and shows no answer to a question that is not on screen.

import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/setup/shell.js";
import { downloadOf, expect, library, nextFrames, press, test, type } from "./fixtures.js";
import { answer, importArray, importFile, SMALL, sentence } from "./plan-page.js";

const TABLES = "Phase noise at 26 MHz\n1 Hz -70\n10 Hz -98\n100 Hz -120\n1 kHz -140\n\ntau,adev\n0.1,4e-11\n1,3e-11";
const command = (...options) =>
  execFileSync(process.execPath, [join(ROOT, "bin", "phase-consensus.js"), "plan", ...options], {
    encoding: "utf8",
    stdio: "pipe",
  });
const whenKept = (page, name) => page.waitForFunction((key) => history.state?.refused?.[key], name);

test("the page, a reloaded link, a saved file, the command and the library give one answer", async ({ page, open }) => {
  test.slow();
  const [array, sheet] = ["feet.csv", "part.txt"].map((name) => test.info().outputPath(name));
  writeFileSync(
    array,
    readFileSync(join(ROOT, "tests/inputs/swarm-3d.csv"), "utf8").replace("x,y,z", "x (ft),y (ft),z (ft)"),
  );
  writeFileSync(sheet, TABLES);
  await open("tab=plan&carrierHz=915e6");
  await importFile(page, array);
  await type(page, "#plan-range", "21.336 m");
  await page.locator("#plan-motion").selectOption("indoors");
  await type(page, "#plan-fixErrorM", "4 mm");
  await page.locator("#plan-oscillator").selectOption("own");
  await page.locator("#plan-rows").fill(TABLES);
  await page.getByLabel("SNR from power").check();
  await type(page, "#plan-powerDbm", "-22");
  await expect(page).toHaveURL(/powerDbm=-22/);
  const whole = async () => [await answer(page), await page.locator("#plan-details").textContent()];
  const [shown, link] = [await whole(), page.url()];
  await expect(page.locator("#plan-snr")).toContainText("of 15 m");
  await page.locator("#plan-schedule summary").click();
  const schedule = await downloadOf(page, "Download as CSV");
  await press(page, "Share");
  const saved = await downloadOf(page, "Save scenario");

  await page.reload();
  expect(await whole()).toEqual(shown);
  await open("tab=plan&oscillator=ocxo&noiseFigureDb=20&nodes=4&topology=line");
  await importFile(page, saved.path);
  expect(await whole()).toEqual(shown);
  await expect(page.locator("#plan-range")).toHaveValue("21.34");

  const settings = ["carrierHz=915e6", "motion=indoors", "fixErrorM=0.004", "powerDbm=-22"].flatMap((it) => [
    "--set",
    it,
  ]);
  const [first, ...others] = [[link], [saved.path], [array, "--range", "70", "--datasheet", sheet, ...settings]].map(
    (options) => JSON.parse(command(...options, "--format", "json")),
  );
  for (const other of others) expect(other).toEqual(first);
  expect(first.answer).toBe(shown[0].replaceAll("\u00a0", " "));
  expect(library.answerQuestion(JSON.parse(saved.text)).plans).toEqual(first.plans);
  expect(command(link, "--format", "csv")).toBe(schedule.text);
});

test("a refused box withholds the answer, and keeps its text through a reload", async ({ page, open }) => {
  await open(SMALL);
  const said = await answer(page);
  await type(page, "#plan-carrierHz", "9l5 MHz");
  await expect(sentence(page)).toContainText('No answer yet. Carrier is "9l5 MHz"');
  await expect(page.locator("#plan-details")).toBeHidden();
  await type(page, "#plan-snrDb", 20);
  await whenKept(page, "carrierHz");
  await page.reload();
  await expect(page.locator("#plan-carrierHz")).toHaveValue("9l5 MHz");
  await expect(sentence(page)).toContainText("No answer yet. Carrier");
  await type(page, "#plan-carrierHz", "1 GHz");
  expect(await answer(page)).toBe(said);

  await type(page, "#plan-snrDb", "loud");
  await page.getByLabel("SNR from power").check();
  await expect(sentence(page)).toContainText("needs positions");
});

test("refused tables outlive a reload, and a file that takes their place", async ({ page, open }) => {
  await open(`${SMALL}&oscillator=own`);
  await page.locator("#plan-rows").fill("1 2e-10\n10 -3");
  await whenKept(page, "rows");
  await page.reload();
  await expect(page.locator("#plan-rows")).toHaveValue("1 2e-10\n10 -3");
  await expect(sentence(page)).toContainText(/line 2/i);
  await page
    .locator("#plan-file")
    .setInputFiles({ name: "part.txt", mimeType: "text/plain", buffer: Buffer.from(TABLES) });
  await answer(page);
  await press(page, "Back to what the box held");
  await expect(page.locator("#plan-rows")).toHaveValue("1 2e-10\n10 -3");
  await expect(sentence(page)).toContainText(/line 2/i);
});

test("a typed range is kept, and the least range that is shown connects the array", async ({ page, open }) => {
  await open(SMALL);
  await importArray(page, "swarm-3d.csv");
  await type(page, "#plan-range", 70);
  await expect(page).toHaveURL(/rangeM=70/);
  await page.reload();
  await expect(page.locator("#plan-range")).toHaveValue("70");
  const [, least] = (await page.locator("#plan-array-note").textContent()).match(/connects them is ([\d.]+) m/);
  await type(page, "#plan-range", least);
  await expect(page.locator("#plan-array-note")).toContainText("This is the least range");
  await answer(page);
});

test("Across keeps an array's own links, and what replaces them can be undone", async ({ page, open }) => {
  await open(
    "tab=plan&topology=custom&links=[[0,1],[1,2],[2,3]]&positions=[[0,0],[10,0],[0,1],[10,1]]&labels=[%22a%22,%22b%22,%22c%22,%22d%22]",
  );
  const note = page.locator("#plan-array-note");
  await type(page, "#plan-size", 50);
  await expect(note).toContainText("3 links. This is the least range");
  await expect(page.locator("#plan-range")).toHaveValue("50.25");
  await type(page, "#plan-range", 60);
  await expect(note).toContainText("6 links");
  await type(page, "#plan-count", 9);
  await expect(note).not.toContainText("6 links");
  for (const links of ["6 links", "3 links"]) {
    await page.locator("#plan-array-undo").click();
    await expect(note).toContainText(links);
  }
  await expect(page.locator("#plan-cautions")).toContainText("any one of b and c");
});

test("a power outlives its tick box, and no oscillator leaves its figures behind", async ({ page, open }) => {
  await open("tab=plan&topology=custom&links=[[0,1]]&positions=[[0,0],[50,0]]&powerDbm=-10&oscillator=ocxo");
  await page.getByLabel("SNR from power").uncheck();
  await nextFrames(page);
  await page.getByLabel("SNR from power").check();
  await expect(page.locator("#plan-powerDbm")).toHaveValue("-10");
  await answer(page);
  await press(page, "Open in the playground");
  await press(page, "Plan");
  await page.locator("#plan-oscillator").selectOption("sit5358");
  await expect(page.locator("#plan-assumptions")).toContainText(/SiT5358.*100 ppm apart/);
  await expect(page.locator("#plan-assumptions")).not.toContainText("not used");
});
