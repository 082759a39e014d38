// A short suite for Firefox and WebKit. `npm test` finds them, and names them in the environment.

import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { after, before, describe, test } from "node:test";
import { chromium, firefox, until, webkit } from "./drivers.js";

const DIST = new URL("../../dist/", import.meta.url);
const HOST_PAGE = `<!doctype html><body style="margin:0"><script src="embed.js"></script>
  <script>window.keys = []; addEventListener("keydown", ({ key }) => keys.push(key));
    addEventListener("message", ({ data }) => { if (data.event) window.heard = data; })</script>`;
const EMBEDS = {
  frame: `<iframe sandbox="allow-scripts" width="800" height="450" style="border:0" src="index.html#embed=1&nodes=12&at=5"></iframe>`,
  element: `<phase-consensus width="800" nodes="12" at="5"></phase-consensus>`,
};
const RULE = "remember last = 0\nmove = average(filtered) + 0.3 * last\nlast = move";
const SCENARIOS = [
  { dynamics: "radio", algorithms: ["mine"], rules: { mine: RULE } },
  { nodes: 40, seed: 7 },
  { dynamics: "radio", topology: "grid", pathLossExponent: 2, algorithms: ["kf-dfpc", "leader", "flood"] },
  { dynamics: "physical", topology: "geometric", linkLoss: 0.1, events: [{ at: 9, kind: "fail", node: 3 }] },
];
const EXPERIMENT = "experiment=custom&nodes=10&x=snrDb:0,10&trials=4";

const server = createServer(({ url }, response) => {
  const name = url.slice(1);
  const isBuilt = ["index.html", "embed.js", "phase-consensus.js"].includes(name);
  response.writeHead(200, { "content-type": name.endsWith(".js") ? "text/javascript" : "text/html" });
  response.end(isBuilt ? readFileSync(new URL(name, DIST)) : HOST_PAGE + (EMBEDS[name] ?? ""));
});
await once(server.listen(0, "127.0.0.1").unref(), "listening");
const SITE = `http://127.0.0.1:${server.address().port}/`;

const textOf = (browser, selector) => browser.evaluate((query) => document.querySelector(query)?.textContent, selector);
const untilText = (browser, selector, pattern) =>
  until(async () => pattern.test(await textOf(browser, selector)), `${selector} reads ${pattern}`);

async function open(browser, link, page = `${SITE}index.html`) {
  await browser.goTo(SITE);
  await browser.goTo(`${page}#${link}`);
  await until(() => browser.evaluate(() => document.documentElement.hasAttribute("data-ready")));
}

async function click(browser, selector) {
  const { x, y, width, height } = await browser.evaluate(
    (query) => JSON.parse(JSON.stringify(document.querySelector(query).getBoundingClientRect())),
    selector,
  );
  await browser.click(x + width / 2, y + height / 2);
}

/** The bytes of every node's phase error after 60 iterations, for each algorithm of each scenario. */
async function bitsIn(browser, scenarios) {
  await browser.goTo(SITE);
  return browser.evaluate(async (json) => {
    const { init, Network } = await import(`${location.origin}/phase-consensus.js`);
    await init();
    return JSON.parse(json).flatMap((scenario) => {
      const network = new Network(scenario);
      network.step(60);
      return network.scenario().algorithms.map((id) => String(new Uint8Array(network.phaseErrors(id).buffer)));
    });
  }, JSON.stringify(scenarios));
}

/** Waits until the dials are drawn, and the share of their faces that has the blue of no phase error passes a test. */
const untilBlueShare = (browser, isRight) =>
  until(async () => {
    const { faces, blue } = await browser.evaluate(() => {
      const canvas = document.querySelector(".dials");
      const data = canvas?.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data ?? [];
      const pixels = { faces: 0, blue: 0 };
      for (let at = 0; at < data.length; at += 4) {
        const [r, g, b, alpha] = data.subarray(at, at + 4);
        if (alpha < 255 || Math.max(r, g, b) < 200) continue;
        pixels.faces++;
        if (b > g && g > r) pixels.blue++;
      }
      return pixels;
    });
    return faces > 500 && isRight(blue / faces);
  }, `the dials' blue share meets ${isRight}`);

async function experimentIn(browser) {
  await open(browser, EXPERIMENT);
  await untilText(browser, "#experiment-status", /^Done/);
  await browser.evaluate(() => {
    for (const fold of document.querySelectorAll("#experiment-results details")) fold.open = true;
  });
  await untilText(browser, "#experiment-results table", /\d/);
  return textOf(browser, "#experiment-results table");
}

/** Changes a rule in the editor, and gives the spread that its panel then shows. */
async function ruleIn(browser) {
  const rules = encodeURIComponent(JSON.stringify({ mine: "move = 0" }));
  await open(browser, `dynamics=radio&algorithms=mine&rules=${rules}&edit=mine&at=60`);
  await untilText(browser, "#clock", /iteration 60 /);
  await untilText(browser, ".panel .status", /not yet|twisted|aliased/);
  await browser.evaluate((value) => {
    Object.assign(document.querySelector("#rule-text"), { value }).dispatchEvent(new Event("input", { bubbles: true }));
  }, RULE);
  await untilText(browser, ".panel .status", /under 18° at iteration \d/);
  await untilText(browser, "#clock", /iteration 60 /);
  return textOf(browser, ".panel .spread");
}

const reference = await chromium();
const expected = {};
try {
  expected.bits = await bitsIn(reference, SCENARIOS);
  expected.experiment = await experimentIn(reference);
  expected.rule = await ruleIn(reference);
} finally {
  await reference.close();
}

for (const [name, launch, path] of [
  ["Firefox", firefox, process.env.FIREFOX],
  ["WebKit", webkit, process.env.WEBKIT_DRIVER],
]) {
  describe(name, { skip: !path && `${name} is not installed` }, () => {
    let browser;
    before(async () => {
      browser = await launch(path);
    });
    after(() => browser?.close());

    test("gives the same bits as Chromium", async () => {
      assert.deepEqual(await bitsIn(browser, SCENARIOS), expected.bits);
    });

    test("plays from a file, draws dials that come to agree, and pauses at a click", async () => {
      await open(browser, "speed=60&at=0", new URL("index.html", DIST));
      await untilBlueShare(browser, (share) => share < 0.5);
      await click(browser, "#play");
      await untilText(browser, ".panel .status", /under 18° at iteration \d/);
      await untilBlueShare(browser, (share) => share > 0.95);
      await click(browser, "#play");
      await untilText(browser, "#play", /^Play$/);
      await until(() => browser.evaluate(() => /at=[1-9]/.test(location.hash)));
    });

    test("runs an experiment to Chromium's numbers", async () => {
      assert.equal(await experimentIn(browser), expected.experiment);
    });

    test("runs a rule as it is written, to Chromium's spread", async () => {
      assert.equal(await ruleIn(browser), expected.rule);
    });

    for (const embed of Object.keys(EMBEDS)) {
      test(`shows a sandboxed ${embed}, which takes a click and leaves the host its keys`, async () => {
        await browser.goTo(SITE + embed);
        await until(() => browser.evaluate(() => window.heard?.event === "ready" && window.heard.iteration === 5));
        // Play is in the bottom left corner. A browser may give a frame no click until it has drawn it.
        const isPlaying = () =>
          browser.evaluate(
            () =>
              new Promise((resolve) => {
                const frame = (document.querySelector("phase-consensus")?.shadowRoot ?? document).querySelector(
                  "iframe",
                );
                addEventListener("message", ({ data }) => resolve(data.playing), { once: true });
                frame.contentWindow.postMessage({ type: "phase-consensus", command: "state" }, "*");
              }),
          );
        await until(async () => (await isPlaying()) || void (await browser.click(40, 430)), "a click on Play plays");
        await until(() => browser.evaluate(() => document.activeElement === document.body));
        for (const key of ["ArrowRight", "PageDown"]) await browser.press(key);
        await until(() => browser.evaluate(() => window.keys.length >= 2));
        assert.deepEqual(await browser.evaluate(() => window.keys), ["ArrowRight", "PageDown"]);
      });
    }

    test("never keeps the address of an earlier scene, however large the new one", async () => {
      await open(browser, "nodes=12&at=1");
      await browser.evaluate(() => {
        // Names that do not compress make a link of 1.3 million characters.
        let state = 1;
        const letter = () => {
          state = (state * 48271) % 2147483647;
          return String.fromCharCode(0x4e00 + (state % 20000));
        };
        const labels = Array.from({ length: 8000 }, () => Array.from({ length: 56 }, letter).join(""));
        const links = labels.slice(1).map((_, node) => [node, node + 1]);
        const clipboardData = new DataTransfer();
        clipboardData.setData(
          "text/plain",
          JSON.stringify({ topology: "custom", algorithms: ["dfpc"], links, labels }),
        );
        dispatchEvent(Object.assign(new Event("paste"), { clipboardData }));
      });
      await until(() => browser.evaluate(() => !document.querySelector("#import-accept").disabled));
      await browser.evaluate(() => document.querySelector("#import-accept").click());
      await until(() => browser.evaluate(() => !location.hash.includes("nodes=12")));
      const { start, length } = await browser.evaluate(() => ({
        start: location.hash.slice(0, 40),
        length: location.hash.length,
      }));
      assert.ok(start === "#begin&too-large-for-a-link" || length > 1_100_000, `${start}… has ${length} characters`);
    });

    test("sets equations in the page's own font, with subscripts below the line", async () => {
      await open(browser, "tab=how");
      await until(() => browser.evaluate(() => [...document.fonts].some(({ status }) => status === "loaded")));
      const [base, script] = await browser.evaluate(() =>
        [...document.querySelector("#how msub").children].map((part) => part.getBoundingClientRect().bottom),
      );
      assert.ok(script > base + 1, `${script} against ${base}`);
    });
  });
}
