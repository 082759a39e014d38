// `run`: one run, as the playground makes it.

import { formatCount, formatDegrees, formatPercent, formatQuantity } from "../js/common/format.js";
import { describeParameters, sheetSvg } from "../js/drawing/sheet.js";
import { algorithmInfo, limits } from "../js/engine/catalog.js";
import { readNumber } from "../js/engine/read-text.js";
import { historyCsv } from "../js/sharing/csv.js";
import { convergencePlot } from "../js/state/convergence-plot.js";
import { Run } from "../js/state/run.js";
import { describeCount } from "../js/study/progress.js";
import { chooseFormat, openOutput } from "./files.js";
import { judge, readMaxSpread } from "./guard.js";
import { jsonText } from "./json.js";
import { readScene } from "./scene.js";
import { remark, reportFailures, textTable, watch } from "./terminal.js";
import { noteUnused } from "./unused.js";

/** @import { Reading } from "../js/engine/readings.js" */

export const USUAL_ITERATIONS = 200;

/** @type {Record<import("#core").Lock, string | undefined>} */
const TROUBLES = {
  diverged: "diverged",
  split: "split into parts",
  "cut-off": "a branch is cut off",
  aliased: "aliased",
  twisted: "twisted",
  scattered: "scattered",
  locked: undefined,
};

/**
 * How an algorithm has not locked.
 * @param {Run} run
 * @param {Reading} reading
 */
function troubleOf({ network, scenario }, { id, divergedAt }) {
  const lock = network.lock(id);
  // The paper's spread counts whole turns, so its user may well allow more than a lock does.
  if (lock === "scattered" && scenario.dynamics === "paper") return undefined;
  return divergedAt === undefined ? TROUBLES[lock] : `${TROUBLES[lock]} at iteration ${formatCount(divergedAt)}`;
}

/** @type {Record<import("./files.js").Format, (run: Run, partial: string[]) => string>} */
const WRITERS = {
  table(run, partial) {
    const { readings, iteration, scenario } = run;
    const threshold = formatQuantity(scenario.thresholdDeg, "°");
    const rows = readings.map((reading) => [
      algorithmInfo(reading.id, run.scenario).name,
      formatDegrees(reading.spreadDeg),
      formatPercent(reading.gain),
      formatQuantity(reading.frequencySpreadHz, "Hz"),
      reading.convergedAt === undefined ? "not reached" : formatCount(reading.convergedAt),
      troubleOf(run, reading) ?? (reading.spreadDeg > scenario.thresholdDeg ? `over ${threshold}` : ""),
    ]);
    const header = ["Algorithm", "Spread", "Gain", "Frequency spread", `Iterations to ${threshold}`, ""];
    return textTable([header, ...rows], [`At iteration ${formatCount(iteration)}.`, ...partial]);
  },

  csv(run, partial) {
    const text = historyCsv(run);
    return partial.length > 0 ? text.replaceAll("\r\n", ",yes\r\n").replace("yes\r\n", "Partial\r\n") : text;
  },

  json({ network, readings, iteration, scenario }, partial) {
    /** @param {(reading: Reading) => unknown} pick */
    const each = (pick) => Object.fromEntries(readings.map((reading) => [reading.id, pick(reading) ?? null]));
    return jsonText({
      iteration,
      partial: partial.length > 0,
      spreadDeg: each(({ spreadDeg }) => spreadDeg),
      gain: each(({ gain }) => gain),
      frequencySpreadHz: each(({ frequencySpreadHz }) => frequencySpreadHz),
      convergedAt: each(({ convergedAt }) => convergedAt),
      lock: each(({ id }) => network.lock(id)),
      aliased: each(({ aliased }) => aliased),
      twisted: each(({ id }) => network.twisted(id)),
      divergedAt: each(({ id }) => network.divergedAt(id)),
      parts: network.parts(),
      scenario,
    });
  },

  svg(run, partial) {
    const plot = convergencePlot({ run, horizon: Math.max(1, run.iteration), theory: run.network.theory() });
    return sheetSvg(plot, [...partial, ...describeParameters(run.scenario), `Iteration ${formatCount(run.iteration)}`]);
  },
};

/**
 * @param {string | undefined} sceneText
 * @param {import("./scene.js").SceneOptions & import("./files.js").OutputOptions
 *   & { iterations?: string, maxSpread?: string }} options
 */
export async function runOnce(sceneText, options) {
  const { scenario, view } = readScene(sceneText, options);
  noteUnused(view, options, { scenarios: [scenario], viewFields: options.iterations ? [] : ["at"] });
  const lengthText = options.iterations ?? String(view.at ?? USUAL_ITERATIONS);
  const wanted = readNumber("--iterations", lengthText, { min: 0, max: limits().iterations, whole: true });
  const [format, mostDeg, write] = [chooseFormat(options), readMaxSpread(options), openOutput(options.out)];

  const run = new Run(scenario, () => {});
  const startMs = performance.now();
  const progress = () => {
    const secondsLeft = (((performance.now() - startMs) / 1000) * (wanted - run.iteration)) / (run.iteration || 1);
    return { done: run.iteration, wanted, unit: "iteration", secondsLeft };
  };
  run.goTo(wanted);
  await watch({ finished: run.arrival, stop: () => run.goTo(run.iteration) }, progress);

  const partial = run.iteration < wanted ? [`Partial: stopped after ${describeCount(progress())}.`] : [];
  write(WRITERS[format](run, partial));
  if (format !== "table" || options.out) remark(...partial);
  if (mostDeg === undefined || partial.length > 0) return;
  reportFailures(
    run.readings.flatMap((reading) =>
      judge(
        algorithmInfo(reading.id, run.scenario).name,
        { spreadDeg: reading.spreadDeg, trouble: troubleOf(run, reading) },
        mostDeg,
      ),
    ),
  );
}
