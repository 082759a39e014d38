// Play, step, reset, seed, speed and the scrubber, with their keys.

import { newSeed } from "#core";
import { formatCount, formatQuantity } from "../../js/common/format.js";
import { SPEEDS } from "../../js/state/view.js";
import { byId, fill, isFramed, options, setText } from "../common/dom.js";

/** @import { Scene } from "../state/scene.js" */

/** A short way is covered too soon to be worth a progress report. */
const NOTICEABLE_ITERATIONS = 50;

/** @param {Scene} scene */
export function mountTransport(scene) {
  const { player } = scene;
  const [play, clock, stopSeeking] = [byId("play"), byId("clock"), byId("stop-seeking")];
  const speed = byId("speed", "select");
  const scrubber = byId("scrubber", "input");

  play.onclick = () => player.toggle();
  byId("step").onclick = () => player.step(1);
  byId("reset").onclick = () => {
    scene.rewind();
    if (scene.view.lesson !== undefined && !scene.view.embed) player.play();
  };
  byId("new-seed").onclick = () => scene.load({ ...scene.scenario, seed: newSeed() });
  speed.onchange = () => scene.setView({ speed: Number(speed.value) });
  scrubber.oninput = () => player.step(scrubber.valueAsNumber - scene.run.target);
  stopSeeking.onclick = () => player.step(scene.run.iteration - scene.run.target);

  scene.subscribe(["player", "run", "view"], () => {
    setText(play, player.isPlaying ? "Pause" : "Play");
    play.dataset.icon = player.isPlaying ? "pause" : "play";
  });
  scene.subscribe(["view"], () => {
    const offered = [...new Set([...SPEEDS, scene.view.speed])].sort((a, b) => a - b);
    if (speed.length !== offered.length || !SPEEDS.includes(scene.view.speed))
      fill(speed, ...options(offered.map((rate) => [String(rate), `${rate} / s`])));
    speed.value = String(scene.view.speed);
  });
  scene.subscribe(["run"], () => {
    const { iteration, target, scenario } = scene.run;
    const isFar = target - iteration > NOTICEABLE_ITERATIONS + scene.view.speed;
    scrubber.max = String(scene.horizon);
    scrubber.valueAsNumber = target;
    const rest = isFar ? `of ${formatCount(target)}` : `· ${formatQuantity(iteration * scenario.intervalS, "s")}`;
    setText(clock, `iteration ${formatCount(iteration)} ${rest}`);
    stopSeeking.hidden = !isFar;
  });

  addEventListener("keydown", (event) => handleKey(scene, event));
}

/**
 * @param {Scene} scene
 * @param {KeyboardEvent} event
 */
function handleKey(scene, event) {
  const { key, target } = event;
  const isIn = (/** @type {string} */ selector) => target instanceof Element && target.closest(selector) !== null;
  if (
    scene.view.tab !== "playground" ||
    event.defaultPrevented ||
    event.altKey ||
    isIn("dialog, textarea, [type=text]")
  )
    return;
  if (event.ctrlKey || event.metaKey) {
    if (key !== "z") return;
    scene.undo();
  } else if (scene.view.embed && isFramed()) {
    // Space and the arrows are the deck's.
    return;
  } else if (key === " " && !isIn("button, summary, select, [type=checkbox], [type=radio]")) {
    scene.player.toggle();
  } else if ((key === "ArrowRight" || key === "ArrowLeft") && !isIn("input, select")) {
    scene.player.step(key === "ArrowRight" ? 1 : -1);
  } else {
    return;
  }
  event.preventDefault();
}
