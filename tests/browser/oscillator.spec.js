import { expect, expectRun, library, picture, press, test, type } from "./fixtures.js";

const RADIO_FIVE = ["dfpc", "kf-dfpc", "kcif", "leader", "flood"];
/** White frequency noise alone, with β₁ = 1e-20 s. */
const WHITE = [
  [0.01, 1e-9],
  [1, 1e-10],
  [100, 1e-11],
];
const asRows = (points) => points.map((point) => point.join(" ")).join("\n");

async function openDialog(page) {
  await page.locator("#controls summary", { hasText: "Oscillator" }).click();
  await press(page, "Your oscillator…");
  return {
    rows: page.getByLabel("Rows of τ and Allan deviation"),
    menu: page.locator("#oscillator-kind"),
    summary: page.locator("#oscillator-summary"),
    cautions: page.locator("#oscillator-cautions li"),
  };
}

test("a preset is tried on a draft, and reaches the scene only when used", async ({ page, open }) => {
  await open("at=9");
  const { menu, summary } = await openDialog(page);
  await expect(menu).toHaveValue("paper");
  const before = await picture(page.locator("#oscillator-plot"));
  await menu.selectOption("ocxo");
  expect(await picture(page.locator("#oscillator-plot"))).not.toBe(before);
  await press(page, "Cancel");
  await expectRun(page, {}, 9);

  await press(page, "Your oscillator…");
  await menu.selectOption("tcxo");
  await expect(summary).toContainText("β₁ = 1e-19 s and β₂ = 1.3e-19 /s. These are typical");
  await type(page, "#oscillator-carrierHz", "-1");
  await expect(page.locator("#oscillator-carrierHz-problem")).toContainText("carrierHz is -1");
  await type(page, "#oscillator-carrierHz", "2.4 GHz");
  await expect(page.locator("#oscillator-not-radio")).toContainText(
    "Under paper dynamics these figures are not an Allan",
  );
  await press(page, "Switch to Radio");
  await expect(page.locator("#oscillator-not-radio")).toBeHidden();
  await press(page, "Use this oscillator");
  const tcxo = { beta1: 1e-19, beta2: 1.3e-19, clockPpm: 2 };
  await expectRun(page, { ...tcxo, carrierHz: 2.4e9, dynamics: "radio", algorithms: RADIO_FIVE }, 9);
});

test("rows are fitted when typed, pasted or dropped, and bad ones are kept to be mended", async ({ page, open }) => {
  await open("dynamics=radio&intervalS=0.01&at=3");
  const { rows, summary } = await openDialog(page);
  await rows.fill("1 s; 2e-10");
  await expect(summary).toContainText("Fitted to 1 point: β₁ = 2e-20 s and β₂ = 2e-20 /s. One point");
  await rows.fill("1 2e-10\n10 -3");
  await expect(page.locator("#oscillator-problem")).toContainText(/line 2/i);
  await expect(page.locator("#oscillator-accept")).toBeDisabled();
  await expect(rows).toHaveValue("1 2e-10\n10 -3");

  const send = (kind, text) =>
    page.locator("#oscillator-title").evaluate(
      (target, [name, contents]) => {
        const data = new DataTransfer();
        if (name === "drop") data.items.add(new File([contents], "part.txt"));
        else data.setData("text/plain", contents);
        const fields = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data };
        target.dispatchEvent(name === "drop" ? new DragEvent(name, fields) : new ClipboardEvent(name, fields));
      },
      [kind, text],
    );
  await send("paste", "Tau (ms)\tADEV\n10\t2e-9\n1000\t2e-10");
  await expect(summary).toContainText("Fitted to 2 points: β₁ = 4e-20 s and β₂ = 0 /s.");
  await send("drop", `# Bench 3\ntau,samples,adev\n${WHITE.map(([tauS, adev]) => `${tauS},500,${adev}`).join("\n")}`);
  await expect(rows).toHaveValue("0.01, 1e-9\n1, 1e-10\n100, 1e-11");
  await expect(page.locator("#oscillator-notes")).toContainText("samples");
  await expect(page.locator("#oscillator-plot")).toHaveAccessibleName(/1e-9 at the interval of 10 ms.*your 3 points/);
  await expect(page.locator("#import")).toBeHidden();
  await send("drop", "1 0.5");
  await expect(page.locator("#oscillator-problem")).toContainText("part.txt: These rows describe a worse oscillator");
  await press(page, "Use this oscillator");
  await expectRun(page, { dynamics: "radio", intervalS: 0.01, ...library.fitOscillator(WHITE) }, 3);
  await press(page, "Your oscillator…");
  await expect(summary).toContainText("Fitted to 3 points: β₁ = 1e-20 s");
});

test("each caution comes when it applies, and not before", async ({ page, open }) => {
  await open("dynamics=radio&intervalS=0.001&at=1");
  const { rows, menu, cautions } = await openDialog(page);
  await rows.fill(asRows(WHITE));
  await expect(page.locator("#oscillator-summary")).toContainText("3 points");
  await expect(cautions).toHaveText([]);
  await type(page, "#oscillator-intervalS", "0.5 ms");
  await expect(cautions).toHaveText([/far outside your points: 20 times shorter than your first/]);
  await type(page, "#oscillator-intervalS", "1 ms");
  await type(page, "#oscillator-phaseNoiseDb", "-20");
  await expect(cautions).toHaveText([/jitter puts the model [\d.]+ times above your point at 10 ms/]);
  await type(page, "#oscillator-phaseNoiseDb", "-60");

  // Two rows at one time, which are nine times apart, and then 3.6 times: the fit goes between them.
  await rows.fill("0.001 1e-9\n0.001 9e-9");
  await expect(cautions).toHaveText([/misses by more than a factor of two: it is 3 times (above|below)/]);
  await rows.fill("0.001 1e-9\n0.001 3.6e-9");
  await expect(cautions).toHaveText([]);

  await menu.selectOption("tcxo");
  await type(page, "#oscillator-intervalS", "1");
  await expect(cautions).toHaveText([/Nothing can lock/]);
  await menu.selectOption("ocxo");
  await type(page, "#oscillator-pilotS", "1 ms");
  await expect(cautions).toHaveText([/pilot is too short/]);
  await type(page, "#oscillator-pilotS", "10 ms");
  await expect(cautions).toHaveText([]);
});

test("on a phone, Cancel stays in sight at the foot of the dialog", async ({ page, open }) => {
  await page.setViewportSize({ width: 390, height: 600 });
  await open("at=1");
  await openDialog(page);
  await page.locator("#oscillator-accept").scrollIntoViewIfNeeded();
  await expect(page.locator("#oscillator-kind")).not.toBeInViewport();
  await expect(page.getByRole("button", { name: "Cancel" })).toBeInViewport({ ratio: 1 });
});
