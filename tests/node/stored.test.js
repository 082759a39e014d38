// What users have stored must keep opening with the same result. Add to tests/stored/, and never
// change what is there.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { before, test } from "node:test";
import { Network, plan, readNetwork } from "#core";
import { loadWasm } from "../../js/engine/wasm.js";
import { parsePermalink, scenePermalink } from "../../js/sharing/permalink.js";
import { experimentPermalink } from "../../js/study/permalink.js";

before(loadWasm);

const stored = (name) => readFileSync(new URL(`../stored/${name}`, import.meta.url));

/** Numbers must agree to rounding, and all else exactly. A later release may add fields. */
function assertSame(found, pinned, path) {
  if (typeof pinned === "object") {
    for (const [key, value] of Object.entries(pinned)) assertSame(found?.[key], value, `${path}.${key}`);
  } else {
    const isClose = typeof pinned === "number" && Math.abs(found / pinned - 1) < 1e-9;
    assert.ok(found === pinned || isClose, `${path} is ${found}, not ${pinned}`);
  }
}

function assertSameRun(scenario, { iteration, spreadDeg, frequencySpreadHz = {} }) {
  const network = new Network(scenario);
  network.seek(iteration);
  assert.deepEqual(network.scenario().algorithms, Object.keys(spreadDeg));
  for (const [reading, byId] of Object.entries({ spreadDeg, frequencySpreadHz })) {
    for (const [id, pinned] of Object.entries(byId)) assertSame(network[reading](id), pinned, `${id}.${reading}`);
  }
}

for (const pinned of JSON.parse(stored("links.json"))) {
  test(`the link ${pinned.link.slice(0, 60)}`, () => {
    const opened = parsePermalink(pinned.link);
    assert.equal(opened.view.at, pinned.iteration);
    assertSameRun(opened.scenario, pinned);
    assert.deepEqual(parsePermalink(scenePermalink(opened.scenario, opened.view)), opened);
  });
}

for (const pinned of JSON.parse(stored("files.json"))) {
  test(`the file ${pinned.file}`, () => assertSameRun(readNetwork(stored(pinned.file)).scenario, pinned));
}

for (const pinned of JSON.parse(stored("radio-runs.json"))) {
  test(`a radio run with ${pinned.name}`, () => assertSameRun(pinned.scenario, pinned));
}

for (const pinned of JSON.parse(stored("plans.json"))) {
  test(`a plan for ${pinned.name}`, () => assertSame(plan(pinned.scenario, pinned.options), pinned.plan, "plan"));
}

test("an experiment's link", () => {
  const link =
    "experiment=fig3&x=intervalS:0.0001,0.01&family=nodes:10,20&family2=snrDb:-5&measure=gain&trials=7&version=1&algorithms=dkf";
  const { experiment } = parsePermalink(link);
  assert.deepEqual(experiment.families, [
    { field: "nodes", values: [10, 20] },
    { field: "snrDb", values: [-5] },
  ]);
  assert.deepEqual([experiment.scenario.estimator, experiment.measure, experiment.trials], ["crlb", "gain", 7]);
  assert.equal(experimentPermalink(experiment), link);
});
