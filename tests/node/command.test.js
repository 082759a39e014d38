// The command, called as a user would.

import assert from "node:assert/strict";
import { test } from "node:test";
import { init, Network, readNetwork, runTrials } from "../../dist/phase-consensus.js";
import { builtInPermalink } from "../../js/sharing/offline.js";
import { assertRefused, call, csvRows, interrupt, jsonOf, ON_POSIX, outputOf, read, write } from "./command-line.js";

await init();

const SWEEP = "sweep --x snrDb:-10,10 --trials 7 --set nodes=8 --set algorithms=dfpc,kcif";

function spreadsOf(scenario, iteration) {
  const network = new Network(scenario);
  network.seek(iteration);
  return Object.fromEntries(network.scenario().algorithms.map((id) => [id, network.spreadDeg(id)]));
}

test("run gives the library's numbers for a scenario file, an array file, stdin, a link and a preset", () => {
  const positions = "x,y\n0,0\n1,0\n2,0\n2,1\n";
  write("scene.json", '{"nodes": 12, "seed": 5}');
  write("array.csv", positions);
  for (const [line, scenario, iteration] of [
    ["run --iterations 0", {}, 0],
    ["run scene.json --set snrDb=3 --set snrDb=4", { nodes: 12, seed: 5, snrDb: 4 }, 200],
    ["run array.csv --range 1.5 --iterations 9", readNetwork(positions, { range: 1.5 }).scenario, 9],
    [
      "run array.csv --read columns=from,to --read header=true",
      readNetwork(positions, { columns: ["from", "to"] }).scenario,
      200,
    ],
    ["run - --iterations 9", readNetwork(positions).scenario, 9],
    [
      "run https://example.org/p/?utm=1&snrDb=2#begin&seed=3&at=40&end --set nodes=5",
      { seed: 3, nodes: 5, snrDb: 2 },
      40,
    ],
    [
      "run fig3 --iterations 5",
      { nodes: 100, estimator: "printed", spreadFormula: "separate", algorithms: ["dfpc"] },
      5,
    ],
  ]) {
    const result = jsonOf(line, positions);
    assert.deepEqual([result.iteration, result.spreadDeg], [iteration, spreadsOf(scenario, iteration)], line);
  }
});

test("run writes a history, a plot and a table, by --format or by the extension of --out", () => {
  const line = "run --set algorithms=dfpc --iterations 30";
  assert.equal(outputOf(`${line} --out history.csv`), "");
  const rows = csvRows(read("history.csv"));
  assert.deepEqual([rows.length, Number(rows[30]["DFPC spread (deg)"])], [31, spreadsOf({}, 30).dfpc]);
  outputOf(`${line} --format svg --out plot.csv`);
  assert.match(read("plot.csv"), /^<svg.*Iteration 30.*DFPC.*<\/svg>\n$/s);
  assert.match(outputOf(line), /^Algorithm +Spread.*\nDFPC +\d+\.\d+° /);
});

test("sweep gives the library's numbers on any number of threads, and nothing on stderr", () => {
  const { stdout, stderr } = call(`${SWEEP} --family topology:ring,star --jobs 3 --format json`);
  assert.equal(stderr, "");
  assert.equal(outputOf(`${SWEEP} --family topology:ring,star --jobs 1 --format json`), stdout);
  const { points } = JSON.parse(stdout);
  assert.equal(points.length, 4);
  for (const { at, results } of points)
    assert.deepEqual(results, runTrials({ nodes: 8, algorithms: ["dfpc", "kcif"], ...at }, { trials: 7 }));
});

test("a sweep's options are laid over its preset, and a point that cannot exist is left out with a note", () => {
  const { stdout, stderr } = call(
    "sweep fig4 --x connectivity:0.1,0.5 --family nodes:10 --iterations 20 --trials 3 --format csv",
  );
  const preset = { estimator: "printed", spreadFormula: "separate", thresholdDeg: 360 };
  const { iterations } = runTrials({ ...preset, nodes: 10, connectivity: 0.5 }, { trials: 3, iterations: 20 }).dfpc;
  assert.deepEqual(
    csvRows(stdout).map((row) => Number(row["Iterations mean"])),
    [iterations.mean],
  );
  assert.match(stderr, /no connected graph exists/);
});

test("--max-spread exits with 1 above it or when aliased, and still gives the results", () => {
  assert.equal(call("run --max-spread 18").status, 0);
  const over = call(`${SWEEP} --max-spread 10`);
  assert.equal(over.status, 1);
  assert.match(over.stdout, /KCIF/);
  assert.match(over.stderr, /^DFPC at SNR −10 dB has a spread of [\d.]+°, above 10°\.\n/);
  assert.doesNotMatch(over.stderr, /SNR 10 dB/);
  const aliased = call("run --set dynamics=physical --iterations 0 --max-spread 1000");
  assert.deepEqual([aliased.status, aliased.stderr.split("\n")[0]], [1, "DFPC has not locked: aliased."]);
});

test("bad input exits with 2 and names its cause, before any work and with the old file kept", () => {
  write("kept.csv", "kept");
  write("broken.json", '{"nodes": 1}');
  for (const [line, message] of [
    ["swep", /Did you mean sweep/],
    ["run --set nodse=5 --out kept.csv", /"nodse".*nodes/],
    ["run --set nodes", /like nodes=100/],
    ["run --iterations 1.5", /--iterations is "1.5"/],
    ["run broken.json", /^broken.json: nodes is 1/],
    ["run absent.json", /absent.json: no such file/],
    ["run ", /SCENE is empty/],
    ["run broken.json --read colums=x", /columns/],
    ["run fig12", /no file, link or preset/],
    ["run --out plot.png", /give --format/],
    ["run --max-spread wide", /--max-spread is "wide"/],
    ["sweep fig10 --trials 100000 --out absent/x.csv", /Cannot write "absent\/x.csv"/],
    ["sweep --x snrDb:500", /snrDb is "500"/],
    ["sweep --x nodes:4,5 --out kept.csv", /cannot be connected/],
    ["sweep --shard 0/2", /i from 1 to n/],
    ["sweep --jobs 0", /--jobs is "0"/],
    ["sweep claims", /npm run paper/],
    ["page #lesson=99", /lesson/],
  ])
    assertRefused(line, message);
  assert.equal(read("kept.csv"), "kept");
});

test("an option that is given twice must have one value", () => {
  assertRefused("sweep --x snrDb:0,5 --x nodes:10,20", /--x is given twice.*use --family/);
  assertRefused("run --iterations 5 --iterations 6", /--iterations is given twice, as "5" and "6"/);
  assertRefused("run --rule mine=a.txt --rule mine=b.txt", /--rule mine is given twice/);
  assert.equal(jsonOf("run --iterations 5 --iterations 5").iteration, 5);
  assert.match(call("run --set nodes=10 --set nodes=20").stderr, /nodes=10 is replaced by the later nodes=20/);
});

test("a sweep checks its points, and not the value that it never runs", () => {
  const work = "--set connectivity=0.05 --set algorithms=dfpc --trials 1 --iterations 3";
  const expected = (nodes) =>
    runTrials({ nodes, connectivity: 0.05, algorithms: ["dfpc"] }, { trials: 1, iterations: 3 });
  for (const [sweeps, results] of [
    ["--x nodes:65,100", [expected(65), expected(100)]],
    ["--x snrDb:0 --family nodes:10,65", [undefined, expected(65)]],
  ])
    assert.deepEqual(
      jsonOf(`sweep ${sweeps} ${work}`).points.map((point) => point.results),
      results,
    );
  assertRefused(`sweep --x snrDb:0 ${work}`, /30 nodes/);
});

test("page builds the scene and its view into a file, which is a SCENE in its turn", () => {
  outputOf("page seed=4&at=12 --set theme=dark --embed --out slide.html");
  assert.equal(builtInPermalink(read("slide.html")), "seed=4&theme=dark&at=12&embed=1");
  assert.deepEqual(jsonOf("run slide.html").spreadDeg, spreadsOf({ seed: 4 }, 12));
  assert.equal(builtInPermalink(outputOf("page fig7 --set theme=dark")), "experiment=fig7&theme=dark");
});

test("every command's help has an example", () => {
  const names = [...outputOf("--help").matchAll(/^ {2}(\w+) \[options\]/gm)].map(([, name]) => name);
  assert.deepEqual(names, ["run", "sweep", "race", "grade", "plan", "merge", "page"]);
  for (const name of names)
    assert.match(outputOf(`${name} --help`), new RegExp(`Examples?:\n  phase-consensus ${name} `));
});

test("Ctrl-C keeps every finished trial, marked as partial", ON_POSIX, async () => {
  const { status, stderr } = await interrupt("sweep --x snrDb:0 --trials 100000 --jobs 1 --out stopped.json");
  const { partial, points } = JSON.parse(read("stopped.json"));
  const { trials } = points[0].results.dfpc;
  assert.deepEqual([status, partial], [130, true]);
  assert.ok(trials >= Number([...stderr.matchAll(/░ ([\d,]+) of/g)].at(-1)[1].replaceAll(",", "")));
  assert.deepEqual(points[0].results, runTrials({}, { trials }));
});

test("a stopped run and a stopped sweep mark their CSV, and are not judged", ON_POSIX, async () => {
  for (const line of ["run --iterations 100000000", "sweep --x snrDb:0 --trials 100000"]) {
    const { status, stdout, stderr } = await interrupt(`${line} --format csv --max-spread 0`, "SIGTERM");
    assert.deepEqual([status, new Set(csvRows(stdout).map((row) => row.Partial))], [143, new Set(["yes"])]);
    assert.match(stderr, /Partial: [^\n]+\n$/);
  }
});
