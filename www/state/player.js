// Advances the run by the clock, whatever the frame rate.

/** After a stall, the run carries on from where it was rather than leaping ahead. */
const LONGEST_FRAME_MS = 250;
/** After a fault, a lesson plays on for this many iterations. */
const AFTERMATH = 100;

export class Player {
  #wantsToPlay = false;
  /** Reasons to wait without forgetting to play, such as being out of sight. */
  #holds = new Set();
  #lastMs = 0;
  #owedIterations = 0;
  #scene;

  /** @param {import("./scene.js").Scene} scene */
  constructor(scene) {
    this.#scene = scene;
  }

  get isPlaying() {
    return this.#wantsToPlay && this.#holds.size === 0 && this.#scene.run.target !== this.#end;
  }

  /** A lesson waits at the end of the span that it speaks of, however slowly it is read. */
  get #end() {
    const { view, scenario } = this.#scene;
    if (view.lesson === undefined || !view.span || view.embed) return Infinity;
    return Math.max(view.span, ...(scenario.events ?? []).map(({ at }) => at + AFTERMATH));
  }

  /**
   * Plays once nothing holds it back.
   * @param {boolean} wantsToPlay
   */
  arm(wantsToPlay) {
    this.#wantsToPlay = wantsToPlay;
    this.restartClock();
    this.#scene.notify("player");
  }

  play() {
    if (this.#scene.run.target === this.#end) this.#scene.rewind();
    this.#holds.clear();
    this.arm(true);
  }

  pause() {
    this.arm(false);
  }

  toggle() {
    if (this.isPlaying) this.pause();
    else this.play();
  }

  /**
   * Pauses, and moves by some iterations.
   * @param {number} count
   */
  step(count) {
    this.pause();
    this.#scene.run.goTo(this.#scene.run.target + count);
  }

  /**
   * @param {string} reason
   * @param {boolean} isHeld
   */
  hold(reason, isHeld) {
    if (isHeld) this.#holds.add(reason);
    else this.#holds.delete(reason);
    this.arm(this.#wantsToPlay);
  }

  restartClock() {
    this.#lastMs = performance.now();
    this.#owedIterations = 0;
  }

  /** Called at the start of each frame. */
  advance() {
    const { run, view } = this.#scene;
    const nowMs = performance.now();
    const elapsedMs = Math.min(LONGEST_FRAME_MS, nowMs - this.#lastMs);
    this.#lastMs = nowMs;
    if (!this.isPlaying || !run.hasArrived) return;
    this.#owedIterations += (elapsedMs / 1000) * view.speed;
    const due = Math.floor(this.#owedIterations);
    this.#owedIterations -= due;
    if (due > 0) run.goTo(Math.min(run.target + due, run.target < this.#end ? this.#end : Infinity));
  }
}
