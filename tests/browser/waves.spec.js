import { formatPercent } from "../../js/common/format.js";
import { downloadOf, expect, iterationOf, nextFrames, picture, press, runTo, swipe, test } from "./fixtures.js";

/** The mean red of the picture in each of twelve directions from its middle, anticlockwise from the right. */
function brightnessAround(source) {
  const { width, height } = source;
  const context = new OffscreenCanvas(width, height).getContext("2d");
  context.drawImage(source, 0, 0);
  const { data } = context.getImageData(0, 0, width, height);
  return Array.from({ length: 12 }, (_, hour) => {
    let sum = 0;
    for (let step = 0; step < 100; step++) {
      const reach = Math.min(width, height) * (0.22 + 0.0018 * step);
      const [x, y] = [
        width / 2 + reach * Math.cos((hour * Math.PI) / 6),
        height / 2 - reach * Math.sin((hour * Math.PI) / 6),
      ];
      sum += data[4 * (Math.round(y) * width + Math.round(x))];
    }
    return sum / 100;
  });
}

/** The direction in which the picture is far brighter than in most, if there is one. */
async function beamDeg(canvas) {
  const around = await canvas.evaluate(brightnessAround);
  const brightest = Math.max(...around);
  return brightest > 100 && brightest > 2 * around.toSorted((a, b) => a - b)[6]
    ? 30 * around.indexOf(brightest)
    : undefined;
}

test("lesson 1 opens on large waves: disorder, then a beam that follows a drag", async ({ page, open }) => {
  await open("lesson=1&at=0&steerDeg=30");
  const canvas = page.locator("#waves");
  const box = await canvas.boundingBox();
  expect(box.width * box.height).toBeGreaterThan(0.28 * 1366 * 768);
  await expect(page.getByLabel("SNR slider")).toBeInViewport();
  expect(await beamDeg(canvas)).toBeUndefined();
  await page.locator("#scrubber").fill("60");
  await expect.poll(() => beamDeg(canvas)).toBe(30);

  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  await page.mouse.move(x + 150, y);
  await page.mouse.down();
  await page.mouse.move(x, y + 150, { steps: 3 });
  await page.mouse.up();
  await expect(page).toHaveURL(/steerDeg=-90/);
  await expect.poll(() => beamDeg(canvas)).toBe(270);
});

test("the crests run while it plays, but not when paused or under reduced motion", async ({ page, open }) => {
  const canvas = page.locator("#waves");
  const moves = async () => {
    const before = await picture(canvas);
    for (let wait = 0; wait < 3; wait++) await nextFrames(page);
    return before !== (await picture(canvas));
  };
  // A clock that only creeps when it is read, so that no iteration passes however slow the machine is.
  await page.addInitScript(() => {
    let nowMs = 0;
    performance.now = () => ++nowMs / 10;
  });
  await open("detail=waves&at=30&speed=0.1");
  expect(await moves()).toBe(false);
  await press(page, "Play");
  expect(await moves()).toBe(true);
  await page.emulateMedia({ reducedMotion: "reduce" });
  await nextFrames(page);
  expect(await moves()).toBe(false);
  expect(await iterationOf(page)).toBe(30);
});

test("they fill an embed, for any size of array", async ({ page, open }) => {
  await page.setViewportSize({ width: 960, height: 540 });
  for (const scenario of [{ nodes: 30 }, { nodes: 2025, topology: "grid", clockPpm: 0 }]) {
    await open(`embed=1&panels=waves&algorithms=dkf&at=40&${new URLSearchParams(scenario)}`);
    const gain = formatPercent(runTo({ ...scenario, algorithms: ["dkf"] }, 40).gain("dkf"));
    await expect(page.locator("#waves")).toHaveAccessibleName(new RegExp(`under DKF.*add up to ${gain}`));
    expect((await page.locator("#waves").boundingBox()).height).toBeGreaterThan(400);
  }
});

test("they export as PNG, SVG and GIF", async ({ page, open }) => {
  await open("lesson=1&at=36&steerDeg=150");
  await press(page, "Share");
  await page.getByLabel("Plot to export").selectOption("waves");
  expect((await downloadOf(page, "SVG")).text).toMatch(/<image [^>]+href="data:image\/png;base64,/);
  const decode = (bytes, type, share) =>
    page.evaluateHandle(
      async ([base64, type, share]) => {
        const decoder = new ImageDecoder({ type, data: Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)) });
        await Promise.all([decoder.tracks.ready, decoder.completed]);
        const frameIndex = share * (decoder.tracks.selectedTrack.frameCount - 1);
        return createImageBitmap((await decoder.decode({ frameIndex })).image);
      },
      [bytes.toString("base64"), type, share],
    );
  const [png, gif] = [await downloadOf(page, "PNG"), await downloadOf(page, "Waves (GIF)")];
  expect(await beamDeg(await decode(png.bytes, "image/png", 0))).toBe(150);
  expect(await beamDeg(await decode(gif.bytes, "image/gif", 0))).toBeUndefined();
  expect(await beamDeg(await decode(gif.bytes, "image/gif", 1))).toBe(150);
});

test.describe("on a phone", () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 390, height: 844 } });
  test("a finger steers, sideways and up", async ({ page, open }) => {
    await open("lesson=1&at=40");
    const box = await page.locator("#waves").boundingBox();
    const middle = [box.x + box.width / 2, box.y + box.height / 2];
    await swipe(page, [middle[0] + 60, middle[1] - 60], [-120, 0]);
    await expect(page.locator("#steerDeg")).toHaveValue("135");
    await swipe(page, middle, [0, -70]);
    await expect(page.locator("#steerDeg")).toHaveValue("90");
  });
});
