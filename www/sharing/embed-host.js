// The page inside a frame: commands from its parent, and good manners in a slide deck.

import { checkChoice } from "#core";
import { messageOf } from "../common/errors.js";
import { formatCount } from "../common/format.js";
import { limits } from "../engine/catalog.js";

/** @import { Address } from "./address.js" */
/** @import { Scene } from "../state/scene.js" */

const TYPE = "phase-consensus";
const IS_FRAMED = parent !== window;
/** What a presenter's clicker sends, and the reveal.js method for each. */
const CLICKER_KEYS = new Map([
  ["PageDown", "next"],
  ["PageUp", "prev"],
]);

/** Messages wait here until the wasm is ready: reveal.js sends its first as the frame loads. @type {unknown[]} */
const early = [];
/** @type {(data: unknown) => void} */
let receive = (data) => early.push(data);
addEventListener("message", ({ source, data }) => IS_FRAMED && source === parent && receive(data));

/**
 * Any origin may hear: a sandboxed or `file://` parent has none to name, and nothing here is secret.
 * @param {object} fields
 */
export function tellHost(fields) {
  if (IS_FRAMED) parent.postMessage({ type: TYPE, iteration: 0, playing: false, spreadDeg: {}, ...fields }, "*");
}

/**
 * @param {Scene} scene
 * @param {"ready" | "state" | "error" | "key"} event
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
      scene.setView({ lesson: undefined });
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
 */
export function serveHost(scene, address) {
  if (!IS_FRAMED) return;
  let hasBeenEntered = false;
  receive = async (data) => {
    if (data === "slide:start" && !hasBeenEntered) {
      hasBeenEntered = true;
      // A deck that fades keeps its next slide in place but clear, where it seems in sight and plays.
      if (scene.player.isPlaying) scene.run.goTo(scene.view.at ?? 0);
    }
    if (data === "slide:start" || data === "slide:stop") {
      scene.player.hold("slide", data === "slide:stop");
      // A frame that keeps the keyboard after its slide has gone would strand the presenter.
      if (data === "slide:stop" && document.hasFocus()) parent.focus();
    }
    if (typeof data !== "object" || data === null || Reflect.get(data, "type") !== TYPE || "event" in data) return;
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
  new IntersectionObserver((entries) => scene.player.hold("sight", !entries.at(-1)?.isIntersecting)).observe(
    document.documentElement,
  );
  addEventListener(
    "keydown",
    (event) => {
      const method = CLICKER_KEYS.get(event.key);
      if (!method || !scene.view.embed) return;
      event.preventDefault();
      parent.postMessage(JSON.stringify({ method, args: [] }), "*");
      report(scene, "key", { key: event.key });
    },
    { capture: true },
  );

  const announce = () => {
    if (address.problem === undefined) report(scene, "ready");
    else report(scene, "error", { message: address.problem });
    for (const data of early.splice(0)) receive(data);
  };
  if (scene.run.hasArrived) announce();
  else scene.run.arrival.then(announce);
}
