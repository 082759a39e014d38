import { pathToFileURL } from "node:url";
import jsQR from "jsqr";
import {
  downloadOf,
  expect,
  expectRun,
  HOSTILE,
  iterationOf,
  PAGE_FILE,
  press,
  runTo,
  test,
  whenReady,
} from "./fixtures.js";

const NAMED = {
  topology: "custom",
  links: [
    [0, 1],
    [1, 2],
  ],
  labels: [HOSTILE, "<b>é</b>", "@SUM(A1)"],
};
const NAMED_LINK = `topology=custom&links=${JSON.stringify(NAMED.links)}&labels=${encodeURIComponent(JSON.stringify(NAMED.labels))}&at=7`;

test("the link and its QR code open the same run", async ({ page, open, site }) => {
  await open("nodes=12&events=3:fail:2&at=9");
  await press(page, "Share");
  const link = await page.locator("#share-link").inputValue();
  expect(link).toBe(`${site}dist/index.html#begin&nodes=12&events=3:fail:2&at=9&end`);
  const { pixels, size } = await page.locator("#share-qr").evaluate((canvas) => {
    const context = new OffscreenCanvas(4 * canvas.width, 4 * canvas.width).getContext("2d");
    context.imageSmoothingEnabled = false;
    context.drawImage(canvas, 0, 0, context.canvas.width, context.canvas.width);
    return {
      pixels: [...context.getImageData(0, 0, context.canvas.width, context.canvas.width).data],
      size: context.canvas.width,
    };
  });
  expect(jsQR(Uint8ClampedArray.from(pixels), size, size).data).toBe(link);
  await open(link.split("#")[1]);
  await expectRun(page, { nodes: 12, events: [{ at: 3, kind: "fail", node: 2 }] }, 9);
});

test("the snippet has the chosen controls and panels, as its preview shows", async ({ page, open, host }) => {
  await open(NAMED_LINK);
  await press(page, "Share");
  await page.getByText("Embed in slides or a page").click();
  await page.locator("#share-controls").getByLabel("SNR").check();
  await page.locator("#share-panels").getByLabel("Beam").check();
  const check = async (frame) => {
    await expectRun(frame, NAMED, 7);
    await expect(frame.locator("#controls .label")).toHaveText(["SNR (dB)"]);
    await expect(frame.locator("#detail")).toBeVisible();
  };
  await check(page.frameLocator("#share-preview iframe"));
  const snippet = await page.getByLabel("Snippet").inputValue();
  await page.getByLabel("Where the page is hosted").fill('https://example.org/"><b>');
  expect((await page.getByLabel("Snippet").inputValue()).match(/[<>]/g)).toHaveLength(4);
  await host(snippet);
  await check(page.frameLocator("iframe"));
});

test("a downloaded scene opens offline, offers no file link, and can be downloaded again", async ({ page, open }) => {
  await open(NAMED_LINK, PAGE_FILE);
  for (const iteration of [7, 8]) {
    await press(page, "Share");
    await expect(page.locator("#share-link")).toHaveValue("");
    await expect(page.locator("#share-status")).toContainText("offline copy");
    const { path, text } = await downloadOf(page, "Download this scene as one HTML file");
    expect(text).not.toContain("<img");
    await page.goto("about:blank");
    await page.goto(pathToFileURL(path).href);
    await whenReady(page);
    await expectRun(page, NAMED, iteration);
    await press(page, "Step");
  }
  await page.locator(".dials").first().press("Enter");
  await expect(page.locator("#node-card h2")).toHaveText(`${HOSTILE} · DFPC`);
});

test("a scenario saves to JSON and opens from it", async ({ page, open }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await open("nodes=14&snrDb=3&events=0:kick:1:2");
  await press(page, "Share");
  const { path, text } = await downloadOf(page, "Save scenario");
  expect(JSON.parse(text)).toMatchObject({ version: 1, nodes: 14, snrDb: 3 });
  await open("seed=9");
  await press(page, "Share");
  await press(page, "Open scenario…");
  await page.getByLabel("File to import").setInputFiles(path);
  await press(page, "Use this");
  await expectRun(page, JSON.parse(text), 0);
});

test("plots export as SVG and PNG, with axes, legend and parameters, and names stay text", async ({ page, open }) => {
  await open(NAMED_LINK);
  await press(page, "Share");
  const wordsOf = async (plot) => {
    await page.getByLabel("Plot to export").selectOption(plot);
    return page.evaluate(
      (svg) => {
        const elements = [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("*")];
        return { tags: [...new Set(elements.map(({ tagName }) => tagName))], words: elements[0].textContent };
      },
      (await downloadOf(page, "SVG")).text,
    );
  };
  for (const [plot, words] of [
    ["convergence", /10°.*Iteration.*Phase spread.*KF-DFPC/s],
    ["beam", /Power \(dB\)/],
    ["phasors", /their sum/],
    ["phases", /Phase error/],
    ["theory", /λ₂/],
    ["array", /=1\+1"><img src=x.*<b>é<\/b>/s],
  ]) {
    const svg = await wordsOf(plot);
    expect(svg.tags).toEqual(["svg", "path", "text"]);
    expect(svg.words).toMatch(words);
    expect(svg.words).toContain("SNR 0 dB · Interval 100 µs");
  }
  const { bytes } = await downloadOf(page, "PNG");
  expect([bytes.toString("latin1", 1, 4), bytes.readUInt32BE(16), bytes.readUInt32BE(20)]).toEqual(["PNG", 1920, 1080]);
});

test("data exports as CSV, with units, and with no cell that is a formula", async ({ page, open }) => {
  await open(NAMED_LINK);
  await press(page, "Share");
  const rows = (await downloadOf(page, "Spread (CSV)")).text
    .trim()
    .split("\r\n")
    .map((line) => line.split(","));
  expect(rows[0].slice(0, 3)).toEqual(["Iteration", "Time (s)", "DFPC spread (deg)"]);
  expect(rows.slice(1).map((row) => Number(row[3]))).toEqual([...runTo(NAMED, 7).history("kf-dfpc")]);
  const { text } = await downloadOf(page, "Nodes (CSV)");
  expect(text).toContain(`0,"'${HOSTILE.replaceAll('"', '""')}",`);
  expect(text).toContain("2,'@SUM(A1),");
});

test("the animation exports as a GIF with a frame for each iteration", async ({ page, open }) => {
  await open("algorithms=dfpc,kf-dfpc&at=45");
  await press(page, "Share");
  const { bytes } = await downloadOf(page, "Animation (GIF)");
  const frames = await page.evaluate(async (base64) => {
    const decoder = new ImageDecoder({
      type: "image/gif",
      data: Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)),
    });
    await decoder.decode({ frameIndex: 45 });
    return decoder.tracks.selectedTrack.frameCount;
  }, bytes.toString("base64"));
  expect([frames, await iterationOf(page)]).toEqual([46, 45]);
});
