// Paces the waves. A run may scramble its phases sixty times a second, which would flash.

import { glide } from "../drawing/dials.js";

/** @import { Waves } from "#core" */

/** Fewer than three new pictures a second, the most that is safe for any viewer. */
export const FADE_MS = 400;

export class WaveFader {
  /** @type {{ from: Waves, to: Waves, startMs: number, framing: string, moment: object } | undefined} */
  #fade;
  #isSettled = true;

  /** False while the picture is on its way to the run's latest moment. */
  get isSettled() {
    return this.#isSettled;
  }

  /**
   * The waves to show now. A new framing is the user's own doing and shows at once; a new moment waits its turn.
   * @param {{ framing: string, moment: object, nowMs: number, blends: boolean }} frame
   * @param {() => Waves} sample
   * @returns {Waves}
   */
  show({ framing, moment, nowMs, blends }, sample) {
    let fade = this.#fade;
    if (!fade || fade.framing !== framing) {
      const to = sample();
      fade = { from: to, to, startMs: nowMs, framing, moment };
    } else if (fade.moment !== moment && nowMs - fade.startMs >= FADE_MS) {
      fade = { from: fade.to, to: sample(), startMs: nowMs, framing, moment };
    }
    this.#fade = fade;
    const { from, to } = fade;
    const share = blends && from !== to ? (nowMs - fade.startMs) / FADE_MS : 1;
    this.#isSettled = share >= 1 && fade.moment === moment;
    if (share >= 1) return to;
    const field = new Float32Array(to.field.length);
    for (let at = 0; at < field.length; at++) field[at] = from.field[at] + share * (to.field[at] - from.field[at]);
    const hasSameNodes = from.sentRad.length === to.sentRad.length;
    return { field, sentRad: hasSameNodes ? glide(from.sentRad, to.sentRad, share) : to.sentRad };
  }
}
