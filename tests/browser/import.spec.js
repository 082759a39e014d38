import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, expectRun, HOSTILE, library, press, test, type } from "./fixtures.js";

const POSITIONS = `name;x;y\n"${HOSTILE.replaceAll('"', '""')}";0;0\nB;1,5;0\nC;1,5;2\nD;4;2\n`;
const ARRAY = library.readNetwork(POSITIONS).scenario;

const send = (page, kind, text) =>
  page.evaluate(
    ([name, contents]) => {
      const data = new DataTransfer();
      if (name === "paste") data.setData("text/plain", contents);
      else data.items.add(new File([contents], "<b>roof.csv"));
      const options = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data };
      document.body.dispatchEvent(name === "paste" ? new ClipboardEvent(name, options) : new DragEvent(name, options));
    },
    [kind, text],
  );

test.beforeEach(async ({ page, open }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await open("snrDb=5&at=4");
});

for (const route of ["drop", "paste", "picker"]) {
  test(`by ${route}, an array is previewed before it replaces the scene`, async ({ page }) => {
    if (route === "picker") {
      await press(page, "Import your array…");
      await page.getByLabel("File to import").setInputFiles({
        name: "roof.csv",
        mimeType: "text/csv",
        buffer: Buffer.from(`\ufeff${POSITIONS}`, "utf16le"),
      });
    } else {
      await send(page, route, POSITIONS);
    }
    await expect(page.locator("#import-summary")).toContainText("node positions: 4 nodes and 4 links");
    await expect(page.locator("#import-range")).toHaveValue("2.5");
    await expectRun(page, { snrDb: 5 }, 4);
    await press(page, "Use this");
    await expectRun(page, { ...ARRAY, snrDb: 5 }, 0);
  });
}

test("the range has a slider, and an ambiguous file a switch", async ({ page }) => {
  await send(page, "paste", "1 10 20\n2 11 20\n3 12 20\n4 13 20\n");
  await expect(page.locator("#import-notes")).toContainText("can be read two ways");
  await page.getByLabel("Radio range slider").fill("200");
  await expect(page.locator("#import-summary")).toContainText("6 links");
  await type(page, "#import-range", 0.5);
  await expect(page.locator("#import-notes")).toContainText("4 separate parts");
  await page.getByLabel("Read as").selectOption("edges");
  await expect(page.locator("#import-summary")).toContainText("list of links: 8 nodes");
});

test("a bad cell is refused with its place, and the scene is kept", async ({ page }) => {
  await send(page, "drop", "x,y\n0,0\n1,<img src=x>\n2,0");
  await expect(page.locator("#import-problem")).toHaveText(
    'Line 3, column 2: expected a number, but found "<img src=x>".',
  );
  await expect(page.locator("#import-accept")).toBeDisabled();
  await press(page, "Cancel");
  await expectRun(page, { snrDb: 5 }, 4);
});

test("an imported array keeps its names through a link, survives another topology, and runs in experiments", async ({
  page,
}) => {
  await send(page, "paste", POSITIONS);
  await press(page, "Use this");
  await expect(page).toHaveURL(/packed=/);
  await page.reload();
  await page.getByLabel("Topology").selectOption("ring");
  await expectRun(page, { topology: "ring", nodes: 4, snrDb: 5 }, 0);
  await page.getByLabel("Topology").selectOption("custom");
  await page.locator(".dials").first().press("f");
  await expect(page.locator("#remark")).toContainText(`Failed ${HOSTILE} at`);
  await press(page, "Experiments");
  await press(page, "Sweep your scene");
  await expect(page.locator("#experiment-status")).toHaveText("Done: 1,200 of 1,200 trials");
  await expect(page).toHaveURL(/experiment=custom.*packed=/);
});

const input = (name) => fileURLToPath(new URL(`../inputs/${name}`, import.meta.url));

test("a file that is refused for its columns shows its table, and can be mended there", async ({ page }) => {
  await press(page, "Import your array…");
  await page.getByLabel("File to import").setInputFiles(input("blank-height.csv"));
  await expect(page.locator("#import-problem")).toContainText("Line 4, column 4");
  await expect(page.locator("#import-rows tr:nth-child(4) td:nth-of-type(4)")).toHaveClass("refused");
  await page.getByLabel("Role of column 4").selectOption("unused");
  await expect(page.locator("#import-summary")).toContainText("node positions: 3 nodes");
  // The two change places.
  await page.getByLabel("Role of column 2").selectOption("longitude");
  await expect(page.getByLabel("Role of column 3")).toHaveValue("latitude");
  await press(page, "Use this");
  const columns = ["name", "longitude", "latitude"];
  await expectRun(
    page,
    { ...library.readNetwork(readFileSync(input("blank-height.csv")), { columns }).scenario, snrDb: 5 },
    0,
  );
});

test("row 1 can be made the header, positions can become links, and a code page can be chosen", async ({ page }) => {
  await send(page, "paste", readFileSync(input("pandas-links.csv"), "utf8"));
  await expect(page.locator("#import-summary")).toContainText("5 links");
  await page.getByLabel("Row 1 is a header").check();
  await expect(page.locator("#import-summary")).toContainText("4 links");

  await page.getByLabel("File to import").setInputFiles(input("gain-rows.txt"));
  await expect(page.getByLabel("Row 1 is a header")).not.toBeChecked();
  await press(page, "Keep these columns");
  await expect(page.locator("#import-summary")).toContainText("node positions: 9 nodes");
  await page.getByLabel("Role of column 2").selectOption("from");
  await expect(page.locator("#import-problem")).toContainText("Choose one pair");
  await page.getByLabel("Role of column 3").selectOption("to");
  await expect(page.locator("#import-summary")).toContainText("a list of links");

  await expect(page.getByLabel("Encoding")).toBeHidden();
  const buffer = Buffer.from([0xcc, 0xe0, 0xf7, 0xf2, 0xe0, 0x2c, 0x62]);
  await page.getByLabel("File to import").setInputFiles({ name: "a.csv", mimeType: "text/csv", buffer });
  await page.getByLabel("Encoding").selectOption("Cyrillic");
  await expect(page.locator("#import-rows td").first()).toHaveText("Мачта");
});

test("a new array keeps clock scales that fit it, and says what became of them", async ({ page, open }) => {
  for (const [clockScales, word] of [
    [[1, 2, 3], "cleared"],
    [[1, 2, 3, 4], "kept"],
  ]) {
    await open(`dynamics=radio&nodes=${clockScales.length}&clockScales=${clockScales}&at=4`);
    await send(page, "paste", POSITIONS);
    await press(page, "Use this");
    await expect(page.locator("#remark")).toContainText(`clock scales are ${word}`);
    await expect(page.locator("#field-clockScales")).toHaveValue(word === "kept" ? "1, 2, 3, 4" : "");
  }
});
