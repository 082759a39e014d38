import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { before, test } from "node:test";
import { describeFields, readDatasheet, readNetwork } from "#core";
import { loadWasm } from "../../js/engine/wasm.js";
import { PAGE_FIELDS } from "../../js/sharing/permalink.js";
import { withFieldTable } from "../../scripts/docs/fields.js";

before(loadWasm);

const read = (name) => readFileSync(new URL(`../../docs/${name}`, import.meta.url), "utf8");

test("the reference has today's scenario fields (`npm run docs` writes them) and the docs name every link field", () => {
  const reference = read("reference.md");
  assert.equal(reference, withFieldTable(reference, describeFields()));
  assert.match(reference, /\| `snrDb` \| 0 \|/);
  const links = read("links.md") + read("experiments.md");
  assert.deepEqual(
    PAGE_FIELDS.filter((name) => !links.includes(`\`${name}\``)),
    [],
  );
});

test("each example in the import guide reads as the format that it is marked with", () => {
  const examples = [...read("import.md").matchAll(/```(edges|adjacency|matrix|positions|json)\n([\s\S]+?)```/g)];
  assert.ok(examples.length >= 5);
  for (const [, format, text] of examples)
    assert.equal(readNetwork(text).format, format === "json" ? "scenario" : format);
  const { phaseNoise, allan, nominalHz } = readDatasheet(read("import.md").match(/```datasheet\n([^`]+)/)[1]);
  assert.deepEqual([phaseNoise.flat(), allan.flat(), nominalHz], [[10, -108, 1e3, -148], [0.1, 2e-11, 1, 5e-12], 1e7]);
});

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = (text) =>
  [...text.matchAll(/^#+ (.+)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test("no doc links to a file or a heading that a reader of the repository does not have", () => {
  const folder = new URL("../../docs/", import.meta.url);
  for (const name of ["../README.md", ...readdirSync(folder).filter((file) => file.endsWith(".md"))]) {
    for (const [link, path, anchor] of read(name).matchAll(/\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)/g)) {
      const file = new URL(path, new URL(name, folder));
      assert.ok(existsSync(file) && !/\b(dist|build)\//.test(path), `${name}: ${link}`);
      if (anchor) assert.ok(anchorsOf(readFileSync(file, "utf8")).includes(anchor), `${name}: ${link}`);
    }
  }
});
