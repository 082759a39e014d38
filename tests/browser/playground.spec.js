import { formatPercent } from "../../js/common/format.js";
import {
  expect,
  expectRun,
  iterationOf,
  library,
  nextFrames,
  openFolds,
  PAGE_FILE,
  picture,
  press,
  runTo,
  test,
  type,
} from "./fixtures.js";

test("it plays by itself, every canvas changes, and nothing is fetched", async ({ page, open }) => {
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await open();
  await expect(page.locator(".panel")).toHaveCount(5);
  const canvases = await page.locator(".dials, .magnifier, #convergence, #waves").all();
  const before = await Promise.all(canvases.map(picture));
  await expect(page.locator(".status")).toHaveText(Array(5).fill(/^under 18° at iteration \d+$/));
  for (const [index, canvas] of canvases.entries()) await expect.poll(() => picture(canvas)).not.toBe(before[index]);
  expect(requests.filter((url) => !url.startsWith("blob:"))).toHaveLength(1);
});

test("its numbers are the library's, from a file too", async ({ page, open }) => {
  await open("nodes=50&seed=7&at=12", PAGE_FILE);
  await expectRun(page, { nodes: 50, seed: 7 }, 12);
  const network = runTo({ nodes: 50, seed: 7 }, 12);
  await expect(page.locator("[data-algorithm=kcif] .gain")).toHaveText(formatPercent(network.gain("kcif")));
  await expect(page.locator("[data-algorithm=kcif] .status")).toHaveText(
    `under 18° at iteration ${network.convergedAt("kcif")}`,
  );
});

test("step, scrub, reset, new seed and speed", async ({ page, open }) => {
  await open("at=5");
  await press(page, "Step");
  await expectRun(page, {}, 6);
  await page.locator("#scrubber").fill("40");
  await expectRun(page, {}, 40);
  await page.locator("#scrubber").fill("3");
  await expectRun(page, {}, 3);
  await press(page, "Reset");
  await expectRun(page, {}, 0);
  await press(page, "New seed");
  await expect(page).toHaveURL(/seed=\d+/);
  await expectRun(page, { seed: Number(page.url().match(/seed=(\d+)/)[1]) }, 0);
  await page.getByLabel("Speed").selectOption("600");
  await press(page, "Play");
  await expect.poll(() => iterationOf(page)).toBeGreaterThan(600);
});

test("space plays, and the arrows step", async ({ page, open }) => {
  await open("at=5");
  for (const key of ["ArrowRight", "ArrowRight", "ArrowLeft"]) await page.keyboard.press(key);
  await expectRun(page, {}, 6);
  await page.keyboard.press("Space");
  await expect(page.locator("#play")).toHaveText("Pause");
  await page.keyboard.press("Space");
  await expect(page.locator("#play")).toHaveText("Play");
});

test("every parameter has a control, which re-runs to the same iteration", async ({ page, open }) => {
  await open("at=25");
  await openFolds(page);
  const scenario = {};
  // The unit of length comes with an array's positions.
  const fields = library.describeFields().filter(({ name, type }) => /number|choice/.test(type) && name !== "unitM");
  const isForRadio = ({ needs }) => String(needs?.dynamics) === "radio";
  const small = { beta0: 1e-21, latencyS: 1e-5 };
  // Each is set under dynamics in which it has an effect.
  const turn = (field) => (field.name === "spreadFormula" ? 0 : isForRadio(field) ? 2 : 1);
  for (const field of fields.toSorted((a, b) => turn(a) - turn(b))) {
    if (isForRadio(field) && scenario.dynamics !== "radio") {
      await page.locator("#field-dynamics [value=radio]").check();
      await page.locator("#controls summary", { hasText: "Radio" }).click();
      Object.assign(scenario, { dynamics: "radio", algorithms: ["dfpc", "kf-dfpc", "kcif", "leader", "flood"] });
    }
    const usual = field.default ?? 5e-5;
    scenario[field.name] = field.choices?.[1] ?? small[field.name] ?? (field.whole ? usual + 3 : usual * 0.9 || 0.25);
    if (field.choiceHelp) await page.locator(`#field-${field.name} [value=${scenario[field.name]}]`).check();
    else if (field.choices) await page.locator(`#field-${field.name}`).selectOption(scenario[field.name]);
    else await type(page, `#field-${field.name}`, `${scenario[field.name]} ${field.unit}`);
    await expectRun(page, scenario, 25);
  }
  await page.locator("#controls").getByLabel("SNR slider").fill("20");
  await page.locator("#field-noise").uncheck();
  await page.locator("#field-algorithms").getByLabel("Leader").uncheck();
  await expectRun(page, { ...scenario, snrDb: 20, noise: false, algorithms: ["dfpc", "kf-dfpc", "kcif", "flood"] }, 25);
});

test("a value that cannot be used is explained beside its control, and the run stays", async ({ page, open }) => {
  await open("at=9&algorithms=dkf");
  for (const [name, text, message] of [
    ["nodes", "lots", /Nodes is "lots".*whole number/],
    ["connectivity", "0.01", /2\/N/],
    ["intervalS", "1e-9", /one sample/],
    ["snrDb", "", /SNR is ""/],
  ]) {
    await type(page, `#field-${name}`, text);
    await expect(page.locator(`#field-${name}-problem`)).toHaveText(message);
  }
  await page.locator("#field-algorithms").getByLabel("DKF").click();
  await expect(page.locator("#field-algorithms-problem")).toHaveText(/one or more/);
  await expectRun(page, { algorithms: ["dkf"] }, 9);
  await type(page, "#field-nodes", 20);
  await expect(page.locator("#controls .problem:not(:empty)")).toHaveCount(0);
});

test("dragging Nodes down raises Connectivity, and dragging back restores it", async ({ page, open }) => {
  await open("at=9");
  const slider = page.getByLabel("Nodes slider");
  await slider.fill("22");
  await expect(page.locator("#field-nodes")).toHaveValue("4");
  await expect(page.locator("#field-connectivity")).toHaveValue("0.5");
  await expect(page.locator("#field-connectivity-help")).toHaveText("Raised to the least for 4 nodes.");
  await slider.press("ArrowRight");
  await expectRun(page, { nodes: 5, connectivity: 0.4 }, 9);
  await slider.fill("120");
  await expect(page.locator("#field-connectivity")).toHaveValue("0.2");
  await expect(page.locator("#controls .problem:not(:empty)")).toHaveCount(0);
});

test("a typed value may have its unit", async ({ page, open }) => {
  await open("at=9");
  for (const [text, intervalS] of [
    ["0.5 ms", 5e-4],
    ["20us", 2e-5],
    ["1 s", 1],
  ]) {
    await type(page, "#field-intervalS", text);
    await expectRun(page, { intervalS }, 9);
  }
});

test("it waits under reduced motion", async ({ page, open }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await open();
  await nextFrames(page);
  await expect(page.locator("#play")).toHaveText("Play");
  await expectRun(page, {}, 0);
});

test("it fits a laptop without scrolling, and a phone without scrolling sideways", async ({ page, open }) => {
  const overflow = () =>
    page.evaluate(() => [
      document.documentElement.scrollWidth - innerWidth,
      document.documentElement.scrollHeight - innerHeight,
    ]);
  for (const link of ["", "lesson=5"]) {
    await open(link);
    expect(await overflow()).toEqual([0, 0]);
  }
  await page.setViewportSize({ width: 390, height: 844 });
  for (const link of ["", "lesson=5", "tab=plan", "tab=how", "experiment=fig3&trials=2", "experiment=claims"]) {
    await open(link);
    expect((await overflow())[0], link).toBe(0);
  }
});

test.describe("on a high-density screen", () => {
  test.use({ deviceScaleFactor: 2 });
  test("canvases have a pixel for each of the screen's", async ({ page, open }) => {
    await open("at=3");
    for (const canvas of await page.locator(".dials, #convergence").all()) {
      await expect
        .poll(() => canvas.evaluate((element) => element.width / element.getBoundingClientRect().width))
        .toBeCloseTo(2, 1);
    }
  });
});

for (const [feature, removal] of [
  ["WebAssembly", "delete globalThis.WebAssembly"],
  ["WebAssembly SIMD", "WebAssembly.validate = () => false"],
]) {
  test(`a browser without ${feature} is told so`, async ({ page }) => {
    await page.addInitScript(removal);
    await page.goto(PAGE_FILE);
    await expect(page.getByRole("alert")).toContainText(`needs ${feature}, which`);
  });
}

test("10,000 slider changes leave the wasm's memory flat", async ({ page, open }) => {
  await page.addInitScript(() => {
    const { instantiate } = WebAssembly;
    WebAssembly.instantiate = async (...args) => {
      const result = await instantiate(...args);
      window.wasmMemory = result.instance.exports.memory;
      return result;
    };
  });
  await open("at=5");
  const slide = (changes) =>
    page.getByLabel("SNR slider").evaluate(async (slider, count) => {
      for (let change = 0; change < count; change++) {
        slider.value = change % 40;
        slider.dispatchEvent(new Event("input"));
        if (change % 100 === 0) await new Promise(requestAnimationFrame);
      }
      return window.wasmMemory.buffer.byteLength;
    }, changes);
  const warm = await slide(500);
  expect(await slide(10_000)).toBe(warm);
});
