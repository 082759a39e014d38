// The built page in headless Chromium, opened from a file at 1366×768.

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { launchBrowser } from "../scripts/setup/browser.js";
import { ROOT, say } from "../scripts/setup/shell.js";
import { median, printTable } from "./report.js";

/** @import { Browser, Page } from "@playwright/test" */

const PAGE = pathToFileURL(join(ROOT, "dist", "index.html")).href;
const WATCH_MS = 4000;
const WORKER_PAIRS = 9;
const HEAVY_RUNS = 3;
/** By figure. Its headline counts them all once each has had a trial. */
const PUBLISHED_POINTS = { 4: 27, 7: 64, 8: 108, 9: 20, 10: 187, 11: 98 };

const HEAVY_RULE = [
  "v0 = offset",
  ...Array.from({ length: 16 }, (_, line) => `v${line + 1} = atan2(sin(v${line}), exp(v${line} / 1e9))`),
  "move = mean(v16)",
].join("\n");
const FAR = "at=100000000";
const HEAVY_SCENES = {
  "The first scene, on its way to iteration 100,000,000": FAR,
  "A rule of 18 lines, radio, 1,000 nodes, 100,000 links": `dynamics=radio&nodes=1000&algorithms=heavy&rules=${encodeURIComponent(JSON.stringify({ heavy: HEAVY_RULE }))}&${FAR}`,
  "Radio with link loss, 1,000 nodes, 100,000 links": `dynamics=radio&nodes=1000&linkLoss=0.1&${FAR}`,
  "10,000 nodes, 50,000 links": `nodes=10000&connectivity=0.001&${FAR}`,
  "10,000 nodes, 1,000,000 links": `nodes=10000&connectivity=0.02&${FAR}`,
  "Radio, 10,000 nodes, 1,000,000 links": `dynamics=radio&nodes=10000&connectivity=0.02&${FAR}`,
  "The same, geometric, with path loss and link loss": `dynamics=radio&topology=geometric&pathLossExponent=2&linkLoss=0.1&nodes=10000&connectivity=0.02&${FAR}`,
};

/**
 * Runs in the page before its script. Notes when a dial and an experiment's error bar are first drawn.
 * @param {number} cores
 */
function instrument(cores) {
  Object.defineProperty(navigator, "hardwareConcurrency", { value: cores });
  const { prototype } = CanvasRenderingContext2D;
  const { stroke } = prototype;
  let bars = 0;
  prototype.stroke = function () {
    if (this.canvas.className === "dials") {
      performance.mark("dials");
      prototype.stroke = stroke;
    }
    // Markers alone have this line width.
    if (this.canvas.id === "experiment-plot" && Math.abs(this.lineWidth - 1.2) < 1e-3 && ++bars === 12)
      performance.mark("curve");
    Reflect.apply(stroke, this, []);
  };
}

/**
 * @template T
 * @param {Browser} browser
 * @param {string} link
 * @param {(page: Page) => Promise<T>} measure
 */
async function onPage(browser, link, measure, cores = 2) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  await page.addInitScript(instrument, cores);
  // A new browser window keeps both cores busy for a moment, which is no part of the page's load.
  await page.waitForTimeout(1000);
  await page.goto(`${PAGE}#${link}`);
  const result = await measure(page);
  await page.close();
  return result;
}

/**
 * @param {Page} page
 * @param {string} name
 */
async function markMs(page, name) {
  const found = await page.waitForFunction((mark) => performance.getEntriesByName(mark)[0]?.startTime, name, {
    polling: 200,
  });
  return Number(await found.jsonValue());
}

/** @param {Page} page */
async function framesWhilePlaying(page) {
  await markMs(page, "dials");
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable");
  const scriptS = async () =>
    (await session.send("Performance.getMetrics")).metrics.find(({ name }) => name === "ScriptDuration")?.value ?? NaN;
  const beforeS = await scriptS();
  const frames = await page.evaluate(async (watchMs) => {
    let count = 0;
    for (const endMs = performance.now() + watchMs; performance.now() < endMs; count++)
      await new Promise(requestAnimationFrame);
    return count;
  }, WATCH_MS);
  return `${((1000 * ((await scriptS()) - beforeS)) / frames).toFixed(1)} ms, at ${Math.round((1000 * frames) / WATCH_MS)} frames a second`;
}

/**
 * From each input event until the frame that shows its result has been painted.
 * @param {Page} page
 */
async function sliderMs(page) {
  await markMs(page, "dials");
  const times = await page.evaluate(async () => {
    const slider = /** @type {HTMLInputElement} */ (document.querySelector("[data-field=connectivity] [type=range]"));
    const all = [];
    for (let position = 108; position < 129; position++) {
      await new Promise((resolve) => setTimeout(resolve, 120));
      const startMs = performance.now();
      slider.valueAsNumber = position;
      slider.dispatchEvent(new Event("input"));
      do await new Promise(requestAnimationFrame);
      while (!document.getElementById("clock")?.textContent?.startsWith("iteration 200 "));
      await new Promise((resolve) => setTimeout(resolve));
      all.push(performance.now() - startMs);
    }
    return all;
  });
  return median(times);
}

/**
 * @param {Page} page
 * @param {number} points
 */
async function firstPassMs(page, points) {
  const hasAll = (/** @type {number} */ count) =>
    document.getElementById("experiment-answers")?.textContent?.includes(`of ${count} published`) && performance.now();
  const allMs = Number(await (await page.waitForFunction(hasAll, points, { polling: 50 })).jsonValue());
  return [await markMs(page, "curve"), allMs];
}

/** @param {Page} page */
async function finishS(page) {
  const isDone = () =>
    document.getElementById("experiment-status")?.textContent?.startsWith("Done") && performance.now();
  return (
    Number(await (await page.waitForFunction(isDone, undefined, { timeout: 600_000, polling: 100 })).jsonValue()) / 1000
  );
}

/**
 * From the click until the page shows that it has stopped.
 * @param {Page} page
 */
async function stopMs(page) {
  await page.waitForTimeout(3000);
  return page.evaluate(async () => {
    const startMs = performance.now();
    document.getElementById("experiment-run")?.click();
    await new Promise(requestAnimationFrame);
    await new Promise((resolve) => setTimeout(resolve));
    return document.getElementById("experiment-status")?.textContent?.startsWith("Stopped")
      ? performance.now() - startMs
      : NaN;
  });
}

/**
 * When a scene is first drawn. Then the longest that a click would have waited as it runs, and after each of two changes.
 * @param {Page} page
 */
async function longestWaits(page) {
  const drawnMs = await markMs(page, "dials");
  const waitsMs = await page.evaluate(
    async ([drawnMs, watchMs]) => {
      /** @type {PerformanceEntry[]} */
      const frames = [];
      const observer = new PerformanceObserver((list) => frames.push(...list.getEntries()));
      observer.observe({ type: "long-animation-frame", buffered: true });
      /** @param {number} fromMs */
      async function longestSince(fromMs) {
        await new Promise((resolve) => setTimeout(resolve, watchMs));
        return Math.max(0, ...frames.filter(({ startTime }) => startTime > fromMs).map(({ duration }) => duration));
      }
      /** @param {() => void} change */
      function longestAfter(change) {
        setTimeout(change, 200);
        return longestSince(performance.now());
      }
      const runningMs = await longestSince(drawnMs);
      if (document.getElementById("controls")?.hidden) document.getElementById("open-settings")?.click();
      await new Promise((resolve) => setTimeout(resolve, 500));
      const slider = /** @type {HTMLInputElement} */ (document.querySelector("[data-field=snrDb] [type=range]"));
      slider.valueAsNumber--;
      return [
        runningMs,
        await longestAfter(() => slider.dispatchEvent(new Event("input"))),
        await longestAfter(() => document.getElementById("new-seed")?.click()),
      ];
    },
    [drawnMs, WATCH_MS],
  );
  return [drawnMs, ...waitsMs];
}

export async function benchStalls() {
  say("Timing the page's answer under heavy scenes");
  const browser = await launchBrowser();
  // The browser does not report a shorter frame.
  const inWords = (/** @type {number} */ timeMs) => (timeMs < 50 ? "under 50 ms" : `${Math.round(timeMs)} ms`);
  const rows = [];
  for (const [name, link] of Object.entries(HEAVY_SCENES)) {
    /** @type {number[][]} */
    const runsMs = [];
    while (runsMs.length < HEAVY_RUNS) runsMs.push(await onPage(browser, link, longestWaits));
    rows.push([name, ...runsMs[0].map((_, column) => inWords(median(runsMs.map((run) => run[column]))))]);
  }
  await browser.close();
  printTable(["A heavy scene", "first frame", "longest wait after it", "SNR slider", "New seed"], rows);
}

/**
 * From a change of the carrier to Plan's first answer and to its last, and the longest frame meanwhile.
 * @param {Page} page
 */
async function planTimesMs(page) {
  await page.waitForSelector("#plan-answer[aria-busy=false]", { timeout: 120_000 });
  return page.evaluate(async () => {
    const box = /** @type {HTMLInputElement} */ (document.getElementById("plan-carrierHz"));
    const isBusy = () => document.getElementById("plan-answer")?.ariaBusy === "true";
    box.value = "2.4 GHz";
    box.dispatchEvent(new Event("change"));
    const startMs = performance.now();
    let [firstMs, lastMs, longestMs] = [0, 0, 0];
    do {
      await new Promise(requestAnimationFrame);
      const nowMs = performance.now() - startMs;
      [longestMs, lastMs] = [Math.max(longestMs, nowMs - lastMs), nowMs];
      if (document.getElementById("plan-sentence")?.textContent?.startsWith("Run")) firstMs ||= nowMs;
    } while (isBusy());
    return [firstMs, lastMs, longestMs];
  });
}

export async function benchPlan() {
  say("Timing Plan");
  const browser = await launchBrowser();
  const rows = [];
  for (const [name, array] of [
    ["54 radios, 85 links", "topology=geometric&nodes=54&connectivity=0.0594&seed=482"],
    ["A grid of 1,000", "topology=grid&nodes=1000"],
  ]) {
    /** @type {number[][]} */
    const runsMs = [];
    while (runsMs.length < HEAVY_RUNS)
      runsMs.push(await onPage(browser, `tab=plan&snrDb=20&motion=indoors&${array}`, planTimesMs));
    const [firstMs, lastMs, longestMs] = runsMs[0].map((_, column) => median(runsMs.map((run) => run[column])));
    rows.push([name, ...[firstMs, lastMs].map((ms) => `${(ms / 1000).toFixed(1)} s`), `${Math.round(longestMs)} ms`]);
  }
  await browser.close();
  printTable(["Plan, after a change", "first answer", "whole answer", "longest frame"], rows);
}

export async function benchPage() {
  say("Timing the page");
  const browser = await launchBrowser();
  /** @param {number} count @param {() => Promise<number>} measure */
  async function medianOf(count, measure) {
    const values = [];
    while (values.length < count) values.push(await measure());
    return median(values);
  }
  const ms = (/** @type {number} */ time) => `${Math.round(time)} ms`;
  const rows = [
    ["First animated frame", ms(await medianOf(5, () => onPage(browser, "", (page) => markMs(page, "dials"))))],
  ];
  for (const [nodes, connectivity] of [
    [100, 0.2],
    [1000, 0.01],
    [10_000, 0.001],
  ]) {
    rows.push([
      `Script per frame, N = ${nodes}, c = ${connectivity}`,
      await onPage(browser, `nodes=${nodes}&connectivity=${connectivity}`, framesWhilePlaying),
    ]);
  }
  rows.push([
    "Slider change to screen, N = 100, iteration 200",
    ms(await onPage(browser, "nodes=100&at=200", sliderMs)),
  ]);
  for (const [figure, points] of Object.entries(PUBLISHED_POINTS)) {
    const timesMs = await onPage(browser, `experiment=fig${figure}`, (page) => firstPassMs(page, points));
    rows.push([`Figure ${figure}: load to first points; to all of them`, timesMs.map(ms).join("; ")]);
  }
  // In turn, so that a change in the machine's speed touches both alike.
  const pairsS = [];
  while (pairsS.length < WORKER_PAIRS) {
    pairsS.push([
      await onPage(browser, "experiment=fig7", finishS, 1),
      await onPage(browser, "experiment=fig7", finishS, 2),
    ]);
  }
  const speedups = pairsS.map(([oneS, twoS]) => oneS / twoS);
  const [least, most] = [Math.min(...speedups), Math.max(...speedups)];
  rows.push(["Figure 7 at 1,000 trials, two workers", `${median(pairsS.map(([, twoS]) => twoS)).toFixed(1)} s`]);
  rows.push(["Two workers against one", `${median(speedups).toFixed(2)}× (${least.toFixed(2)} to ${most.toFixed(2)})`]);
  rows.push(["Stop, during Figure 10", ms(await onPage(browser, "experiment=fig10", stopMs))]);
  console.log(`Chromium ${browser.version()}`);
  await browser.close();
  printTable(["The page", "measured"], rows);
}
