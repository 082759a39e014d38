// A field of waves as a picture: bright crests on a dark ground, in either theme.

const TURN = 2 * Math.PI;
const LEVELS = 256;
/** The ground, and the lettering on it. */
export const TANK = { ground: "#0c1322", ink: "#f4f7fb" };
/** How much of a wave's strength shows in its troughs, so that a beam reads as one body. */
const GLOW = 0.16;

/** @type {Map<string, Uint32Array>} */
const ramps = new Map();
/** One canvas serves every picture, since each is put down at once. @type {CanvasRenderingContext2D | undefined} */
let scratch;

/**
 * Pixels from the ground through `color` to nearly white.
 * @param {string} color as #rrggbb
 */
function rampOf(color) {
  const known = ramps.get(color);
  if (known) return known;
  const [ground, middle, top] = [TANK.ground, color, TANK.ink].map((hex) =>
    [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16)),
  );
  const bytes = new Uint8ClampedArray(4 * LEVELS).fill(255);
  for (let level = 0; level < LEVELS; level++) {
    const share = level / (LEVELS - 1);
    const [toColor, toWhite] = [Math.min(1, share / 0.72) ** 0.9, 0.8 * Math.max(0, (share - 0.5) / 0.5) ** 2];
    for (const part of [0, 1, 2]) {
      const colored = ground[part] + toColor * (middle[part] - ground[part]);
      bytes[4 * level + part] = colored + toWhite * (top[part] - colored);
    }
  }
  const ramp = new Uint32Array(bytes.buffer);
  ramps.set(color, ramp);
  return ramp;
}

/**
 * One pixel for each cell.
 * @param {Float32Array} field
 * @param {{ columns: number, rows: number }} grid
 * @param {string} color
 * @param {number | undefined} cycles how far the crests have run; undefined shows strength alone
 */
export function rippleImage(field, { columns, rows }, color, cycles) {
  scratch ??= /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
  const { canvas } = scratch;
  if (canvas.width !== columns || canvas.height !== rows) Object.assign(canvas, { width: columns, height: rows });
  const image = scratch.createImageData(columns, rows);
  const [pixels, ramp] = [new Uint32Array(image.data.buffer), rampOf(color)];
  const [cosine, sine] = [Math.cos(TURN * (cycles ?? 0)), Math.sin(TURN * (cycles ?? 0))];
  const glow = cycles === undefined ? 1 : GLOW;
  for (let cell = 0; cell < pixels.length; cell++) {
    const real = field[2 * cell];
    const imaginary = field[2 * cell + 1];
    const strength = Math.sqrt(real * real + imaginary * imaginary) + 1e-9;
    const crest = 0.5 + (0.5 * (real * cosine - imaginary * sine)) / strength;
    pixels[cell] = ramp[Math.min(LEVELS - 1, LEVELS * strength * (glow + (1 - glow) * crest * crest)) | 0];
  }
  scratch.putImageData(image, 0, 0);
  return canvas;
}
