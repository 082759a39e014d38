// The row of panels, with needles that glide from one iteration to the next.

import { isCalm, shownPanels } from "../../js/state/view.js";
import { prefersReducedMotion } from "../common/appearance.js";
import { byId } from "../common/dom.js";
import { glide, Seating } from "../drawing/dials.js";
import { drawMagnifier, magnifierReachDeg } from "../drawing/magnifier.js";
import { drawTree, markLeader } from "../drawing/tree.js";
import { Panel } from "./panel.js";

/** @import { Reading } from "../../js/engine/readings.js" */

const LONGEST_GLIDE_MS = 300;
/** More nodes than this are dots, which have no needle to glide. */
const MOST_GLIDING_NODES = 400;

const NARROWEST_PANEL_REM = 8;
/** The height that the views need for each row of panels. */
const ROW_REM = 12;

/**
 * Deals the panels into as few even rows as leave each wide enough to read.
 * @param {HTMLElement} row
 * @param {number} count
 */
function arrange(row, count) {
  const rem = Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
  row.toggleAttribute("data-few", count <= 2);
  const [{ clientWidth }, { clientHeight }] = [row, byId("views")];
  const across = Math.max(1, Math.floor(clientWidth / (NARROWEST_PANEL_REM * rem)));
  const rows = Math.max(1, Math.min(Math.ceil(count / across), Math.floor(clientHeight / (ROW_REM * rem))));
  row.style.setProperty("--rows", String(rows));
  row.style.setProperty("--columns", String(Math.ceil(count / rows)));
  row.dataset.count = String(count);
}

/**
 * @param {import("../state/scene.js").Scene} scene
 * @param {import("./hands-on/hand.js").Hand} hand
 */
export function mountNetworks(scene, hand) {
  const row = byId("networks");
  /** @type {Panel[]} */
  let panels = [];
  /** @type {Seating | undefined} */
  let seating;
  let reachDeg = 0;
  /** The readings on screen, and those that the needles are leaving. */
  let shown = { run: scene.run, iteration: 0, readings: /** @type {Reading[]} */ ([]) };
  /** @type {{ from: Reading[], startMs: number, lengthMs: number } | undefined} */
  let gliding;
  let isStale = true;
  /** @type {Panel | undefined} */
  let lastEdited;

  /** @param {Panel} panel */
  function seatingFor({ network: { width, height } }) {
    const { wiring } = scene.run;
    // Equal panels can differ by a fraction of a pixel.
    const fits = seating?.wiring === wiring && Math.abs(seating.width - width) + Math.abs(seating.height - height) < 1;
    if (!seating || !fits) seating = new Seating(wiring, width, height);
    return seating;
  }

  // The plots' layout watches the size of the views, and says "view" when it changes.
  scene.subscribe(["scenario", "view"], () => {
    const ids = scene.scenario.algorithms.filter(shownPanels(scene.view).hasNetwork);
    if (String(ids) !== String(panels.map(({ id }) => id))) {
      for (const panel of panels) if (!ids.includes(panel.id)) panel.dispose();
      panels = ids.map(
        (id) => panels.find((panel) => panel.id === id) ?? hand.attach(new Panel(id, scene), seatingFor),
      );
      row.append(...panels.map((panel) => panel.element));
    }
    row.hidden = panels.length === 0;
    arrange(row, panels.length);
    for (const panel of panels) panel.showIdentity(scene);
    // A phone's row scrolls, and a rule's panel is its last.
    const edited = panels.find(({ id }) => id === scene.view.edit);
    if (edited && edited !== lastEdited)
      row.scrollLeft += edited.element.getBoundingClientRect().left - row.getBoundingClientRect().left;
    lastEdited = edited;
  });

  scene.subscribe(["scenario", "run", "view"], () => {
    const { run, view } = scene;
    const { readings, iteration } = run;
    if (readings !== shown.readings) {
      const isNext = run === shown.run && iteration === shown.iteration + 1 && shown.readings.length > 0;
      const glides = isNext && run.scenario.nodes <= MOST_GLIDING_NODES && !prefersReducedMotion();
      gliding = glides
        ? { from: shown.readings, startMs: performance.now(), lengthMs: Math.min(LONGEST_GLIDE_MS, 850 / view.speed) }
        : undefined;
      shown = { run, iteration, readings };
    }
    const visible = readings.filter(({ id }) => panels.some((panel) => panel.id === id));
    reachDeg = magnifierReachDeg(visible, reachDeg, run.scenario.dynamics === "paper" && !isCalm(view));
    for (const [index, panel] of panels.entries()) panel.showNumbers(visible[index], run, reachDeg, isCalm(view));
  });

  scene.subscribe(["scenario", "run", "view", "hand"], () => {
    isStale = true;
  });

  scene.subscribe(["scenario", "run", "view", "hand", "motion"], () => {
    if (!isStale && !gliding) return;
    isStale = false;
    const { theme, run } = scene;
    const share = gliding ? (performance.now() - gliding.startMs) / gliding.lengthMs : 1;
    if (share >= 1) gliding = undefined;
    else scene.notify("motion");
    for (const panel of panels) {
      const index = shown.readings.findIndex(({ id }) => id === panel.id);
      const [toRad, fromRad] = [shown.readings[index].errorsRad, gliding?.from[index].errorsRad];
      if (!panel.network.isVisible) for (const surface of [panel.network, panel.magnifier]) surface.measure();
      if (panel.network.isVisible) {
        const [context, seats] = [panel.network.begin(), seatingFor(panel)];
        const { parents } = shown.readings[index];
        if (parents) drawTree(context, seats, parents, theme);
        else seats.drawLinks(context, theme);
        hand.drawUnderNodes(context, seats);
        seats.drawNodes(context, fromRad ? glide(fromRad, toRad, share) : toRad, theme);
        if (parents) markLeader(context, seats, theme);
        hand.drawOverNodes(context, seats);
      }
      if (panel.magnifier.isVisible) {
        const errorsRad = fromRad ? toRad.map((to, node) => to + (1 - share) * (fromRad[node] - to)) : toRad;
        const data = { errorsRad, failed: run.wiring.failed, reachDeg };
        drawMagnifier(panel.magnifier.begin(), panel.magnifier, data, theme);
      }
    }
  });
}
