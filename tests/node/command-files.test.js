// The command's files: none is lost, and none is taken for something else.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { assertRefused, folder, jsonOf, ON_POSIX, outputOf, PROGRAM, read, write } from "./command-line.js";

const POSITIONS = "x,y\n0,0\n1,0\n2,0\n";
const inFolder = (name) => join(folder, name);

test("--out is refused where it would overwrite an input, however its path is spelt", () => {
  const files = {
    "a.csv": POSITIONS,
    "scene.json": '{"nodes": 12}',
    "rule.txt": "move = average(offset)",
    "adev.txt": "tau,adev\n1,1e-11\n10,4e-12\n",
  };
  for (const [name, text] of Object.entries(files)) write(name, text);
  outputOf("sweep --x snrDb:0 --trials 1 --iterations 1 --shard 1/1 --out shard.json");
  files["shard.json"] = read("shard.json");
  fs.mkdirSync(inFolder("below"));
  fs.linkSync(inFolder("a.csv"), inFolder("same.csv"));
  for (const line of [
    "run a.csv --out a.csv",
    "run ./a.csv --out below/../a.csv",
    "page a.csv --out same.csv",
    "sweep scene.json --shard 1/2 --out scene.json",
    "race --rule mine=rule.txt --out rule.txt",
    "plan scene.json --out scene.json",
    "plan a.csv --datasheet adev.txt --out ./adev.txt",
    "merge sh*.json --out shard.json",
  ])
    assertRefused(line, /would overwrite the input/);
  for (const [name, text] of Object.entries(files)) assert.equal(read(name), text);
});

test("--out keeps a file's mode, and writes through links, even to a file that is not there yet", ON_POSIX, () => {
  write("shared.json", "");
  fs.chmodSync(inFolder("shared.json"), 0o666);
  fs.mkdirSync(inFolder("links"));
  fs.symlinkSync("shared.json", inFolder("link.json"));
  fs.symlinkSync("links/second.json", inFolder("first.json"));
  fs.symlinkSync("../new.json", inFolder("links/second.json"));
  for (const [link, target] of [
    ["link.json", "shared.json"],
    ["first.json", "new.json"],
  ]) {
    outputOf(`run --out ${link}`);
    assert.ok(fs.lstatSync(inFolder(link)).isSymbolicLink());
    assert.equal(JSON.parse(read(target)).iteration, 200);
  }
  assert.equal(fs.statSync(inFolder("shared.json")).mode & 0o777, 0o666);
  assert.deepEqual(
    fs.readdirSync(folder).filter((name) => name.startsWith(".")),
    [],
  );
  write("target.csv", POSITIONS);
  fs.symlinkSync("target.csv", inFolder("alias.csv"));
  assertRefused("run target.csv --out alias.csv", /would overwrite the input, target.csv/);
});

test("a file that is not there is never taken for the default scene", () => {
  for (const name of ["no-such#", "no-such#2", "runs/a:b=1.csv", "C:\\runs\\n=5.csv", "what?a=1"])
    assertRefused(`run ${name}`, /no such file/);
  assertRefused("run https://example.org/array.csv", /nothing is fetched/);
  for (const link of ["index.html#nodes=9", "example.org/?nodes=9", "#nodes=9"])
    assert.equal(jsonOf(`run ${link} --iterations 0`).scenario.nodes, 9);
  assert.equal(jsonOf("run https://example.org --iterations 0").scenario.nodes, 30);
});

test("stdin is waited for, even on a pipe that does not block", ON_POSIX, async () => {
  // Opening process.stdin makes the pipe non-blocking. The data is sent only once a read has found none.
  const preload = `import fs from "node:fs"; import { syncBuiltinESMExports } from "node:module";
    process.stdin;
    const { readSync } = fs;
    fs.readSync = (...all) => { try { return readSync(...all); } catch (error) { console.error(error.code); throw error; } };
    syncBuiltinESMExports();`;
  const module = `data:text/javascript,${encodeURIComponent(preload)}`;
  const child = spawn(process.execPath, ["--import", module, PROGRAM, "run", "-", "--format", "json"]);
  const output = child.stdout.toArray();
  const [code] = await once(child.stderr, "data");
  child.stdin.end(POSITIONS);
  assert.match(String(code), /^EAGAIN/);
  assert.equal(JSON.parse((await output).join("")).scenario.nodes, 3);
});

test("a rule, a shard and a page are read in UTF-16, and merge expands wildcards", () => {
  write("wide.txt", fs.readFileSync(new URL("../rules/rule-utf16be.txt", import.meta.url)));
  assert.equal(jsonOf("run --rule mine=wide.txt --iterations 0").scenario.rules.mine.trim(), "move = average(offset)");

  const asPowerShell = (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le");
  write("named.csv", "Zürich,Köln\nKöln,塔\n");
  const line = "sweep named.csv --x snrDb:0 --trials 2 --iterations 5 --format json";
  for (const index of [1, 2]) {
    const shard = outputOf(`${line} --shard ${index}/2`);
    assert.match(shard, /^[\n -~]+$/);
    fs.mkdirSync(inFolder(`job${index}`));
    write(`job${index}/part(${index}).json`, asPowerShell(shard));
  }
  assert.equal(outputOf("merge job?/part(*).json"), outputOf(line));
  assertRefused("merge job1/none*.json", /none\*\.json: no such file/);

  write("wide.html", asPowerShell(outputOf("page nodes=9")));
  assert.equal(jsonOf("run wide.html --iterations 0").scenario.nodes, 9);
});
