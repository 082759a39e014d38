import { defineConfig } from "@playwright/test";
import { headlessChromiumPath, QUIET_FLAGS } from "./scripts/setup/browser.js";

export default defineConfig({
  testDir: "tests/browser",
  fullyParallel: true,
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  // Generous: these only catch a hang. Speed is the benchmark's business.
  timeout: 240_000,
  expect: { timeout: 30_000 },
  use: {
    viewport: { width: 1366, height: 768 },
    actionTimeout: 30_000,
    launchOptions: { executablePath: headlessChromiumPath(), args: QUIET_FLAGS },
  },
});
