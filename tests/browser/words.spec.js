import { pathToFileURL } from "node:url";
import { downloadOf, expect, expectRun, HOSTILE, press, test, whenReady } from "./fixtures.js";

const WORDS = {
  Title: `Ring ${HOSTILE}`,
  "A few sentences": "50 % + #1 & more.\nZwei: é 📡",
  Task: "<b>Fail</b> $& one",
};

async function expectWords(scope) {
  const card = scope.getByRole("region", { name: "From the author of this link" });
  await expect(card.getByRole("heading")).toHaveText(WORDS.Title);
  expect(await card.locator("p").allTextContents()).toEqual([
    "From the author of this link",
    WORDS["A few sentences"],
    `Task: ${WORDS.Task}`,
  ]);
}

test("a teacher's words travel as plain text in the link, the file and the snippet", async ({ page, open, host }) => {
  await open("nodes=12&at=3");
  await expect(page.locator("#words")).toBeHidden();
  await press(page, "Share");
  await page.getByText("Add your own words").click();
  for (const [label, text] of Object.entries(WORDS)) await page.getByLabel(label, { exact: true }).fill(text);
  const [link, snippet] = [
    await page.locator("#share-link").inputValue(),
    await page.getByLabel("Snippet").inputValue(),
  ];
  const file = await downloadOf(page, "Download this scene as one HTML file");
  await page.getByText("Embed in slides or a page").click();
  await page.getByLabel("Show your words").uncheck();
  await expect(page.getByLabel("Snippet")).toHaveValue(/#begin&amp;nodes=12&amp;embed=1&amp;at=3&amp;end"/);

  await host(snippet);
  await expectWords(page.frameLocator("iframe"));
  for (const address of [pathToFileURL(file.path).href, link]) {
    await page.goto(address);
    await whenReady(page);
    await expectWords(page);
    await expectRun(page, { nodes: 12 }, 3);
  }
  await expect(page).toHaveTitle(`${WORDS.Title} · Phase Consensus`);
  await press(page, "Share");
  await expect(page.getByLabel("Task", { exact: true })).toHaveValue(WORDS.Task);
});

test("words stay while the scene is changed, and go when closed or when a lesson replaces it", async ({
  page,
  open,
}) => {
  await open("task=Count&at=1");
  await press(page, "Step");
  await expect(page).toHaveURL(/#at=2&task=Count$/);
  await press(page, "Close the author's words");
  await expect(page).toHaveURL(/#at=2$/);
  await open("heading=Mine&lesson=1");
  await page.locator("#lessons").selectOption("2");
  await expect(page.locator("#lesson")).toBeVisible();
  await expect(page.locator("#words")).toBeHidden();
});

test("too many words are refused in a link, and in Share are kept and counted", async ({ page, open }) => {
  await open(`heading=${"a".repeat(101)}`);
  await expect(page.locator("#link-problem")).toContainText(
    "heading has 101 characters, which is over the limit of 100",
  );
  await open("at=1");
  await press(page, "Share");
  await page.getByText("Add your own words").click();
  // The limit falls in the middle of the last character.
  const typed = `${"a".repeat(99)}📡`;
  await page.getByLabel("Title", { exact: true }).fill(typed);
  await expect(page.locator("#share-heading-problem")).toContainText("1 over the limit of 100");
  await expect(page.locator("#share-link")).toHaveValue(/heading=a{99}&end$/);
  await expect(page.getByLabel("Title", { exact: true })).toHaveValue(typed);
});
