// The `plan` command, and the question that it shares with the page.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { before, test } from "node:test";
import { answerQuestion, checkScenario, describeDatasheets, fitDatasheet, plan, readDatasheet } from "#core";
import { loadWasm } from "../../js/engine/wasm.js";
import { planQuestion, rowsAsText } from "../../js/plan/question.js";
import { parsePermalink, scenePermalink } from "../../js/sharing/permalink.js";
import { assertRefused, call, csvRows, interrupt, jsonOf, ON_POSIX, outputOf, write } from "./command-line.js";

const readDoc = (name) => readFileSync(new URL(`../../docs/${name}`, import.meta.url), "utf8");

const ROW = "plan topology=line&nodes=3&algorithms=relay&carrierHz=915e6";
const SHEET = {
  phaseNoise: [
    [10, -108],
    [100, -127.5],
    [1e3, -148],
  ],
  nominalHz: 2e7,
  allan: [
    [0.1, 2e-11],
    [1, 1.25e-11],
  ],
};

/** What the library makes of that row of radios. */
function planned(sheet) {
  const fit = fitDatasheet({ ...sheet, carrierHz: 915e6 });
  return plan({ topology: "line", nodes: 3, algorithms: ["relay"], carrierHz: 915e6, ...fit }).plans;
}

before(async () => {
  await loadWasm();
  write("noise.txt", "10 Hz  −108 dBc/Hz\n100 Hz  −127.5 dBc/Hz\n−148 dBc/Hz @ 1 kHz offset");
  write("allan.csv", "tau,adev\n0.1,2e-11\n1,1.25e-11");
  write("sheet.json", JSON.stringify(SHEET));
});

test("the manual's example prints what the manual says", () => {
  write("drones.csv", readDoc("drones.csv"));
  const [, line, printed] = readDoc("plan.md").match(/```sh\nnpx phase-consensus (.+)\n```\s+```text\n([^`]+)/);
  const output = outputOf(line.replace("docs/", ""));
  assert.equal(output.slice(0, printed.length), printed);
  assert.match(output, /sway by 26 mm.*not on a network/s);
  assert.match(outputOf("plan drones.csv --range 45 --set algorithms=relay"), /Relay depends on a root, d01/);
  assert.equal(outputOf(`${line.replace("docs/", "")} --format svg`), readDoc("plan.svg"));
});

test("JSON has the library's plan, and a scene with no oscillator gets a real one", () => {
  const { answer, partial, slots, best, plans, notes, assumptions } = jsonOf(ROW);
  assert.deepEqual(notes, ["The array splits if it loses node 1. Lengthen the range, or add links."]);
  assert.deepEqual([partial, slots, best, plans], [false, 3, "relay", planned(describeDatasheets()[0])]);
  assert.match(`${answer} ${notes} ${assumptions}`, /^Run Relay every .*SiT5358/);
});

test("algorithms that are planned on threads add up to the library's whole answer", () => {
  const { answer, partial, notes, assumptions, assumed, ...found } = jsonOf("plan topology=grid&nodes=6&motion=wind");
  assert.deepEqual(
    { ...found, assumptions: assumed },
    answerQuestion({ topology: "grid", nodes: 6, plan: { motion: "wind" } }),
  );
  assert.deepEqual(
    assumptions,
    assumed.map(({ sentence }) => sentence),
  );
});

test("SVG is the picture, and CSV the schedule, with the words on stderr", () => {
  write("named.csv", "name,x,y\n=a,0,0\n<b>,10,0\nc,20,0");
  const line = "plan named.csv --set algorithms=relay";
  const { stdout, stderr } = call(`${line} --format svg`);
  assert.match(stdout, /^<svg.*recommended.*edge, 18°/s);
  assert.match(stderr, /Run Relay every .*splits if it loses <b>/s);

  const { schedule, plans } = jsonOf(line);
  const rows = csvRows(outputOf(`${line} --format csv`));
  assert.deepEqual(
    rows.map((row) => [row.Name, row.Slot, row.Hops, row.Neighbour, row.Weight].join()),
    ["'=a,0,0,1,0", "<b>,1,1,0,1", "<b>,1,1,2,0", "c,2,2,1,1"],
  );
  assert.equal(Number(rows[3]["Gain (Hz/rad)"]), schedule.links[1].gain[0][1]);
  assert.equal(Number(rows[3]["Interval (s)"]), plans.relay.strongest.scenario.intervalS);
});

test("a setting acts, or gets a note that says why not", () => {
  write("pair.csv", "x,y\n0,0\n50,0");
  for (const [settings, unused] of [
    ["oscillator=ocxo clockPpm=100", "clockPpm"],
    ["oscillator=sit5358 beta1=1e-18", "beta1"],
    ["powerDbm=0 snrDb=0", "snrDb"],
    [
      "noiseFigureDb=3 nominalHz=1e7 pilotS=1e-5 intervalS=1 noise=false",
      "noiseFigureDb,nominalHz,pilotS,intervalS,noise",
    ],
    ["sampleRateHz=8e3 clockPpm=1 snrDb=30 rangeM=60 motion=indoors fixErrorM=0.001", ""],
  ]) {
    const { status, stderr } = call(
      `plan pair.csv --set algorithms=relay --set ${settings.replaceAll(" ", " --set ")}`,
    );
    assert.deepEqual([status, String(stderr.match(/(?<=^--set )\w+(?=: )/gm) ?? "")], [0, unused], stderr);
  }
});

test("--datasheet takes a table of each kind, or JSON", () => {
  const tables = "--datasheet noise.txt --datasheet allan.csv --set nominalHz=20e6";
  for (const options of [tables, "--datasheet sheet.json"])
    assert.deepEqual(jsonOf(`${ROW} ${options}`).plans, planned(SHEET));
});

test("an array in metres, kilometres or feet has one plan, and one with no unit is said to be in metres", () => {
  const planIn = (unit, sizeM) => {
    const [side, heading] = [100 / sizeM, (axis) => (unit ? `${axis} (${unit})` : axis)];
    write("square.csv", `${["x", "y"].map(heading)}\n0,0\n${side},0\n0,${side}\n${side},${side}`);
    return jsonOf("plan square.csv --set powerDbm=-10 --set algorithms=relay");
  };
  const [metres, ...others] = [planIn("m", 1), planIn("km", 1000), planIn("ft", 0.3048), planIn("", 1)];
  for (const { answer } of others) assert.equal(answer, metres.answer);
  const saysMetres = ({ assumptions }) => assumptions.some((sentence) => sentence.includes("taken to be in metres"));
  assert.deepEqual([metres, ...others].map(saysMetres), [false, false, false, true]);
});

test("where nothing works, the reason is written and the exit code is 1", () => {
  const { status, stdout, stderr } = call(`${ROW} --set oscillator=tcxo --set carrierHz=28e9`);
  assert.deepEqual([status, stderr], [1, "No algorithm can hold this array.\n"]);
  assert.match(stdout, /^Nothing holds 18°\..* textbook figure.*\nRelay: Even every /s);
});

test("a plan that is stopped says that it is partial", ON_POSIX, async () => {
  const { status, stdout } = await interrupt("plan nodes=1000&topology=grid", "SIGINT", /░ \d of/);
  assert.equal(status, 130);
  assert.match(stdout, /^Partial: .*DFPC: Not planned/s);
});

test("bad input is refused", () => {
  write("synthesizer.txt", "1 kHz  -100 dBc/Hz\n100 kHz  -110 dBc/Hz");
  write("typo.json", '{"alan": [[1, 1e-11]]}');
  for (const [options, message] of [
    ["--datasheet noise.txt", /--set nominalHz/],
    ["--datasheet allan.csv --datasheet sheet.json", /sheet.json is a second table/],
    ["--datasheet typo.json", /^typo.json: .*Did you mean "allan"/],
    ["--datasheet synthesizer.txt --set nominalHz=1e9", /only jitter/],
    ["--set powerDbm=0", /needs positions/],
    ["--set nodes=1001", /limit of 1,000 nodes/],
    ["--set motion=windy", /Did you mean "wind"/],
  ]) {
    assertRefused(`${ROW} ${options}`, message);
  }
});

test("a link keeps the datasheet's rows, and asks the same question", () => {
  const scenario = checkScenario({ topology: "line", nodes: 3 });
  const view = { tab: "plan", ...SHEET, messageS: 1e-4, processingS: 0 };
  const opened = parsePermalink(scenePermalink(scenario, view));
  assert.deepEqual(planQuestion(opened.scenario, opened.view), planQuestion(scenario, view));
  assert.deepEqual(planQuestion(scenario, view).plan, { ...SHEET, messageS: 1e-4, processingS: 0 });
});

test("rows read back the same from the text that the tab shows for them", () => {
  const evenlySpaced = Array.from({ length: 12 }, (_, row) => [row + 1, (row + 20) / 1e12]);
  for (const { phaseNoise, allan } of [
    SHEET,
    ...describeDatasheets(),
    { allan: [[1, 1e-11]] },
    { allan: evenlySpaced },
  ]) {
    const rows = readDatasheet(rowsAsText({ phaseNoise, allan }));
    assert.deepEqual([rows.phaseNoise, rows.allan], [phaseNoise ?? [], allan ?? []]);
  }
});
