// An experiment's results as rows: every digit for CSV, and rounded for reading.

import { toCsv } from "../common/csv.js";
import {
  formatCount,
  formatDegrees,
  formatNumber,
  formatPercent,
  formatQuantity,
  labelWithUnit,
} from "../common/format.js";
import { QUANTITIES } from "../drawing/traces.js";
import { algorithmInfo } from "../engine/catalog.js";
import { TOTAL_NAME, totalsOf } from "./agreement.js";
import { confidenceOf } from "./confidence.js";
import { isRace, isTraces, sweepsOf, valuesAt } from "./experiment.js";
import { DEGREES_PER_TURN } from "./figures.js";
import { RACE_COLUMNS, RACE_CSV_COLUMNS, standings } from "./race.js";
import { floorAt, hasRounds, isOverlaid, isRadio, rowsOf } from "./rows.js";
import { formatValue, variableNamed } from "./variables.js";

/** @import { Cell } from "../common/csv.js" */
/** @import { Experiment, Findings } from "./experiment.js" */
/** @import { Row } from "./rows.js" */

/**
 * @template C
 * @typedef {[title: string, cell: (row: Row) => C]} Column
 */

/** @param {Experiment} experiment */
function variedIn(experiment) {
  return sweepsOf(experiment).map(({ field }) => variableNamed(field, experiment.scenario));
}

/** @type {Column<Cell>[]} */
const CSV_COLUMNS = [
  ["Algorithm", ({ name }) => name],
  ["Trials", ({ trials }) => trials],
  ["Residual mean (deg)", ({ residualDeg }) => residualDeg?.mean],
  ["Residual sd (deg)", ({ residualDeg }) => residualDeg?.sd],
  ["Theory RMS (deg)", ({ point, id }) => floorAt(point, id)],
  ["Trials not settled", ({ unsettled }) => unsettled],
  ["Gain mean (%)", ({ gain }) => gain && 100 * gain.mean],
  ["Gain sd (%)", ({ gain }) => gain && 100 * gain.sd],
  ["Iterations mean", ({ iterations }) => iterations.mean],
  ["Iterations sd", ({ iterations }) => iterations.sd],
  ["Trials not reached", ({ trials, iterations }) => trials - iterations.reached],
];

/** @type {Column<Cell>[]} */
const RADIO_CSV_COLUMNS = [
  ["Limit (deg)", ({ point }) => point.theory?.limitDeg],
  ["Trials not locked", ({ point, trials, averaged }) => (isRadio(point) ? trials - averaged : undefined)],
];

/** @type {Column<Cell>[]} */
const RULE_CSV_COLUMNS = [
  ["Trials diverged", ({ diverged }) => diverged],
  ["Rounds", ({ rounds }) => rounds],
];

/**
 * @template C
 * @param {Experiment} experiment
 * @param {(value: number) => C} show
 * @returns {Column<C | undefined>[]}
 */
function publishedColumns({ measure }, show) {
  const unit = measure === "iterations" ? "iterations" : "turns";
  /** @param {"printed" | "computed" | "ratio"} part @returns {(row: Row) => C | undefined} */
  const cell = (part) => (row) => (row.published?.[part] === undefined ? undefined : show(row.published[part]));
  return [
    [`Computed (${unit})`, cell("computed")],
    [`Published (${unit})`, cell("printed")],
    ["Ratio to published", cell("ratio")],
  ];
}

/** Each mean, with its title, its unit in a CSV, the factor to that unit, and how it is shown. */
const MEANS = /** @type {const} */ ([
  ["residualDeg", "Residual", " (deg)", 1, formatDegrees],
  ["gain", "Gain", " (%)", 100, (/** @type {number} */ gain) => `${(100 * gain).toFixed(2)} %`],
  ["iterations", "Iterations", "", 1, formatNumber],
]);

/** @type {Column<Cell>[]} */
const CONFIDENCE_CSV_COLUMNS = MEANS.flatMap(([mean, title, unit, factor]) =>
  ["low", "high"].map((end, place) => [
    `${title} CI95 ${end}${unit}`,
    (row) => confidenceOf(row)[mean]?.map((value) => factor * value)[place],
  ]),
);

/** @type {Column<string | undefined>[]} */
const CONFIDENCE_COLUMNS = MEANS.map(([mean, title, , , format]) => [
  `${title.replace("Residual", "Spread")}, 95 % CI`,
  (row) =>
    confidenceOf(row)
      [mean]?.map((value) => format(value))
      .join(" to "),
]);

/** @param {Findings} findings */
function csvColumns({ experiment, points }) {
  if (isRace(experiment)) return RACE_CSV_COLUMNS;
  return [
    ...CSV_COLUMNS,
    ...(points.some(isRadio) ? RADIO_CSV_COLUMNS : []),
    ...(hasRounds(experiment) ? RULE_CSV_COLUMNS : []),
    ...(isOverlaid(points) ? publishedColumns(experiment, (value) => value) : []),
    ...CONFIDENCE_CSV_COLUMNS,
  ];
}

/**
 * @param {Findings} findings
 * @param {import("../drawing/traces.js").Quantity} quantity
 */
function traceCells({ experiment, points }, quantity) {
  const { noun, unit, factor } = QUANTITIES[quantity];
  const rows = points.flatMap((point) =>
    (point.traces ?? []).flatMap(({ id, rows: byIteration }) =>
      byIteration.flatMap((values, iteration) =>
        Array.from(values, (value, trace) => ({
          point,
          cells: [algorithmInfo(id, experiment.scenario).name, iteration, trace, value * factor],
        })),
      ),
    ),
  );
  return { header: ["Algorithm", "Iteration", "Trace", `${noun} (${unit.replace("°", "deg")})`], rows };
}

/** @param {Findings} findings */
function trialCells(findings) {
  const columns = csvColumns(findings);
  return {
    header: columns.map(([title]) => title),
    rows: rowsOf(findings).map((row) => ({ point: row.point, cells: columns.map(([, cell]) => cell(row)) })),
  };
}

/**
 * @param {Findings} findings
 * @returns {Cell[][]} the header, and then the rows
 */
export function exactTable(findings) {
  const { experiment } = findings;
  const { header, rows } = isTraces(experiment.measure)
    ? traceCells(findings, experiment.measure)
    : trialCells(findings);
  const titles = [...variedIn(experiment).map((variable) => labelWithUnit(variable).replace("°", "deg")), ...header];
  // With a σ the file would gain a byte-order mark, which some readers of CSV take for part of the first title.
  const totals = totalCells(experiment, titles, "sigma total", (value) => value);
  return [titles, ...rows.map(({ point, cells }) => [...valuesAt(experiment, point), ...cells]), ...totals];
}

/**
 * Figure 10's formula is among its published points, so it has rows too, after those of the trials.
 * @template C
 * @param {Experiment} experiment
 * @param {string[]} titles
 * @param {string} name
 * @param {(value: number, unit: string) => C} show
 */
function totalCells(experiment, titles, name, show) {
  return totalsOf(experiment).map(({ intervalS, totalDeg, printed, ratio }) => {
    /** @type {Record<string, C | string | undefined>} */
    const cells = {
      [titles[0]]: show(intervalS, "s"),
      Algorithm: name,
      "Computed (turns)": show(totalDeg / DEGREES_PER_TURN, ""),
      "Published (turns)": show(printed, ""),
      "Ratio to published": show(ratio, ""),
    };
    return titles.map((title) => cells[title]);
  });
}

/**
 * Adds a column that marks unfinished work, since a comment line would trip a reader of CSV.
 * @param {Cell[][]} table
 */
function markedPartial(table) {
  return table.map((cells, line) => [...cells, line === 0 ? "Partial" : "yes"]);
}

/** @param {Findings} findings */
export function resultsCsv(findings) {
  return toCsv(findings.isPartial ? markedPartial(exactTable(findings)) : exactTable(findings));
}

/** @param {number | undefined} degrees */
const degreesIfAny = (degrees) => (degrees === undefined ? undefined : formatDegrees(degrees));

/** @param {Row} row */
function describeIterations({ trials, iterations: { mean, reached } }) {
  if (mean === undefined) return "not reached";
  return `${formatNumber(mean)}${reached < trials ? ` (${formatCount(reached)} reached)` : ""}`;
}

/** @type {Column<string | undefined>[]} */
const READING_COLUMNS = [
  ["Algorithm", ({ name }) => name],
  ["Trials", ({ trials }) => formatCount(trials)],
  ["Locked", ({ point, averaged }) => (isRadio(point) ? formatCount(averaged) : undefined)],
  [
    "Spread",
    ({ residualDeg }) => residualDeg && `${formatDegrees(residualDeg.mean)} ± ${formatDegrees(residualDeg.sd)}`,
  ],
  ["Limit", ({ point }) => degreesIfAny(point.theory?.limitDeg)],
  ["Theory", ({ point, id }) => degreesIfAny(floorAt(point, id))],
  ["Gain", ({ gain }) => gain && formatPercent(gain.mean)],
  ["Iterations", describeIterations],
  ["Diverged", ({ diverged }) => (diverged > 0 ? formatCount(diverged) : undefined)],
  ["Not settled", ({ unsettled }) => (unsettled > 0 ? formatCount(unsettled) : undefined)],
];

/** @type {Column<string>} */
const ROUNDS = ["Rounds", ({ rounds }) => String(rounds)];

/**
 * For the page and the terminal. A column with nothing in it is left out.
 * @param {Findings} findings
 */
export function displayTable(findings) {
  const { experiment } = findings;
  const [rows, varied] = [isRace(experiment) ? standings(findings) : rowsOf(findings), variedIn(experiment)];
  const usual = [
    ...READING_COLUMNS,
    ...(hasRounds(experiment) ? [ROUNDS] : []),
    ...publishedColumns(experiment, formatNumber),
    ...CONFIDENCE_COLUMNS,
  ];
  const offered = isRace(experiment) ? RACE_COLUMNS : usual;
  const columns = offered.filter(([, cell]) => rows.some((row) => cell(row) !== undefined));
  const header = [...varied.map(({ label }) => label), ...columns.map(([title]) => title)];
  const measured = rows.map((row) => ({
    point: row.point,
    cells: [
      ...valuesAt(experiment, row.point).map((value, index) => formatValue(varied[index], value)),
      ...columns.map(([, cell]) => cell(row) ?? "–"),
    ],
  }));
  const totals = totalCells(experiment, header, TOTAL_NAME, (value, unit) =>
    unit ? formatQuantity(value, unit) : formatNumber(value),
  );
  return {
    header,
    rows: [...measured, ...totals.map((cells) => ({ point: undefined, cells: cells.map((cell) => cell ?? "–") }))],
  };
}
