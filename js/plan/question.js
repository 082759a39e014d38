// What a plan is asked: a scene's array and links, with the oscillator and the radios' settings of its view.

import {
  checkScenario,
  describeDatasheets,
  describeOscillators,
  explainDatasheet,
  fitDatasheet,
  linkSnr,
  usualPlanOptions,
} from "#core";
import { formatPlain } from "../common/format.js";
import { fieldNamed, isRule } from "../engine/catalog.js";

/** @import { AlgorithmId, Datasheet, FullScenario, PlanOptions, Scenario } from "#core" */

/**
 * @typedef {object} PlanSettings the permalink fields of a plan
 * @property {string} [oscillator] a preset's id, `own` for the tables below, or `scene` for the scenario's own fields
 * @property {number[][]} [phaseNoise]
 * @property {number} [nominalHz] 0 while the user has yet to give it
 * @property {number[][]} [allan]
 * @property {number} [powerDbm] given, the SNR is worked out from it
 * @property {number} [noiseFigureDb]
 * @property {number} [messageS]
 * @property {number} [processingS]
 *
 * @typedef {ReturnType<typeof planQuestion>} PlanQuestion
 */

/** Those that answer soonest come first. */
const PLANNED = ["relay", "flood", "leader", "kf-dfpc", "dfpc"];
/** For a link that has phase noise and leaves its frequency out. */
export const USUAL_NOMINAL_HZ = 1e7;
export const USUAL_NOISE_FIGURE_DB = 6;
const FREE_SPACE_EXPONENT = 2;

/** @returns {{ id: string, name: string, source?: string, sheet?: Datasheet, fields?: Scenario }[]} */
export function oscillatorChoices() {
  const real = describeDatasheets().map(({ id, name, source, phaseNoise, nominalHz, allan }) => ({
    id,
    name,
    source,
    sheet: { phaseNoise, nominalHz, allan },
  }));
  const typical = describeOscillators().map(({ id, name, ...fields }) => ({
    id,
    name,
    fields: { ...fields, beta0: 0 },
  }));
  return [
    ...real,
    ...typical,
    { id: "scene", name: "The scene's own figures" },
    { id: "own", name: "Your own tables" },
  ];
}

/**
 * A scene that still has the paper's oscillator is planned with a real one.
 * @param {FullScenario} scenario
 * @param {PlanSettings} settings
 */
export function oscillatorOf(scenario, { oscillator, phaseNoise, allan, nominalHz = USUAL_NOMINAL_HZ }) {
  const figures = /** @type {const} */ (["beta0", "beta1", "beta2", "phaseNoiseDb"]);
  const isUntouched = figures.every((name) => scenario[name] === fieldNamed(name).default);
  const choices = oscillatorChoices();
  const id = oscillator ?? (phaseNoise || allan ? "own" : isUntouched ? choices[0].id : "scene");
  const choice = choices.find((each) => each.id === id) ?? choices[0];
  return id === "own" && (phaseNoise || allan)
    ? { ...choice, sheet: { phaseNoise, allan, nominalHz: nominalHz || undefined } }
    : choice;
}

/**
 * The usual five, and the rules that the scene runs.
 * @param {FullScenario} scenario
 * @returns {AlgorithmId[]}
 */
export function plannedAlgorithms(scenario) {
  return [...new Set([...PLANNED, ...scenario.algorithms.filter((id) => isRule(id, scenario))])];
}

/**
 * Throws, in a sentence, if nothing can be planned from these.
 * @param {FullScenario} scene
 * @param {PlanSettings} settings
 * @param {AlgorithmId[]} [ids]
 */
export function planQuestion(scene, settings, ids = plannedAlgorithms(scene)) {
  const oscillator = oscillatorOf(scene, settings);
  const { sheet } = oscillator;
  if (oscillator.id === "own" && !sheet) throw new Error("Give your oscillator's phase noise, or its Allan deviation.");
  if (sheet?.phaseNoise?.length && !sheet.nominalHz)
    throw new Error(
      "The table does not say at what frequency its phase noise was measured. Give that under Measured at.",
    );
  const report = sheet && explainDatasheet(sheet);
  if (report?.isJitterOnly) throw new Error(report.notes.at(-1));
  const figures = sheet ? fitDatasheet({ ...sheet, carrierHz: scene.carrierHz }) : oscillator.fields;

  const { powerDbm, noiseFigureDb = USUAL_NOISE_FIGURE_DB } = settings;
  if (powerDbm !== undefined && !scene.positions)
    throw new Error("To work out the SNR from the power, the array needs positions.");
  if (scene.links?.length === 0) throw new Error("No two radios are linked. Give them a longer range.");
  const budget = powerDbm === undefined ? undefined : linkSnr(scene, { powerDbm, noiseFigureDb });
  const links = budget && {
    snrDb: Number(budget.snrDb.toFixed(1)),
    pathLossExponent: scene.pathLossExponent || FREE_SPACE_EXPONENT,
  };

  const usual = usualPlanOptions();
  /** @type {Required<PlanOptions>} */
  const options = {
    messageS: settings.messageS ?? usual.messageS,
    processingS: settings.processingS ?? usual.processingS,
  };
  const scenario = checkScenario({ ...scene, ...figures, ...links });
  return { scenario, ids, options, oscillator, budget: budget && { ...budget, powerDbm, noiseFigureDb } };
}

/**
 * The rows as text that reads back the same, and can be mended or thinned.
 * @param {PlanSettings} settings
 */
export function rowsAsText({ phaseNoise, allan }) {
  /** @param {number[][] | undefined} rows @param {string} heading */
  const table = (rows, heading) =>
    rows?.length
      ? [[heading, ...rows.map((row) => row.map((value) => formatPlain(value, 15)).join(", "))].join("\n")]
      : [];
  return [...table(phaseNoise, "Offset (Hz), Phase noise (dBc/Hz)"), ...table(allan, "Tau (s), ADEV")].join("\n\n");
}
