// An experiment's findings, in each format.

import { formatNumber } from "../js/common/format.js";
import { sheetSvg } from "../js/drawing/sheet.js";
import { answers } from "../js/study/answers.js";
import { caveats } from "../js/study/caveats.js";
import { confidenceOf } from "../js/study/confidence.js";
import { isTraces, sweepsOf, valuesAt } from "../js/study/experiment.js";
import { experimentFields } from "../js/study/permalink.js";
import { experimentPlot, statedParameters } from "../js/study/plot.js";
import { rowsOf } from "../js/study/rows.js";
import { displayTable, exactTable, resultsCsv } from "../js/study/table.js";
import { chooseFormat, openOutput } from "./files.js";
import { judgeFindings, readMaxSpread } from "./guard.js";
import { jsonText } from "./json.js";
import { remark, reportFailures, textTable } from "./terminal.js";

/** @import { Experiment, Findings } from "../js/study/experiment.js" */
/** @import { Format } from "./files.js" */
/** @typedef {import("./files.js").OutputOptions & { maxSpread?: string }} ReportOptions */

export const PARTIAL = "Partial: it was stopped, and has only the trials that were done.";

/** @param {Findings} findings */
function notesOn(findings) {
  return [...(findings.isPartial ? [PARTIAL] : []), ...caveats(findings)];
}

/**
 * Some points may be left out, with a note. When all are, the input was bad.
 * @param {Findings} findings
 */
export function checkSomeRan({ points }) {
  if (points.every(({ refusal }) => refusal)) throw new Error(points[0].refusal);
}

/**
 * What the JSON of a whole run and of a shard both hold.
 * @param {Findings} findings
 */
export function recordOf({ experiment, points, isPartial }) {
  const fields = sweepsOf(experiment).map(({ field }) => field);
  return {
    partial: isPartial,
    settings: experimentFields(experiment),
    scenario: experiment.scenario,
    points: points.map((point) => {
      const { refusal, theory, results, traces } = point;
      const at = Object.fromEntries(valuesAt(experiment, point).map((value, index) => [fields[index], value]));
      return { at, refusal, theory, results, traces };
    }),
  };
}

/** @param {Findings} findings */
function roundedTable(findings) {
  if (isTraces(findings.experiment.measure))
    return exactTable(findings).map((row) =>
      row.map((cell) => (typeof cell === "number" ? formatNumber(cell) : `${cell}`)),
    );
  const { header, rows } = displayTable(findings);
  return [header, ...rows.map(({ cells }) => cells)];
}

/** @type {Record<Format, (findings: Findings) => string>} */
const WRITERS = {
  table: (findings) => textTable(roundedTable(findings), notesOn(findings), answers(findings)),
  csv: resultsCsv,
  json(findings) {
    const [record, rows] = [recordOf(findings), rowsOf(findings)];
    const points = record.points.map((point, place) => {
      const own = rows.filter((row) => row.point === findings.points[place]);
      return { ...point, ci95: point.results && Object.fromEntries(own.map((row) => [row.id, confidenceOf(row)])) };
    });
    return jsonText({ answers: answers(findings), notes: notesOn(findings), ...record, points });
  },
  svg: (findings) => sheetSvg(experimentPlot(findings), statedParameters(findings)),
};

/**
 * Checks the options now, and gives the function that reports.
 * @param {Experiment} experiment
 * @param {ReportOptions} options
 * @param {Format} [usualFormat]
 * @returns {(findings: Findings) => void}
 */
export function prepareReport(experiment, options, usualFormat) {
  const format = chooseFormat(options, usualFormat);
  const [mostDeg, write] = [readMaxSpread(options, experiment), openOutput(options.out)];
  return (findings) => {
    checkSomeRan(findings);
    write(WRITERS[format](findings));
    // A table on the screen has said these already.
    if (format !== "table" || options.out) remark(...notesOn(findings), ...answers(findings));
    if (mostDeg !== undefined && !findings.isPartial) reportFailures(judgeFindings(findings, mostDeg));
  };
}
