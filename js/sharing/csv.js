// A run's data, for spreadsheets.

import { toCsv } from "../common/csv.js";
import { DEGREES_PER_RAD } from "../common/format.js";
import { algorithmInfo } from "../engine/catalog.js";

/** @import { Run } from "../state/run.js" */
/** @param {Run} run */
export function historyCsv({ network, scenario }) {
  const histories = scenario.algorithms.map((id) => network.history(id));
  const header = [
    "Iteration",
    "Time (s)",
    ...scenario.algorithms.map((id) => `${algorithmInfo(id).name} spread (deg)`),
  ];
  const rows = Array.from(histories[0], (_, entry) => {
    const iteration = entry * network.historyStride;
    return [
      iteration,
      Number((iteration * scenario.intervalS).toPrecision(12)),
      ...histories.map((history) => history[entry]),
    ];
  });
  return toCsv([header, ...rows]);
}

/** @param {Run} run */
export function nodesCsv({ network, scenario, wiring }) {
  const columns = scenario.algorithms.flatMap((id) => [
    { title: `${algorithmInfo(id).name} frequency offset (Hz)`, values: network.frequencies(id) },
    {
      title: `${algorithmInfo(id).name} phase error (deg)`,
      values: network.phaseErrors(id).map((rad) => rad * DEGREES_PER_RAD),
    },
  ]);
  const unit = scenario.positions ? (scenario.unitM ? `${scenario.unitM} m` : "imported units") : "drawing units";
  const heights = scenario.positions && scenario.heights;
  const axes = ["x", "y", ...(heights ? ["z"] : [])].map((axis) => `${axis} (${unit})`);
  const rows = Array.from({ length: scenario.nodes }, (_, node) => [
    node,
    scenario.labels?.[node],
    ...(scenario.positions?.[node] ?? wiring.positions.subarray(2 * node, 2 * node + 2)),
    ...(heights ? [heights[node]] : []),
    Number(!wiring.failed.has(node)),
    ...columns.map(({ values }) => values[node]),
  ]);
  return toCsv([["Node", "Name", ...axes, "Live", ...columns.map(({ title }) => title)], ...rows]);
}
