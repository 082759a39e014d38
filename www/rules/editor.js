// The rule editor, beside the running panels.

import { checkScenario } from "#core";
import { messageOf } from "../../js/common/errors.js";
import { limits } from "../../js/engine/catalog.js";
import { prefersReducedMotion } from "../common/appearance.js";
import { button, byId, fill, isTouchScreen, options, setText } from "../common/dom.js";
import { bindTextBox } from "../controls/text-box.js";
import { CodeBox } from "./code-box.js";
import { mountEarlierTexts } from "./earlier.js";
import { EXAMPLES, exampleWithText } from "./examples.js";
import { reference } from "./reference.js";
import { mountSliders, tryDescribe } from "./sliders.js";
import { mountStatus } from "./status.js";
import { Workbench } from "./workbench.js";

/** @import { Scene } from "../state/scene.js" */

/**
 * Runs `action`, and says why if it is refused.
 * @param {() => void} action
 */
function attempt(action) {
  try {
    setText(byId("rule-refusal"), "");
    action();
  } catch (error) {
    setText(byId("rule-refusal"), messageOf(error));
  }
}

/**
 * The row of the scene's rules, and the open one's name.
 * @param {Scene} scene
 * @param {Workbench} bench
 */
function mountNames(scene, bench) {
  const [tabs, add] = [byId("rule-tabs"), byId("rule-add")];
  const showName = bindTextBox(byId("rule-name", "input"), (name) => attempt(() => bench.rename(name.trim())));
  add.onclick = () => attempt(() => bench.add());
  byId("rule-remove").onclick = () => attempt(() => bench.remove());
  let shown = { names: "", name: "" };
  return (/** @type {string} */ name) => {
    const { names } = bench;
    if (String(names) !== shown.names) {
      fill(tabs, ...names.map((edit) => button(edit, () => scene.setView({ edit, focus: edit }))));
    }
    for (const tab of tabs.children) tab.ariaPressed = String(tab.textContent === name);
    tabs.hidden = names.length < 2;
    add.hidden = names.length >= limits().rules;
    // A name that was refused stays in its box, to be mended.
    if (name !== shown.name) attempt(() => showName(name));
    shown = { names: String(names), name };
  };
}

/** @param {import("#core").FullScenario} scenario */
const settingsOf = (scenario) => JSON.stringify({ ...scenario, algorithms: undefined, rules: undefined });

/**
 * The menu of examples, and what to notice about the one that is open.
 * @param {Scene} scene
 * @param {Workbench} bench
 */
function mountExamples(scene, bench) {
  const [menu, settings] = [byId("rule-examples", "select"), byId("rule-example-settings")];
  menu.append(...options(EXAMPLES.map(({ id, title }) => [id, `Example: ${title}`])));
  /** @param {import("./examples.js").Example} example */
  const demonstrate = (example) => {
    bench.demonstrate(example);
    scene.player.arm(!prefersReducedMotion());
  };
  menu.onchange = () => {
    const example = EXAMPLES[menu.selectedIndex - 1];
    // An imported array, a list of faults or a teacher's task must not be swept away by a look at an example.
    if (scene.scenario.topology === "custom" || scene.scenario.events || scene.view.task) bench.replace(example.text);
    else demonstrate(example);
  };
  return (/** @type {string} */ text) => {
    const example = exampleWithText(text);
    menu.value = example?.id ?? "";
    byId("rule-example").hidden = !example || scene.view.lesson !== undefined;
    if (!example) return;
    setText(byId("rule-notice"), example.notice);
    settings.hidden =
      example.holdsAnywhere || settingsOf(scene.scenario) === settingsOf(checkScenario(example.scenario));
    settings.onclick = () => demonstrate(example);
  };
}

/**
 * @param {Scene} scene
 * @param {HTMLElement} algorithmsField gets the button that opens the editor
 * @param {() => void} onRace
 */
export function mountRules(scene, algorithmsField, onRace) {
  const editor = byId("rule-editor");
  const bench = new Workbench(scene, show);
  const box = new CodeBox(byId("rule-text", "textarea"), (text) => attempt(() => bench.edit(text)));
  const showNames = mountNames(scene, bench);
  const showExample = mountExamples(scene, bench);
  const showStatus = mountStatus(scene, bench, box);
  const showSliders = mountSliders(byId("rule-params"), bench);
  const showEarlierTexts = mountEarlierTexts(bench);
  byId("rule-words").append(...reference(box));
  // On a phone, the reference would push the settings far down.
  byId("rule-words", "details").open = matchMedia("(min-width: 960px)").matches;
  // A button leaves the caret where it is, and so a phone's keyboard and layout.
  editor.onmousedown = (event) => {
    const isOnButton = event.target instanceof Element && event.target.closest("button, summary");
    if (isOnButton && document.activeElement?.id === "rule-text") event.preventDefault();
  };
  let wantsFocus = false;
  const open = () => {
    wantsFocus = true;
    bench.open();
  };
  const opener = button("Write your own", open, { id: "write-rule", "aria-controls": editor.id });
  algorithmsField.firstElementChild?.after(opener);

  function show() {
    const { sheet } = bench;
    const hadFocus = editor.contains(document.activeElement);
    editor.hidden = !sheet;
    opener.ariaExpanded = String(!editor.hidden);
    if (!sheet) return hadFocus && opener.focus();
    box.show(sheet.text, sheet.problem?.place);
    showNames(sheet.name);
    showExample(sheet.text);
    showStatus();
    showSliders(tryDescribe(sheet.text)?.params);
    showEarlierTexts();
    byId("rule-unfair").hidden = scene.scenario.dynamics === "radio";
    // A keyboard would hide the run before the user has seen the rule in it.
    if (wantsFocus && isTouchScreen()) {
      byId("rule-race").focus({ preventScroll: true });
      editor.firstElementChild?.scrollIntoView();
    } else if (wantsFocus) box.focus();
    wantsFocus = false;
  }

  scene.subscribe(["run"], showStatus);
  byId("rule-close").onclick = () => scene.setView({ edit: undefined });
  byId("rule-use-radio").onclick = () => attempt(() => scene.change({ dynamics: "radio" }));
  byId("rule-race").onclick = () => {
    if (!bench.run()) return box.focus();
    attempt(() => {
      checkScenario({ dynamics: "radio", rules: scene.scenario.rules });
      onRace();
    });
  };
}
