// Plan, step 1: the array, its links and its range.

import { readNetwork } from "#core";
import { counted, formatNumber } from "../../js/common/format.js";
import { readNumber } from "../../js/engine/read-text.js";
import { byId, fill, setText } from "../common/dom.js";
import { arrayPlot } from "../drawing/array-map.js";
import { Surface } from "../drawing/surface.js";
import { useArray } from "../import/use.js";
import { numberBox } from "./controls.js";

/** Far enough to hear across a square's corners, so that the array does not hang by single links. */
const RANGE_SPACINGS = 1.5;
const USUAL_SIZE_M = 100;
const MOST_NODES = 1000;

/** @param {number} value @param {number} digits */
const significant = (value, digits) => Number(value.toPrecision(digits));

/**
 * @param {number[][]} positions
 * @param {number} [range] left out, the least that connects them
 */
function linked(positions, range) {
  const { scenario, range: found } = readNetwork(`x,y\n${positions.join("\n")}`, { format: "positions", range });
  return { links: scenario.links ?? [], least: found?.least ?? 0 };
}

/** @param {import("#core").FullScenario} scenario */
function measure({ positions, links = [] }) {
  if (!positions) return undefined;
  const extent = (/** @type {number} */ axis) => positions.map((at) => at[axis]).sort((a, b) => a - b);
  const sides = [extent(0), extent(1)].map((values) => values[values.length - 1] - values[0]);
  const length = (/** @type {number[]} */ [a, b]) =>
    Math.hypot(positions[a][0] - positions[b][0], positions[a][1] - positions[b][1]);
  return {
    size: Math.max(...sides),
    longest: links.reduce((most, link) => Math.max(most, length(link)), 0),
    least: linked(positions).least,
  };
}

/**
 * @param {import("../state/scene.js").Scene} scene
 * @param {{ importArray: () => void, drawArray: () => void }} dialogs
 */
export function mountArrayStep(scene, { importArray, drawArray }) {
  const map = new Surface(byId("plan-map", "canvas"), draw);
  /** @type {ReturnType<typeof measure>} */
  let extent;
  /** The range that was typed, for as long as the links are those that it gave. @type {{ range: number, links: number } | undefined} */
  let typed;

  function draw() {
    map.show(arrayPlot(scene.run.wiring, []), scene.theme);
  }

  /** @param {number[][]} positions @param {number} range @param {string[]} [labels] */
  function use(positions, range, labels) {
    const { links } = linked(positions, range);
    useArray(scene, { topology: "custom", nodes: positions.length, positions, links, labels });
    typed = { range, links: links.length };
  }

  /** @param {number} nodes @param {number} sizeM */
  function setOutGrid(nodes, sizeM) {
    const columns = Math.ceil(Math.sqrt(nodes));
    const inMetres = (/** @type {number} */ steps) => significant((steps * sizeM) / (columns - 1), 5);
    const positions = Array.from({ length: nodes }, (_, node) =>
      [node % columns, Math.floor(node / columns)].map(inMetres),
    );
    use(positions, significant(inMetres(RANGE_SPACINGS), 3));
  }

  const count = numberBox({ name: "count", label: "Radios", unit: "" }, (value) =>
    setOutGrid(
      readNumber("Radios", String(value), { min: 2, max: MOST_NODES, whole: true }),
      extent?.size || USUAL_SIZE_M,
    ),
  );
  const size = numberBox({ name: "size", label: "Across", unit: "m" }, (value) => {
    const sizeM = readNumber("Across", String(value), { min: 0.001, max: 1e9 });
    const { positions, nodes, labels } = scene.scenario;
    if (!positions || !extent?.size) return setOutGrid(Math.min(MOST_NODES, nodes), sizeM);
    const factor = sizeM / extent.size;
    const scaled = positions.map((at) => at.map((value) => significant(value * factor, 6)));
    use(scaled, significant(factor * (typed?.range ?? extent.longest * 1.001), 4), labels);
  });
  const range = numberBox({ name: "range", label: "Range", unit: "m" }, (value) =>
    use(
      scene.scenario.positions ?? [],
      readNumber("Range", String(value), { min: 0, max: 1e18 }),
      scene.scenario.labels,
    ),
  );
  fill(byId("plan-array-boxes"), count.element, size.element, range.element);
  byId("plan-import").onclick = importArray;
  byId("plan-draw").onclick = drawArray;

  /** @type {unknown} */
  let shown;
  scene.subscribe(["scenario", "view"], () => {
    if (scene.view.tab !== "plan") return;
    draw();
    const { scenario, run } = scene;
    if (scenario === shown) return;
    shown = scenario;
    extent = measure(scenario);
    const links = scenario.links?.length ?? run.wiring.links.length / 2;
    if (typed?.links !== links) typed = undefined;
    count.show(scenario.nodes);
    size.show(extent && significant(extent.size, 3));
    range.show(typed?.range ?? extent?.longest);
    range.element.hidden = !extent;
    const isFrail = extent && (typed?.range ?? extent.longest) < 1.02 * extent.least && run.wiring.parts === 1;
    const advice = !extent
      ? "These have no places yet: give a count or a size, for a square grid."
      : isFrail
        ? "This is the least range that connects them, so one lost link can split the array. Give your radios' own."
        : `The least range that connects them is ${formatNumber(extent.least)} m.`;
    setText(byId("plan-array-note"), `${counted(links, "link")}. ${advice}`);
  });
}
