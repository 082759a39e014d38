// The Share dialog's downloads.

import { messageOf } from "../../js/common/errors.js";
import { formatCount } from "../../js/common/format.js";
import { describeParameters } from "../../js/drawing/sheet.js";
import { limits } from "../../js/engine/catalog.js";
import { planQuestion } from "../../js/plan/question.js";
import { historyCsv, nodesCsv } from "../../js/sharing/csv.js";
import { offlinePage } from "../../js/sharing/offline.js";
import { convergencePlot } from "../../js/state/convergence-plot.js";
import { byId, fill, options } from "../common/dom.js";
import { download, downloadPng, downloadSvg } from "../controls/download.js";
import { arrayPlot } from "../drawing/array-map.js";
import { DETAIL_PLOTS } from "../playground/plot-cards.js";
import { filmGif } from "./gif.js";
import { filmWaves } from "./gif-waves.js";
import { ownMarkup } from "./own-page.js";

/** @type {typeof DETAIL_PLOTS} */
const PLOTS = {
  convergence: { label: "Convergence", plot: convergencePlot },
  ...DETAIL_PLOTS,
  array: { label: "Array with names", plot: ({ run }) => arrayPlot(run.wiring, run.scenario.labels) },
};

/**
 * One field on each line, so that the file is easy to edit and a large array stays small.
 * @param {import("../state/scene.js").Scene} scene
 */
function scenarioJson({ scenario, view }) {
  const { version, plan, ...fields } = planQuestion(scenario, view);
  const hasPlan = view.tab === "plan" || Object.keys(plan).length > 0;
  const saved = Object.entries({ version, ...fields, ...(hasPlan && { plan }) });
  const lines = saved.map(([name, value]) => `  "${name}": ${JSON.stringify(value)}`);
  return `{\n${lines.join(",\n")}\n}\n`;
}

/**
 * @param {import("../state/scene.js").Scene} scene
 * @param {() => string} permalink
 * @param {() => string} embedPermalink
 */
export function mountFiles(scene, permalink, embedPermalink) {
  const menu = byId("export-plot", "select");
  const status = byId("export-status");
  menu.append(...options(Object.entries(PLOTS).map(([name, { label }]) => [name, label])));

  /** @param {typeof downloadSvg} save */
  function savePlot(save) {
    const parameters = [...describeParameters(scene.scenario), `Iteration ${formatCount(scene.run.iteration)}`];
    save(`phase-consensus-${menu.value}`, PLOTS[menu.value].plot(scene), parameters);
  }

  /** @param {number} share */
  const showProgress = (share) => fill(status, `Filming: ${Math.round(100 * share)} %`);

  /** @type {Record<string, () => void | Promise<void>>} */
  const actions = {
    html: () => download("phase-consensus-scene.html", offlinePage(ownMarkup(), permalink()), "text/html"),
    embed: () => download("phase-consensus-embed.html", offlinePage(ownMarkup(), embedPermalink()), "text/html"),
    json() {
      const text = scenarioJson(scene);
      download("phase-consensus-scenario.json", text, "application/json");
      if (new Blob([text]).size > limits().inputBytes)
        throw new Error("Saved, but the file is over the limit of 10 MB, so only the library can open it.");
    },
    svg: () => savePlot(downloadSvg),
    png: () => savePlot(downloadPng),
    history: () => download("phase-consensus-spread.csv", historyCsv(scene.run), "text/csv"),
    nodes: () => download("phase-consensus-nodes.csv", nodesCsv(scene.run), "text/csv"),
    gif: async () =>
      download("phase-consensus.gif", await filmGif(scene.scenario, scene.run.iteration, showProgress), "image/gif"),
    waves: async () => download("phase-consensus-waves.gif", await filmWaves(scene, showProgress), "image/gif"),
  };
  for (const [name, action] of Object.entries(actions)) {
    const trigger = byId(`export-${name}`);
    trigger.onclick = async () => {
      if (trigger.ariaBusy) return;
      trigger.ariaBusy = "true";
      try {
        await action();
        fill(status);
      } catch (error) {
        fill(status, messageOf(error));
      }
      trigger.ariaBusy = null;
    };
  }
}
