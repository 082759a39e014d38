// `--max-spread`: what keeps a result from passing.

import { formatPlain } from "../js/common/format.js";
import { readNumber } from "../js/engine/read-text.js";
import { describePoint, isRace, isTraces } from "../js/study/experiment.js";
import { describeShortfall, rowsOf } from "../js/study/rows.js";

/**
 * @param {{ maxSpread?: string }} options
 * @param {import("../js/study/experiment.js").Experiment} [experiment]
 */
export function readMaxSpread({ maxSpread }, experiment) {
  if (maxSpread === undefined) return undefined;
  if (experiment && isTraces(experiment.measure))
    throw new Error(`--max-spread needs trials, but the measure ${experiment.measure} has none.`);
  return readNumber("--max-spread", maxSpread, { min: 0, max: 1e12 });
}

/**
 * @param {string} subject
 * @param {{ spreadDeg?: number, trouble?: string }} found `trouble` says how it has not locked
 * @param {number} mostDeg
 * @returns {string[]} the failure, if it is one
 */
export function judge(subject, { spreadDeg = NaN, trouble }, mostDeg) {
  if (trouble) return [`${subject} has not locked: ${trouble}.`];
  return spreadDeg <= mostDeg ? [] : [`${subject} has a spread of ${formatPlain(spreadDeg, 4)}°, above ${mostDeg}°.`];
}

/**
 * @param {import("../js/study/experiment.js").Findings} findings
 * @param {number} mostDeg
 */
export function judgeFindings(findings, mostDeg) {
  const { experiment } = findings;
  // Some built-ins always fail on a race's arrays, and it is the rule that is being marked.
  const entrants = isRace(experiment) ? experiment.scenario.rules : undefined;
  const judged = rowsOf(findings).filter(({ id }) => !entrants || Object.hasOwn(entrants, id));
  return judged.flatMap((row) => {
    const found = { spreadDeg: row.residualDeg?.mean, trouble: describeShortfall(row) };
    return judge(`${row.name} at ${describePoint(experiment, row.point)}`, found, mostDeg);
  });
}
