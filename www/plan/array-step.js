// Plan, step 1: the array, its links and its motion.

import { arrayLengths, describeMotions, linksWithin } from "#core";
import { counted, formatPlain, joinUnits } from "../../js/common/format.js";
import { readNumber } from "../../js/engine/read-text.js";
import { byId, fill, options, setText } from "../common/dom.js";
import { arrayPlot } from "../drawing/array-map.js";
import { Surface } from "../drawing/surface.js";
import { splitArray, useArray } from "../import/use.js";

/** @import { Scenario } from "#core" */
/** @import { Scene } from "../state/scene.js" */
/** @import { Inputs } from "./inputs.js" */

/** Far enough to hear across a square's corners, so that the array does not hang by single links. */
const RANGE_SPACINGS = 1.5;
const USUAL_SIZE_M = 100;
const MOST_NODES = 1000;

/** @param {number} value @param {number} digits */
const significant = (value, digits) => Number(value.toPrecision(digits));

/**
 * @param {number} nodes
 * @param {number} sizeM
 * @returns {Scenario}
 */
function squareGrid(nodes, sizeM) {
  const columns = Math.ceil(Math.sqrt(nodes));
  const inMetres = (/** @type {number} */ steps) => significant((steps * sizeM) / (columns - 1), 7);
  const positions = Array.from({ length: nodes }, (_, node) =>
    [node % columns, Math.floor(node / columns)].map(inMetres),
  );
  const grid = /** @type {Scenario} */ ({ topology: "custom", nodes, positions, unitM: 1, links: [] });
  return { ...grid, links: linksWithin(grid, inMetres(RANGE_SPACINGS)) };
}

/**
 * The same array and links, in metres and this many times as large.
 * @param {Scenario} array
 * @param {number} factor
 * @returns {Scenario}
 */
function scaled({ positions = [], heights, unitM, ...rest }, factor) {
  const inMetres = (/** @type {number} */ length) => significant(length * (unitM || 1) * factor, 7);
  return { ...rest, positions: positions.map((at) => at.map(inMetres)), heights: heights?.map(inMetres), unitM: 1 };
}

/**
 * Radios, Across and Range replace an array or its links, which may have been drawn by hand. So each change can be undone.
 * @param {Scene} scene
 */
function mountUndo(scene) {
  const button = byId("plan-array-undo");
  /** @type {{ before: Scenario, rangeM?: number, after: string }[]} */
  const changes = [];
  const arrayNow = () => splitArray(scene.scenario).array;
  button.onclick = () => {
    const last = changes.pop();
    if (last) useArray(scene, last.before, last.rangeM);
  };
  scene.subscribe(["scenario"], () => {
    // An array that has come from elsewhere since is not ours to take away.
    if (changes.length > 0 && changes.at(-1)?.after !== JSON.stringify(arrayNow())) changes.length = 0;
    button.hidden = changes.length === 0;
  });
  /** @param {Scenario} array @param {number | undefined} rangeM given, it decides the links */
  return (array, rangeM) => {
    const earlier = { before: arrayNow(), rangeM: scene.view.rangeM };
    useArray(scene, rangeM === undefined ? array : { ...array, links: linksWithin(array, rangeM) }, rangeM);
    changes.push({ ...earlier, after: JSON.stringify(arrayNow()) });
  };
}

/**
 * @param {Scene} scene
 * @param {Inputs} inputs
 */
function mountMotion(scene, inputs) {
  const menu = byId("plan-motion", "select");
  const presets = describeMotions().map(({ id, name }) => /** @type {[string, string]} */ ([id, name]));
  fill(menu, ...options([...presets, ["own", "Your own figures"]]));
  menu.onchange = () => scene.setView({ motion: menu.value });
  const figures = [inputs.scenarioBox("swayM"), inputs.scenarioBox("swayS")];
  byId("plan-motion-boxes").append(inputs.scenarioBox("fixErrorM"), ...figures);
  scene.subscribe(["scenario", "view"], () => {
    menu.value = scene.view.motion ?? (scene.scenario.swayM > 0 ? "own" : "still");
    for (const box of figures) box.hidden = menu.value !== "own";
  });
}

/**
 * @param {Scene} scene
 * @param {Inputs} inputs
 * @param {{ importArray: () => void, drawArray: () => void }} dialogs
 */
export function mountArrayStep(scene, inputs, { importArray, drawArray }) {
  const map = new Surface(byId("plan-map", "canvas"), draw);
  const replace = mountUndo(scene);
  let measured = { of: scene.scenario, lengths: arrayLengths(scene.scenario) };

  function draw() {
    map.show(arrayPlot(scene.run.wiring, []), scene.theme);
  }

  function lengths() {
    if (measured.of !== scene.scenario) measured = { of: scene.scenario, lengths: arrayLengths(scene.scenario) };
    return measured.lengths ?? undefined;
  }
  const inMetres = () => (scene.scenario.unitM === 0 ? undefined : lengths());

  const count = inputs.box(
    { name: "count", label: "Radios", unit: "", whole: true },
    () => scene.scenario.nodes,
    (value) => {
      const nodes = readNumber("count", String(value), { min: 2, max: MOST_NODES, whole: true });
      // Mending a slip in this box must not turn the user's array into a grid.
      if (nodes === scene.scenario.nodes && lengths()) return;
      replace(squareGrid(nodes, inMetres()?.sizeM || USUAL_SIZE_M), scene.view.rangeM);
    },
  );
  const shownSizeM = () => (inMetres() ? significant(inMetres()?.sizeM ?? 0, 3) : undefined);
  const size = inputs.box({ name: "size", label: "Across", unit: "m" }, shownSizeM, (value) => {
    const [sizeM, was] = [readNumber("size", String(value), { min: 0.001, max: 1e9 }), lengths()?.sizeM];
    if (sizeM === shownSizeM()) return;
    const { array } = splitArray(scene.scenario);
    const nodes = Math.min(MOST_NODES, scene.scenario.nodes);
    replace(was ? scaled(array, sizeM / was) : squareGrid(nodes, sizeM), scene.view.rangeM);
  });
  const shownRangeM = () => scene.view.rangeM ?? inMetres()?.longestLinkM;
  const range = inputs.box({ name: "range", label: "Range", unit: "m" }, shownRangeM, (value) =>
    replace(splitArray(scene.scenario).array, readNumber("range", String(value), { min: 0, max: 1e9 })),
  );
  fill(byId("plan-array-boxes"), count, size, range);
  mountMotion(scene, inputs);
  byId("plan-import").onclick = importArray;
  byId("plan-draw").onclick = drawArray;

  function advice() {
    const leastM = inMetres()?.leastRangeM;
    if (!lengths()) return "These have no places yet: give a count or a size, for a square grid.";
    if (leastM === undefined) return "Their unit is no known length. Say how many metres they are across.";
    return (shownRangeM() ?? 0) < 1.02 * leastM && scene.run.wiring.parts === 1
      ? "This is the least range that connects them, so one lost link can split the array. Give your radios' own."
      : `The least range that connects them is ${formatPlain(leastM)} m.`;
  }

  scene.subscribe(["scenario", "view"], () => {
    if (scene.view.tab !== "plan") return;
    draw();
    range.hidden = !inMetres();
    const links = scene.scenario.links?.length ?? scene.run.wiring.links.length / 2;
    setText(
      byId("plan-array-note"),
      `${counted(links, "link")}. ${joinUnits(advice())}${scene.note ? ` ${scene.note}` : ""}`,
    );
  });
}
