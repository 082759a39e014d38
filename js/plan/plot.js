// A plan's picture: what is lost at each interval, to the air on one side and to the spread on the other.

import { formatQuantity } from "../common/format.js";
import { drawChart } from "../drawing/chart.js";
import { algorithmInfo } from "../engine/catalog.js";
import { loss, seconds } from "./words.js";

/** @import { CurvePoint } from "#core" */
/** @import { Chart } from "../drawing/chart.js" */

/** Short intervals can lose many decibels to the air, which would flatten the rest. This many times the edge's loss is shown. */
const TALLEST = 2;

/** @param {CurvePoint} point */
const airLossDb = ({ airtime }) => -10 * Math.log10(1 - airtime);

/**
 * @param {import("./runner.js").PlanRunner} runner
 * @returns {import("../drawing/sheet.js").Plot | undefined} once there is a curve
 */
export function lossPlot({ plan: { curve: whole = [], recommended = "" }, strongest, array }) {
  const place = whole.findIndex(({ intervalS }) => intervalS === strongest?.scenario.intervalS);
  if (place < 0) return undefined;
  const [chosen, edge] = [whole[place], whole[whole.length - 1]];
  const curve = whole.filter(({ netLossDb }, at) => at >= place - 1 || netLossDb <= TALLEST * edge.netLossDb);
  /** @param {(point: CurvePoint) => number} lossDb */
  const line = (lossDb) => curve.flatMap((point) => [point.intervalS, lossDb(point)]);
  const edgeName = `edge, ${formatQuantity(array.thresholdDeg, "°")}`;

  /** @param {import("../common/theme.js").Theme} theme @returns {Chart} */
  const chart = ({ ink, accent, literal, input }) => ({
    x: { label: "Interval", scale: "log", min: curve[0].intervalS / 1.02, max: edge.intervalS * 1.02, format: seconds },
    y: { label: "Loss (dB)", min: 0, max: 1.25 * Math.max(...curve.map(({ netLossDb }) => netLossDb)) },
    marks: [
      { x: chosen.intervalS, label: "recommended", isBefore: true },
      ...(edge === chosen ? [] : [{ x: edge.intervalS, label: edgeName }]),
    ],
    series: [
      { endLabel: "to the air", color: literal, points: line(airLossDb), thin: true, shadesBelow: true },
      {
        endLabel: "to spread",
        color: input,
        points: line((point) => point.netLossDb - airLossDb(point)),
        thin: true,
        shadesBelow: true,
      },
      { endLabel: "net", color: ink, points: line(({ netLossDb }) => netLossDb) },
      {
        color: accent,
        dots: [chosen, edge].map((at) => ({ x: at.intervalS, y: at.netLossDb, hollow: at !== chosen })),
      },
    ],
  });
  return {
    title: `What ${algorithmInfo(recommended, array).name} loses at each interval`,
    description: `The net loss is ${loss(chosen.netLossDb)} at the recommended ${seconds(chosen.intervalS)}, and ${loss(edge.netLossDb)} at the edge, ${seconds(edge.intervalS)}.`,
    draw: (brush, box) => drawChart(brush, chart(brush.theme), box),
  };
}
