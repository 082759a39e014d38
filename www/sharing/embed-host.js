// The page inside a frame: commands from its parent, and good manners in a slide deck.

import { checkChoice } from "#core";
import { messageOf } from "../../js/common/errors.js";
import { formatCount } from "../../js/common/format.js";
import { limits } from "../../js/engine/catalog.js";
import { NO_WORDS } from "../../js/state/view.js";
import { isFramed } from "../common/dom.js";
import { DeckKeys, giveBackKeyboard } from "./deck-keys.js";

/** @import { Address } from "./address.js" */
/** @import { Scene } from "../state/scene.js" */

const TYPE = "phase-consensus";

/** Messages wait here until the wasm is ready: reveal.js sends its first as the frame loads. @type {unknown[]} */
const early = [];
/** @type {(data: unknown) => void} */
let receive = (data) => early.push(data);
addEventListener("message", ({ source, data }) => isFramed() && source === parent && receive(data));

/**
 * Any origin may hear: a sandboxed or `file://` parent has none to name, and nothing here is secret.
 * @param {object} fields
 */
export function tellHost(fields) {
  if (isFramed()) parent.postMessage({ type: TYPE, iteration: 0, playing: false, spreadDeg: {}, ...fields }, "*");
}

/**
 * @param {Scene} scene
 * @param {"ready" | "state" | "error" | "key" | "deckKey"} event
 * @param {object} [more]
 */
export function report({ run, player }, event, more) {
  const spreadDeg = Object.fromEntries(run.readings.map(({ id, spreadDeg }) => [id, spreadDeg]));
  tellHost({ event, iteration: run.iteration, playing: player.isPlaying, spreadDeg, ...more });
}

/**
 * @param {Scene} scene
 * @param {Address} address
 * @param {{ command?: unknown, count?: unknown, scenario?: import("#core").Scenario }} message
 */
function obey(scene, address, { command, count = 1, scenario }) {
  /** @type {Record<string, () => void>} */
  const commands = {
    play: () => scene.player.play(),
    pause: () => scene.player.pause(),
    step() {
      const { iterations } = limits();
      if (typeof count !== "number" || !Number.isInteger(count) || count < 0 || scene.run.target + count > iterations) {
        throw new Error(
          `count is ${String(count).slice(0, 40)}, but must be a whole number from 0 that keeps the run within the limit of ${formatCount(iterations)} iterations.`,
        );
      }
      scene.player.step(count);
    },
    reset: () => scene.rewind(),
    load() {
      if (scenario === undefined) throw new Error("scenario is missing, but load needs one.");
      scene.load(scenario);
      scene.setView({ lesson: undefined, ...NO_WORDS });
      address.setProblem(undefined);
    },
    state() {},
  };
  checkChoice("command", String(command), Object.keys(commands));
  if (address.problem !== undefined && command !== "load") throw new Error(address.problem);
  commands[String(command)]();
}

/**
 * @param {Scene} scene
 * @param {Address} address
 * @param {import("../playground/hands-on/hand.js").Hand} hand
 */
export function serveHost(scene, address, hand) {
  if (!isFramed()) return;
  const keys = new DeckKeys(scene, hand, (event, more) => report(scene, event, more));
  let hasBeenEntered = false;
  receive = async (data) => {
    if (data === "slide:start" || data === "slide:stop") {
      keys.isHeard = true;
      // A deck that fades keeps its next slide in place but clear, where it seems in sight and plays.
      if (!hasBeenEntered && scene.player.isPlaying) scene.run.goTo(scene.view.at ?? 0);
      hasBeenEntered ||= data === "slide:start";
      scene.player.hold("slide", data === "slide:stop");
      // A frame that keeps the keyboard after its slide has gone would strand the presenter.
      if (data === "slide:stop" && document.hasFocus()) giveBackKeyboard();
    }
    if (typeof data !== "object" || data === null || Reflect.get(data, "type") !== TYPE) return;
    if ("event" in data) {
      keys.isHeard ||= data.event === "relaying";
      return;
    }
    try {
      obey(scene, address, data);
      if (!scene.run.hasArrived && Reflect.get(data, "command") === "step") await scene.run.arrival;
      report(scene, "state");
    } catch (error) {
      report(scene, "error", { message: messageOf(error) });
    }
  };

  // A frame that is not displayed has no size, and gets no report from the observer.
  scene.player.hold("sight", innerWidth === 0);
  new IntersectionObserver((entries) => {
    const isInSight = Boolean(entries.at(-1)?.isIntersecting);
    scene.player.hold("sight", !isInSight);
    if (!isInSight && scene.view.embed && document.hasFocus()) giveBackKeyboard();
  }).observe(document.documentElement);
  // It may never be in sight before it is printed.
  scene.showNow();

  const announce = () => {
    if (address.problem === undefined) report(scene, "ready");
    else report(scene, "error", { message: address.problem });
    for (const data of early.splice(0)) receive(data);
  };
  if (scene.run.hasArrived) announce();
  else scene.run.arrival.then(announce);
}
