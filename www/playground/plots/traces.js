// The selected algorithm's errors, with a line for each node.

import { formatDegrees, formatQuantity } from "../../../js/common/format.js";
import { seriesColor } from "../../../js/common/theme.js";
import { drawChart } from "../../../js/drawing/chart.js";
import { QUANTITIES, traceAxis, traceSeries } from "../../../js/drawing/traces.js";
import { algorithmInfo } from "../../../js/engine/catalog.js";
import { MOST_TRACED_NODES } from "../../../js/engine/networks.js";

/**
 * @param {import("../../state/scene.js").Scene} scene
 * @param {import("../../../js/drawing/traces.js").Quantity} quantity
 * @returns {import("../../../js/drawing/sheet.js").Plot}
 */
export function tracesPlot({ run, focus, horizon }, quantity) {
  const { network, iteration, scenario } = run;
  const rows = [...(run.traces.get(focus)?.[quantity] ?? [])];
  const first = iteration + 1 - rows.length;
  const { name, index } = algorithmInfo(focus, scenario);
  const spread =
    quantity === "phaseErrors"
      ? formatDegrees(network.spreadDeg(focus))
      : formatQuantity(network.frequencySpreadHz(focus), "Hz");
  const which = scenario.nodes > MOST_TRACED_NODES ? `${MOST_TRACED_NODES} of the nodes` : "each node";
  return {
    title: `${QUANTITIES[quantity].noun} of ${which} under ${name}`,
    description: `Their spread is now ${spread}.`,
    draw(brush, box) {
      drawChart(
        brush,
        {
          title: `${name}: one line for ${which}`,
          x: { label: "Iteration", min: first, max: first > 0 ? iteration + 1 : Math.min(horizon, 200) },
          y: traceAxis([rows], quantity),
          series: traceSeries(rows, first, quantity, seriesColor(brush.theme, index)),
        },
        box,
      );
    },
  };
}
