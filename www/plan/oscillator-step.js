// Plan, step 2: a preset or the user's tables, with the fit drawn over their points.

import { allanDeviation, explainDatasheet, readDatasheet } from "#core";
import { messageOf } from "../../js/common/errors.js";
import { formatQuantity } from "../../js/common/format.js";
import { throttle } from "../../js/common/timing.js";
import { drawChart, drawLegend } from "../../js/drawing/chart.js";
import { oscillatorChoices, oscillatorOf, rowsAsText, USUAL_NOMINAL_HZ } from "../../js/plan/question.js";
import { byId, fill, options, setText } from "../common/dom.js";
import { Surface } from "../drawing/surface.js";
import { bytesOf, onPick } from "../import/files.js";
import { viewBox } from "./controls.js";

/** @import { Chart, Series } from "../../js/drawing/chart.js" */
/** @import { Scene } from "../state/scene.js" */

/** Where there is no table, the model's own curve is drawn over these times. */
const USUAL_TAUS_S = Array.from({ length: 21 }, (_, step) => 10 ** (step / 4 - 3));

/**
 * @param {number[][]} rows
 * @param {number} column
 * @param {boolean} isLog
 */
function spanOf(rows, column, isLog) {
  const values = rows.map((row) => row[column]).filter((value) => Number.isFinite(value) && (!isLog || value > 0));
  const [least, most] = values.length > 0 ? [Math.min(...values), Math.max(...values)] : [1, 1];
  return isLog
    ? { scale: /** @type {const} */ ("log"), min: least / 2, max: most * 2 }
    : { min: least - 5, max: most + 5 };
}

/**
 * Whether at least half of a table's rows are still there.
 * @param {number[][]} [before]
 * @param {number[][]} [after]
 */
function isEdited(before = [], after = []) {
  const rows = new Set(after.map(String));
  return before.length > 0 && 2 * before.filter((row) => rows.has(String(row))).length >= before.length;
}

/**
 * @param {Scene} scene
 * @returns {Chart[]}
 */
function chartsOf({ scenario, view, theme }) {
  const { sheet, fields, id } = oscillatorOf(scenario, view);
  const { phaseNoise = [], allan = [] } = sheet ?? {};
  const modelled = () => allanDeviation({ ...scenario, ...fields, phaseNoiseDb: -200 }, USUAL_TAUS_S);
  // Until its frequency is given, a table is drawn with no fit.
  const fit =
    sheet && (sheet.nominalHz || phaseNoise.length === 0)
      ? explainDatasheet(sheet)
      : {
          phaseNoise: [],
          allanWithCounter: [],
          allan: id === "own" ? [] : Array.from(modelled(), (value, at) => [USUAL_TAUS_S[at], value]),
        };
  /** @param {number[][]} rows @param {number[][]} curve @returns {Series[]} */
  const seriesOf = (rows, curve) => [
    { label: sheet ? "fit" : "model", color: theme.accent, points: curve.flat() },
    { label: sheet && "datasheet", color: theme.ink, marker: 0, dots: rows.map(([x, y]) => ({ x, y, hollow: true })) },
  ];
  const [spectrum, deviations] = [
    [...phaseNoise, ...fit.phaseNoise],
    [...allan, ...fit.allan],
  ];
  const counter = {
    label: "with the counter",
    color: theme.accent,
    pattern: /** @type {const} */ ("dashed"),
    points: fit.allanWithCounter.flat(),
  };
  /** @type {(Chart | false)[]} */
  const charts = [
    spectrum.length > 0 && {
      x: { label: "Offset", ...spanOf(spectrum, 0, true), format: (hz) => formatQuantity(hz, "Hz") },
      y: { label: "dBc/Hz", ...spanOf(spectrum, 1, false) },
      series: seriesOf(phaseNoise, fit.phaseNoise),
    },
    deviations.length > 0 && {
      x: { label: "Averaging time", ...spanOf(deviations, 0, true), format: (tauS) => formatQuantity(tauS, "s") },
      y: { label: "Allan deviation", ...spanOf(deviations, 1, true) },
      series: [...seriesOf(allan, fit.allan), ...(counter.points.length > 0 ? [counter] : [])],
    },
  ];
  return charts.flatMap((chart) => chart || []);
}

/**
 * @param {Scene} scene
 * @returns {(contents: Uint8Array | string, name: string) => void} takes a table that came from elsewhere
 */
export function mountOscillatorStep(scene) {
  const [menu, box] = [byId("plan-oscillator", "select"), byId("plan-rows", "textarea")];
  const [problem, notes] = [byId("plan-rows-problem"), byId("plan-rows-notes")];
  const plot = new Surface(byId("plan-fit", "canvas"), draw);
  const nominal = viewBox(scene, "nominalHz", ["Measured at", "Hz"], USUAL_NOMINAL_HZ);
  /** The rows that the box's own text gave, so that it is not written over. */
  let boxRows = "";
  /** The frequency that the text last stated. @type {number | undefined} */
  let statedHz;

  function draw() {
    if (scene.view.tab !== "plan") return;
    /** @type {Chart[]} */
    let charts = [];
    try {
      charts = chartsOf(scene);
    } catch {
      // The answer says why these tables cannot be fitted.
    }
    plot.canvas.hidden = charts.length === 0;
    /** @type {import("../../js/drawing/sheet.js").Plot["draw"]} */
    const drawAll = (brush, whole) => {
      const area = drawLegend(
        brush,
        charts.flatMap(({ series }) => series),
        whole,
      );
      const width = area.width / charts.length;
      for (const [place, chart] of charts.entries())
        drawChart(brush, chart, { ...area, x: area.x + place * width, width });
    };
    plot.show(
      { title: "The oscillator's noise", description: "The fitted curve, over the datasheet's points.", draw: drawAll },
      scene.theme,
    );
  }

  /**
   * A file adds its kind of table to the other. One that is refused leaves the rows as they were.
   * @param {Uint8Array | string} contents
   * @param {string} [name] of the file
   */
  function take(contents, name) {
    try {
      const rows = contents === "" ? { phaseNoise: [], allan: [], notes: [] } : readDatasheet(contents);
      const pick = (/** @type {"phaseNoise" | "allan"} */ kind) =>
        rows[kind].length > 0 ? rows[kind] : name ? scene.view[kind] : undefined;
      const [phaseNoise, allan] = [pick("phaseNoise"), pick("allan")];
      const stated = "nominalHz" in rows ? rows.nominalHz : undefined;
      // A frequency belongs to its table. It stays while that is edited, until the text states another.
      const isKept = name
        ? rows.phaseNoise.length === 0
        : isEdited(scene.view.phaseNoise, phaseNoise) && (!stated || stated === statedHz);
      statedHz = stated;
      const nominalHz = phaseNoise && (isKept ? scene.view.nominalHz : (stated ?? 0));
      scene.setView({ oscillator: "own", phaseNoise, allan, nominalHz });
      boxRows = name ? "" : rowsAsText(scene.view);
      setText(notes, rows.notes.join(" "));
      setText(problem, "");
    } catch (error) {
      scene.setView({ oscillator: "own" });
      setText(problem, `${name ? `${name}: ` : ""}${messageOf(error)}`);
    }
  }

  fill(menu, ...options(oscillatorChoices().map(({ id, name }) => [id, name])));
  menu.onchange = () => scene.setView({ oscillator: menu.value });
  box.oninput = throttle(
    () => take(box.value.trim()),
    (costMs) => 10 * costMs,
  );
  onPick(byId("plan-file", "input"), (file) =>
    bytesOf(file).then(
      (bytes) => take(bytes, file.name),
      (error) => setText(problem, messageOf(error)),
    ),
  );
  byId("plan-own").append(nominal);

  scene.subscribe(["scenario", "view"], () => {
    if (scene.view.tab !== "plan") return;
    menu.value = oscillatorOf(scene.scenario, scene.view).id;
    byId("plan-own").hidden = menu.value !== "own";
    nominal.hidden = !scene.view.phaseNoise;
    const rows = rowsAsText(scene.view);
    if (rows !== boxRows) box.value = rows;
    boxRows = rows;
    draw();
  });
  return take;
}
