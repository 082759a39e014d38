// `plan`: how often a real array must synchronize.

import { availableParallelism } from "node:os";
import { decodeFile, explainDatasheet, readDatasheet } from "#core";
import { isRule, usualUnder } from "../js/engine/catalog.js";
import { plannedAlgorithms, planQuestion, USUAL_NOMINAL_HZ } from "../js/plan/question.js";
import { PlanRunner } from "../js/plan/runner.js";
import { assumptions, PLAN_HEADER, planCautions, planRows, recommendation } from "../js/plan/words.js";
import { chooseFormat, naming, openOutput, readInput } from "./files.js";
import { jsonText } from "./json.js";
import { readScene } from "./scene.js";
import { remark, reportFailures, textTable, watch } from "./terminal.js";
import { withThreads } from "./threads.js";

/** @import { PlanSettings } from "../js/plan/question.js" */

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
  return { ...settings, ...tables, oscillator: "own" };
}

/**
 * @param {PlanRunner} runner
 * @param {{ answer: string, notes: string[], assumptions: string[] }} words
 */
function table(runner, words) {
  const rows = planRows(runner);
  const planned = rows.filter(({ reason }) => !reason).map(({ cells }) => cells);
  const reasons = rows.flatMap(({ cells, reason }) => (reason ? `${cells[0]}: ${reason}` : []));
  const paragraphs = [reasons, words.notes, words.assumptions.map((sentence) => `- ${sentence}`)];
  return `${words.answer}\n\n${textTable([PLAN_HEADER, ...planned], ...paragraphs)}`;
}

/**
 * @param {string | undefined} sceneText
 * @param {import("./scene.js").SceneOptions & import("./files.js").OutputOptions & { datasheet?: string[] }} options
 */
export async function plan(sceneText, options) {
  const { scenario, view } = readScene(sceneText, options);
  const builtIns = String(scenario.algorithms.filter((id) => !isRule(id, scenario)));
  // A link from the Plan tab gives what that tab does. Otherwise, algorithms that were chosen are kept.
  const isChosen = view.tab !== "plan" && !["paper", "radio"].some((kind) => String(usualUnder(kind)) === builtIns);
  const isSet = options.set?.some((text) => text.startsWith("algorithms="));
  const ids = isChosen || isSet ? scenario.algorithms : plannedAlgorithms(scenario);
  const question = planQuestion(scenario, withDatasheets(options.datasheet ?? [], view), ids);
  const format = chooseFormat(options);
  if (format !== "table" && format !== "json")
    throw new Error(`A plan is written as a table or as json, not as ${format}.`);
  const write = openOutput(options.out);

  const runner = await withThreads(Math.min(ids.length, availableParallelism()), async (threads) => {
    const started = new PlanRunner(question, threads);
    await watch(started, () => ({ done: Object.keys(started.plans).length, wanted: ids.length, unit: "algorithm" }));
    return started;
  });
  const { slots, best, plans, refusal } = runner;
  if (refusal) throw new Error(refusal);
  const partial = Object.keys(plans).length < ids.length;
  const found = partial && !best ? "Nothing was found before the stop." : recommendation(runner).join("");
  const answer = partial ? `Partial: ${found}` : found;
  const words = { answer, notes: planCautions(runner), assumptions: assumptions(runner) };
  write(format === "json" ? jsonText({ ...words, partial, slots, best: best ?? null, plans }) : table(runner, words));
  if (!best && !partial) reportFailures(["No algorithm can hold this array."]);
}
