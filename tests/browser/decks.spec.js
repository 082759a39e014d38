// Slide decks: reveal.js itself, and small pages that do as Marp and Slidev do.

import { dialsOn, expect, expectRun, iterationOf, press, test, whenReady } from "./fixtures.js";

const SCENE = "algorithms=dfpc&topology=grid&nodes=9&controls=snrDb";
const frameWith = (more = "") =>
  `<iframe sandbox="allow-scripts" width="800" height="450" style="border:0" src="index.html#embed=1&${SCENE}${more}"></iframe>`;
const elementWith = (more = "") =>
  `<phase-consensus width="800" algorithms="dfpc" topology="grid" nodes="9" controls="snrDb" ${more}></phase-consensus>`;
const reveal = (slides, settings) => `
  <link rel="stylesheet" href="../node_modules/reveal.js/dist/reveal.css"><script src="embed.js"></script>
  <div class="reveal" style="height:100vh"><div class="slides">${slides.map((slide) => `<section>${slide}</section>`).join("")}</div></div>
  <script src="../node_modules/reveal.js/dist/reveal.js"></script><script>Reveal.initialize(${JSON.stringify(settings)})</script>`;
const RECORDER = `<script>window.keys = [];
  for (const name of ["keydown", "keyup"]) addEventListener(name, ({ key }) => keys.push(name + " " + key))</script>`;
const keysHeard = (page) => page.evaluate(() => window.keys);
const slideOf = (page) => page.evaluate(() => window.Reveal.getIndices().h);
const stateOf = (page) =>
  page.locator("phase-consensus").evaluate(
    (element) =>
      new Promise((resolve) => {
        element.addEventListener("phase-consensus", ({ detail }) => detail.event === "state" && resolve(detail));
        element.send("state");
      }),
  );
const expectKeyboardBack = (page) =>
  expect.poll(() => page.evaluate(() => document.activeElement === document.body)).toBe(true);

for (const [how, slides, settings] of [
  ["with no transition", ["One", elementWith(), "Three"], { transition: "none" }],
  ["with a fade", ["One", elementWith(), "Three"], { transition: "fade" }],
  ["as a fragment", [elementWith('class="fragment"'), "Two"], {}],
  ["in a stack, scrolled", ["One", `<section>${elementWith()}</section><section>Three</section>`], { view: "scroll" }],
]) {
  test(`the element waits for its turn in reveal.js, ${how}`, async ({ page, host }) => {
    await host(reveal(slides, settings));
    await expect.poll(() => stateOf(page)).toMatchObject({ playing: false, iteration: 0 });
    await page.keyboard.press("ArrowRight");
    await expect.poll(async () => (await stateOf(page)).iteration).toBeGreaterThan(1);
    await page.keyboard.press("ArrowRight");
    await expect.poll(() => stateOf(page)).toMatchObject({ playing: false });
  });
}

test("a frame that gets no animation frame is drawn all the same, for printing", async ({ page, host }) => {
  await page.addInitScript(() => {
    if (parent === window) return;
    window.requestAnimationFrame = () => 0;
    window.ResizeObserver = class {
      observe() {}
      disconnect() {}
    };
  });
  await host(`<div style="height:4000px"></div>${frameWith("&at=30")}`);
  const frame = page.frameLocator("iframe");
  await expectRun(frame, { algorithms: ["dfpc"], topology: "grid", nodes: 9 }, 30);
  await expect(frame.locator("header")).toBeHidden();
  expect(await dialsOn(frame.locator(".dials"))).toHaveLength(9);
  await expect(frame.locator("#convergence")).toHaveAccessibleName(/DFPC/);
});

for (const [name, embed] of [
  ["a frame", frameWith("&at=3")],
  ["the element", elementWith('at="3"')],
]) {
  test(`after a click in ${name}, reveal.js has the keys that no control is using`, async ({ page, host }) => {
    await host(reveal(["One", embed, "Three"], { transition: "none", minScale: 1, maxScale: 1 }));
    const frame = page.frameLocator("iframe");
    await whenReady(frame);
    const slider = frame.getByLabel("SNR slider");
    for (const [target, key, slide] of [
      [frame.locator("#step"), "Space", 2],
      [frame.locator("#convergence"), "ArrowLeft", 0],
      [slider, "Space", 2],
      [slider, "Shift+Space", 0],
      [frame.locator("#field-snrDb"), "PageDown", 2],
    ]) {
      await page.evaluate(() => window.Reveal.slide(1));
      await target.click();
      if (key === "Space" && target !== slider) await expectKeyboardBack(page);
      await page.keyboard.press(key);
      await expect.poll(() => slideOf(page), key).toBe(slide);
    }
    expect(await iterationOf(frame)).toBe(4);

    await page.evaluate(() => window.Reveal.slide(1));
    await slider.click();
    const before = Number(await slider.inputValue());
    await page.keyboard.press("ArrowRight");
    await expect(slider).toHaveValue(String(before + 1));
    // The first Escape closes a node's card, and the second is the deck's.
    await frame.locator(".dials").click();
    await expect(frame.getByRole("button", { name: "Fail" })).toBeFocused();
    await page.keyboard.press("Escape");
    await expect(frame.getByRole("button", { name: "Fail" })).toBeHidden();
    await expect(page.locator(".reveal.overview")).toHaveCount(0);
    await page.keyboard.press("Escape");
    await expect(page.locator(".reveal.overview")).toHaveCount(1);
    expect(await slideOf(page)).toBe(1);
  });
}

test("a deck that hears no message, as Marp, gets the keyboard back after each click", async ({ page, host }) => {
  await host(RECORDER + frameWith("&at=3"));
  const frame = page.frameLocator("iframe");
  const targets = [frame.locator("#step"), frame.getByLabel("SNR slider"), frame.locator(".dials")];
  for (const target of targets) {
    await target.click();
    if (target === targets[2]) await expect(frame.getByRole("button", { name: "Fail" })).toBeVisible();
    await expectKeyboardBack(page);
    await page.keyboard.press("PageDown");
  }
  await frame.locator("#field-snrDb").dblclick();
  await page.keyboard.type("7\n");
  await expectKeyboardBack(page);
  await expect(frame.getByLabel("SNR slider")).toHaveValue("7");
  expect((await keysHeard(page)).filter((key) => key.startsWith("keydown"))).toEqual(Array(3).fill("keydown PageDown"));
});

test("someone who comes in with Tab can work an embed with the keyboard", async ({ page, host }) => {
  await host(RECORDER + frameWith("&at=3"));
  const frame = page.frameLocator("iframe");
  await press(frame, "Step");
  await expectKeyboardBack(page);
  await page.evaluate(() => document.body.insertAdjacentHTML("afterbegin", "<button>Before</button>"));
  await press(page, "Before");
  await page.keyboard.press("Tab");
  await expect(frame.locator(".panel h2 button")).toBeFocused();
  while (!(await frame.locator("#play:focus").count())) await page.keyboard.press("Tab");
  for (const key of ["Tab", "Space"]) await page.keyboard.press(key);
  await expect.poll(() => iterationOf(frame)).toBe(5);
  await frame.locator(".dials").press("ArrowDown");
  await expect(frame.locator("#node-card h2")).toContainText("node 1");
});

test("each key that the element passes on comes up again, as Slidev needs", async ({ page, host }) => {
  await host(`${RECORDER}<script src="embed.js"></script>${elementWith('at="3"')}`);
  const slider = page.frameLocator("iframe").getByLabel("SNR slider");
  await slider.click();
  for (const [key, count] of [
    ["PageDown", 2],
    ["Space", 4],
    ["Escape", 6],
  ]) {
    await page.keyboard.press(key);
    await expect.poll(() => keysHeard(page)).toHaveLength(count);
  }
  expect(await keysHeard(page)).toEqual(
    ["PageDown", " ", "Escape"].flatMap((key) => [`keydown ${key}`, `keyup ${key}`]),
  );
  // A host written for the clicker's keys alone is told of no others under their name.
  const told = await page.evaluate(() => window.messages.filter(({ key }) => key).map(({ event }) => event));
  expect(told).toEqual(["key", "deckKey", "deckKey"]);
});
