// The tarball, installed in an empty folder with no Rust in reach.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { homedir, tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { after, before, test } from "node:test";
import { gzipSync } from "node:zlib";
import { init, runTrials } from "../../dist/phase-consensus.js";
import { manifestIn, packageProgram } from "../../scripts/setup/packages.js";
import { ROOT } from "../../scripts/setup/shell.js";

await init();

const folder = mkdtempSync(join(tmpdir(), "phase-consensus-"));
const installed = join(folder, "node_modules", "phase-consensus");
const withoutNpm = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_|NODE_TEST|PATH$)/i.test(name)),
);
const env = {
  ...withoutNpm,
  PATH: process.env.PATH.split(delimiter)
    .filter((path) => !path.includes(".cargo"))
    .join(delimiter),
};
const IS_WINDOWS = process.platform === "win32";
/** On Windows npm and npx are batch files, which only a shell can start. */
const optionsFor = (program) => ({ cwd: folder, env, shell: IS_WINDOWS && /^np[mx]$/.test(program) });
const run = (program, ...args) => execFileSync(program, args, { ...optionsFor(program), encoding: "utf8" });
/** Ends a process and those that it started. Windows has no process groups. */
const endAll = ({ pid }) => (IS_WINDOWS ? run("taskkill", "/pid", `${pid}`, "/t", "/f") : process.kill(-pid));

const RULE_TYPES = `
import { type Scenario, runTrials as trialsOf } from "phase-consensus";
const rules = { mine: "move = 0" };
const ruled = new Network({ rules, algorithms: ["dfpc", "mine"] });
new Network(ruled.scenario()).divergedAt("mine");
const stored: Scenario<"mine"> = { rules, algorithms: ["mine"] };
trialsOf(stored).mine.diverged;
// @ts-expect-error
ruled.gain("mien");
// @ts-expect-error
new Network({ rules, algorithms: ["dfcp"] });
// @ts-expect-error
new Network({ algorithms: ["dfcp"] });
`;

before(() => {
  // npm 10 runs `prepare` even with --ignore-scripts, which would rewrite dist/ while other tests read it.
  // So the tarball is made from a copy that has no scripts.
  const copy = join(folder, "copy");
  const manifest = { ...manifestIn(), scripts: undefined };
  for (const name of [...manifest.files, ".gitignore", "LICENSE", "README.md"])
    cpSync(join(ROOT, name), join(copy, name), { recursive: true });
  writeFileSync(join(copy, "package.json"), JSON.stringify(manifest));
  writeFileSync(join(folder, "package.json"), '{"type": "module"}');
  run("npm", "install", "--offline", `./${run("npm", "pack", "--silent", "./copy").trim()}`);
});
after(() => rmSync(folder, { recursive: true, maxRetries: 5 }));

test("the README's example runs and type-checks, and a wrong name does not", () => {
  const example = readFileSync(join(ROOT, "README.md"), "utf8").match(/```js\n([\s\S]+?)```/)[1];
  writeFileSync(join(folder, "example.js"), example);
  assert.match(run(process.execPath, "example.js"), /\d\.\d+/);
  writeFileSync(
    join(folder, "example.ts"),
    `${example}\n// @ts-expect-error\nnew Network({ topology: "rnig" });\n// @ts-expect-error\nnew Network().gain("dfcp");\n${RULE_TYPES}`,
  );
  run(
    process.execPath,
    packageProgram("typescript", "tsc"),
    "--strict",
    "--noEmit",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    "example.ts",
  );
});

test("npx serves the page on loopback, and nothing outside dist/", async (context) => {
  // A junction is the one link that any Windows user may make. Elsewhere it is a symbolic link.
  symlinkSync(installed, join(installed, "dist", "link"), "junction");
  if (!IS_WINDOWS) symlinkSync(join(installed, "package.json"), join(installed, "dist", "link.json"));
  const server = spawn("npx", ["--offline", "phase-consensus"], {
    ...optionsFor("npx"),
    env: { ...env, PORT: "0" },
    detached: !IS_WINDOWS,
  });
  context.after(() => endAll(server));
  const { hostname, port } = new URL(String(await once(server.stdout, "data")).match(/http\S+/)[0]);
  assert.equal(hostname, "127.0.0.1");
  assert.equal(
    await (await fetch(`http://${hostname}:${port}/`)).text(),
    readFileSync(join(ROOT, "dist", "index.html"), "utf8"),
  );
  for (const path of [
    "/../package.json",
    "/%2e%2e/package.json",
    "/..%2fpackage.json",
    "/..\\package.json",
    "//",
    "/%",
    "/link.json",
    "/link/package.json",
  ]) {
    const [response] = await once(get({ hostname, port, path }), "response");
    assert.equal(response.resume().statusCode, 404, path);
  }
});

test("the installed command sweeps on threads and writes a page, with no other package", () => {
  assert.deepEqual(
    readdirSync(join(folder, "node_modules")).filter((name) => !name.startsWith(".")),
    ["phase-consensus"],
  );
  const command = (line) => run("npx", "--offline", "phase-consensus", ...line.split(" "));
  const { points } = JSON.parse(command("sweep --x snrDb:5 --trials 6 --jobs 2 --format json"));
  assert.deepEqual(points[0].results, runTrials({ snrDb: 5 }, { trials: 6 }));
  command("page --set nodes=77 --out slide.html");
  assert.match(readFileSync(join(folder, "slide.html"), "utf8"), /content="[^"]*nodes=77/);
  assert.match(readFileSync(join(installed, "dist", "command.js"), "utf8"), /commander: Copyright/);
});

test("the page is at most 800 kB gzipped, and carries its notices", () => {
  const page = readFileSync(join(installed, "dist", "index.html"), "utf8");
  assert.ok(gzipSync(page).length <= 800_000, `${gzipSync(page).length} bytes`);
  for (const name of ["nalgebra", "gifenc", "uqr", "encoding_rs"]) assert.ok(page.includes(`${name}: Copyright`), name);
  assert.ok(!readFileSync(join(ROOT, "build", "wasm", "core_bg.wasm")).includes(join(homedir(), ".cargo")));
});
