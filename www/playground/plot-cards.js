// The two plots under the panels: convergence, and one view of the selected algorithm.

import { formatNumber } from "../../js/common/format.js";
import { throttle } from "../../js/common/timing.js";
import { convergencePlot } from "../../js/state/convergence-plot.js";
import { isCalm } from "../../js/state/view.js";
import { byId, element, fill, setText } from "../common/dom.js";
import { withTerms } from "../common/terms.js";
import { Surface } from "../drawing/surface.js";
import { enlargeButton } from "./enlarge.js";
import { mountPlotLayout, shownDetail } from "./plot-layout.js";
import { beamPlot } from "./plots/beam.js";
import { filterPlot } from "./plots/filter.js";
import { phasorsPlot } from "./plots/phasors.js";
import { theoryPlot } from "./plots/theory.js";
import { tracesPlot } from "./plots/traces.js";
import { wavesPlot } from "./plots/waves.js";
import { mountWaves } from "./wave-tank.js";

/** @import { Scene } from "../state/scene.js" */
/** @typedef {(scene: Scene) => import("../../js/drawing/sheet.js").Plot} PlotMaker */

/** @type {Record<string, { label: string, plot: PlotMaker }>} */
export const DETAIL_PLOTS = {
  beam: { label: "Beam", plot: beamPlot },
  waves: { label: "Waves", plot: (scene) => wavesPlot(scene) },
  phasors: { label: "Phasors", plot: phasorsPlot },
  phases: { label: "Phases", plot: (scene) => tracesPlot(scene, "phaseErrors") },
  frequencies: { label: "Frequencies", plot: (scene) => tracesPlot(scene, "frequencyErrors") },
  filter: { label: "Filter", plot: filterPlot },
  theory: { label: "Theory", plot: theoryPlot },
};

/** A plot that is slow to draw rests this many times as long, so that it cannot take the page. */
const REST_FACTOR = 4;

/**
 * @param {Scene} scene
 * @param {HTMLCanvasElement} canvas
 * @param {PlotMaker} plot
 */
function keepDrawn(scene, canvas, plot) {
  const redraw = throttle(
    () => surface.isVisible && !canvas.hidden && surface.show(plot(scene), scene.theme),
    (costMs) => (costMs > 3 ? REST_FACTOR * costMs : 0),
  );
  const surface = new Surface(canvas, redraw);
  scene.subscribe(["scenario", "run", "view", "theory"], redraw);
}

/** @param {Scene} scene */
function theoryNote({ theory, view }) {
  if (theory?.cautions?.length) return [theory.cautions.join(" ")];
  if (isCalm(view) && !view.asks?.includes("connectivity")) return [];
  if (!theory?.lambda2) return [theory ? (theory.reason ?? "") : "Working out the theory…"];
  const lines = theory.limitDeg
    ? " No algorithm stays under the [limit] for long."
    : " Dashed lines are the exact floors.";
  return withTerms(`[λ₂] is ${theory.lambda2.toFixed(theory.lambda2 > 0.99 ? 4 : 2)}.${isCalm(view) ? "" : lines}`);
}

/** @param {Scene} scene */
export function mountPlots(scene) {
  mountPlotLayout(scene, DETAIL_PLOTS);
  byId("convergence-card").append(enlargeButton(scene, "convergence", "the convergence plot"));
  const corner = enlargeButton(scene, "detail", "this view");
  // In a link, `enlarged=detail` alone means the beam, so the view is named before it is enlarged.
  corner.addEventListener("click", () => scene.setView({ detail: shownDetail(scene.view) }), { capture: true });
  byId("detail-card").append(corner);
  const sliders = /** @type {const} */ ([
    ["steerDeg", "°"],
    ["apertureWavelengths", " λ"],
  ]).map(([name, unit]) => {
    const slider = byId(name, "input");
    slider.oninput = () => scene.setView({ [name]: slider.valueAsNumber });
    return { name, unit, slider };
  });

  scene.subscribe(["view", "scenario"], () => {
    const detail = shownDetail(scene.view);
    byId("beam-controls").hidden = detail !== "beam" && detail !== "waves";
    byId("aperture-note").hidden = byId("beam-controls").hidden || !scene.scenario.positions;
    setText(
      byId("aperture-note"),
      `Drawn as if your array were ${scene.view.apertureWavelengths} λ across, whatever its true size.`,
    );
    byId("waves").hidden = detail !== "waves";
    byId("detail").hidden = detail === "waves";
    for (const { name, unit, slider } of sliders) {
      slider.valueAsNumber = scene.view[name];
      setText(byId(`${name}-value`), formatNumber(scene.view[name]) + unit);
    }
  });
  scene.subscribe(["theory", "view"], () => {
    const note = element("span", {}, ...theoryNote(scene));
    if (note.textContent !== byId("theory-note").textContent) fill(byId("theory-note"), ...note.childNodes);
    byId("theory-note").classList.toggle("caution", Boolean(scene.theory?.cautions?.length));
  });
  keepDrawn(scene, byId("convergence", "canvas"), () => convergencePlot(scene, scene.view));
  keepDrawn(scene, byId("detail", "canvas"), () => DETAIL_PLOTS[shownDetail(scene.view)].plot(scene));
  mountWaves(scene);
}
