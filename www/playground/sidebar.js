// The scenario's controls. Every change re-runs the scene at once.

import { fieldOf } from "../../js/common/errors.js";
import { counted, describeAction } from "../../js/common/format.js";
import { algorithmsFor, controlFields, entryFor, hasEffect } from "../../js/engine/catalog.js";
import { isCalm } from "../../js/state/view.js";
import { button, byId, element, fill } from "../common/dom.js";
import { FieldControl } from "../controls/field.js";
import { wordsFor } from "../controls/refusal.js";

/** @import { Scenario } from "#core" */
/** @import { Scene } from "../state/scene.js" */

const MOST_LISTED_EVENTS = 12;

/** What to say when one of these fields stands in the way of a change to another. */
const OBSTACLES = {
  events: "A fault involves nodes that this would remove. Undo it first, or clear the faults under Faults.",
  clockScales: "Clock scales has a factor for each of the present nodes. Clear it first, under Oscillator.",
};

/** Turns one control's new value into the fields that must change with it. */
class Editor {
  /** The connectivity that the user chose, while too few nodes hold it higher. */
  #raised = /** @type {{ from: number, to: number } | undefined} */ (undefined);
  /** The algorithms that the last change of dynamics brought in. @type {string | undefined} */
  #swappedIn;
  /** An imported array, kept while other topologies are tried. @type {Scenario | undefined} */
  #ownArray;

  /**
   * @param {Scene} scene
   * @param {() => void} askForArray
   */
  constructor(scene, askForArray) {
    this.scene = scene;
    this.askForArray = askForArray;
  }

  get isConnectivityRaised() {
    return this.#raised?.to === this.scene.scenario.connectivity;
  }

  /**
   * What a control says in place of its help: why it changed by itself, or what would otherwise puzzle.
   * @param {string} name
   */
  remarkOn(name) {
    const { nodes, dynamics, algorithms, pilotS = 0, intervalS } = this.scene.scenario;
    if (name === "connectivity" && this.isConnectivityRaised) return `Raised to the least for ${nodes} nodes.`;
    if (name === "pilotS" && pilotS > intervalS) return "Longer than the interval, so it counts as the interval.";
    if (name === "clockScales" && dynamics !== "radio") return "These act only under radio dynamics.";
    const isSwapped = name === "algorithms" && dynamics === "radio" && this.#swappedIn === String(algorithms);
    return isSwapped ? "Leader and Flood replace DLMS and DKF. Here DKF equals KF-DFPC." : undefined;
  }

  /**
   * @param {string} name
   * @param {unknown} value
   */
  set(name, value) {
    const { scenario } = this.scene;
    /** @type {Scenario} */
    let fields = { [name]: value };
    if (name === "topology" && scenario.topology === "custom") {
      const { nodes, links, positions, heights, unitM, labels } = scenario;
      const array = { links, positions, heights, unitM, labels };
      this.#ownArray = { nodes, ...array };
      fields = { ...fields, ...Object.fromEntries(Object.keys(array).map((key) => [key, undefined])) };
    } else if (name === "topology" && value === "custom") {
      if (!this.#ownArray) return this.askForArray();
      fields = { ...fields, ...this.#ownArray };
    }
    if (name === "dynamics") fields.algorithms = algorithmsFor(String(value), scenario);
    const nodes = fields.nodes ?? scenario.nodes;
    let raised = name === "connectivity" ? undefined : this.#raised;
    if ((name === "nodes" || name === "topology") && nodes >= 2) {
      const from = this.isConnectivityRaised && raised ? raised.from : scenario.connectivity;
      fields.connectivity = Math.max(from, 2 / nodes);
      raised = fields.connectivity > from ? { from, to: fields.connectivity } : undefined;
    }
    this.scene.change(fields);
    this.#raised = raised;
    if (name === "dynamics" || name === "algorithms") {
      const isSwapped = name === "dynamics" && String(fields.algorithms) !== String(scenario.algorithms);
      this.#swappedIn = isSwapped ? String(fields.algorithms) : undefined;
    }
  }
}

/** @param {Scene} scene */
function faultList(scene) {
  const list = element("ol", { class: "faults" });
  const help = element(
    "p",
    { class: "help" },
    "Click a dial or a link to break it. With the keyboard on a network: ↑ ↓ pick a node, F fails or revives it, K kicks it, L links or cuts.",
  );
  const clear = button("Clear faults", () => scene.change({ events: [] }));
  scene.subscribe(["scenario"], () => {
    const { events = [] } = scene.scenario;
    const earlier = events.length - MOST_LISTED_EVENTS;
    const items = events
      .slice(-MOST_LISTED_EVENTS)
      .map((event) => element("li", {}, `At ${event.at}: ${describeAction(scene.scenario, event)}`));
    fill(list, earlier > 0 && element("li", {}, counted(earlier, "earlier fault")), ...items);
    clear.hidden = events.length === 0;
  });
  return element("div", { class: "field-note" }, help, list, clear);
}

/**
 * Returns the field of the algorithms, for the rule editor to add its button to.
 * @param {Scene} scene
 * @param {{ importArray: () => void, drawArray: () => void }} dialogs
 */
export function mountSidebar(scene, { importArray, drawArray }) {
  const sidebar = byId("controls");
  const editor = new Editor(scene, importArray);
  // The dynamics may change the algorithms, and what is said under those must not move the dynamics' switch.
  const fields = controlFields().toSorted((a, b) => Number(a.name === "algorithms") - Number(b.name === "algorithms"));
  const controls = fields.map((field) => {
    const control = new FieldControl(field, "field", (value) => {
      try {
        editor.set(field.name, value);
        show();
      } catch (error) {
        const obstacle = fieldOf(error) === field.name ? undefined : entryFor(OBSTACLES, fieldOf(error) ?? "");
        control.refuse(obstacle ?? wordsFor(error), scene.scenario);
      }
    });
    return control;
  });

  /** @type {Scenario | undefined} */
  let shown;
  function show() {
    const { scenario } = scene;
    shown = scenario;
    for (const control of controls) {
      control.hideIf(!hasEffect(control.field.name, scenario), scenario);
      control.show(scenario, editor.remarkOn(control.field.name));
    }
  }
  // Showing it again would wipe out a value that has been refused since, and the reason.
  scene.subscribe(["scenario"], () => scene.scenario !== shown && show());

  const faults = faultList(scene);
  const oscillatorButton = button("Plan with a datasheet", () => scene.setView({ tab: "plan" }), { class: "wide" });
  const showFigures = () => {
    scene.ask(undefined, undefined);
    scene.setView({ tab: "experiments" });
  };
  const figuresButton = button("Rerun its figures", showFigures, { class: "wide" });
  const importButton = button("Import your array…", importArray, { class: "wide" });
  const drawButton = button("Draw your own…", drawArray, { class: "wide" });
  /** @param {string} group */
  const inGroup = (group) => controls.filter(({ field }) => field.group === group).map((control) => control.element);
  /** @type {string | undefined} */
  let arrangement;
  scene.subscribe(["view"], () => {
    const { embed, asks = [], controls: named = embed ? [] : undefined } = scene.view;
    const isClosed = isCalm(scene.view);
    const wanted = String([isClosed, named, "|", asks]);
    if (arrangement === wanted) return;
    arrangement = wanted;
    sidebar.hidden = isClosed || named?.length === 0;
    byId("open-settings").hidden = named?.length === 0;
    const pick = (/** @type {string[]} */ names) =>
      names.map((name) => controls.find(({ field }) => field.name === name)?.element);
    fill(byId("lesson-controls"), ...pick(isClosed && !named ? asks : []));
    if (isClosed) return;
    if (named) return fill(byId("fields"), ...pick(named));
    const groups = [...new Set(controls.map(({ field }) => field.group))].filter((group) => group !== "main");
    const folds = groups.map((group) =>
      element(
        "details",
        {},
        element("summary", {}, group),
        group === "Oscillator" && oscillatorButton,
        ...inGroup(group),
        group === "Faults" && faults,
        group === "The paper" && figuresButton,
      ),
    );
    fill(byId("fields"), ...inGroup("main"), ...folds, importButton, drawButton);
  });
  return controls[fields.findIndex(({ name }) => name === "algorithms")].element;
}
