// Three browsers behind the same few calls. Playwright drives only its own builds of Firefox and
// WebKit, so these are the system's: Firefox through Puppeteer, and WebKit through plain WebDriver.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as rest } from "node:timers/promises";
import puppeteer from "puppeteer-core";
import { launchBrowser } from "../../scripts/setup/browser.js";

const SIZE = { width: 1366, height: 768 };
/** Generous: it only catches a hang. */
const PATIENCE_MS = 120_000;

/** Asks until the answer is truthy, and gives it. */
export async function until(ask, what = String(ask)) {
  for (const startMs = Date.now(); Date.now() - startMs < PATIENCE_MS; await rest(50)) {
    const answer = await ask();
    if (answer) return answer;
  }
  throw new Error(`Never came true: ${what}`);
}

/** Puppeteer's pages and Playwright's agree on these. */
const driverOf = (browser, page) => ({
  goTo: (address) => page.goto(address, { timeout: PATIENCE_MS }),
  evaluate: (work, argument) => page.evaluate(work, argument),
  click: (x, y) => page.mouse.click(x, y),
  press: (key) => page.keyboard.press(key),
  close: () => browser.close(),
});

export async function chromium() {
  const browser = await launchBrowser();
  return driverOf(browser, await browser.newPage({ viewport: SIZE }));
}

export async function firefox(executablePath) {
  const settings = { browser: "firefox", executablePath, defaultViewport: SIZE, timeout: PATIENCE_MS };
  const browser = await puppeteer.launch(settings);
  return driverOf(browser, await browser.newPage());
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

const WEBDRIVER_KEYS = { PageDown: "\ue00f", ArrowRight: "\ue014" };

export async function webkit(driverPath) {
  // It picks a free display, and writes its number.
  const screen = spawn("Xvfb", ["-displayfd", "1", "-screen", "0", "1400x900x24"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const [display] = await once(screen.stdout, "data", { signal: AbortSignal.timeout(PATIENCE_MS) });
  const port = await freePort();
  // With no GPU, its accelerated drawing now and then crashes the page.
  const onCpu = { WEBKIT_SKIA_ENABLE_CPU_RENDERING: "1", WEBKIT_DISABLE_COMPOSITING_MODE: "1" };
  const env = { ...process.env, ...onCpu, DISPLAY: `:${Number(display)}`, GDK_BACKEND: "x11" };
  const driver = spawn(driverPath, [`--port=${port}`], { env, stdio: "ignore" });
  const stop = () => [driver, screen].map((child) => child.kill());

  async function call(method, path, fields) {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, {
      method,
      body: JSON.stringify(fields),
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit, at ${path}: ${value.error}: ${value.message}`);
    return value;
  }

  try {
    await until(() => call("GET", "/status").catch(() => false), "WebKit's driver listens");
    const session = `/session/${(await call("POST", "/session", { capabilities: {} })).sessionId}`;
    const post = (path, fields) => call("POST", session + path, fields);
    const act = (type, actions) => post("/actions", { actions: [{ type, id: type, actions }] });
    await post("/timeouts", { script: PATIENCE_MS });
    await post("/window/rect", SIZE);
    return {
      goTo: (url) => post("/url", { url }),
      evaluate: (work, argument) =>
        post("/execute/sync", { script: `return (${work})(arguments[0])`, args: [argument] }),
      click: (x, y) =>
        act("pointer", [
          { type: "pointerMove", x: Math.round(x), y: Math.round(y) },
          ...["pointerDown", "pointerUp"].map((type) => ({ type, button: 0 })),
        ]),
      press: (key) =>
        act(
          "key",
          ["keyDown", "keyUp"].map((type) => ({ type, value: WEBDRIVER_KEYS[key] })),
        ),
      close: () => call("DELETE", session).finally(stop),
    };
  } catch (error) {
    stop();
    throw error;
  }
}
