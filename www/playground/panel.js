// One algorithm's panel: its name, its network, its magnifier and its numbers.

import {
  counted,
  formatCount,
  formatDegrees,
  formatNumber,
  formatPercent,
  formatQuantity,
  nodeName,
} from "../../js/common/format.js";
import { plainName } from "../../js/common/glossary.js";
import { seriesColor } from "../../js/common/theme.js";
import { drawMarker } from "../../js/drawing/markers.js";
import { algorithmInfo, entryFor, ruleInfo } from "../../js/engine/catalog.js";
import { hasPlainNames } from "../../js/state/view.js";
import { button, element, setText } from "../common/dom.js";
import { canvasPainter } from "../drawing/canvas-painter.js";
import { Surface } from "../drawing/surface.js";
import { enlargeButton } from "./enlarge.js";

/** @import { Reading } from "../../js/engine/readings.js" */

/** Every run under physical dynamics starts aliased; by now it should have stopped. */
const ALIASING_GRACE_ITERATIONS = 30;
/** Scattered phases are full of whirls, and a sparse array takes about this long to be rid of those that pass. */
const WHIRL_GRACE_ITERATIONS = 100;
/** A spread that is under this share of what it was so many iterations ago is still on its way down. */
const FALL = { share: 0.8, iterations: 20 };
/** With more error than this in each interval, nothing settles. */
const SCATTERING_DEG = 30;
/** The filters work on links here, and so differ only in their weights. @type {Record<string, string | undefined>} */
const RADIO_SUMMARIES = {
  "kf-dfpc": "filters, then averages",
  kcif: "filters, weighs all alike",
  dkf: "same as KF-DFPC here",
};

/**
 * @param {Reading} reading
 * @param {import("../../js/state/run.js").Run} run
 */
export function showsAliasing({ aliased, spreadDeg }, { iteration, scenario }) {
  return aliased && (spreadDeg <= scenario.thresholdDeg || iteration >= ALIASING_GRACE_ITERATIONS);
}

/**
 * @param {Reading} reading
 * @param {import("../../js/state/run.js").Run} run
 */
export function isFalling({ id, spreadDeg }, { network }) {
  const earlierDeg = network.history(id).at(-1 - Math.ceil(FALL.iterations / network.historyStride));
  return spreadDeg < FALL.share * (earlierDeg ?? Infinity);
}

/**
 * Whether the run has settled with whirls in it: it has had its time, and is not kept scattered by noise.
 * @param {Reading} reading
 * @param {import("../../js/state/run.js").Run} run
 */
export function showsWhirls(reading, run) {
  const [{ id, spreadDeg }, { iteration, scenario, network }] = [reading, run];
  if (iteration < WHIRL_GRACE_ITERATIONS || spreadDeg <= scenario.thresholdDeg || isFalling(reading, run)) return false;
  return network.errorBudget().totalDeg < SCATTERING_DEG && network.lock(id) === "twisted";
}

export class Panel {
  /**
   * @param {import("#core").AlgorithmId} id
   * @param {import("../state/scene.js").Scene} scene
   */
  constructor(id, scene) {
    this.id = id;
    this.info = algorithmInfo(id, scene.scenario);
    const { name } = this.info;
    const redraw = () => scene.notify("view");
    this.network = new Surface(
      element("canvas", { class: "dials", tabindex: 0, role: "application", "aria-describedby": "hands-on-keys" }),
      redraw,
    );
    this.magnifier = new Surface(element("canvas", { class: "magnifier", role: "img" }), redraw);
    this.badge = new Surface(element("canvas", { class: "badge", role: "presentation" }), () =>
      this.showIdentity(scene),
    );
    this.title = button("", () => scene.focusOn(id), { "data-term": name !== id && id });
    this.name = element("span", { class: "name" });
    this.acronym = element("small");
    this.title.append(this.badge.canvas, this.name, this.acronym);
    this.summary = element("p", { class: "summary" });
    this.spread = element("b", { class: "spread" });
    this.gain = element("span", { class: "gain" });
    this.frequency = element("span", { class: "frequency" });
    this.status = element("p", { class: "status" });
    /** @param {HTMLElement} value @param {string} label */
    const readout = (value, label) => element("span", {}, value, " ", element("small", {}, label));
    this.element = element(
      "section",
      { class: "panel view", "data-algorithm": id, "aria-label": name },
      element(
        "div",
        { class: "panel-parts" },
        element("h2", {}, this.title),
        this.summary,
        this.network.canvas,
        this.magnifier.canvas,
        element("p", { class: "readouts" }, readout(this.spread, "spread")),
        element("p", { class: "details" }, readout(this.gain, "gain"), readout(this.frequency, "in freq.")),
        this.status,
      ),
      enlargeButton(scene, id, name),
    );
  }

  /** @param {import("../state/scene.js").Scene} scene */
  showIdentity({ theme, focus, scenario, view }) {
    // A rule's colour follows its place among the rules.
    this.info = algorithmInfo(this.id, scenario);
    const { badge, info } = this;
    const name = hasPlainNames(view) ? plainName(info) : info.name;
    setText(this.name, name);
    setText(this.acronym, name === info.name ? "" : info.name);
    const rule = ruleInfo(this.id, scenario);
    const leader = scenario.labels?.[0] ? `“${scenario.labels[0]}”` : "node 0";
    const summary =
      (scenario.dynamics === "radio" && entryFor(RADIO_SUMMARIES, this.id)) ||
      info.summary.replace("node 0", () => leader);
    setText(this.summary, rule ? `${summary}, ${counted(rule.rounds, "round")}` : summary);
    this.title.ariaPressed = String(focus === this.id);
    if (!badge.isVisible) return;
    const ink = { fill: seriesColor(theme, info.index) };
    drawMarker(canvasPainter(badge.begin()), info.index, badge.width / 2, badge.height / 2, badge.width / 2.8, ink);
  }

  /**
   * @param {Reading} reading
   * @param {import("../../js/state/run.js").Run} run
   * @param {number} reachDeg
   * @param {boolean} isCalm
   */
  showNumbers(reading, run, reachDeg, isCalm) {
    const { spreadDeg, gain, frequencySpreadHz, convergedAt } = reading;
    const { scenario, wiring } = run;
    const threshold = `${formatNumber(scenario.thresholdDeg)}°`;
    const [spread, power] = [formatDegrees(spreadDeg), formatPercent(gain)];
    setText(this.spread, isCalm && spreadDeg > 180 ? "> 180°" : spread);
    setText(this.gain, power);
    setText(this.frequency, formatQuantity(frequencySpreadHz < 1e-6 ? 0 : frequencySpreadHz, "Hz"));
    let status =
      convergedAt === undefined
        ? `not yet under ${threshold}`
        : `under ${threshold} at iteration ${formatCount(convergedAt)}`;
    if (convergedAt !== undefined && spreadDeg > scenario.thresholdDeg) status = `back over ${threshold}`;
    const usual = status;
    if (showsWhirls(reading, run)) status = "twisted round a loop";
    if (showsAliasing(reading, run)) status = "aliased: off frequency";
    if (reading.divergedAt) status = `diverged at iteration ${formatCount(reading.divergedAt)}`;
    setText(this.status, status);
    this.status.classList.toggle("trouble", status !== usual);
    const shape = `${scenario.nodes - wiring.failed.size} live nodes and ${wiring.links.length / 2} links${reading.parents ? `, led by ${nodeName(scenario, 0)}` : ""}`;
    this.network.canvas.ariaLabel = `${this.info.name} network of ${shape}. Spread ${spread}, coherent gain ${power}.`;
    this.magnifier.canvas.ariaLabel = `Each node's phase error on an axis of ±${formatNumber(reachDeg)}°. Their spread is ${spread}.`;
  }

  dispose() {
    for (const surface of [this.network, this.magnifier, this.badge]) surface.dispose();
    this.element.remove();
  }
}
