import { formatQuantity } from "../../js/common/format.js";
import { expect, library, outOfSight, picture, press, test, type } from "./fixtures.js";
import { answer, importArray, SMALL, sentence } from "./plan-page.js";

const ROWS = "1 Hz  −80 dBc/Hz\n10 Hz  −108 dBc/Hz\n100 Hz  −127 dBc/Hz\n1 kHz  −148 dBc/Hz";

test("the answer is the library's, follows each change, and opens in the playground", async ({ page, open }) => {
  await open(SMALL);
  const before = await answer(page);
  await type(page, "#plan-carrierHz", "915 MHz");
  await expect(page.locator("#plan-assumptions")).toContainText("915 MHz");
  expect(await answer(page)).not.toBe(before);
  await expect(page.locator("#plan-carrierHz")).toHaveValue("915 MHz");

  const oscillator = library.fitDatasheet({ ...library.describeDatasheets()[0], carrierHz: 915e6 });
  const algorithms = ["relay", "flood", "leader", "kf-dfpc", "dfpc"];
  const { recommended: best, plans } = library.plan({
    nodes: 4,
    topology: "line",
    snrDb: 20,
    carrierHz: 915e6,
    ...oscillator,
    algorithms,
  });
  const intervals = algorithms.map((id) => formatQuantity(plans[id].strongest.scenario.intervalS, "s"));
  await expect(page.locator("#plan-table tbody td:first-of-type")).toHaveText(intervals);
  await expect(sentence(page)).toContainText(`every ${intervals[algorithms.indexOf(best)]}`);
  await expect(page.locator("#plan-assumptions")).toContainText("but not on a network");

  await press(page, "Open in the playground");
  await expect(page.locator(".panel")).toHaveAttribute("data-algorithm", best);
  await expect(page.locator("#field-intervalS")).toHaveValue(intervals[algorithms.indexOf(best)]);
});

test("a count and a size make an array, whose links follow its range and whose SNR follows the power", async ({
  page,
  open,
}) => {
  await open(SMALL);
  await page.getByLabel("SNR from power").check();
  await expect(sentence(page)).toContainText("needs positions");
  await type(page, "#plan-count", 9);
  await type(page, "#plan-size", 200);
  await expect(page.locator("#plan-array-note")).toHaveText("20 links. The least range that connects them is 100 m.");
  // 0 dBm, less 72.4 dB of free space, over −98 dBm of noise.
  await expect(page.locator("#plan-snr")).toHaveText("That is 25.5 dB on the median link, of 100 m.");
  await type(page, "#plan-range", 100);
  await expect(page.locator("#plan-array-note")).toContainText("12 links. This is the least range");
  await type(page, "#plan-range", 50);
  await expect(sentence(page)).toContainText("No two radios are linked");
  await type(page, "#plan-count", "1e6");
  await expect(page.locator("#plan-count-problem")).toContainText("1,000");
});

test("pasted rows are fitted and kept in the link, and bad ones stay to be mended", async ({ page, open }) => {
  await open(SMALL);
  const before = await picture(page.locator("#plan-fit"));
  await page.locator("#plan-oscillator").selectOption("own");
  await expect(sentence(page)).toContainText("Give your oscillator's phase noise");
  await page.locator("#plan-rows").fill(`Phase noise at 10 MHz\n${ROWS}`);
  const said = await answer(page);
  expect(await picture(page.locator("#plan-fit"))).not.toBe(before);
  await expect(page).toHaveURL(/phaseNoise=1,-80,10,-108,100,-127,1000,-148/);

  await page.locator("#plan-rows").fill("1 2e-10\n10 -3");
  await expect(page.locator("#plan-rows-problem")).toContainText(/line 2/i);
  await expect(page.locator("#plan-rows")).toHaveValue("1 2e-10\n10 -3");
  await expect(sentence(page)).toContainText(/^No answer yet\. .*line 2/i);
  await page.locator("#plan-rows").fill(`Phase noise at 10 MHz\n${ROWS}`);
  await answer(page);
  await page.reload();
  expect(await answer(page)).toBe(said);
  await expect(page.locator("#plan-rows")).toHaveValue(/1000, -148$/);
});

test("a table's frequency is asked for, kept while the table is edited, and not handed to the next", async ({
  page,
  open,
}) => {
  await open(`${SMALL}&oscillator=own`);
  await page.locator("#plan-rows").fill(ROWS);
  await expect(sentence(page)).toContainText("at what frequency");
  await expect(page.locator("#plan-nominalHz")).toHaveValue("");
  await type(page, "#plan-nominalHz", "26 MHz");
  await page.locator("#plan-rows").fill(ROWS.replace("−80", "−81"));
  await expect(page).toHaveURL(/phaseNoise=1,-81,/);
  await answer(page);
  await expect(page.locator("#plan-assumptions")).toContainText("measured at 26 MHz");

  await page.locator("#plan-rows").fill("10 Hz  −90 dBc/Hz\n100 Hz  −115 dBc/Hz");
  await expect(page).toHaveURL(/nominalHz=0/);
  await page.reload();
  await expect(sentence(page)).toContainText("at what frequency");
});

test("an imported array is measured in metres, and linked with its heights", async ({ page, open }) => {
  await open(`${SMALL}&powerDbm=0`);
  await importArray(page, "square-km.csv");
  await expect(page.locator("#plan-size")).toHaveValue("100");
  await expect(page.locator("#plan-snr")).toContainText("25.5 dB on the median link, of 100 m");

  await importArray(page, "swarm-3d.csv");
  await type(page, "#plan-range", 70);
  await expect(page.locator("#plan-snr")).toContainText("of 49.3 m");
  await expect(page).toHaveURL(/rangeM=70/);
  await page.reload();
  await expect(page.locator("#plan-snr")).toContainText("of 49.3 m");
});

test("a chosen file is fitted, and one that cannot be read says so and leaves the rows", async ({ page, open }) => {
  const choose = (picker, name) =>
    page.locator(picker).setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(ROWS) });
  await open(`${SMALL}&oscillator=own`);
  await choose("#plan-file", "part.txt");
  await expect(page.locator("#plan-rows")).toHaveValue(/1000, -148$/);

  await page.evaluate(() => {
    Blob.prototype.arrayBuffer = () => Promise.reject(new Error("It was moved."));
  });
  await choose("#plan-file", "gone.txt");
  await expect(page.locator("#plan-rows-problem")).toHaveText("gone.txt cannot be read: It was moved.");
  await expect(page.locator("#plan-rows")).toHaveValue(/1000, -148$/);
  await expect(sentence(page)).toContainText("It was moved.");
  await press(page, "Back to what the box held");
  await expect(page.locator("#plan-rows-problem")).toBeEmpty();
  await choose("#import-file", "gone.csv");
  await expect(page.locator("#import-problem")).toHaveText("gone.csv cannot be read: It was moved.");
});

test("an Allan table that is dropped on the playground goes to Plan, and never becomes an array", async ({
  page,
  open,
}) => {
  await open("nodes=4&topology=line&at=1");
  await page.locator("#views").evaluate((target) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["tau,adev\n0.01,1e-9\n1,1e-10\n100,1e-11"], "part.csv"));
    target.dispatchEvent(new DragEvent("drop", { bubbles: true, cancelable: true, dataTransfer }));
  });
  await expect(page.locator("#plan-rows")).toHaveValue(/0.01, 1e-9\n1, 1e-10\n100, 1e-11$/);
  await expect(page.locator("#plan-assumptions")).toContainText("β₁ 1e-20 s");
  await expect(page.locator("#plan-count")).toHaveValue("4");
  await expect(page.locator("#import")).toBeHidden();
});

test("where nothing works, it says what to change", async ({ page, open }) => {
  await open(`${SMALL.replace("snrDb=20", "snrDb=-20")}&oscillator=tcxo&carrierHz=28e9`);
  await expect(sentence(page)).toContainText(/^Nothing holds 18°\. \w+/);
  await expect(page.locator("#plan-table .reason")).toHaveCount(5);
  await expect(page.locator("#plan-open")).toBeHidden();
});

test("a carrier below the sample rate is queried, and the answer's terms explain themselves", async ({
  page,
  open,
}) => {
  await open(SMALL);
  await answer(page);
  await press(page, "pilot");
  await expect(page.locator("#tip")).toContainText("A short, known signal");
  await type(page, "#plan-carrierHz", "915 Hz");
  await expect(page.locator("#plan-cautions")).toContainText("The carrier, 915 Hz, is below the sample rate");
});

for (const theme of ["light", "dark"]) {
  test(`in the ${theme} theme it prints on one page, dark on white, with its rows and its reasoning`, async ({
    page,
    open,
  }) => {
    const faults = "motion=indoors&fixErrorM=0.005&linkBiasDeg=2&linkLoss=0.01";
    await open(`${SMALL}&theme=${theme}&${faults}&allan=0.1,1e-10,1,4e-11&phaseNoise=1,-80,10,-108,100,-127`);
    await answer(page);
    await page.evaluate(() =>
      addEventListener("beforeprint", () => {
        // biome-ignore lint/performance/useDomNodeTextContent: only the text that shows is printed.
        window.printed = { text: document.body.innerText, ink: getComputedStyle(document.body).color };
      }),
    );
    const pdf = await page.pdf({ format: "Letter", margin: { top: "1cm", bottom: "1cm", left: "1cm", right: "1cm" } });
    expect(pdf.toString("latin1").match(/\/Type \/Page\b/g)).toHaveLength(1);
    const { text, ink } = await page.evaluate(() => window.printed);
    expect(text).toMatch(/1, -80; 10, -108.*Run \S+ every.*What would help most.*KF-DFPC.*half a turn/s);
    expect(ink).toBe("rgb(26, 34, 48)");
    await expect(page.locator("html")).toHaveCSS("color-scheme", theme);
    await expect(page.locator("#plan-assumptions")).toBeHidden();
  });
}

test("Print says so where a sandbox forbids it", async ({ page, host }) => {
  await host(`<iframe sandbox="allow-scripts" width="1200" height="700" src="index.html#${SMALL}"></iframe>`);
  const frame = page.frameLocator("iframe");
  await answer(frame);
  // The browser's own complaint goes to the console alone.
  page.removeAllListeners("console");
  await press(frame, "Print");
  await expect(frame.locator("#plan-print-problem")).toContainText("does not let it print");
});

test("on a phone, the answer stays in sight of every step", async ({ page, open }) => {
  await page.setViewportSize({ width: 390, height: 664 });
  await open(SMALL);
  await answer(page);
  for (const box of ["#plan-count", "#plan-oscillator", "#plan-snrDb"]) {
    await page.locator(box).focus();
    expect(await outOfSight(page, [box, "#plan-sentence"])).toEqual([]);
  }
  for (const summary of await page.locator("#plan-details summary").all()) await summary.click();
  await expect(page.locator("#plan-nodes tbody tr")).toHaveCount(4);
  const overflows = (parts) => parts.filter((part) => part.scrollWidth > part.clientWidth + 1).map(({ id }) => id);
  expect(await page.locator("#plan, #plan-details details").evaluateAll(overflows)).toEqual([]);
});

test("the playground points here when its pilots cannot fit in the interval", async ({ page, open }) => {
  await open("dynamics=radio&nodes=4&topology=line&at=20");
  await expect(page.locator("#remark")).toContainText("these pilots would need 300 % of the air");
  await press(page, "Plan it");
  await answer(page);
  await open("dynamics=radio&nodes=4&topology=line&pilotS=2e-5&at=20");
  await expect(page.locator("#remark-plan")).toBeHidden();
});
