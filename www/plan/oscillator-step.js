// Plan, step 2: a preset or the user's tables, with the fit drawn over their points.

import { allanDeviation, describeQuestion, explainDatasheet, readDatasheet } from "#core";
import { messageOf } from "../../js/common/errors.js";
import { formatQuantity } from "../../js/common/format.js";
import { throttle } from "../../js/common/timing.js";
import { drawChart, drawLegend } from "../../js/drawing/chart.js";
import { oscillatorChoices, planQuestion, rowsAsText, USUAL_NOMINAL_HZ } from "../../js/plan/question.js";
import { byId, fill, options, setText } from "../common/dom.js";
import { Surface } from "../drawing/surface.js";
import { bytesOf, onPick } from "../import/files.js";

/** @import { Chart, Series } from "../../js/drawing/chart.js" */
/** @import { Scene } from "../state/scene.js" */

const MOST_PRINTED_ROWS = 24;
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
 * The tables run together, for paper. A long trace shows only in the plot.
 * @param {string} text
 */
function printedRows(text) {
  const printed = (/** @type {string[]} */ [heading, ...rows]) =>
    `${heading}: ${rows.length > MOST_PRINTED_ROWS ? `${rows.length} rows, from ${rows[0]} to ${rows.at(-1)}` : rows.join("; ")}.`;
  const tables = text === "" ? [] : text.split("\n\n");
  return tables.map((table) => printed(table.split("\n"))).join(" ");
}

/**
 * @param {Scene} scene
 * @param {string} id of the oscillator
 * @returns {Chart[]}
 */
function chartsOf({ scenario, view, theme }, id) {
  const { plan } = planQuestion(scenario, view);
  const own = { phaseNoise: plan.phaseNoise, allan: plan.allan, nominalHz: plan.nominalHz };
  const { sheet = id === "own" ? own : undefined, fields } = oscillatorChoices().find((it) => it.id === id) ?? {};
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
 * @param {import("./inputs.js").Inputs} inputs
 * @returns {(contents: Uint8Array | string, name: string) => void} takes a table that came from elsewhere
 */
export function mountOscillatorStep(scene, inputs) {
  const [menu, box] = [byId("plan-oscillator", "select"), byId("plan-rows", "textarea")];
  const [problem, notes] = [byId("plan-rows-problem"), byId("plan-rows-notes")];
  const plot = new Surface(byId("plan-fit", "canvas"), draw);
  const undo = byId("plan-rows-undo");
  /** The rows that the box's own text gave, so that it is not written over. */
  let boxRows = rowsAsText(scene.view);
  /** The frequency that the text last stated. @type {number | undefined} */
  let statedHz;

  function draw() {
    if (scene.view.tab !== "plan") return;
    /** @type {Chart[]} */
    let charts = [];
    try {
      charts = chartsOf(scene, menu.value);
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
   * @param {string} [message] left out, the rows are in order
   * @param {string} [text] the box's, if that is what is refused
   */
  function refuse(message, text) {
    setText(problem, message ?? "");
    box.ariaInvalid = text === undefined ? null : "true";
    inputs.set(
      "rows",
      message ? { text, problem: `Mend the oscillator's tables. ${message.split("\n")[0]}`, element: box } : undefined,
    );
  }

  /**
   * After a file, whether it was taken or refused, the user can go back to what the box held.
   * @param {Promise<Uint8Array | string> | Uint8Array | string} contents
   * @param {string} name
   */
  async function takeFile(contents, name) {
    const [text, { phaseNoise, allan, nominalHz }] = [box.value, scene.view];
    try {
      take(await contents, name);
    } catch (error) {
      refuse(messageOf(error));
    }
    undo.hidden = text === "" && !problem.textContent;
    undo.onclick = () => {
      scene.setView({ phaseNoise, allan, nominalHz });
      boxRows = rowsAsText(scene.view);
      box.value = text;
      take(text.trim());
    };
  }

  /**
   * A file adds its kind of table to the other. One that is refused leaves the rows as they were.
   * @param {Uint8Array | string} contents
   * @param {string} [name] of the file
   */
  function take(contents, name) {
    try {
      undo.hidden = true;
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
      refuse();
    } catch (error) {
      scene.setView({ oscillator: "own" });
      setText(notes, "");
      if (name) refuse(`${name}: ${messageOf(error)}`);
      else refuse(messageOf(error), box.value);
    }
  }

  fill(menu, ...options(oscillatorChoices().map(({ id, name }) => [id, name])));
  menu.onchange = () => scene.setView({ oscillator: menu.value });
  box.oninput = throttle(
    () => take(box.value.trim()),
    (costMs) => 10 * costMs,
  );
  onPick(byId("plan-file", "input"), (file) => takeFile(bytesOf(file), file.name));
  byId("plan-own").append(inputs.viewBox("nominalHz", ["Measured at", "Hz"], USUAL_NOMINAL_HZ));
  inputs.recall("rows", (text) => {
    boxRows = rowsAsText(scene.view);
    box.value = text ?? boxRows;
    if (text === undefined) refuse();
    else take(text.trim());
  });

  scene.subscribe(["scenario", "view"], () => {
    if (scene.view.tab !== "plan") return;
    menu.value = describeQuestion(planQuestion(scene.scenario, scene.view)).oscillator;
    byId("plan-own").hidden = menu.value !== "own";
    const rows = rowsAsText(scene.view);
    if (rows !== boxRows) {
      box.value = rows;
      refuse();
    }
    boxRows = rows;
    setText(byId("plan-rows-printed"), printedRows(rows));
    draw();
  });
  return takeFile;
}
