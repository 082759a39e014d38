// Plan, step 1: the array, its links and its range.

import { readNetwork } from "#core";
import { counted, formatPlain } from "../../js/common/format.js";
import { readNumber } from "../../js/engine/read-text.js";
import { byId, fill, setText } from "../common/dom.js";
import { arrayPlot } from "../drawing/array-map.js";
import { Surface } from "../drawing/surface.js";
import { useArray } from "../import/use.js";
import { numberBox } from "./controls.js";

/** @import { Scenario } from "#core" */

/** Far enough to hear across a square's corners, so that the array does not hang by single links. */
const RANGE_SPACINGS = 1.5;
const USUAL_SIZE_M = 100;
const MOST_NODES = 1000;
/** An array with heights was turned into its plane, and rounded to this share of its size. */
const ROUNDING = 1e-6;

/** @param {number} value @param {number} digits */
const significant = (value, digits) => Number(value.toPrecision(digits));

/**
 * Each node's x, y and height, in metres if their unit is known.
 * @param {Scenario} array
 */
function sitesOf({ positions = [], heights, unitM }) {
  return positions.map((at, node) => [...at, heights?.[node] ?? 0].map((length) => length * (unitM || 1)));
}

/**
 * @param {Scenario} array
 * @param {number} [range] left out, the least that connects them
 */
function linked(array, range) {
  const { scenario, range: found } = readNetwork(`x,y,z\n${sitesOf(array).join("\n")}`, { format: "positions", range });
  return { links: scenario.links ?? [], least: found?.leastRoundedUp ?? 0 };
}

/** @param {Scenario} array */
function measure(array) {
  if (!array.positions) return undefined;
  const sites = sitesOf(array);
  const extent = (/** @type {number} */ axis) => sites.map((at) => at[axis]).sort((a, b) => a - b);
  const sides = [0, 1, 2].map(extent).map((values) => values[values.length - 1] - values[0]);
  const length = (/** @type {number[]} */ [a, b]) => Math.hypot(...sites[a].map((at, axis) => at - sites[b][axis]));
  return {
    size: Math.max(...sides),
    longest: (array.links ?? []).reduce((most, link) => Math.max(most, length(link)), 0),
    least: linked(array).least,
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

  /** @param {Scenario} array @param {number} range */
  function use({ positions = [], heights, unitM, labels }, range) {
    const slack = heights ? ROUNDING * (measure({ positions, heights, unitM })?.size ?? 0) : 0;
    const { links } = linked({ positions, heights, unitM }, range + slack);
    useArray(scene, { topology: "custom", nodes: positions.length, positions, heights, unitM, links, labels });
    typed = { range, links: links.length };
  }

  /** @param {number} nodes @param {number} sizeM */
  function setOutGrid(nodes, sizeM) {
    const columns = Math.ceil(Math.sqrt(nodes));
    const inMetres = (/** @type {number} */ steps) => significant((steps * sizeM) / (columns - 1), 5);
    const positions = Array.from({ length: nodes }, (_, node) =>
      [node % columns, Math.floor(node / columns)].map(inMetres),
    );
    use({ positions, unitM: 1 }, significant(inMetres(RANGE_SPACINGS), 3));
  }

  const count = numberBox({ name: "count", label: "Radios", unit: "" }, (value) =>
    setOutGrid(
      readNumber("Radios", String(value), { min: 2, max: MOST_NODES, whole: true }),
      extent?.size || USUAL_SIZE_M,
    ),
  );
  const size = numberBox({ name: "size", label: "Across", unit: "m" }, (value) => {
    const sizeM = readNumber("Across", String(value), { min: 0.001, max: 1e9 });
    const { positions, heights, unitM, nodes, labels } = scene.scenario;
    if (!positions || !extent?.size) return setOutGrid(Math.min(MOST_NODES, nodes), sizeM);
    const factor = sizeM / extent.size;
    const inMetres = (/** @type {number} */ length) => significant(length * (unitM || 1) * factor, 6);
    const scaled = {
      positions: positions.map((at) => at.map(inMetres)),
      heights: heights?.map(inMetres),
      unitM: 1,
      labels,
    };
    use(scaled, significant(factor * (typed?.range ?? extent.longest * 1.001), 4));
  });
  const range = numberBox({ name: "range", label: "Range", unit: "m" }, (value) =>
    use(scene.scenario, readNumber("Range", String(value), { min: 0, max: 1e18 })),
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
    const hasMetres = extent && scenario.unitM !== 0;
    size.show(hasMetres ? significant(extent?.size ?? 0, 3) : undefined);
    range.show(typed?.range ?? extent?.longest);
    range.element.hidden = !hasMetres;
    const isFrail = extent && (typed?.range ?? extent.longest) < 1.02 * extent.least && run.wiring.parts === 1;
    const advice = !extent
      ? "These have no places yet: give a count or a size, for a square grid."
      : !hasMetres
        ? "Their unit is no known length. Say how many metres they are across."
        : isFrail
          ? "This is the least range that connects them, so one lost link can split the array. Give your radios' own."
          : `The least range that connects them is ${formatPlain(extent.least)} m.`;
    setText(byId("plan-array-note"), `${counted(links, "link")}. ${advice}`);
  });
}
