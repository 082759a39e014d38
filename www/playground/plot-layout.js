// Which plots are on the stage, and how they share it.

import { isCalm, shownPanels } from "../../js/state/view.js";
import { button, byId, isPhone } from "../common/dom.js";

/** @import { Scene } from "../state/scene.js" */
/** @import { View } from "../../js/state/view.js" */

/** Two plots need this much, which the rule editor does not leave on a laptop. */
const TWO_PLOTS_PIXELS = 700;

/** @param {View} view */
export function shownDetail(view) {
  const { details } = shownPanels(view);
  const wanted = view.detail ?? (view.panels?.length || view.enlarged === "detail" ? "beam" : "waves");
  return details.includes(wanted) ? wanted : (details[0] ?? wanted);
}

/**
 * The plot to show where there is room for one alone.
 * @param {View} view
 */
function frontPlot(view) {
  const { hasConvergence, details } = shownPanels(view);
  if (!hasConvergence || view.enlarged === "detail") return "detail";
  if (details.length === 0 || view.enlarged === "convergence") return "convergence";
  return view.front ?? (view.detail === undefined ? "convergence" : "detail");
}

/**
 * Scrolls a row of tabs that is too long for its card, and nothing around it, to the one that is pressed.
 * @param {HTMLElement} row
 */
function reveal(row) {
  const tab = row.querySelector("[aria-pressed=true]");
  if (tab instanceof HTMLElement) row.scrollLeft = tab.offsetLeft - (row.clientWidth - tab.offsetWidth) / 2;
}

/**
 * @param {Scene} scene
 * @param {Record<string, { label: string }>} detailPlots
 */
export function mountPlotLayout(scene, detailPlots) {
  const [views, plots, row] = [byId("views"), byId("plots"), byId("detail-tabs")];
  const tabs = Object.entries(detailPlots).map(([detail, { label }]) =>
    button(label, () => scene.setView({ detail, front: "detail" }), { value: detail }),
  );
  const spreadTab = button("Spread", () => scene.setView({ front: "convergence" }), { value: "convergence" });
  row.append(spreadTab, ...tabs);

  function arrange() {
    const { view } = scene;
    const { hasConvergence, details } = shownPanels(view);
    // The first screen has both of its plots at any size.
    const isNarrow = !view.embed && !isCalm(view) && (isPhone() || views.clientWidth < TWO_PLOTS_PIXELS);
    const front = isNarrow ? frontPlot(view) : undefined;
    if (front) plots.dataset.front = front;
    else delete plots.dataset.front;
    byId("convergence-card").hidden = !hasConvergence;
    byId("detail-card").hidden = details.length === 0;
    plots.hidden = !hasConvergence && details.length === 0;
    plots.toggleAttribute("data-asked-for", Boolean(view.panels?.length));
    const isFirstScreen = isCalm(view) && !view.panels?.length && details.includes(shownDetail(view));
    views.classList.toggle("features-detail", String(details) === "waves" || (isFirstScreen && details.length > 1));

    const offered = isNarrow && hasConvergence && view.enlarged !== "detail" ? ["convergence", ...details] : details;
    row.hidden = offered.length < 2 || (isCalm(view) && !view.panels?.length);
    for (const tab of [spreadTab, ...tabs]) {
      tab.hidden = !offered.includes(tab.value);
      tab.ariaPressed = String(tab.value === (front === "convergence" ? front : shownDetail(view)));
    }
    reveal(row);
  }

  scene.subscribe(["view"], arrange);
  // Not at once: what changes size during an observer's call is reported as an error.
  const observer = new ResizeObserver(() => scene.notify("view"));
  for (const part of [views, row]) observer.observe(part);
}
