import { expect, expectRun, nextFrames, press, test } from "./fixtures.js";

const TYPED = ["0", "1", "2", "7", "-3", "0.5", "1e-6", "1e99", "150", "", "many", "0,5", "0.1 0.3"];
const KEYS = [
  "Space",
  "ArrowLeft",
  "ArrowRight",
  "ArrowUp",
  "ArrowDown",
  "Enter",
  "Escape",
  "Tab",
  "f",
  "k",
  "l",
  "Control+z",
];
// Left out: what downloads, opens the system's file picker, or draws an unseeded number.
const TARGETS =
  ":is(button, summary, input, select, textarea, canvas, a):not([id^=export-], #experiment-exports *, [type=file], #new-seed, :disabled, [readonly])";

/** `prepare` runs before each action, and may give other targets for it. */
async function actAtRandom(page, count, keys, prepare) {
  let state = 1;
  const random = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const pick = (list) => list[Math.floor(random() * list.length)];

  for (let action = 0; action < count; action++) {
    const target = await page.evaluate(
      ([selector, share, fraction, typed]) => {
        const scope = document.querySelector("dialog[open]") ?? document;
        const shown = [...scope.querySelectorAll(selector)].filter((element) => element.checkVisibility());
        const element = shown[Math.floor(share * shown.length)];
        element.scrollIntoView({ block: "nearest" });
        if (!element.matches("select, textarea, [type=range], [type=text]"))
          return element.getBoundingClientRect().toJSON();
        if (element.matches("select")) element.selectedIndex = Math.floor(fraction * element.length);
        else
          element.value =
            element.type === "range" ? Number(element.min) + fraction * (element.max - element.min) : typed;
        for (const name of ["input", "change"]) element.dispatchEvent(new Event(name, { bubbles: true }));
      },
      [(await prepare?.(action)) ?? TARGETS, random(), random(), pick(TYPED)],
    );
    const within = () => [
      target.x + (0.15 + 0.7 * random()) * target.width,
      target.y + (0.15 + 0.7 * random()) * target.height,
    ];
    if (target) {
      await page.mouse.move(...within());
      await page.mouse.down();
      if (random() < 0.3) await page.mouse.move(...within());
      await page.mouse.up();
    }
    const isOnLeftOut = await page.evaluate(() =>
      document.activeElement.matches("[id^=export-], #experiment-exports *, [type=file]"),
    );
    if (random() < 0.4 && !isOnLeftOut) await page.keyboard.press(pick(keys));
    await nextFrames(page);
  }
}

test("500 seeded random actions leave no error and a live page", async ({ page, open }) => {
  test.slow();
  await open();
  await actAtRandom(page, 500, KEYS);

  await page.evaluate(() => {
    location.hash = "nodes=12&at=7";
  });
  await expectRun(page, { nodes: 12 }, 7);
  await expect(page.locator("#unsupported")).toBeHidden();
});

test("200 more in the edit mode leave an array that can be used", async ({ page, open }) => {
  test.slow();
  await open("nodes=8&at=1");
  const keys = [...KEYS, "n", "n", "Delete", "Shift+ArrowUp", "Shift+ArrowLeft", "Control+y"];
  await actAtRandom(page, 200, keys, async (action) => {
    if (await page.locator("#draw").isHidden()) await press(page, "Draw your own…");
    return action % 2 ? "#draw-board" : undefined;
  });

  if (await page.locator("#draw").isHidden()) await press(page, "Draw your own…");
  for (const key of "nn") await page.locator("#draw-board").press(key);
  await press(page, "Use this");
  await expect(page.locator("#draw")).toBeHidden();
  await expect(page.getByLabel("Topology")).toHaveValue("custom");
});
