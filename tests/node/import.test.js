// What the importer does only through JavaScript: its options, the platform's Unicode, and memory.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { before, test } from "node:test";
import {
  init,
  memoryBytes,
  readAllanRows,
  readDatasheet,
  readNetwork,
  writeNetwork,
} from "../../dist/phase-consensus.js";

before(init);

const input = (name) => readFileSync(new URL(`../inputs/${name}`, import.meta.url));

test("a refusal carries the table, whose roles can be corrected and given back", () => {
  let table;
  assert.throws(
    () => readNetwork(input("blank-height.csv")),
    (error) => {
      table = error.table;
      return error.line === 4;
    },
  );
  assert.deepEqual([table.header, table.columns], [true, ["name", "latitude", "longitude", "z"]]);
  const { scenario } = readNetwork(input("blank-height.csv"), {
    header: true,
    columns: table.columns.with(3, "unused"),
  });
  assert.deepEqual(scenario.labels, ["S1", "S2", "S3"]);
  assert.throws(() => readNetwork("a b", { columns: ["form"] }), /columns\[0\].*Did you mean "from"/);
  assert.throws(() => readNetwork("a b", { header: 1 }), /header is 1/);
});

test("the platform's Unicode forms and code pages agree with the crate's", () => {
  assert.deepEqual(readNetwork(input("same-name-three-ways.csv")).scenario.labels, ["Mast", "Café", "Roof"]);
  const first = (bytes, encoding) => readNetwork(Uint8Array.of(...bytes, 0x2c, 0x62), { encoding }).scenario.labels[0];
  assert.deepEqual([first([0x80, 0x9f, 0xe9]), first([0x80, 0x9f, 0xe9], "latin1")], ["€Ÿé", "€Ÿé"]);
  assert.equal(first([0xcc, 0xe0, 0xf7, 0xf2, 0xe0], "cp1251"), "Мачта");
  assert.equal(first([0x93, 0x83], "shift_jis"), "塔");
  assert.throws(() => first([0xe9], "runes"), /encoding is "runes"/);
});

test("an array is written and Allan deviations are read", () => {
  const array = { topology: "custom", nodes: 3, links: [[0, 2]], labels: ["=1", "lone", "b,c"] };
  assert.deepEqual(readNetwork(writeNetwork(array, "edges")).scenario, array);
  assert.throws(() => writeNetwork(array, "positions"), /positions is missing/);
  assert.deepEqual(readAllanRows("tau (ms),adev\n500,1e-11"), { rows: [[0.5, 1e-11]], notes: [] });
});

test("a datasheet is read, and a file in the wrong place says what it holds", () => {
  const text = "Phase noise at 10 MHz\n100 Hz  −127 dBc/Hz\n1 kHz  −148 dBc/Hz\nADEV\n1 s  < 5 × 10⁻¹²";
  const { notes, ...rows } = readDatasheet(text);
  assert.deepEqual(rows, {
    phaseNoise: [
      [100, -127],
      [1000, -148],
    ],
    allan: [[1, 5e-12]],
    nominalHz: 1e7,
  });
  assert.match(notes.join(), /10 MHz, from line 1/);
  assert.deepEqual(readDatasheet("tau,adev\n1,1e-11"), { phaseNoise: [], allan: [[1, 1e-11]], notes: [] });
  assert.throws(() => readNetwork(text), { holds: "datasheet" });
  assert.throws(() => readDatasheet(input("ring.graphml")), { holds: "array" });
});

/** Close to 10 MB of entries. */
function filled(start, entry, end = "") {
  const count = Math.floor(9_900_000 / entry(1_000_079).length);
  return start + Array.from({ length: count }, (_, index) => entry(index)).join("") + end;
}

test("every format keeps to the limits, and memory does not grow from one large file to the next", () => {
  const point = (n) => `{"type":"Feature","geometry":{"type":"Point","coordinates":[${n % 90},0]}},`;
  const tooManyNodes = /limit of 10,000 nodes/;
  const files = [
    [filled("<graphml><graph>", (n) => `<node id="${n}"/>`), tooManyNodes],
    [filled("<graphml><graph>", (n) => `<edge source="0" target="${n}"/>`), tooManyNodes],
    [filled("<graphml>", () => "<a>", "</a>"), /limit of 128 levels/],
    [
      filled("<kml><Placemark>", () => "<Point><coordinates>0,0</coordinates></Point>", "</Placemark></kml>"),
      tooManyNodes,
    ],
    [filled('{"type":"FeatureCollection","features":[', point, "{}]}"), tooManyNodes],
    [filled('{"links":[],"nodes":[', (n) => `{"id":${n}},`, "{}]}"), tooManyNodes],
    [filled("[", (n) => `{"x":${n},"y":0},`, "{}]"), tooManyNodes],
    [filled("[", (n) => `{"k${n}":0},`, "{}]"), /limit of 100 different keys/],
    [filled('[{"a":', () => "["), /not valid JSON/],
    [filled("# observatory=X\n", (n) => `${n} 0 0 12\n`), tooManyNodes],
    [filled("0 1\n1", (n) => ` ${n}`), tooManyNodes],
  ];
  const refuseAll = () => {
    for (const [text, message] of files)
      assert.throws(() => readNetwork(text, { format: text[0] === "0" ? "adjacency" : undefined }), message);
    return memoryBytes();
  };
  const bytes = refuseAll();
  assert.ok(bytes < 150e6, `${bytes} bytes`);
  assert.equal(refuseAll(), bytes);
});
