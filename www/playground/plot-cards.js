// The two plots under the panels: convergence, and one view of the selected algorithm.

import { button, byId, setText } from "../common/dom.js";
import { formatNumber } from "../common/format.js";
import { throttle } from "../common/timing.js";
import { Surface } from "../drawing/surface.js";
import { DEFAULT_VIEW, shownPanels } from "../state/view.js";
import { enlargeButton } from "./enlarge.js";
import { beamPlot } from "./plots/beam.js";
import { convergencePlot } from "./plots/convergence.js";
import { phasorsPlot } from "./plots/phasors.js";
import { theoryPlot } from "./plots/theory.js";
import { tracesPlot } from "./plots/traces.js";
import { wavesPlot } from "./plots/waves.js";
import { mountWaves } from "./wave-tank.js";

/** @import { Scene } from "../state/scene.js" */
/** @typedef {(scene: Scene) => import("../drawing/sheet.js").Plot} PlotMaker */

/** @type {Record<string, { label: string, plot: PlotMaker }>} */
export const DETAIL_PLOTS = {
  beam: { label: "Beam", plot: beamPlot },
  waves: { label: "Waves", plot: (scene) => wavesPlot(scene) },
  phasors: { label: "Phasors", plot: phasorsPlot },
  phases: { label: "Phases", plot: (scene) => tracesPlot(scene, "phaseErrors") },
  frequencies: { label: "Frequencies", plot: (scene) => tracesPlot(scene, "frequencyErrors") },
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
function shownDetail({ view }) {
  const { details } = shownPanels(view);
  return details.includes(view.detail) ? view.detail : (details[0] ?? view.detail);
}

/**
 * The plot that a phone shows, having room for one.
 * @param {Scene} scene
 */
function frontPlot({ view }) {
  const { hasConvergence, details } = shownPanels(view);
  if (!hasConvergence || view.enlarged === "detail") return "detail";
  if (details.length === 0) return "convergence";
  return view.front ?? (view.detail === DEFAULT_VIEW.detail ? "convergence" : "detail");
}

/**
 * Whether the selected algorithm's view gets most of the stage: a lesson says so, or a link names the waves.
 * @param {Scene} scene
 */
function featuresDetail({ view }) {
  const { details } = shownPanels(view);
  return String(details) === "waves" || (details.length > 0 && Boolean(view.lesson && view.featuresDetail));
}

/** @param {Scene} scene */
function theoryNote({ theory }) {
  if (!theory) return "Working out the theory…";
  if (theory.cautions?.length) return theory.cautions.join(" ");
  return theory.reason ?? (theory.limitDeg ? "No algorithm can stay under the limit for long." : "");
}

/**
 * Scrolls a row of tabs that is too long for its card, and nothing around it, to the one that is pressed.
 * @param {HTMLElement} row
 */
function reveal(row) {
  const tab = row.querySelector("[aria-pressed=true]:not(#convergence-tab)");
  if (tab instanceof HTMLElement) row.scrollLeft = tab.offsetLeft - (row.clientWidth - tab.offsetWidth) / 2;
}

/** @param {Scene} scene */
export function mountPlots(scene) {
  const tabs = Object.entries(DETAIL_PLOTS).map(([detail, { label }]) =>
    button(label, () => scene.setView({ detail, front: "detail" }), { value: detail }),
  );
  const convergenceTab = button("Spread", () => scene.setView({ front: "convergence" }), { id: "convergence-tab" });
  byId("detail-tabs").append(convergenceTab, ...tabs);
  new ResizeObserver(() => reveal(byId("detail-tabs"))).observe(byId("detail-tabs"));
  byId("convergence-card").append(enlargeButton(scene, "convergence", "the convergence plot"));
  byId("detail-card").append(enlargeButton(scene, "detail", "this view"));
  const sliders = /** @type {const} */ ([
    ["steerDeg", "°"],
    ["apertureWavelengths", " λ"],
  ]).map(([name, unit]) => {
    const slider = byId(name, "input");
    slider.oninput = () => scene.setView({ [name]: slider.valueAsNumber });
    return { name, unit, slider };
  });

  scene.subscribe(["view"], () => {
    const { hasConvergence, details } = shownPanels(scene.view);
    const detail = shownDetail(scene);
    byId("convergence-card").hidden = !hasConvergence;
    byId("detail-card").hidden = details.length === 0;
    byId("plots").hidden = !hasConvergence && details.length === 0;
    byId("plots").toggleAttribute("data-asked-for", Boolean(scene.view.panels?.length));
    byId("plots").dataset.front = frontPlot(scene);
    convergenceTab.hidden = !hasConvergence;
    const sharesCard = hasConvergence && getComputedStyle(convergenceTab).display !== "none";
    byId("detail-tabs").hidden = details.length < 2 && !sharesCard;
    convergenceTab.ariaPressed = String(frontPlot(scene) === "convergence");
    byId("beam-controls").hidden = detail !== "beam" && detail !== "waves";
    byId("waves").hidden = detail !== "waves";
    byId("detail").hidden = detail === "waves";
    byId("views").classList.toggle("features-detail", featuresDetail(scene));
    for (const tab of tabs) {
      tab.hidden = !details.includes(tab.value);
      tab.ariaPressed = String(tab.value === detail && !(sharesCard && frontPlot(scene) === "convergence"));
    }
    reveal(byId("detail-tabs"));
    for (const { name, unit, slider } of sliders) {
      slider.valueAsNumber = scene.view[name];
      setText(byId(`${name}-value`), formatNumber(scene.view[name]) + unit);
    }
  });
  scene.subscribe(["theory"], () => {
    setText(byId("theory-note"), theoryNote(scene));
    byId("theory-note").classList.toggle("caution", Boolean(scene.theory?.cautions?.length));
  });
  keepDrawn(scene, byId("convergence", "canvas"), convergencePlot);
  keepDrawn(scene, byId("detail", "canvas"), () => DETAIL_PLOTS[shownDetail(scene)].plot(scene));
  mountWaves(scene);
}
