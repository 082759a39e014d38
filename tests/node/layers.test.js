// Each part of the crate, and of the page, uses only the parts before it.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { test } from "node:test";

const CRATE =
  "error limits choice math graph physics algorithms rules scenario link simulation analysis network import wasm lib";
const PAGE =
  "common engine drawing study state controls playground lessons oscillator rules experiments import draw sharing header main";

function sources(folder, extension) {
  const root = new URL(`../../${folder}/`, import.meta.url);
  const paths = readdirSync(root, { recursive: true }).map((path) => path.replaceAll("\\", "/"));
  return paths
    .filter((path) => path.endsWith(extension))
    .map((path) => [path, readFileSync(new URL(path, root), "utf8")]);
}

const partOf = (path) => path.split(/[/.]/)[0];

function assertDownward(layers, uses) {
  const order = layers.split(" ");
  assert.ok(uses.length > 100);
  const upward = uses.filter(([path, used]) => !order.slice(0, order.indexOf(partOf(path)) + 1).includes(used));
  assert.deepEqual(upward, []);
}

/** The first name of each path after `crate::`, which may be a nested list in braces. */
function crateParts(text) {
  const code = text.replace(/^\s*\/\/.*$/gm, "");
  return [...code.matchAll(/\bcrate::(?:(\w+)|\{([^;]*)\};)/g)].flatMap(([, name, list]) =>
    name ? [name] : (list.replace(/\{[^}]*\}/g, "").match(/(?<=^\s*|,\s*)\w+/g) ?? []),
  );
}

const importsIn = (files) =>
  new Map(
    files.map(([path, text]) => {
      const relative = [...text.matchAll(/(?:from |import\(?\s*)"(\.[^"]+)"/g)];
      return [path, relative.map(([, target]) => posix.join(posix.dirname(path), target))];
    }),
  );

test("the crate's parts have no circle", () => {
  const files = sources("src", ".rs");
  assertDownward(
    CRATE,
    files.flatMap(([path, text]) => crateParts(text).map((used) => [path, used])),
  );
  // A chain of `super` that reaches the root would be a way around the check.
  const climbs = ([path, text]) =>
    new RegExp(`(super::){${path.replace(/\/mod\.rs$/, "").split("/").length}}`).test(text.split("#[cfg(test)]")[0]);
  assert.deepEqual(
    files.filter(climbs).map(([path]) => path),
    [],
  );
});

test("the page's parts have no circle", () => {
  assertDownward(
    PAGE,
    [...importsIn(sources("www", ".js"))].flatMap(([path, targets]) => targets.map((target) => [path, partOf(target)])),
  );
});

test("no module of the page imports itself by way of others", () => {
  // Two modules of one part may name each other's types.
  const imports = importsIn(sources("www", ".js").map(([path, text]) => [path, text.replace(/\/\*\*.*?\*\//gs, "")]));
  const cleared = new Set();
  const visit = (path, trail) => {
    assert.ok(!trail.includes(path), [...trail, path].join(" → "));
    if (cleared.has(path)) return;
    for (const target of imports.get(path) ?? []) visit(target, [...trail, path]);
    cleared.add(path);
  };
  for (const path of imports.keys()) visit(path, []);
});

test("what an experiment is knows nothing of the DOM", () => {
  const touches = ([, text]) => /\b(document|window)\.|common\/dom\.js/.test(text);
  assert.deepEqual(sources("www/study", ".js").filter(touches), []);
});
