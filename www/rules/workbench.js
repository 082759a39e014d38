// The texts being edited, kept in step with the scene. The scene only ever holds a rule that runs,
// so a text with a mistake lives here alone, while the last good run stays on screen.

import { messageOf } from "../../js/common/errors.js";
import { throttle } from "../../js/common/timing.js";
import { usualUnder } from "../../js/engine/catalog.js";
import { forgetLostRules } from "../../js/state/view.js";
import { tryStorage } from "../common/storage.js";
import { saveDraft } from "./drafts.js";
import { EXAMPLES } from "./examples.js";

/** @import { Example } from "./examples.js" */

/**
 * @typedef {{ reason: string, place?: import("./highlight.js").Place }} Problem
 * @typedef {object} Sheet one rule in the editor
 * @property {string} name
 * @property {string} text
 * @property {string} running the text that the scene was last seen to have
 * @property {string} [draftId] set once the user has changed the text
 * @property {Problem} [problem]
 */

const SESSION_KEY = "phase-consensus-sheets";
const NEW_NAMES = ["mine", "mine-2", "mine-3", "mine-4"];
/** One edit that takes away more characters than this leaves the text before it as a draft. */
const LARGE_DELETION = 20;

/**
 * @param {unknown} error
 * @returns {Problem}
 */
function problemOf(error) {
  if (!(error instanceof Error && "line" in error && "column" in error && "reason" in error)) {
    return { reason: messageOf(error) };
  }
  return { reason: String(error.reason), place: { line: Number(error.line), column: Number(error.column) } };
}

/**
 * This tab's sheets from before a reload. The address cannot hold a text that has a mistake.
 * @returns {Sheet[]}
 */
function storedSheets() {
  const isSheet = (/** @type {Sheet} */ { name, text }) => typeof name === "string" && typeof text === "string";
  return tryStorage(() => JSON.parse(sessionStorage.getItem(SESSION_KEY) ?? "").filter(isSheet)) ?? [];
}

export class Workbench {
  /** The one that was last edited comes first. @type {Sheet[]} */
  #sheets = storedSheets();
  #scene;
  #onChange;
  #runSoon = throttle(
    () => this.run(),
    (costMs) => costMs,
  );

  /**
   * @param {import("../state/scene.js").Scene} scene
   * @param {() => void} onChange
   */
  constructor(scene, onChange) {
    this.#scene = scene;
    this.#onChange = () => {
      const mistaken = this.#sheets.filter(({ name, text, running }) => this.names.includes(name) && text !== running);
      scene.ruleCaution = mistaken
        .map(({ name }) => `Rule "${name}" has a mistake, so this has its last text that ran.`)
        .join(" ");
      onChange();
    };
    scene.subscribe(["scenario", "view"], () => this.#followScene());
  }

  get names() {
    return Object.keys(this.#rules);
  }

  /** The sheet that is open, if one is. */
  get sheet() {
    const { edit } = this.#scene.view;
    return this.#sheets.find(({ name }) => name === edit && this.names.includes(name));
  }

  get #rules() {
    return this.#scene.scenario.rules ?? {};
  }

  /** Opens the rule that was last edited, putting it back if the scene has lost it. */
  open() {
    const edit = this.#sheets.find(({ name }) => this.names.includes(name))?.name ?? this.names[0];
    if (edit) this.#scene.setView({ edit });
    else this.add(this.#sheets[0]);
  }

  /** @param {Sheet} [sheet] */
  add(sheet) {
    const { scenario } = this.#scene;
    const name = sheet?.name ?? NEW_NAMES.find((name) => !this.names.includes(name)) ?? "";
    const running = EXAMPLES[0].text;
    // Beside the editor there is room for a few panels, so the usual five give way to two of them.
    const isUsual = String(scenario.algorithms) === String(usualUnder(scenario.dynamics));
    const rivals = isUsual ? scenario.algorithms.slice(0, 2) : scenario.algorithms;
    this.#scene.change({ rules: { ...this.#rules, [name]: running }, algorithms: [...rivals, name] });
    this.#put({ text: running, ...sheet, name, running });
    this.#scene.setView({ edit: name, focus: name });
  }

  /** @param {string} name Throws, and changes nothing, if it cannot be used. */
  rename(name) {
    const { sheet } = this;
    if (!sheet || name === sheet.name) return;
    if (this.names.includes(name)) throw new Error(`Another rule is called "${name}".`);
    const { [sheet.name]: text, ...others } = this.#rules;
    const ids = this.#scene.scenario.algorithms.map((id) => (id === sheet.name ? name : id));
    this.#scene.change({ rules: { ...others, [name]: text }, algorithms: ids });
    this.#put(Object.assign(sheet, { name }));
    this.#scene.setView({ edit: name, focus: name });
  }

  remove() {
    const { sheet } = this;
    if (!sheet) return;
    const { [sheet.name]: _, ...rules } = this.#rules;
    const ids = this.#scene.scenario.algorithms.filter((id) => id !== sheet.name);
    this.#scene.change({ rules, algorithms: ids.length > 0 ? ids : undefined });
    this.#sheets = this.#sheets.filter((other) => other !== sheet);
    this.#scene.setView({ edit: this.names[0] });
  }

  /** @param {string} text what the user has made of the open sheet */
  edit(text) {
    const { sheet } = this;
    if (!sheet) return;
    if (sheet.text.length - text.length > LARGE_DELETION) sheet.draftId = undefined;
    if (text.trim()) sheet.draftId = saveDraft(text, sheet.draftId);
    this.#put(Object.assign(sheet, { text }));
    this.#runSoon();
  }

  /** @param {string} text takes the place of the open sheet's, which stays among the drafts */
  replace(text) {
    if (this.sheet) this.#put({ ...this.sheet, text, draftId: undefined });
    this.run();
  }

  /** @param {Example} example starts afresh, on the settings that show it off */
  demonstrate({ text, scenario }) {
    const name = this.sheet?.name ?? "";
    const ids = [...(scenario.algorithms ?? []), name];
    this.#scene.load({ ...scenario, algorithms: ids, rules: { ...this.#rules, [name]: text } });
    this.#put({ name, text, running: text });
    this.#scene.setView({ lesson: undefined, focus: name });
  }

  /** Gives the scene the open sheet's text, and says whether it took it. */
  run() {
    const { sheet } = this;
    if (!sheet) return false;
    const { name, text } = sheet;
    try {
      const ids = [...new Set([...this.#scene.scenario.algorithms, name])];
      if (text !== sheet.running) this.#scene.change({ rules: { ...this.#rules, [name]: text }, algorithms: ids });
      Object.assign(sheet, { running: text, problem: undefined });
    } catch (error) {
      sheet.problem = problemOf(error);
    }
    this.#put(sheet);
    this.#onChange();
    return !sheet.problem;
  }

  /** @param {Sheet} sheet */
  #put(sheet) {
    this.#sheets = [sheet, ...this.#sheets.filter(({ name }) => name !== sheet.name)];
    tryStorage(() => sessionStorage.setItem(SESSION_KEY, JSON.stringify(this.#sheets)));
  }

  #followScene() {
    for (const [name, text] of Object.entries(this.#rules)) {
      const sheet = this.#sheets.find((sheet) => sheet.name === name);
      // A rule that nobody has opened, such as a lesson's, must not come back as the user's own.
      if (!sheet && name !== this.#scene.view.edit) continue;
      // A link, a file or a lesson has brought another text.
      if (sheet?.running !== text) this.#put({ name, text, running: text });
    }
    const lost = forgetLostRules(this.#scene.view, this.#scene.scenario);
    if (Object.keys(lost).length > 0) this.#scene.setView(lost);
    // A text that was refused may suit the scene as it is now.
    if (this.sheet) this.run();
    else this.#onChange();
  }
}
