// Each part of the crate, and of the page, uses only the parts before it. Biome finds circles among
// JavaScript's modules, but no lint does that for Rust's, or knows of an order.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { test } from "node:test";

const PARTS = {
  js: "common engine drawing study plan state lessons sharing",
  www: "common engine drawing state controls playground lessons rules experiments import draw plan sharing header how main",
};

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

/** @param {Map<string, string[]>} uses */
function assertNoCircle(uses) {
  const cleared = new Set();
  const visit = (name, trail) => {
    assert.ok(!trail.includes(name), [...trail, name].join(" → "));
    if (cleared.has(name)) return;
    for (const used of uses.get(name) ?? []) visit(used, [...trail, name]);
    cleared.add(name);
  };
  for (const name of uses.keys()) visit(name, []);
}

/** The paths of a `use`, such as `a::b` and `a::c` for `a::{b, c}`. */
function pathsIn(tree) {
  const innermost = /([\w:]*)\{([^{}]*)\}/;
  const entries = (list) => list.match(/[^,\s][^,]*/g) ?? [];
  if (!innermost.test(tree)) return entries(tree).map((path) => path.trim().replace(/::self\b/, ""));
  return pathsIn(tree.replace(innermost, (_, start, list) => entries(list).map((entry) => start + entry)));
}

/** Each `[user, used]` among the crate's modules, named as paths. A re-export is followed to its source. */
function moduleUses(files) {
  const modules = new Map(
    files.map(([path, text]) => {
      const code = text.split("#[cfg(test)]")[0].replace(/^\s*\/\/.*$|\bpub\(in [\w:]+\)/gm, "");
      const imports = [...code.matchAll(/\buse ([\w:{},*\s]+);/g)].flatMap(([, tree]) => pathsIn(tree));
      const inline = code.replace(/\buse [^;]+;/g, "").match(/\b(crate|super)(::\w+)+/g) ?? [];
      return [posix.join("/", path.replace(/(\/mod|^lib)?\.rs$/, "")), { imports, inline }];
    }),
  );
  const resolve = (from, path) => {
    let at = from;
    for (const name of path.split(" as ")[0].split("::")) {
      const next = posix.resolve(at, { crate: "/", super: "..", self: "." }[name] ?? name);
      if (!modules.has(next)) {
        const source = modules.get(at).imports.find((other) => other.match(/\w*$/)[0] === name);
        return source && at !== from ? resolve(at, source) : at;
      }
      at = next;
    }
    return at;
  };
  return [...modules].flatMap(([name, { imports, inline }]) =>
    [...imports, ...inline].map((path) => [name, resolve(name, path)]),
  );
}

/** What each file or folder uses of those beside it. A folder's own `mod.rs` is free to all inside it. */
function siblingUses(uses) {
  const siblings = new Map();
  for (const [user, used] of uses.map((pair) => pair.map((name) => name.match(/\w+/g) ?? []))) {
    const depth = user.findIndex((name, place) => name !== used[place]);
    if (depth < 0 || depth === used.length) continue;
    const [from, to] = [user, used].map((names) => names.slice(0, depth + 1).join("/"));
    siblings.set(from, [...(siblings.get(from) ?? []), to]);
  }
  return siblings;
}

const crateFiles = sources("src", ".rs");
const crateUses = siblingUses(moduleUses(crateFiles));

test("each module of the crate uses only those that lib.rs lists before it", () => {
  const listed = new Map(crateFiles).get("lib.rs").match(/(?<=\bmod )\w+(?=;)/g);
  const parts = [...crateUses].filter(([name]) => !name.includes("/"));
  assertDownward(
    listed.join(" "),
    parts.flatMap(([name, used]) => used.map((part) => [name, part])),
  );
});

test("the files and folders inside a module have no circle", () => {
  const readerUses = siblingUses(moduleUses(sources("crates/readers/src", ".rs")));
  assert.ok(readerUses.get("text_to_table/body").includes("text_to_table/rows"));
  assertNoCircle(readerUses);
  assertNoCircle(crateUses);
});

test("a circle is found through a nested list, a re-export and a folder", () => {
  const files = Object.entries({
    "lib.rs": "",
    "part/mod.rs": "pub use folder::Item; pub struct Own;",
    "part/file.rs": "use super::{Own, Item as Other};",
    "part/folder/mod.rs": "pub struct Item;",
    "part/folder/inner.rs": "use crate::{part::{Own, file::{self, read}}};",
  });
  const check = (some) => assertNoCircle(siblingUses(moduleUses(some)));
  assert.throws(() => check(files), /part\/file → part\/folder → part\/file/);
  check(files.slice(0, -1));
});

for (const [folder, layers] of Object.entries(PARTS))
  test(`each part of ${folder}/ uses only those before it`, () => {
    const imports = sources(folder, ".js").flatMap(([path, text]) =>
      [...text.matchAll(/(?:from |import\(?\s*)"(\.[^"]+)"/g)]
        .map(([, target]) => posix.join(posix.dirname(path), target))
        .filter((used) => !used.startsWith("../"))
        .map((used) => [path, partOf(used)]),
    );
    assertDownward(layers, imports);
  });
