// A busy page hears several inputs before it draws its next frame.

import { expect, nextFrames, press, test } from "./fixtures.js";

/** Gives each control its value and events, with no frame in between. */
async function enterAtOnce(page, ...entries) {
  await page.evaluate((all) => {
    for (const [selector, value, ...events] of all) {
      const control = document.querySelector(selector);
      control.focus();
      control.value = value;
      for (const name of events) control.dispatchEvent(new Event(name, { bubbles: true }));
    }
  }, entries);
  await nextFrames(page);
}

for (const { form, link, menu, choice, box } of [
  { form: "the playground", link: "at=5", menu: "#field-topology", choice: "ring", box: "#field-nodes" },
  {
    form: "an experiment",
    link: "experiment=custom&x=snrDb:0,10&algorithms=dfpc&trials=2",
    menu: "#sweep-x",
    choice: "nodes",
    box: "[aria-label='X axis values']",
  },
]) {
  test(`${form} keeps what is typed right after another change`, async ({ page, open }) => {
    await open(link);
    await enterAtOnce(page, [menu, choice, "change"], [box, "17", "input"]);
    await expect(page.locator(box)).toHaveValue("17");
  });

  test(`${form} keeps a value refused right after another change, and the reason`, async ({ page, open }) => {
    await open(link);
    await enterAtOnce(page, [menu, choice, "change"], [box, "-17", "input", "change"]);
    await expect(page.locator(box)).toHaveValue("-17");
    await expect(page.locator(".field .problem:not(:empty)")).toContainText("-17");
  });
}

test("an import keeps a range typed while the slider's last value is still being read", async ({ page, open }) => {
  await open("at=5");
  await press(page, "Import your array…");
  await page.locator("#import-text").fill("x,y\n0.5,0\n2.5,0\n2.5,4");
  const slider = "#import-range-slider";
  await enterAtOnce(
    page,
    [slider, "0", "input"],
    [slider, "1", "input"],
    [slider, "200", "input"],
    ["#import-range", "17", "input"],
  );
  await expect(page.locator("#import-summary")).toContainText("3 links");
  await expect(page.locator("#import-range")).toHaveValue("17");
});
