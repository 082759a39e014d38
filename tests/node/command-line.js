// What the command's tests share: a folder of their own, and ways to call it there.

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { ROOT } from "../../scripts/setup/shell.js";

export const PROGRAM = join(ROOT, "bin", "phase-consensus.js");
export const folder = mkdtempSync(join(tmpdir(), "phase-consensus-"));
after(() => rmSync(folder, { recursive: true }));

/** For a test that needs signals, symbolic links or modes. Windows ends a process without telling it. */
export const ON_POSIX = { skip: process.platform === "win32" && "not on Windows" };

export const read = (name) => readFileSync(join(folder, name), "utf8");
export const write = (name, text) => writeFileSync(join(folder, name), text);

/** `line` is split at its spaces. */
export function call(line, input) {
  const options = { cwd: folder, encoding: "utf8", input, maxBuffer: 1e8 };
  return spawnSync(process.execPath, [PROGRAM, ...line.split(" ")], options);
}

export function outputOf(line, input) {
  const { status, stdout, stderr } = call(line, input);
  assert.equal(status, 0, stderr);
  return stdout;
}

export const jsonOf = (line, input) => JSON.parse(outputOf(`${line} --format json`, input));

export function assertRefused(line, message) {
  const { status, stdout, stderr } = call(line);
  assert.deepEqual([status, stdout], [2, ""], line);
  assert.match(stderr, message);
  assert.doesNotMatch(stderr, /^\s+at /m);
}

export function csvRows(text) {
  const [header, ...rows] = text
    .trim()
    .split("\r\n")
    .map((line) => line.split(","));
  return rows.map((row) => Object.fromEntries(header.map((name, index) => [name, row[index]])));
}

/** Runs it as if on a terminal, and sends the signal once its bar shows work done and time left. */
export async function interrupt(line, signal = "SIGINT", bar = /░ [1-9][\d,]* of .* left/) {
  const asTerminal = "data:text/javascript,process.stderr.isTTY=true";
  const options = { cwd: folder, env: { ...process.env, TERM: "xterm" } };
  const child = spawn(process.execPath, ["--import", asTerminal, PROGRAM, ...line.split(" ")], options);
  let [stdout, stderr] = ["", ""];
  child.stdout.on("data", (text) => {
    stdout += text;
  });
  child.stderr.on("data", (text) => {
    stderr += text;
    if (!child.killed && bar.test(stderr)) child.kill(signal);
  });
  const [status] = await once(child, "close");
  return { status, stdout, stderr };
}
