import { expect, expectRun, follow, nextFrames, openFolds, press, test } from "./fixtures.js";
import { expectBackUndoes, expectHonest, expectReloadKeeps, placeOf } from "./invariants.js";

// So that nothing starts to play by itself, and a place can be compared with itself.
test.use({ contextOptions: { reducedMotion: "reduce" } });

/** A short walk is the start of the long one. */
const ACTIONS =
  process.env.WALKS === "long" ? { free: 500, editing: 200, aimed: 48 } : { free: 50, editing: 24, aimed: 9 };
/** A reload is slow, so a short walk checks it after one action in this many. */
const RELOAD_STRIDE = process.env.WALKS === "long" ? 1 : 8;
const TYPED = ["0", "1", "2", "7", "-3", "0.5", "1e-6", "1e99", "150", "", "many", "0,5", "0.1 0.3"];
const PASTED = ["move = 1.5 * average(offset)", "move = 1 / 0", "1 1e-10\n10 3e-10", "x y\n0 0\n1 1\n2 0"];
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
// Left out: what leaves the page, downloads, prints, opens the system's file picker, or draws an unseeded number.
const TARGETS =
  ":is(button, summary, input, select, textarea, canvas, a[href^='#']):not([id^=export-], #experiment-exports *, [type=file], #plan-print, #new-seed, :disabled, [readonly])";

/** `prepare` runs before each action, and may give other targets for it. */
async function actAtRandom(page, count, keys, prepare) {
  let state = 1;
  const random = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const pick = (list) => list[Math.floor(random() * list.length)];

  for (let action = 0; action < count; action++) {
    const selector = (await prepare?.(action)) ?? TARGETS;
    const before = await placeOf(page);
    const target = await page.evaluate(
      ([selector, share, fraction, typed]) => {
        const scope = document.querySelector("dialog[open]") ?? document;
        const shown = [...scope.querySelectorAll(selector)].filter((element) => element.checkVisibility());
        const element = shown[Math.floor(share * shown.length)];
        element.scrollIntoView({ block: "nearest", inline: "nearest" });
        if (!element.matches("select, textarea, [type=range], [type=text]"))
          return element.getBoundingClientRect().toJSON();
        if (element.matches("select")) element.selectedIndex = Math.floor(fraction * element.length);
        else
          element.value =
            element.type === "range" ? Number(element.min) + fraction * (element.max - element.min) : typed;
        for (const name of ["input", "change"]) element.dispatchEvent(new Event(name, { bubbles: true }));
      },
      [selector, random(), random(), pick([...TYPED, ...PASTED])],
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
    await expectBackUndoes(page, before);
    const isOnLeftOut = await page.evaluate(() =>
      document.activeElement.matches("[id^=export-], #experiment-exports *, [type=file], #plan-print"),
    );
    if (random() < 0.4 && !isOnLeftOut) await page.keyboard.press(pick(keys));
    await nextFrames(page);
    await expectHonest(page);
    if ((action + 1) % RELOAD_STRIDE === 0) await expectReloadKeeps(page);
  }
}

async function expectLivePage(page) {
  await follow(page, "nodes=12&at=7");
  await expectRun(page, { nodes: 12 }, 7);
  await expect(page.locator("#unsupported")).toBeHidden();
}

test(`${ACTIONS.free} seeded random actions leave no error and a live page`, async ({ page, open }) => {
  test.setTimeout(10_000 * ACTIONS.free);
  await open();
  await actAtRandom(page, ACTIONS.free, KEYS);
  await expectLivePage(page);
});

test(`${ACTIONS.editing} more in the edit mode leave an array that can be used`, async ({ page, open }) => {
  test.slow();
  await open("nodes=8&at=1");
  const keys = [...KEYS, "n", "n", "Delete", "Shift+ArrowUp", "Shift+ArrowLeft", "Control+y"];
  await actAtRandom(page, ACTIONS.editing, keys, async (action) => {
    if (await page.locator("#draw").isHidden()) await press(page, "Draw your own…");
    return action % 2 ? "#draw-board" : undefined;
  });

  if (await page.locator("#draw").isHidden()) await press(page, "Draw your own…");
  for (const key of "nn") await page.locator("#draw-board").press(key);
  await press(page, "Use this");
  await expect(page.locator("#draw")).toBeHidden();
  await expect(page.getByLabel("Topology")).toHaveValue("custom");
});

const RADIO = "dynamics=radio&topology=grid&nodes=16&algorithms=kf-dfpc,dkf,leader,flood";
/** A free walk seldom reaches these parts, or stays in them. Here two actions in three go to one of `aims`, in turn. */
const PARTS = [
  { name: "the waves", link: "lesson=1", aims: ["#waves", "#beam-controls input", "#scrubber", "#views .enlarge"] },
  {
    name: "radio dynamics",
    link: RADIO,
    aims: ["[data-algorithm=leader] .dials", "#field-pilotS", "#field-linkBiasDeg", "#field-dynamics input"],
  },
  { name: "the rule editor", link: "lesson=11", aims: ["#rule-text", "#rule-examples", "#rule-editor button"] },
  {
    name: "a plan",
    link: "tab=plan&nodes=6&topology=ring&oscillator=own",
    aims: ["#plan-rows", "#plan-array input", "#plan-link-boxes input", "#plan-oscillator"],
  },
  {
    name: "an author's words",
    link: "heading=Mine&task=Look",
    entrance: "Share",
    aims: ["#share textarea:not([readonly])"],
  },
  {
    name: "a question about radios",
    link: "experiment=interval&trials=2&nodes=10",
    aims: ["#experiment-plot", "#experiment-form select", "#experiment-run"],
  },
  {
    name: "a phone's playground",
    link: "lesson=9",
    viewport: { width: 390, height: 844 },
    aims: ["#detail-tabs button", ".dials", "#controls [type=range]", "#views .enlarge"],
  },
];

for (const { name, link, entrance, viewport, aims } of PARTS) {
  test(`${ACTIONS.aimed} more in ${name}`, async ({ page, open }) => {
    test.slow();
    async function enter() {
      await open(link);
      await openFolds(page);
      if (entrance) await press(page, entrance);
    }
    const canReach = (aim) =>
      page.evaluate(
        (selector) =>
          [...(document.querySelector("dialog[open]") ?? document).querySelectorAll(selector)].some((part) =>
            part.checkVisibility(),
          ),
        aim,
      );
    if (viewport) await page.setViewportSize(viewport);
    await enter();
    let turn = 0;
    await actAtRandom(page, ACTIONS.aimed, KEYS, async (action) => {
      if (action % 3 === 2) return undefined;
      const aim = aims[turn++ % aims.length];
      if (!(await canReach(aim))) await enter();
      await expect.poll(() => canReach(aim), aim).toBe(true);
      return aim;
    });
    await expectLivePage(page);
  });
}
