// `grade`: races each hand-in, and writes a row for each.

import { toCsv } from "../js/common/csv.js";
import { algorithmInfo } from "../js/engine/catalog.js";
import { readExperiment } from "../js/study/permalink.js";
import { ratioToLimit, scoreOf } from "../js/study/race.js";
import { ARRAYS, departuresOf } from "../js/study/race-course.js";
import { Runner } from "../js/study/runner.js";
import { chooseFormat, openOutput } from "./files.js";
import { MARKED_ID, readHandIn } from "./hand-in.js";
import { jsonText } from "./json.js";
import { readScene } from "./scene.js";
import { readJobs } from "./sweep.js";
import { harmless, remark, textTable, watch } from "./terminal.js";
import { withThreads } from "./threads.js";
import { noteUnused, scenariosOf } from "./unused.js";
import { expandWildcards } from "./wildcards.js";

/** @import { Experiment, Findings } from "../js/study/experiment.js" */
/** @typedef {ReturnType<typeof markOf>} Mark */
/** @typedef {{ handIn: string, note?: string } & Partial<Mark>} Result */

/** A link would make the table too wide. */
const LONGEST_NAME = 48;

/**
 * @param {Findings} builtIns
 * @param {Findings} alone the rule's own run of the same trials
 */
function markOf(builtIns, alone) {
  const { scenario } = alone.experiment;
  const experiment = {
    ...alone.experiment,
    scenario: { ...scenario, algorithms: [...builtIns.experiment.scenario.algorithms, MARKED_ID] },
  };
  const points = builtIns.points.map((point, place) => ({
    ...point,
    results: Object.assign({}, point.results, alone.points[place].results),
  }));
  const { own, rounds, builtIns: rivals, isAhead, sure } = scoreOf({ experiment, points, isPartial: false }, MARKED_ID);
  const logRatios = sure.map((row) => Math.log(ratioToLimit(row) ?? NaN));
  const arrayOf = (/** @type {(typeof own)[number]} */ { point }) => String(point.family[0]);
  return {
    rounds,
    lockedOn: sure.map(arrayOf),
    overLimit: sure.length > 0 ? Math.exp(logRatios.reduce((sum, log) => sum + log) / sure.length) : undefined,
    beat: Object.fromEntries(rivals.map((id) => [id, own.filter((row) => isAhead(row, id)).map(arrayOf)])),
    arrays: Object.fromEntries(
      own.map((row) => [arrayOf(row), { locked: row.averaged, diverged: row.diverged, overLimit: ratioToLimit(row) }]),
    ),
  };
}

/** Runs the built-in algorithms once, and then each different text by itself, each on every thread. */
class Marking {
  /** By the rule's text. @type {Map<string, Mark>} */
  marks = new Map();
  /** @type {Runner | undefined} */
  #runner;
  #isStopped = false;

  /**
   * @param {Experiment} race
   * @param {string[]} texts
   * @param {import("../js/engine/jobs.js").Thread[]} threads
   */
  constructor(race, texts, threads) {
    /** @param {import("#core").Scenario} fields @param {boolean} hasTheory */
    const run = async (fields, hasTheory) => {
      this.#runner = new Runner({ ...race, scenario: Object.assign({}, race.scenario, fields) }, threads, {
        hasTheory,
      });
      await this.#runner.finished;
      return this.#runner;
    };
    this.finished = (async () => {
      const builtIns = await run({ algorithms: [...new Set([...race.scenario.algorithms, "relay"])] }, true);
      for (const text of texts) {
        const alone = this.#isStopped
          ? undefined
          : await run({ algorithms: [MARKED_ID], rules: { [MARKED_ID]: text } }, false);
        if (alone && !alone.isPartial) this.marks.set(text, markOf(builtIns, alone));
      }
    })();
  }

  stop() {
    this.#isStopped = true;
    this.#runner?.stop();
  }
}

/** @param {string[]} [ids] */
const arrayNames = (ids = []) => ids.map((id) => ARRAYS[id].label).join(", ");

/** @param {Result[]} results */
function table(results) {
  const rows = results.map(({ handIn, note = "", rounds, lockedOn, overLimit, beat = {} }) => {
    const name = harmless(handIn.length > LONGEST_NAME ? `…${handIn.slice(1 - LONGEST_NAME)}` : handIn).replaceAll(
      "\n",
      " ",
    );
    if (!lockedOn) return [name, "–", "–", "–", "–", harmless(note).replace(/\s+/g, " ")];
    const missed = Object.keys(ARRAYS).filter((id) => !lockedOn.includes(id));
    const where =
      missed.length === 0 ? "all" : missed.length < 3 ? `all but ${arrayNames(missed)}` : arrayNames(lockedOn);
    const wins = Object.entries(beat).flatMap(([id, won]) =>
      won.length > 0 ? `${algorithmInfo(id).name} ${won.length}` : [],
    );
    return [name, String(rounds), where || "none", overLimit?.toFixed(2) ?? "–", wins.join(", ") || "none", note];
  });
  return textTable([["Hand-in", "Rounds", "Locked on", "× limit", "Beat, on how many arrays", "Note"], ...rows]);
}

/**
 * @param {Result[]} results
 * @param {string[]} rivals
 */
function csv(results, rivals) {
  const arrays = Object.entries(ARRAYS);
  const header = [
    ...["Hand-in", "Rounds", "Arrays locked", "Locked on", "Ratio to limit"],
    ...rivals.map((id) => `Beat ${algorithmInfo(id).name}`),
    ...arrays.flatMap(([, { label }]) => [`${label}: trials locked`, `${label}: ratio to limit`]),
    "Note",
  ];
  const rows = results.map((it) => [
    ...[it.handIn, it.rounds, it.lockedOn?.length, arrayNames(it.lockedOn), it.overLimit],
    ...rivals.map((id) => it.beat?.[id]?.length),
    ...arrays.flatMap(([id]) => [it.arrays?.[id].locked, it.arrays?.[id].overLimit]),
    it.note,
  ]);
  return toCsv([header, ...rows]);
}

/**
 * @param {string[]} given paths and links
 * @param {import("./files.js").OutputOptions & { set?: string[], trials?: string, iterations?: string, jobs?: string }} options
 */
export async function grade(given, options) {
  const { scenario, view } = readScene(undefined, { set: options.set, experiment: "race" });
  const length = Object.entries({ trials: options.trials, iterations: options.iterations }).filter(([, text]) => text);
  const race = /** @type {Experiment} */ (
    readExperiment({ experiment: "race", ...Object.fromEntries(length) }, scenario)
  );
  if (race.iterations === undefined)
    throw new Error("--iterations must be a count, so that no hand-in can run for long.");
  if (scenario.rules) throw new Error("--set cannot give rules, since each hand-in brings its own.");
  const [format, jobs] = [chooseFormat(options), readJobs(options)];
  if (format === "svg") throw new Error("Marks are written as a table, csv or json, and not as svg.");
  noteUnused(view, options, { scenarios: scenariosOf(race) });
  const handIns = given.flatMap(expandWildcards).map(readHandIn);
  const write = openOutput(options.out);

  const texts = [...new Set(handIns.flatMap(({ text }) => text ?? []))];
  const marks = await withThreads(jobs, async (threads) => {
    const marking = new Marking(race, texts, threads);
    await watch(marking, () => ({ done: marking.marks.size, wanted: texts.length, unit: "rule" }));
    return marking.marks;
  });
  const results = handIns.map(({ name, text, note }) => {
    const mark = text === undefined ? undefined : marks.get(text);
    const isLeft = text !== undefined && !mark;
    const diverged = Object.values(mark?.arrays ?? {}).reduce((sum, array) => sum + array.diverged, 0);
    const notes = [
      note,
      isLeft && "The run was stopped before it was marked.",
      diverged > 0 && `It diverged in ${diverged} of its trials.`,
    ];
    return { handIn: name, ...mark, note: notes.filter(Boolean).join(" ") || undefined };
  });
  const notes = departuresOf(race);
  const partial = marks.size < texts.length;
  const writers = {
    table: () => table(results),
    csv: () => csv(results, [...new Set([...race.scenario.algorithms, "relay"])]),
    json: () => jsonText({ notes, partial, seed: scenario.seed, trials: race.trials, handIns: results }),
  };
  write(writers[format]());
  remark(...notes);
}
