// What the equations predict, and where one interval's error comes from.

import { formatDegrees, formatPercent } from "../../../js/common/format.js";
import { algorithmInfo, entryFor } from "../../../js/engine/catalog.js";
import { isCalm } from "../../../js/state/view.js";

/**
 * The theory's figures as rows of a label and a value, or why there are none.
 * @param {import("../../state/scene.js").Scene} scene
 * @returns {[string, string][]}
 */
function predictions({ theory, scenario, view }) {
  // A lesson speaks only of the bars.
  if (theory?.lambda2 === undefined || (view.lesson && isCalm(view))) return [];
  /** @type {[string, string]} */
  const rate = ["λ₂", theory.lambda2.toFixed(theory.lambda2 > 0.999 ? 6 : 3)];
  if (theory.limitDeg !== undefined) return [rate, ["Limit", formatDegrees(theory.limitDeg)]];
  /** @type {[string, string][]} */
  const floors = scenario.algorithms.map((id) => {
    const floorDeg = entryFor(theory.residualDeg, id);
    return [`${algorithmInfo(id).name} floor`, floorDeg === undefined ? "no formula" : formatDegrees(floorDeg)];
  });
  return [
    rate,
    ["Paper's total", formatDegrees(theory.paperTotalDeg ?? 0)],
    ["Paper's bound", formatDegrees(theory.paperBoundDeg ?? 0)],
    ...floors,
  ];
}

/**
 * Radios filter each link over many intervals, so one interval's errors do not say what limits them.
 * @param {import("../../state/scene.js").Scene} scene
 * @param {number} swayDeg
 * @returns {import("../../../js/drawing/sheet.js").Plot}
 */
function limitPlot(scene, swayDeg) {
  const rows = [...predictions(scene), ...(swayDeg > 0 ? [["Sway alone", formatDegrees(swayDeg)]] : [])];
  const lines = [...rows.map((row) => row.join(" ")), "Plan says what would help most."];
  return {
    title: "Theory",
    description: scene.theory?.reason ?? lines.join("; "),
    draw({ painter, theme, size: usualSize }, box) {
      const size = Math.min(1.2 * usualSize, box.height / 8, box.width / 18);
      for (const [row, line] of lines.entries()) {
        const color = row < rows.length ? theme.ink : theme.muted;
        painter.text(line, box.x, box.y + (1 + 1.8 * row) * size, { color, size });
      }
    },
  };
}

/**
 * @param {import("../../state/scene.js").Scene} scene
 * @returns {import("../../../js/drawing/sheet.js").Plot}
 */
export function theoryPlot(scene) {
  const budget = scene.run.network.errorBudget();
  if (scene.scenario.dynamics === "radio") return limitPlot(scene, budget.swayDeg);
  const sources = [
    { label: "Drift", degrees: budget.driftDeg },
    { label: "Jitter", degrees: budget.jitterDeg },
    { label: "Estimation", degrees: Math.hypot(budget.frequencyEstimationDeg, budget.phaseEstimationDeg) },
  ].map((source) => ({ ...source, share: (source.degrees / budget.totalDeg) ** 2 }));
  const largest = sources.reduce((most, source) => (source.share > most.share ? source : most));
  const rows = predictions(scene);
  const shares = sources.map(
    ({ label, degrees, share }) => `${label} ${formatDegrees(degrees)}, ${formatPercent(share)}`,
  );
  return {
    title: "Error budget and theory",
    description: `${largest.label} dominates. ${shares.join("; ")}. ${scene.theory?.reason ?? rows.map((row) => row.join(" ")).join("; ")}`,
    draw({ painter, theme, size: usualSize }, box) {
      // The figures stand beside the bars, or in a tall box under them.
      const isTall = box.height > box.width;
      const size = Math.min(
        Math.max(1.1 * usualSize, box.height / 17),
        box.height / Math.max(2 + 3 * sources.length, 1.25 * rows.length + 2.8),
        box.width / (isTall ? 20 : 27),
      );
      const [plain, quiet] = [
        { color: theme.ink, size },
        { color: theme.muted, size },
      ];
      const barWidth = rows.length > 0 && !isTall ? box.width - 14.5 * size : box.width - 0.2 * size;
      const pitch = Math.min(4 * size, (box.height - 2 * size) / (sources.length + (isTall ? rows.length / 2 : 0)));
      painter.text(`${largest.label} dominates`, box.x, box.y + size, { ...plain, bold: true });
      for (const [row, source] of sources.entries()) {
        const y = box.y + 2.8 * size + row * pitch;
        /** @param {number} share @param {string} fill */
        const bar = (share, fill) => {
          const [right, top, bottom] = [box.x + share * barWidth, y + 0.8 * size, y + 1.5 * size];
          painter.path([box.x, top, right, top, right, bottom, box.x, bottom], { fill });
        };
        painter.text(`${source.label} ${formatDegrees(source.degrees)}`, box.x, y, plain);
        painter.text(formatPercent(source.share), box.x + barWidth, y, { ...quiet, align: "end" });
        bar(1, theme.line);
        bar(source.share, source === largest ? theme.accent : theme.edge);
      }
      const [left, top] = isTall ? [0, 3 * size + sources.length * pitch] : [box.width - 13 * size, 2.8 * size];
      for (const [row, [label, value]] of rows.entries()) {
        const y = box.y + top + row * Math.min(2 * size, (box.height - top) / rows.length);
        painter.text(label, box.x + left, y, quiet);
        painter.text(value, box.x + box.width - 0.2 * size, y, { ...plain, align: "end" });
      }
    },
  };
}
