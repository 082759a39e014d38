import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { dialsOn, expect, expectRun, HOSTILE, iterationOf, nextFrames, PAGE_FILE, runTo, test } from "./fixtures.js";

const frame = (link, size = 'width="960" height="540"') =>
  `<iframe sandbox="allow-scripts" ${size} style="border:0" src="index.html#embed=1&${link}"></iframe>`;
const lastMessage = (page) => page.evaluate(() => window.messages.at(-1));

/** Posts a command to the first frame, and gives its answer. */
function ask(page, message) {
  return page.evaluate(
    (fields) =>
      new Promise((resolve) => {
        addEventListener("message", ({ data }) => resolve(data), { once: true });
        frames[0].postMessage({ type: "phase-consensus", ...fields }, "*");
      }),
    message,
  );
}

test("a sandboxed frame announces itself, and answers every command", async ({ page, host }) => {
  await host(frame("autoplay=0&algorithms=dkf"));
  const state = (scenario, iteration) => ({
    type: "phase-consensus",
    event: "state",
    iteration,
    playing: false,
    spreadDeg: { dkf: runTo(scenario, iteration).spreadDeg("dkf") },
  });
  await expect.poll(() => lastMessage(page)).toEqual({ ...state({}, 0), event: "ready" });
  expect(await ask(page, { command: "step" })).toEqual(state({}, 1));
  expect(await ask(page, { command: "step", count: 99_999 })).toEqual(state({}, 100_000));
  expect(await ask(page, { command: "reset" })).toEqual(state({}, 0));
  expect(await ask(page, { command: "load", scenario: { nodes: 8, algorithms: ["dkf"] } })).toEqual(
    state({ nodes: 8 }, 0),
  );
  for (const [message, words] of [
    [{ command: "paly" }, 'Did you mean "play"'],
    [{ command: "step", count: -1 }, "count is -1"],
    [{ command: "step", count: 1e12 }, "limit"],
    [{ command: "load" }, "scenario is missing"],
    [{ command: "load", scenario: { topology: HOSTILE } }, "<img"],
  ]) {
    expect(await ask(page, message)).toEqual({
      ...state({ nodes: 8 }, 0),
      event: "error",
      message: expect.stringContaining(words),
    });
  }
  expect(await ask(page, { command: "play" })).toMatchObject({ playing: true });
  await expect.poll(async () => (await ask(page, { command: "state" })).iteration).toBeGreaterThan(2);
  expect(await ask(page, { command: "pause" })).toMatchObject({ playing: false });
});

test("it takes commands from its parent alone", async ({ page, host }) => {
  await host(`${frame("autoplay=0")}<iframe name="sibling" srcdoc=""></iframe>`);
  await expect.poll(() => lastMessage(page)).toMatchObject({ event: "ready" });
  await page
    .frame("sibling")
    .evaluate(() => parent.frames[0].postMessage({ type: "phase-consensus", command: "step" }, "*"));
  expect(await ask(page, { command: "state" })).toMatchObject({ iteration: 0 });
});

test("it fills any frame, with no chrome and nothing cut off", async ({ page, open }) => {
  for (const [width, height] of [
    [480, 270],
    [640, 480],
    [960, 540],
    [1920, 1080],
  ]) {
    await page.setViewportSize({ width, height });
    for (const more of ["", "&controls=nodes,snrDb&panels=networks,convergence,beam", "&algorithms=dfpc"]) {
      await open(`embed=1&at=9${more}`);
      await expect(page.getByRole("button", { name: "Share", exact: true })).toBeHidden();
      await nextFrames(page);
      const outside = await page.evaluate(() => {
        const boxes = [...document.querySelectorAll("#playground :is(canvas, button, input, .spread)")]
          .filter((part) => part.checkVisibility())
          .map((part) => part.getBoundingClientRect());
        return (
          boxes.filter((box) => box.right > innerWidth || box.bottom > innerHeight || box.height < 8).length +
          document.documentElement.scrollHeight -
          innerHeight
        );
      });
      expect(outside, `${width}×${height}${more}`).toBe(0);
    }
  }
});

test("it waits while out of sight", async ({ page, host }) => {
  await host(`${frame("")}<div style="height:4000px"></div>`);
  await expect.poll(() => lastMessage(page)).toMatchObject({ event: "ready" });
  for (const [y, playing] of [
    [3000, false],
    [0, true],
  ]) {
    await page.evaluate((top) => scrollTo(0, top), y);
    await expect.poll(async () => (await ask(page, { command: "state" })).playing).toBe(playing);
  }
});

test("several elements share a page opened from a file", async ({ page }) => {
  // A browser does not draw a frame that is out of sight.
  await page.setViewportSize({ width: 800, height: 1200 });
  const path = test.info().outputPath("elements.html");
  writeFileSync(
    path,
    `<!doctype html><script src="${new URL("embed.js", PAGE_FILE)}"></script>
    <phase-consensus id="a" class="x" data-x="1" style="width:600px" nodes="50" algorithms="dfpc,kf-dfpc" autoplay="0"></phase-consensus>
    <phase-consensus id="b" width="600" snr-db="5" intervalS="1e-3" at="6"></phase-consensus>
    <phase-consensus id="c" width="600" nodse="5&seed=2"></phase-consensus>
    <script>document.querySelector("#a").send("step", { count: 4 });
      addEventListener("phase-consensus", ({ target, detail }) => { target.dataset.heard = detail.event; });
      addEventListener("keydown", ({ key }) => { document.title = key; });</script>`,
  );
  await page.goto(pathToFileURL(path).href);
  await expectRun(page.frameLocator("#a iframe"), { nodes: 50, algorithms: ["dfpc", "kf-dfpc"] }, 4);
  await expectRun(page.frameLocator("#b iframe"), { snrDb: 5, intervalS: 1e-3 }, 6);
  await expect(page.frameLocator("#c iframe").locator("#link-problem")).toContainText('Did you mean "nodes"');
  await expect(page.locator("#c")).toHaveAttribute("data-heard", "error");
  await page.locator("#b").evaluate((element) => element.setAttribute("nodes", "12"));
  await expectRun(page.frameLocator("#b iframe"), { snrDb: 5, intervalS: 1e-3, nodes: 12 }, 6);
  await page.frameLocator("#a iframe").locator("#step").press("PageDown");
  await expect(page).toHaveTitle("PageDown");
});

test.describe("in a deck, with reveal.js scaling it up", () => {
  test.use({ viewport: { width: 1920, height: 1080 } });

  test("slides start on entering and stop on leaving, clicks land, and the clicker keeps working", async ({
    page,
    site,
  }) => {
    await page.goto(`${site}tests/browser/deck.html`);
    const slides = [0, 1, 2].map((index) => page.locator("iframe").nth(index).contentFrame());
    const expectSlide = async (index) => {
      await expect.poll(() => page.evaluate(() => window.Reveal.getIndices().h)).toBe(index);
      await expect
        .poll(async () => Promise.all([0, 1, 2].map((other) => isPlaying(other))))
        .toEqual([1, 2, 3].map((number) => number === index));
    };
    const isPlaying = (index) =>
      page.evaluate(
        (which) =>
          new Promise((resolve) => {
            addEventListener(
              "message",
              ({ data, source }) => source === frames[which] && data.event === "state" && resolve(data.playing),
            );
            frames[which].postMessage({ type: "phase-consensus", command: "state" }, "*");
          }),
        index,
      );
    for (const slide of slides) await slide.locator("#remark").waitFor({ state: "attached" });
    await expectSlide(0);
    for (const index of [1, 2, 3]) {
      await page.keyboard.press("PageDown");
      await expectSlide(index);
      await expect.poll(() => iterationOf(slides[index - 1])).toBeGreaterThan(1);
    }

    const scale = await page.evaluate(() => window.Reveal.getScale());
    const canvas = slides[2].locator(".dials");
    expect(scale).toBeGreaterThan(1.3);
    expect(await canvas.evaluate((element) => element.width / element.clientWidth)).toBeGreaterThanOrEqual(scale);
    await expect(slides[2].locator(".status")).toContainText("under 18° at");
    // Hovering waits until the slide has stopped moving.
    await page.locator("iframe").nth(2).hover();
    const corner = await page.locator("iframe").nth(2).boundingBox();
    const dials = await dialsOn(canvas, ([x, y]) => [corner.x + scale * x, corner.y + scale * y]);
    expect(dials).toHaveLength(9);
    await page.mouse.click(...dials[5]);
    await expect(slides[2].locator("#node-card h2")).toContainText("node 5");
    // Hovering shows that heading too. The click's own effect comes a frame later.
    await expect(slides[2].getByRole("button", { name: "Fail" })).toBeFocused();
    await page.keyboard.press("Enter");
    await expect(slides[2].locator("#remark")).toContainText("Failed node 5");

    for (const index of [2, 1, 0]) {
      await page.keyboard.press("PageUp");
      await expectSlide(index);
    }
  });
});
