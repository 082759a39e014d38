// No command drops a setting without a word, and no table or sentence claims more than was run.

import assert from "node:assert/strict";
import { test } from "node:test";
import { describeFields, init, Network } from "../../dist/phase-consensus.js";
import { call, jsonOf, outputOf, write } from "./command-line.js";

await init();

function notesOf(line) {
  const { status, stderr } = call(line);
  assert.equal(status, 0, stderr);
  return stderr;
}

const SWEEP = "sweep --x snrDb:0 --trials 1 --iterations 5";

test("a setting that a command does not read gets a note, and one that it reads gets none", () => {
  write("q.txt", "move = average(offset)");
  write("saved.json", JSON.stringify({ nodes: 4, plan: { powerDbm: 0 } }));
  for (const [line, note] of [
    ["run --set oscillator=ocxo", /oscillator has no effect, since only the plan command/],
    [`${SWEEP} --set powerDbm=20`, /powerDbm has no effect/],
    ["run saved.json", /settings for a plan are not used here: powerDbm/],
    ["run --set theme=dark", /theme has no effect, since it only says how the page/],
    ["run --set dynamics=radio --set algorithms=flood --rule q=q.txt", /--rule q is not run/],
    ["run --set topology=ring --set connectivity=0.5", /connectivity has no effect, since it needs topology random/],
    [`${SWEEP} --set snrDb=5`, /snrDb has no effect, since the experiment varies it/],
    ["plan topology=line&nodes=2 --set lmsStep=0.2", /lmsStep has no effect, since it needs the algorithm dlms/],
    ["page --set pilotS=1e-5 --out page.html", /pilotS has no effect, since it needs dynamics radio/],
    ["run --set dynamics=radio --set pilotS=1e-5 --set at=5", /^$/],
    [`${SWEEP} --family dynamics:paper,radio --set linkBiasDeg=3`, /^$/],
    ["page --set theme=dark --set oscillator=ocxo --out page.html", /^$/],
  ])
    assert.match(notesOf(line), note, line);
});

test("every number that needs radio dynamics is named in a run that has none", () => {
  const idle = describeFields().filter(({ type, needs }) => type === "number" && String(needs?.dynamics) === "radio");
  const notes = notesOf(`run ${idle.map(({ name, default: usual }) => `--set ${name}=${usual ?? 1e-5}`).join(" ")}`);
  assert.ok(idle.length >= 9);
  for (const { name } of idle) assert.ok(notes.includes(`--set ${name} has no effect`), name);
});

test("a large grid is not refused for the connectivity that it does not use", () => {
  assert.equal(jsonOf("run topology=grid&nodes=3200&algorithms=dfpc --iterations 1").scenario.nodes, 3200);
});

test("Figure 10's CSV has a row for every published point that its headline counts", () => {
  const { stdout, stderr } = call("sweep fig10 --trials 1 --format csv");
  const rows = stdout.trim().split("\r\n").slice(1);
  assert.equal(rows.length, Number(stderr.match(/of (\d+) published/)[1]));
  assert.equal(rows.filter((row) => row.includes("sigma total")).length, 17);
});

test("a sweep explains a filter that improves on a weaker signal, and judges a lock only under radio", () => {
  const notes = (more) => String(jsonOf(`sweep --x snrDb:-20,0 --trials 4 --set algorithms=kf-dfpc${more}`).notes);
  assert.match(notes(""), /improves as the signal fades/);
  assert.doesNotMatch(notes(" --set dynamics=radio"), /improves/);
  const ring = "topology=ring&nodes=16&algorithms=dfpc";
  const svg = outputOf(
    `sweep ${ring} --x snrDb:0,10 --family dynamics:physical,radio --set algorithms=dfpc,kcif --trials 12 --format svg`,
  );
  assert.equal(svg.match(/not judged/g).length, 1);
});

test("a network that has been freed says so", () => {
  const network = new Network({});
  network.free();
  for (const use of [() => network.step(), () => network.iteration, () => network.free()])
    assert.throws(use, /This Network has been freed/);
  assert.equal(new Network({}).iteration, 0);
});
