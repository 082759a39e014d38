// `plan`: how often a real array must synchronize.

import { availableParallelism } from "node:os";
import { checkQuestion, decodeFile, describeQuestion, explainDatasheet, readDatasheet } from "#core";
import { describeParameters, sheetSvg } from "../js/drawing/sheet.js";
import { isRule, usualUnder } from "../js/engine/catalog.js";
import { scheduleCsv } from "../js/plan/firmware.js";
import { lossPlot } from "../js/plan/plot.js";
import { PLAN_FIELDS, planQuestion, USUAL_NOMINAL_HZ } from "../js/plan/question.js";
import { PlanRunner } from "../js/plan/runner.js";
import { improvements, margins, PLAN_HEADER, planRows, recommendation } from "../js/plan/words.js";
import { chooseFormat, naming, openOutput, readInput } from "./files.js";
import { jsonText } from "./json.js";
import { changeScene, settingsOf, startingScene } from "./scene.js";
import { harmless, remark, reportFailures, textTable, watch } from "./terminal.js";
import { withThreads } from "./threads.js";
import { noteUnused } from "./unused.js";

/** @import { PlanSettings } from "#core" */
/** @typedef {import("./scene.js").SceneOptions & import("./files.js").OutputOptions & { datasheet?: string[] }} Options */

/** One for each of the usual algorithms. */
const MOST_THREADS = 5;

/**
 * A file's tables, or the JSON object that `fitDatasheet` takes.
 * @param {Buffer} bytes
 * @returns {import("#core").Datasheet & { notes: string[] }}
 */
function tablesIn(bytes) {
  const text = decodeFile(bytes).trimStart();
  if (!text.startsWith("{")) return readDatasheet(bytes);
  const sheet = JSON.parse(text);
  // It is checked now, so that a mistake is reported with the file's name.
  explainDatasheet({ nominalHz: USUAL_NOMINAL_HZ, ...sheet });
  return { ...sheet, notes: "carrierHz" in sheet ? ["Its carrierHz is ignored. The plan takes the scene's."] : [] };
}

/**
 * @param {string[]} paths
 * @param {PlanSettings} settings
 * @returns {PlanSettings}
 */
function withDatasheets(paths, settings) {
  if (paths.length === 0) return settings;
  /** @type {PlanSettings} */
  const tables = { phaseNoise: undefined, allan: undefined };
  for (const path of paths) {
    const bytes = readInput(path);
    const rows = naming(path, () => tablesIn(bytes));
    remark(...rows.notes.map((note) => `${path}: ${note}`));
    for (const kind of /** @type {const} */ (["phaseNoise", "allan"]).filter((each) => rows[each]?.length)) {
      if (tables[kind]) throw new Error(`${path} is a second table of the same kind, but a datasheet has one of each.`);
      tables[kind] = rows[kind];
    }
    tables.nominalHz ??= settings.nominalHz || rows.nominalHz;
    if (rows.phaseNoise?.length && rows.nominalHz && rows.nominalHz !== tables.nominalHz)
      remark(`${path}: Its frequency is not used, since nominalHz is ${tables.nominalHz} already.`);
  }
  if (tables.phaseNoise && !tables.nominalHz)
    throw new Error("Phase noise needs the frequency at which it was measured. Give it, as in --set nominalHz=10e6.");
  if ((settings.oscillator ?? "own") !== "own" || settings.phaseNoise || settings.allan)
    remark("--datasheet takes the place of the scene's oscillator.");
  return { ...settings, ...tables, oscillator: "own" };
}

/**
 * @param {string | undefined} sceneText
 * @param {Options} options
 */
function readQuestion(sceneText, options) {
  const [scene, given] = [startingScene(sceneText, options), new Map(settingsOf(options))];
  // A plan chooses its own interval, so the scene's must not be refused for a slow sample rate.
  const sampleS = 1 / Number(given.get("sampleRateHz"));
  const isTooShort = sampleS > scene.scenario.intervalS && sampleS < Infinity && !given.has("intervalS");
  const { scenario, view } = changeScene(scene, options, isTooShort ? [["intervalS", String(sampleS)]] : []);

  const builtIns = String(scenario.algorithms.filter((id) => !isRule(id, scenario)));
  const areUsual = ["paper", "radio"].some((kind) => String(usualUnder(kind)) === builtIns);
  // A link or a file from Plan gives what that tab does. Otherwise, algorithms that were chosen are kept.
  const areChosen = given.has("algorithms") || !(areUsual || scene.hasPlan || view.tab === "plan" || view.planned);
  const settings = withDatasheets(options.datasheet ?? [], view);
  const question = planQuestion(scenario, areChosen ? { ...settings, planned: scenario.algorithms } : settings);
  const { unused } = describeQuestion(question);
  const named = [...given.keys()].filter((name) => Object.hasOwn(unused, name));
  remark(...named.map((name) => `--set ${name}: ${unused[name]}`));
  noteUnused(view, options, { scenarios: [checkQuestion(question).array], viewFields: [...PLAN_FIELDS, ...named] });
  return question;
}

/** @param {{ sentence: string }[]} [typed] */
const sentences = (typed = []) => typed.map(({ sentence }) => sentence);

/** @param {PlanRunner} runner */
function answerOf(runner) {
  if (runner.isWhole) return recommendation(runner).join("");
  return `Partial: ${runner.strongest ? recommendation(runner).join("") : "Nothing was found before the stop."}`;
}

/** @param {PlanRunner} runner */
function table(runner) {
  /** @param {string} title @param {string[]} lines */
  const list = (title, lines) => (lines.length > 0 ? `${[title, ...lines].join("\n- ")}\n` : []);
  const rows = planRows(runner);
  const planned = rows.filter(({ reason }) => !reason).map(({ cells }) => cells);
  const reasons = rows.flatMap(({ cells, reason }) => (reason ? `${cells[0]}: ${reason}` : []));
  const parts = [
    `${answerOf(runner)}\n`,
    list(
      "Margin",
      margins(runner).map((words) => `${words.join(" ")}.`),
    ),
    list("What would help most", improvements(runner)),
    list("Cautions", sentences(runner.plan.cautions)),
    textTable([PLAN_HEADER, ...planned], reasons),
    list("It assumes", sentences(runner.plan.assumptions)),
    runner.strongest ? "--format svg draws the loss at each interval, and --format csv gives the schedule.\n" : [],
  ];
  return harmless(parts.flat().join("\n"));
}

/** @param {PlanRunner} runner */
function json(runner) {
  const { slots, best = null, recommended = null, cautions, assumptions, ...rest } = runner.plan;
  const words = { answer: answerOf(runner), notes: sentences(cautions), assumptions: sentences(assumptions) };
  return jsonText({
    ...words,
    partial: !runner.isWhole,
    slots,
    recommended,
    best,
    ...rest,
    cautions,
    assumed: assumptions,
  });
}

/** @param {PlanRunner} runner */
function svg(runner) {
  const plot = lossPlot(runner);
  return plot && runner.strongest && sheetSvg(plot, describeParameters(runner.strongest.scenario));
}

/**
 * @param {string | undefined} sceneText
 * @param {Options} options
 */
export async function plan(sceneText, options) {
  const [question, format] = [readQuestion(sceneText, options), chooseFormat(options)];
  const write = openOutput(options.out);
  const runner = await withThreads(Math.min(MOST_THREADS, availableParallelism()), async (threads) => {
    const started = new PlanRunner(question, threads);
    await watch(started, () => started.progress);
    return started;
  });
  if (runner.failure) throw new Error(runner.failure);

  const csv = () => runner.strongest && scheduleCsv(runner);
  const text = { table, json, svg, csv }[format](runner);
  // A picture or a schedule has no room for the words, which must not be missed.
  if (format === "svg" || format === "csv") remark(answerOf(runner), ...sentences(runner.plan.cautions));
  if (text) write(text);
  if (!runner.strongest && runner.isWhole) reportFailures(["No algorithm can hold this array."]);
}
