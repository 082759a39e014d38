// An experiment in parts, joined again.

import assert from "node:assert/strict";
import { before, test } from "node:test";
import { assertRefused, call, interrupt, ON_POSIX, outputOf, read, write } from "./command-line.js";

// Its first point cannot exist.
const SWEEP = "sweep --x nodes:5,10,12 --family snrDb:0,10 --trials 7";

before(() => {
  for (const index of [1, 2, 3]) outputOf(`${SWEEP} --shard ${index}/3 --out ${index}.json`);
});

test("shards in any order give the very bytes of one whole run, in every format", () => {
  for (const format of ["table", "csv", "json", "svg"])
    assert.equal(outputOf(`merge 3.json 1.json 2.json --format ${format}`), outputOf(`${SWEEP} --format ${format}`));
});

test("so do more shards than trials, and traces; merge keeps the format that the shards were asked for", () => {
  for (const line of ["sweep --x snrDb:0,5 --trials 1 --format csv", "sweep fig1 --family nodes:10,11 --format json"]) {
    for (const index of [1, 2]) outputOf(`${line} --shard ${index}/2 --out part.${index}`);
    assert.equal(outputOf("merge part.2 part.1"), outputOf(line));
  }
});

test("merge judges the whole run", () => {
  assert.equal(call("merge 1.json 2.json 3.json --max-spread 0.1").status, 1);
  assertRefused(`${SWEEP} --shard 1/3 --max-spread 5`, /give it to merge/);
});

test("a missing, repeated, foreign or damaged shard is refused", () => {
  outputOf(`${SWEEP} --set seed=2 --shard 3/3 --out seed.json`);
  outputOf(`${SWEEP} --shard 3/4 --out quarter.json`);
  write("cut.json", read("3.json").slice(0, -100));
  write("edited.json", read("3.json").replace(/"gain":0\.9/, '"gain":0.8'));
  write("other.json", "null");
  assertRefused("merge 1.json 3.json", /Shard 2\/3 is missing/);
  for (const [third, message] of [
    ["3.json 2.json", /Shard 2\/3 is repeated/],
    ["seed.json", /seed.json is from another run than 1.json: they differ in seed/],
    ["quarter.json", /differ in the number of shards/],
    ["cut.json", /cut.json is not a whole shard/],
    ["edited.json", /edited.json was damaged or edited/],
    ["other.json", /other.json is not a shard/],
  ])
    assertRefused(`merge 1.json 2.json ${third}`, message);
});

test("so is a partial one", ON_POSIX, async () => {
  await interrupt("sweep --x snrDb:0 --trials 100000 --shard 1/1 --out stopped.json");
  assertRefused("merge 1.json 2.json stopped.json", /stopped.json is partial/);
});
