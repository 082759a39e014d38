// An experiment in parts, for many machines: writing one part, and `merge`.

import { createHash } from "node:crypto";
import { checkScenario } from "#core";
import { isTraces, pointsOf } from "../js/study/experiment.js";
import { readExperiment } from "../js/study/permalink.js";
import { joinResults } from "../js/study/runner.js";
import { chooseFormat, naming, openOutput, readText } from "./files.js";
import { packageVersion } from "./installation.js";
import { jsonText } from "./json.js";
import { checkSomeRan, PARTIAL, prepareReport, recordOf } from "./report.js";
import { remark } from "./terminal.js";
import { expandWildcards } from "./wildcards.js";

/** @import { Experiment, Findings, Point } from "../js/study/experiment.js" */
/** @import { Shard } from "../js/study/runner.js" */
/** @import { ReportOptions } from "./report.js" */

/**
 * @typedef {ReturnType<typeof recordOf>
 *   & { shard: Shard & { format: import("./files.js").Format, version: string } }} ShardRecord
 * @typedef {ShardRecord & { path: string }} ShardFile
 */

const MOST_SHARDS = 100_000;
const MOST_NAMED = 20;

/** @param {Record<string, unknown>} record */
const checksumOf = (record) => createHash("sha256").update(jsonText(record)).digest("hex");

/**
 * PowerShell's `>` decodes a program's output by the console's code page, which garbles all but ASCII.
 * @param {string} json
 */
const inAscii = (json) =>
  json.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

/**
 * @param {string} text like `2/8`
 * @returns {Shard}
 */
export function readShard(text) {
  const [index, count] = (text.match(/^(\d+)\/(\d+)$/) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count && count <= MOST_SHARDS) return { index, count };
  throw new Error(`--shard is "${text}", but must be like 2/8: i/n, with i from 1 to n, and n up to ${MOST_SHARDS}.`);
}

/**
 * Checks the options now, and gives the function that writes the shard. It is always JSON; the format
 * that was asked for is kept for `merge`.
 * @param {Shard} shard
 * @param {ReportOptions} options
 * @returns {(findings: Findings) => void}
 */
export function prepareShard(shard, options) {
  if (options.maxSpread !== undefined) throw new Error("--max-spread judges the whole run, so give it to merge.");
  const format = chooseFormat({ ...options, out: options.out?.match(/\.(csv|json|svg)$/i) ? options.out : undefined });
  const write = openOutput(options.out);
  return (findings) => {
    checkSomeRan(findings);
    const record = { shard: { ...shard, format, version: packageVersion() }, ...recordOf(findings) };
    write(inAscii(jsonText({ ...record, checksum: checksumOf(record) })));
    if (findings.isPartial) remark(PARTIAL);
  };
}

/**
 * @param {string} path
 * @returns {ShardFile}
 */
function readShardFile(path) {
  const text = readText(path);
  const { checksum, ...record } = naming(`${path} is not a whole shard`, () => ({ ...JSON.parse(text) }));
  if (!record.shard) throw new Error(`${path} is not a shard. Make one with --shard i/n.`);
  if (checksum !== checksumOf(record)) throw new Error(`${path} was damaged or edited after it was written.`);
  const { index, count, version } = record.shard;
  if (version !== packageVersion())
    throw new Error(`${path} is from version ${version}, but this is version ${packageVersion()}.`);
  if (record.partial) throw new Error(`${path} is partial, since it was stopped. Run shard ${index}/${count} again.`);
  return { ...record, path };
}

/**
 * The first setting in which two shards differ.
 * @param {ShardFile[]} pair
 */
function differenceOf(...pair) {
  const [a, b] = pair.map(
    ({ shard, settings, scenario }) =>
      new Map(Object.entries({ ...settings, ...scenario, "the number of shards": shard.count })),
  );
  return [...a.keys(), ...b.keys()].find((name) => JSON.stringify(a.get(name)) !== JSON.stringify(b.get(name)));
}

/**
 * Throws unless these are all the shards of one run, each once.
 * @param {ShardFile[]} files
 */
function checkTogether(files) {
  const [first] = files;
  const { count } = first.shard;
  /** @type {Map<number, string>} */
  const paths = new Map();
  for (const file of files) {
    const { index } = file.shard;
    const difference = differenceOf(first, file);
    if (difference)
      throw new Error(`${file.path} is from another run than ${first.path}: they differ in ${difference}.`);
    if (paths.has(index)) throw new Error(`Shard ${index}/${count} is repeated: ${paths.get(index)} and ${file.path}.`);
    paths.set(index, file.path);
  }
  const missing = Array.from({ length: count }, (_, place) => place + 1).filter((index) => !paths.has(index));
  if (missing.length === 0) return;
  const named = missing.slice(0, MOST_NAMED).map((index) => `${index}/${count}`);
  const more = missing.length > MOST_NAMED ? ` and ${missing.length - MOST_NAMED} more` : "";
  throw new Error(missing.length > 1 ? `Shards ${named.join(", ")}${more} are missing.` : `Shard ${named} is missing.`);
}

/**
 * @param {Experiment} experiment
 * @param {ShardFile[]} files in order
 * @returns {Point[]}
 */
function joinPoints(experiment, files) {
  return pointsOf(experiment).map((point, place) => {
    const parts = files.map(({ points }) => points[place]);
    const refusal = parts.find((part) => part.refusal)?.refusal;
    if (refusal) return { ...point, refusal };
    if (isTraces(experiment.measure)) return { ...point, traces: parts.find((part) => part.traces)?.traces };
    const results = joinResults(parts.flatMap((part) => part.results ?? []));
    return { ...point, results, theory: parts.find((part) => part.theory)?.theory };
  });
}

/**
 * @param {string[]} paths
 * @param {ReportOptions} options
 */
export function merge(paths, options) {
  const files = paths.flatMap(expandWildcards).map(readShardFile);
  checkTogether(files);
  files.sort((a, b) => a.shard.index - b.shard.index);
  const [{ settings, scenario, shard }] = files;
  const experiment = /** @type {Experiment} */ (readExperiment(settings, checkScenario(scenario)));
  prepareReport(
    experiment,
    options,
    shard.format,
  )({ experiment, points: joinPoints(experiment, files), isPartial: false });
}
