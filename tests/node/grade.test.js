// `grade`, and the assignments of docs/teaching.md.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { EXAMPLES } from "../../www/rules/examples.js";
import { assertRefused, call, jsonOf, outputOf, read, write } from "./command-line.js";

const SHORT = "--trials 2 --iterations 200";
const RULE = "move = 1.2 * average(filtered)";
const linkOf = (rules, more = "") => `#begin&rules=${encodeURIComponent(JSON.stringify(rules))}${more}&end`;

test("each assignment can be met, and is not met by the rule that its link opens with", () => {
  const guide = readFileSync(new URL("../../docs/teaching.md", import.meta.url), "utf8");
  const links = guide.match(/^index\.html#.*/gm);
  const solutions = ["move = average(filtered)", RULE, EXAMPLES.at(-1).text.replaceAll("0.25", "0.5")];
  const tasks = [
    ({ beat }) => beat.dfpc.length >= 4,
    ({ beat }) => beat["kf-dfpc"].length >= 5,
    ({ beat, lockedOn }) => lockedOn.length === 6 && beat.flood.length >= 2,
  ];
  for (const [place, text] of solutions.entries()) write(`solution${place}.txt`, text);
  write("flood.txt", EXAMPLES.at(-1).text);
  const { handIns } = jsonOf(`grade solution?.txt ${links.join(" ")} flood.txt --set seed=2718`);
  assert.equal(handIns.length, 7);
  for (const [place, isMet] of tasks.entries()) {
    assert.deepEqual([handIns[place].rounds, isMet(handIns[place]), isMet(handIns[3 + place])], [1, true, false]);
    if (place > 0) assert.ok(!isMet(handIns[place - 1]), "it is harder than the one before");
  }
  assert.ok(!tasks[2](handIns[6]));
});

test("every form of a hand-in gets the race's own numbers, whatever its settings", () => {
  write("rule.txt", RULE);
  write("link.txt", `https://example.org/index.html${linkOf({ a: RULE }, "&snrDb=60")}\r\n`);
  write("scene.json", JSON.stringify({ seed: 9, nodes: 4, rules: { relay: RULE } }));
  outputOf(`page ${linkOf({ a: "move = 0", b: RULE }, "&edit=b")} --out page.html`);
  const forms = `rule.txt link.txt scene.json page.html ${linkOf({ a: RULE })}`;
  const { handIns, notes } = jsonOf(`grade ${forms} ${SHORT} --set seed=5`);
  const { points } = jsonOf(`race --rule mine=rule.txt ${SHORT} --set seed=5`);
  for (const { arrays } of handIns) {
    const raced = points.map(({ results: { mine }, theory }) => [
      mine.locked,
      mine.locked ? mine.residualDeg.mean / theory.limitDeg : undefined,
    ]);
    assert.deepEqual(
      Object.values(arrays).map(({ locked, overLimit }) => [locked, overLimit]),
      raced,
    );
  }
  assert.match(handIns[3].note, /Of its 2 rules, "b" is marked/);
  assert.match(String(notes), /Seed 5/);
});

test("a broken hand-in gets a row that says why, and the rest are marked", () => {
  const broken = {
    "typo.txt": ["move = avrage(offset)", /^Line 1, column 8.*"average"/],
    "empty.txt": ["", /must set "move"/],
    "cut.txt": [`https://example.org/${linkOf({ a: RULE }).slice(0, -9)}`, /cut off/],
    "half.json": ['{"rules": {"a"', /not valid JSON/],
    "none.json": ['{"nodes": 5}', /holds no rule/],
    "essay.docx": ["PK\x03\x04", /not plain text/],
    "self.txt": ["move = -measured", /^Line 1.*cannot measure itself/],
    "heavy.txt": [`x = offset\n${"x = sin(x) * exp(x)\n".repeat(40)}move = mean(x)`, /too costly/],
  };
  for (const [name, [text]] of Object.entries(broken)) write(name, text);
  write("=1+1.txt", "a = theirs(average(filtered))\nmove = average(filtered + theirs(mean(a)))");
  const line = `grade ${Object.keys(broken).join(" ")} missing.txt =1+1.txt ${SHORT}`;
  const { handIns } = jsonOf(line);
  for (const [place, [, note]] of Object.values(broken).entries()) assert.match(handIns[place].note, note);
  assert.match(handIns.at(-2).note, /Cannot read missing.txt/);
  assert.deepEqual([handIns.at(-1).rounds, Object.keys(handIns.at(-1).beat)], [2, ["relay"]]);
  assert.equal(call(`${line} --out marks.csv`).status, 0);
  assert.match(read("marks.csv"), /^Hand-in,Rounds,Arrays locked,.*\r\n'=1\+1.txt,2,/s);
  assert.equal(outputOf(line).trim().split("\n").length, 11);
});

test("the teacher's own mistakes are refused", () => {
  write("rule.txt", RULE);
  assertRefused("grade rule.txt --out rule.txt", /would overwrite the input/);
  assertRefused("grade rule.txt --set nodes=5", /own six arrays/);
  assertRefused("grade rule.txt --iterations auto", /must be a count/);
  assertRefused("grade rule.txt --format svg", /table, csv or json/);
});
