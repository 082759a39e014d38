import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { EXAMPLES } from "../../www/rules/examples.js";
import {
  downloadOf,
  expect,
  expectRun,
  follow,
  HOSTILE,
  nextFrames,
  press,
  test,
  type,
  whenReady,
} from "./fixtures.js";

const TYPED = "param k = 1.2 in 0..2\nmove = k * average(filtered)";
const RADIO = { dynamics: "radio", algorithms: ["dfpc", "mine"] };

const code = (scope) => scope.getByLabel("The rule's text");
const status = (scope) => scope.locator("#rule-status");
const permalinkOf = (rules) => `rules=${encodeURIComponent(JSON.stringify(rules))}`;

async function startWriting(page, open) {
  await open("dynamics=radio&algorithms=dfpc&at=40");
  await press(page, "Write your own");
  await expect(code(page)).toBeFocused();
}

async function openLessonTwo(page) {
  await press(page, "Start the lessons");
  await page.locator("#lessons").selectOption("2");
}

test("a typed rule runs, is shared, and reopens to the same numbers", async ({ page, open }) => {
  await startWriting(page, open);
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type(TYPED);
  await expectRun(page, { ...RADIO, rules: { mine: TYPED } }, 40);
  await expect(page.locator('[data-algorithm="mine"] .summary')).toHaveText("your rule, 1 round");

  await page.keyboard.press("Tab");
  await expect(page.getByLabel("k", { exact: true })).toBeFocused();
  await page.keyboard.press("ArrowRight");
  const tuned = TYPED.replace("1.2", "1.21");
  await expect(code(page)).toHaveValue(tuned);
  await expectRun(page, { ...RADIO, rules: { mine: tuned } }, 40);

  await press(page, "Share");
  const link = await page.locator("#share-link").inputValue();
  await page.evaluate(() => [localStorage, sessionStorage].map((storage) => storage.clear()));
  await open(link.split("#")[1]);
  await expectRun(page, { ...RADIO, rules: { mine: tuned } }, 40);
  await expect(code(page)).toHaveValue(tuned);
});

test("a mistake is shown at its place while the last good run stays, and survives a reload", async ({ page, open }) => {
  await startWriting(page, open);
  await code(page).fill(TYPED);
  await expect(page).toHaveURL(/packed=/);
  await expectRun(page, { ...RADIO, rules: { mine: TYPED } }, 40);
  const broken = TYPED.replace("filtered", "fitlered");
  await code(page).fill(broken);
  await expect(status(page)).toContainText(/Line 2, column 20: .*Did you mean "filtered"/);
  await expect(page.locator("#rule-code .mistake")).toHaveText("fitlered");
  await expectRun(page, { ...RADIO, rules: { mine: TYPED } }, 40);

  await page.reload();
  await expect(code(page)).toHaveValue(broken);
  await press(page, "Line 2, column 20");
  await page.keyboard.type("filtered) #");
  await expect(status(page)).toContainText(/Under 18° at iteration \d+; DFPC at \d+/);
});

test("typed text outlasts an example, a lesson, removal and a new visit", async ({ page, open }) => {
  const unfinished = `${TYPED} +`;
  await startWriting(page, open);
  await code(page).fill(unfinished);
  await page.getByLabel("Start from an example").selectOption("momentum");
  await expect(code(page)).toHaveValue(/remember last/);
  await press(page, "Bring back the text that you last typed");
  await expect(code(page)).toHaveValue(unfinished);

  await openLessonTwo(page);
  await expect(code(page)).toBeHidden();
  await press(page, "Settings");
  await press(page, "Write your own");
  await expect(code(page)).toHaveValue(unfinished);

  await press(page, "Remove");
  await expect(page.locator(".panel")).toHaveCount(1);
  await page.evaluate(() => sessionStorage.clear());
  await open("lesson=11");
  await press(page, "Settings");
  await page.getByText("Your earlier texts (1)").click();
  await page.locator("#rule-earlier .word").click();
  await expect(code(page)).toHaveValue(unfinished);
});

test("a text from before a reload does not replace a rule that a link brings later", async ({ page, open }) => {
  await startWriting(page, open);
  await code(page).fill(TYPED);
  await openLessonTwo(page);
  await expect(page).toHaveURL(/lesson=2/);
  await page.reload();
  await whenReady(page);
  await nextFrames(page);
  const rules = { mine: "move = average(offset) / 2" };
  await follow(page, `${permalinkOf(rules)}&edit=mine&at=3`);
  await expect(code(page)).toHaveValue(rules.mine);
  await expectRun(page, { rules }, 3);
});

test("each example opens on its own settings, but leaves a user's array alone", async ({ page, open }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await startWriting(page, open);
  for (const { id, scenario, text, notice } of EXAMPLES.toReversed()) {
    await page.getByLabel("Start from an example").selectOption(id);
    await expect(page.locator("#rule-notice")).toHaveText(notice);
    await expectRun(page, { ...scenario, algorithms: [...scenario.algorithms, "mine"], rules: { mine: text } }, 0);
  }
  await open("topology=custom&links=[[0,1],[1,2]]&algorithms=dfpc&at=5");
  await press(page, "Write your own");
  await page.getByLabel("Start from an example").selectOption("momentum");
  await expect(page.getByRole("button", { name: "Use its settings" })).toBeVisible();
  await expect(page.locator("#field-topology")).toHaveValue("custom");
});

test("a click on the reference inserts a word, which undo takes back", async ({ page, open }) => {
  await startWriting(page, open);
  await code(page).fill("move = ");
  for (const word of ["average(x)", "wrap(x)", "filtered", "param k = 1 in 0..2"]) await press(page, word);
  await expect(code(page)).toHaveValue("param k = 1 in 0..2\nmove = average(wrap(filtered))");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(code(page)).not.toHaveValue(/param/);
});

test("a slider stops at round numbers, and reaches both ends of its range", async ({ page, open }) => {
  await startWriting(page, open);
  await code(page).fill("param k = 0.5 in 1e-6..0.995\nmove = k * average(offset)");
  for (const [key, value] of [
    ["End", "0.995"],
    ["Home", "1e-6"],
    ["ArrowRight", "0.01"],
  ]) {
    await page.getByLabel("k", { exact: true }).press(key);
    await expect(code(page)).toHaveValue(new RegExp(`^param k = ${value} in`));
  }
});

test("a diverged rule says so, and the others run on", async ({ page, open }) => {
  const rules = { mine: "move = average(offset) / (iteration < 7)" };
  await open(`dynamics=radio&algorithms=dfpc,mine&${permalinkOf(rules)}&edit=mine&at=40`);
  await expect(page.locator(".panel .status")).toHaveText([/under 18°/, "diverged at iteration 7"]);
  await expect(status(page)).toContainText("Diverged at iteration 7");
  await expectRun(page, { ...RADIO, rules }, 40);
});

test("rules can be added, named and switched off, and the link follows", async ({ page, open }) => {
  await startWriting(page, open);
  await type(page, "#rule-name", "Flood!");
  await expect(page.locator("#rule-refusal")).toContainText("lower-case letters");
  await type(page, "#rule-name", "constructor");
  for (let count = 2; count <= 4; count++) {
    await press(page, "Add a rule");
    await expect(page.locator("#rule-tabs button")).toHaveCount(count);
  }
  await expect(page.locator("#rule-add")).toBeHidden();
  await page.getByRole("checkbox", { name: "mine-2" }).uncheck();
  await press(page, "Remove");
  await press(page, "Close the editor");
  await expect(page).toHaveURL(/algorithms=dfpc,constructor,mine&(?!.*edit=)/);
  await page.reload();
  await expect(page.locator(".panel h2")).toHaveText([/DFPC$/, "constructor", "mine"]);
  await expect(page.getByRole("checkbox", { name: "mine-2" })).not.toBeChecked();
});

test("a rule's name and text stay text in the page, snippet, offline file, SVG and CSV", async ({
  page,
  open,
  host,
}) => {
  const name = "-1-sum";
  const scenario = { algorithms: [name], rules: { [name]: `# ${HOSTILE}\nmove = average(offset)` } };
  const expectText = async (scope) => {
    await expectRun(scope, scenario, 7);
    await expect(code(scope)).toHaveValue(scenario.rules[name]);
    await expect(scope.locator("#rule-code .comment")).toHaveText(`# ${HOSTILE}`);
    await expect(scope.locator("img")).toHaveCount(0);
  };
  await open(permalinkOf({ [HOSTILE]: "move = 0" }));
  await expect(page.locator("#link-problem-text")).toContainText("<img src=x");
  await open(`algorithms=${name}&${permalinkOf(scenario.rules)}&edit=${name}&at=7`);
  await expectText(page);

  await press(page, "Share");
  expect((await downloadOf(page, "Spread (CSV)")).text).toContain(`,'${name} spread (deg)`);
  const svg = (await downloadOf(page, "SVG")).text;
  expect(svg).toContain(`>${name}<`);
  expect(svg).not.toContain("<img");
  const file = await downloadOf(page, "Download this scene as one HTML file");
  expect(file.text).not.toContain("<img");
  await page.getByText("Embed in slides or a page").click();
  const snippet = await page.getByLabel("Snippet").inputValue();
  expect(snippet.match(/[<>]/g)).toHaveLength(4);

  await host(snippet);
  await expectText(page.frameLocator("iframe"));
  await page.goto(pathToFileURL(file.path).href);
  await whenReady(page);
  await expectText(page);
});

test("the editor works in a frame that is denied storage", async ({ page, host }) => {
  await host(
    `<iframe sandbox="allow-scripts" width="1200" height="700" src="index.html#algorithms=dfpc&at=9"></iframe>`,
  );
  const frame = page.frameLocator("iframe");
  await press(frame, "Write your own");
  await code(frame).fill(TYPED);
  await expectRun(frame, { algorithms: ["dfpc", "mine"], rules: { mine: TYPED } }, 9);
  await frame.getByLabel("Start from an example").selectOption("kalman");
  await press(frame, "Bring back the text that you last typed");
  await expect(code(frame)).toHaveValue(TYPED);
});

test("axe finds nothing in the editor, in either theme", async ({ page, open }) => {
  for (const theme of ["light", "dark"]) {
    await open(`lesson=11&at=5&theme=${theme}`);
    await code(page).fill(`${EXAMPLES[4].text}oops(`);
    await nextFrames(page);
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => window.axe.run("#rule-editor"));
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target)}`)).toEqual([]);
  }
});

test("a rule that ran away does not stretch the others' axes", async ({ page, open }) => {
  await open(`algorithms=dfpc,mine&${permalinkOf({ mine: "move = 4 * average(offset)" })}&at=60`);
  await expect(page.locator(".panel .status").last()).toContainText("diverged");
  await expect(page.locator(".magnifier").first()).toHaveAccessibleName(/axis of ±10°/);
});
