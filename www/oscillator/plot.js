// The Allan deviation against averaging time: the model's curve, the user's points and the interval.

import { counted, formatPlain, formatQuantity } from "../common/format.js";
import { seriesColor } from "../common/theme.js";
import { drawChartWithLegend } from "../drawing/chart.js";
import { modelDeviations } from "./model.js";

const SAMPLES = 80;
/** Datasheets live between these, so the axis always holds them. */
const USUAL_TAUS_S = [0.1, 100];
/** The core takes no times beyond these. */
const [LEAST_TAU_S, MOST_TAU_S] = [1e-12, 1e12];

/**
 * The powers of ten on either side of some values, clear of them.
 * @param {number[]} values
 */
function decadesAround(values) {
  const powers = values.filter((value) => value > 0).map(Math.log10);
  const [low, high] = [Math.floor(Math.min(...powers) - 0.1), Math.ceil(Math.max(...powers) + 0.1)];
  return [Number(`1e${low}`), Number(`1e${high}`)];
}

/**
 * @param {import("#core").FullScenario} scenario
 * @param {import("./model.js").Points} points
 * @returns {import("../drawing/sheet.js").Plot}
 */
export function allanPlot(scenario, points) {
  const { intervalS } = scenario;
  const within = (/** @type {number} */ tauS) => Math.min(MOST_TAU_S, Math.max(LEAST_TAU_S, tauS));
  const [firstS, lastS] = decadesAround([intervalS, ...USUAL_TAUS_S, ...points.map(([tauS]) => tauS)]).map(within);
  const tausS = Array.from({ length: SAMPLES + 1 }, (_, step) => within(firstS * (lastS / firstS) ** (step / SAMPLES)));
  const { alone, jittered } = modelDeviations(scenario, tausS);
  const [atInterval] = modelDeviations(scenario, [within(intervalS)]).jittered;
  const hasDrift = scenario.beta1 + scenario.beta2 > 0;
  const [min, max] = decadesAround([...(hasDrift ? alone : []), ...jittered, ...points.map((point) => point[1])]);
  const line = (/** @type {number[]} */ curve) => tausS.flatMap((tauS, step) => [tauS, curve[step]]);
  const interval = formatQuantity(intervalS, "s");
  return {
    title: "Allan deviation",
    description: `The model gives ${formatPlain(atInterval, 2)} at the interval of ${interval}, with jitter${points.length > 0 ? `, and is drawn beside your ${counted(points.length, "point")}` : ""}.`,
    draw(brush, box) {
      const [model, own] = [seriesColor(brush.theme, 1), seriesColor(brush.theme, 0)];
      /** @type {import("../drawing/chart.js").Series[]} */
      const series = [{ label: "with jitter", color: model, pattern: "dashed", points: line(jittered) }];
      if (hasDrift) series.unshift({ label: "model", color: model, points: line(alone) });
      if (points.length > 0)
        series.push({
          label: "your points",
          color: own,
          marker: 0,
          dots: points.map(([x, y]) => ({ x, y, hollow: true })),
        });
      /** @type {import("../drawing/chart.js").Chart} */
      const chart = {
        x: { label: "Averaging time τ (s)", min: firstS, max: lastS, scale: "log" },
        y: { label: "Allan deviation", min, max, scale: "log" },
        series,
        marks: [{ x: intervalS, label: `interval ${interval}` }],
      };
      // The last tick can be as wide as 1,000,000.
      drawChartWithLegend(brush, chart, { ...box, width: box.width - 1.4 * brush.size });
    },
  };
}
