// A plan's question, to and from a view's fields. The crate checks it and answers it.

import { describeDatasheets, describeOscillators } from "#core";
import { formatPlain } from "../common/format.js";

/** @import { Datasheet, PlanSettings, Question, Scenario } from "#core" */

/** They have the same names in a link and in a question. */
export const PLAN_FIELDS = /** @type {const} */ ([
  "planned",
  "rangeM",
  "oscillator",
  "phaseNoise",
  "nominalHz",
  "allan",
  "powerDbm",
  "noiseFigureDb",
  "motion",
  "messageS",
  "processingS",
]);

/** For a link that has phase noise and leaves its frequency out. A link says with 0 that it is not known. */
export const USUAL_NOMINAL_HZ = 1e7;

/** @returns {{ id: string, name: string, sheet?: Datasheet, fields?: Scenario }[]} */
export function oscillatorChoices() {
  return [
    ...describeDatasheets().map((sheet) => ({ id: sheet.id, name: sheet.name, sheet })),
    ...describeOscillators().map(({ id, name, ...fields }) => ({ id, name, fields: { ...fields, beta0: 0 } })),
    { id: "scene", name: "The scene's own figures" },
    { id: "own", name: "Your own tables" },
  ];
}

/**
 * @param {Scenario} scenario
 * @param {PlanSettings} view
 * @returns {Question & { plan: PlanSettings }}
 */
export function planQuestion(scenario, view) {
  const given = { ...view, nominalHz: (view.nominalHz ?? (view.phaseNoise && USUAL_NOMINAL_HZ)) || undefined };
  const stated = PLAN_FIELDS.filter((name) => given[name] !== undefined);
  return { ...scenario, plan: Object.fromEntries(stated.map((name) => [name, given[name]])) };
}

/**
 * The changes that make a view ask with these settings, and with no others.
 * @param {PlanSettings} settings
 * @returns {PlanSettings}
 */
export function viewOfSettings(settings) {
  const nominalHz = settings.nominalHz ?? (settings.phaseNoise && 0);
  return { ...Object.fromEntries(PLAN_FIELDS.map((name) => [name, settings[name]])), nominalHz };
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
