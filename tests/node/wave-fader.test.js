import assert from "node:assert/strict";
import { test } from "node:test";
import { WaveFader } from "../../www/playground/wave-fader.js";

const waves = (height) => ({ field: Float32Array.of(height, 0), sentRad: Float64Array.of(0) });

/** Ten seconds at 60 frames each of the worst run: one that turns the field over whenever it is looked at. */
function watch(blends) {
  const fader = new WaveFader();
  let height = 1;
  const turnOver = () => {
    height = -height;
    return waves(height);
  };
  return Array.from(
    { length: 600 },
    (_, frame) => fader.show({ framing: "", moment: {}, nowMs: (frame * 1000) / 60, blends }, turnOver).field[0],
  );
}

test("however fast the run, the waves turn over fewer than three times a second", () => {
  for (const blends of [true, false]) {
    const heights = watch(blends);
    const turns = heights.filter((height, frame) => frame > 0 && height > 0 !== heights[frame - 1] > 0).length;
    assert.ok(turns > 20 && turns < 30, `${turns} turns in ten seconds`);
  }
});

test("they fade from one moment to the next with no jump", () => {
  const heights = watch(true);
  assert.ok(heights.every((height, frame) => frame === 0 || Math.abs(height - heights[frame - 1]) < 0.09));
});

test("they end on the last moment, and follow the steering at once", () => {
  const [fader, last] = [new WaveFader(), {}];
  const show = (framing, moment, nowMs, height) =>
    fader.show({ framing, moment, nowMs, blends: true }, () => waves(height)).field[0];
  show("north", {}, 0, 1);
  assert.deepEqual([show("north", last, 10, -1), fader.isSettled], [1, false]);
  show("north", last, 400, -1);
  assert.deepEqual([show("north", last, 800, -1), fader.isSettled], [-1, true]);
  assert.equal(show("east", last, 801, 0.5), 0.5);
});
