import { formatDegrees } from "../../js/common/format.js";
import { dialsOn, expect, expectRun, library, openFolds, picture, press, runTo, test, type } from "./fixtures.js";

const RADIO_FIVE = ["dfpc", "kf-dfpc", "kcif", "leader", "flood"];
const choose = (page, name) => page.locator("#controls").getByRole("radio", { name }).check();
const shownFields = (page) =>
  page.locator("#controls .field:visible").evaluateAll((fields) => fields.map(({ dataset }) => dataset.field));

test("the dynamics is in plain sight with its sentence, and Radio swaps the usual five and back", async ({
  page,
  open,
}) => {
  await open("at=20");
  const { choiceHelp } = library.describeFields().find(({ name }) => name === "dynamics");
  for (const [index, name] of ["Paper", "Physical", "Radio"].entries()) {
    await choose(page, name);
    await expect(page.locator("#field-dynamics-help")).toHaveText(choiceHelp[index]);
    await expect(page.locator("#field-dynamics-help")).toBeInViewport({ ratio: 1 });
  }
  await expectRun(page, { dynamics: "radio", algorithms: RADIO_FIVE }, 20);
  await expect(page.locator(".panel h2")).toHaveText([/DFPC$/, /KF-DFPC$/, /KCIF$/, "Leader", "Flood"]);
  await expect(page.locator("#field-algorithms-help")).toContainText("Leader and Flood replace");
  await choose(page, "Paper");
  await expect(page).toHaveURL(/#at=20$/);
});

test("a choice of algorithms is kept, and the page says that KF-DFPC and DKF coincide", async ({ page, open }) => {
  await open("algorithms=kf-dfpc,dkf&at=20");
  await choose(page, "Radio");
  await expectRun(page, { dynamics: "radio", algorithms: ["kf-dfpc", "dkf"] }, 20);
  await expect(page.locator("#remark")).toContainText("KF-DFPC and DKF coincide");
  await expect(page.locator("[data-algorithm=dkf] .summary")).toHaveText("same as KF-DFPC here");
  expect(new Set(await page.locator(".panel .spread").allTextContents()).size).toBe(1);
});

test("a control shows only where it has an effect", async ({ page, open }) => {
  const conditional = [
    "connectivity",
    "estimator",
    "access",
    "lmsStep",
    "kcifGain",
    "pilotS",
    "pathLossExponent",
    "linkBiasDeg",
  ];
  for (const [link, expected] of [
    ["", ["connectivity", "estimator", "access", "lmsStep", "kcifGain"]],
    ["topology=ring&algorithms=dfpc", ["estimator", "access"]],
    ["dynamics=radio", ["connectivity", "lmsStep", "pilotS", "linkBiasDeg"]],
    ["dynamics=radio&topology=grid&algorithms=kcif", ["pilotS", "pathLossExponent", "linkBiasDeg"]],
    ["dynamics=radio&topology=custom&links=[[0,1]]&algorithms=kcif", ["pilotS", "linkBiasDeg"]],
  ]) {
    await open(`at=1&${link}`);
    await openFolds(page);
    expect(
      (await shownFields(page)).filter((name) => conditional.includes(name)),
      link,
    ).toEqual(expected);
    await expect(page.locator("#controls summary", { hasText: "Radio" })).toBeVisible({
      visible: link.includes("radio"),
    });
  }
});

test("the pilot follows the interval until it is set, and again once it is cleared", async ({ page, open }) => {
  await open("dynamics=radio&at=30");
  await page.locator("#controls summary", { hasText: "Radio" }).click();
  await expect(page.locator("#field-pilotS")).toHaveValue("");
  await type(page, "#field-pilotS", "20 us");
  await expectRun(page, { dynamics: "radio", pilotS: 2e-5 }, 30);
  await type(page, "#field-pilotS", "");
  await expect(page).toHaveURL(/#dynamics=radio&at=30$/);
});

test("eight panels fit a laptop in one row, each with its own marker and nothing cut off", async ({ page, open }) => {
  await open(`dynamics=radio&algorithms=${library.describeAlgorithms().map(({ id }) => id)}&at=60`);
  const boxes = await Promise.all((await page.locator(".panel").all()).map((panel) => panel.boundingBox()));
  expect(boxes.map(({ y }) => y)).toEqual(Array(8).fill(boxes[0].y));
  expect(await page.evaluate(() => document.documentElement.scrollHeight - innerHeight)).toBe(0);
  const cut = await page
    .locator(".panel :is(p, h2, small):visible")
    .evaluateAll((parts) =>
      parts.filter((part) => part.scrollWidth > part.clientWidth + 1).map((part) => part.textContent),
    );
  expect(cut).toEqual([]);
  expect(new Set(await Promise.all((await page.locator(".badge").all()).map(picture))).size).toBe(8);
});

test("the convergence plot has the limit, and its cautions show even in an embed", async ({ page, open }) => {
  await open("dynamics=radio&at=60");
  const limit = formatDegrees(runTo({ dynamics: "radio" }, 0).theory().limitDeg);
  await expect(page.locator("#convergence")).toHaveAccessibleName(new RegExp(`The limit is ${limit}`));
  await press(page, "Theory");
  await expect(page.locator("#detail")).toHaveAccessibleName(new RegExp(`Limit ${limit}`));
  for (const [link, words] of [
    ["intervalS=0.1", "Nothing can lock"],
    ["intervalS=1&pilotS=0.001&beta1=1e-25&beta2=3.9e-24&embed=1", "pilot is too short"],
  ]) {
    await open(`dynamics=radio&at=5&${link}`);
    await expect(page.locator("#convergence-card").getByText(words)).toBeInViewport();
  }
});

test("a node's card has its links' SNR, and its parent or root", async ({ page, open }) => {
  const fact = (term) => page.locator("#node-card dt", { hasText: term }).locator("+ dd");
  const pick = async (id, node) => {
    await page.keyboard.press("Escape");
    await page.locator(`[data-algorithm=${id}] h2 button`).focus();
    await page.keyboard.press("Tab");
    for (let step = 0; step < node; step++) await page.keyboard.press("ArrowDown");
  };
  // The link from 1 to 2 is twice as long as the median one.
  const array = "topology=custom&links=[[0,1],[1,2],[2,3]]&positions=[[0,0],[1,0],[3,0],[4,0]]";
  await open(`${array}&dynamics=radio&pathLossExponent=2&snrDb=10&algorithms=leader,flood&at=20`);
  await pick("leader", 2);
  await expect(fact("Parent")).toHaveText("node 1");
  await expect(fact("Links' SNR")).toHaveText("1 (4 dB), 3 (10 dB)");
  await expect(fact("Neighbours (weights)")).toHaveText("1 (1), 3 (0)");
  await pick("flood", 3);
  await expect(fact("Root")).toHaveText("node 0, 3 hops away");
});

test("whirls are named, but not those that pass, nor phases that noise keeps scattered", async ({ page, open }) => {
  await open("lesson=10&at=200");
  await expect(page.locator(".status")).toHaveText("twisted round a loop");
  await open("dynamics=radio&algorithms=flood&intervalS=0.1&at=170");
  await expect(page.locator(".status")).toHaveText("not yet under 18°");
  await open("lesson=11&at=40");
  await press(page, "Settings");
  await expect(page.locator(".status").first()).toHaveText("not yet under 18°");
  await expect(page.locator("#remark")).not.toContainText("never");
});

test("the leader and its tree are marked, and a broken tree is explained", async ({ page, open }) => {
  await open("topology=grid&nodes=9&dynamics=radio&algorithms=kf-dfpc,leader&at=80");
  const dials = await dialsOn(page.locator("[data-algorithm=kf-dfpc] .dials"));
  const box = await page.locator("[data-algorithm=kf-dfpc] .dials").boundingBox();
  /** Whether Leader's picture is dark midway between two nodes. */
  const isBold = (a, b) =>
    page.locator("[data-algorithm=leader] .dials").evaluate(
      (canvas, [x, y]) => {
        const copy = new OffscreenCanvas(1, 1).getContext("2d");
        copy.drawImage(canvas, -Math.floor(x), -Math.floor(y));
        const [red, , , alpha] = copy.getImageData(0, 0, 1, 1).data;
        return alpha > 200 && red < 100;
      },
      [(dials[a][0] + dials[b][0]) / 2 - box.x, (dials[a][1] + dials[b][1]) / 2 - box.y],
    );
  expect([await isBold(1, 4), await isBold(3, 4)]).toEqual([true, false]);
  await expect(page.locator("[data-algorithm=leader] .dials")).toHaveAccessibleName(/led by node 0/);
  await page.locator("[data-algorithm=leader] .dials").press("f");
  await expect(page.locator("#remark")).toContainText("never repairs its tree");
});

test("a panel's words are whole beside the editor, and call the leader by its name", async ({ page, open }) => {
  await page.setViewportSize({ width: 1366, height: 768 });
  await open("lesson=11&at=60");
  await press(page, "Settings");
  await expect(page.locator(".panel")).toHaveCount(2);
  const cutOff = (lines) => lines.filter((line) => line.scrollWidth > line.clientWidth).map((line) => line.textContent);
  expect(await page.locator(".summary, .status").evaluateAll(cutOff)).toEqual([]);
  await open('topology=custom&links=[[0,1]]&labels=["1","2"]&dynamics=radio&algorithms=leader');
  await expect(page.locator(".summary")).toHaveText("copies “1” down a tree");
});
