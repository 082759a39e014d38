// Works out the theory of the live network in the background, so that it never stalls a slider.

import { messageOf } from "../../js/common/errors.js";
import { BackgroundThread } from "../engine/background.js";

/** A job that has run this long is worth ending for a newer one, and its last answer is stale. */
const PATIENCE_MS = 200;

/** @param {import("./scene.js").Scene} scene */
export function watchTheory(scene) {
  const thread = new BackgroundThread();
  /** @type {import("#core").Scenario | undefined} */
  let waiting;
  /** @type {object | undefined} */
  let lastWiring;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let impatience;
  let isBusy = false;
  let isSlow = false;

  /** @param {import("#core").Theory | undefined} theory */
  function publish(theory) {
    scene.theory = theory;
    scene.notify("theory");
  }

  function onSlow() {
    isSlow = true;
    publish(undefined);
    if (waiting) start();
  }

  async function start() {
    const scenario = waiting;
    if (!scenario) return;
    if (isBusy) thread.stop();
    [waiting, isBusy, isSlow] = [undefined, true, false];
    clearTimeout(impatience);
    impatience = setTimeout(onSlow, PATIENCE_MS);
    const theory = await thread
      .run("theory", { scenario })
      .catch((error) => ({ reason: messageOf(error), residualDeg: {} }));
    clearTimeout(impatience);
    isBusy = false;
    publish(theory);
    start();
  }

  scene.subscribe(["scenario", "run"], () => {
    const { run } = scene;
    if (run.wiring === lastWiring) return;
    lastWiring = run.wiring;
    waiting = { ...run.scenario, events: run.pastEvents() };
    if (!isBusy || isSlow) start();
  });
}
