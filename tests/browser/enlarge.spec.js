import { expect, press, test } from "./fixtures.js";

const CARDS = [
  ["KCIF", "[data-algorithm=kcif]"],
  ["the convergence plot", "#convergence-card"],
  ["this view", "#detail-card"],
];

for (const [width, height, link] of [
  [1366, 768, "at=9"],
  [1366, 768, "at=9&rules={%22a%22:%22move=0%22}&algorithms=dfpc,kf-dfpc,kcif,dkf,a&edit=a"],
  [390, 844, "at=9"],
  [844, 390, "at=9"],
  [960, 540, "at=9&embed=1&controls=snrDb&panels=networks,convergence,beam"],
]) {
  test(`each card fills the page and goes back, at ${width}×${height}${link.includes("edit") ? ", over the editor" : ""}`, async ({
    page,
    open,
  }) => {
    await page.setViewportSize({ width, height });
    await open(link);
    for (const [noun, selector] of CARDS) {
      if (noun === "this view" && !link.includes("embed")) await press(page, "Beam");
      await press(page, `Enlarge ${noun}`);
      await expect(page.locator("#views .view:visible")).toHaveCount(1);
      const box = await page.locator(selector).boundingBox();
      expect(box.width).toBeGreaterThan(0.94 * width);
      expect(box.height).toBeGreaterThan(0.63 * height);
      expect(box.y + box.height).toBeLessThan(height);
      await expect(page.locator("#play")).toBeInViewport();
      await page.keyboard.press("Escape");
      await expect(page.locator(".panel:visible")).toHaveCount(5);
    }
  });
}

test("the link holds what is enlarged, and a card that is not there hides nothing", async ({ page, open }) => {
  await open("at=9");
  await press(page, "Enlarge DKF");
  await expect(page).toHaveURL(/enlarged=dkf/);
  await page.reload();
  await expect(page.locator("#views .view:visible")).toHaveCount(1);
  await press(page, "Enlarge DKF");
  await expect(page).not.toHaveURL(/enlarged/);
  await open("at=9&algorithms=dfpc&enlarged=dkf");
  await expect(page.locator("#views .view:visible")).toHaveCount(3);
});

test("Escape closes a node's card before it puts the panel back", async ({ page, open }) => {
  await open("at=9&enlarged=dfpc");
  await page.locator(".enlarged .dials").press("Enter");
  await expect(page.locator("#node-card.pinned")).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(page.locator("#node-card.pinned")).toBeHidden();
  await expect(page.locator(".enlarged")).toHaveCount(1);
});

test("a link that enlarges the view without naming it has the beam, and the button keeps the waves", async ({
  page,
  open,
}) => {
  await open("at=9&enlarged=detail");
  await expect(page.locator("#detail")).toHaveAccessibleName(/^Far-field beam/);
  await open("at=9");
  await press(page, "Enlarge this view");
  await expect(page).toHaveURL(/detail=waves&enlarged=detail/);
  await expect(page.locator(".enlarged #waves")).toBeVisible();
});
