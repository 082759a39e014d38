// Unpacks the .lzma format. It packs the wasm a sixth smaller than deflate, which the page's size
// budget needs. The decoders on npm add 10 kB or more to the page, or 150 ms or more to its start.

const HEADER_BYTES = 13;
const STATES = 12;
/** States below this follow a literal; the others, a copy. */
const AFTER_COPY = 7;

// Where each group of adaptive probabilities starts in the one table.
const IS_COPY = 0;
const IS_LONG_REPEAT = IS_COPY + STATES * 16;
const IS_REPEAT = IS_LONG_REPEAT + STATES * 16;
const IS_OLDER = IS_REPEAT + STATES;
const DISTANCE_SLOT = IS_OLDER + 3 * STATES;
const DISTANCE_LOW = DISTANCE_SLOT + 4 * 64;
const DISTANCE_ALIGN = DISTANCE_LOW + 128;
const LENGTH_TABLE = 2 + 2 * 16 * 8 + 256;
const NEW_LENGTH = DISTANCE_ALIGN + 16;
const REPEAT_LENGTH = NEW_LENGTH + LENGTH_TABLE;
const LITERAL = REPEAT_LENGTH + LENGTH_TABLE;

/** Flipping this bit makes a signed comparison an unsigned one. */
const SIGN = 1 << 31;

// The coder's range and code. As object fields, numbers this large would be boxed, and slow.
const coder = new Int32Array(2);
const RANGE = 0;
const CODE = 1;

class RangeDecoder {
  offset = HEADER_BYTES + 5;

  /**
   * @param {Uint8Array} input
   * @param {number} probabilities how many
   */
  constructor(input, probabilities) {
    this.input = input;
    this.table = new Uint16Array(probabilities).fill(1024);
    coder.set([-1, new DataView(input.buffer, input.byteOffset).getInt32(HEADER_BYTES + 1)]);
  }

  /**
   * Takes the part of the range below `bound` for a 0, and the rest for a 1.
   * @param {number} bound
   * @param {number} rest
   */
  split(bound, rest) {
    // All ones or all zeros: a branch on a well-compressed bit cannot be predicted.
    const mask = (+((coder[CODE] ^ SIGN) >= (bound ^ SIGN)) << 31) >> 31;
    coder[CODE] -= bound & mask;
    coder[RANGE] = bound ^ ((bound ^ rest) & mask);
    if (coder[RANGE] >>> 24 === 0) {
      coder[RANGE] <<= 8;
      coder[CODE] = (coder[CODE] << 8) | this.input[this.offset++];
    }
    return mask & 1;
  }

  /** @param {number} index of its probability */
  bit(index) {
    const chance = this.table[index];
    const bound = Math.imul(coder[RANGE] >>> 11, chance);
    const bit = this.split(bound, (coder[RANGE] - bound) | 0);
    // It moves a 32nd of the way to certainty.
    this.table[index] = chance + ((2048 - 2017 * bit - chance) >> 5);
    return bit;
  }

  /** @param {number} count of bits that are as likely 0 as 1 */
  evenBits(count) {
    let value = 0;
    for (let left = count; left > 0; left--) value = 2 * value + this.split(coder[RANGE] >>> 1, coder[RANGE] >>> 1);
    return value;
  }

  /**
   * A number whose every bit is predicted from those before it.
   * @param {number} start
   * @param {number} count
   * @param {boolean} [isLowFirst]
   */
  tree(start, count, isLowFirst = false) {
    let node = 1;
    let reversed = 0;
    for (let place = 0; place < count; place++) {
      node = 2 * node + this.bit(start + node);
      reversed |= (node & 1) << place;
    }
    return isLowFirst ? reversed : node - (1 << count);
  }

  /**
   * @param {number} start
   * @param {number} predicted after a copy, the byte that would have continued it; otherwise −1
   */
  literal(start, predicted) {
    let node = 1;
    for (let place = 7, agrees = predicted >= 0; place >= 0; place--) {
      const expected = (predicted >> place) & 1;
      node = 2 * node + this.bit(start + node + (agrees ? 256 << expected : 0));
      agrees &&= (node & 1) === expected;
    }
    return node & 255;
  }

  /**
   * @param {number} start
   * @param {number} phase
   */
  length(start, phase) {
    if (!this.bit(start)) return 2 + this.tree(start + 2 + 8 * phase, 3);
    return this.bit(start + 1) ? 18 + this.tree(start + 258, 8) : 10 + this.tree(start + 130 + 8 * phase, 3);
  }

  /** @param {number} length */
  distance(length) {
    const slot = this.tree(DISTANCE_SLOT + 64 * Math.min(3, length - 2), 6);
    if (slot < 4) return 1 + slot;
    const bits = (slot >> 1) - 1;
    const base = (2 | (slot & 1)) << bits;
    if (slot < 14) return 1 + base + this.tree(DISTANCE_LOW + base - slot, bits, true);
    return 1 + base + 16 * this.evenBits(bits - 4) + this.tree(DISTANCE_ALIGN, 4, true);
  }
}

/**
 * @param {Uint8Array} packed with its size in the header, and no literal position bits
 */
export function unpackLzma(packed) {
  const [contextBits, phaseMask] = [packed[0] % 9, (1 << Math.floor(packed[0] / 45)) - 1];
  const output = new Uint8Array(new DataView(packed.buffer, packed.byteOffset).getUint32(5, true));
  const decoder = new RangeDecoder(packed, LITERAL + (768 << contextBits));
  const recent = Int32Array.of(1, 1, 1, 1);
  let state = 0;
  for (let end = 0; end < output.length; ) {
    const phase = end & phaseMask;
    const isAfterCopy = state >= AFTER_COPY;
    if (!decoder.bit(IS_COPY + 16 * state + phase)) {
      const context = end === 0 ? 0 : output[end - 1] >> (8 - contextBits);
      output[end] = decoder.literal(LITERAL + 768 * context, isAfterCopy ? output[end - recent[0]] : -1);
      end++;
      state = state < 4 ? 0 : state - (state < 10 ? 3 : 6);
      continue;
    }
    let length = 1;
    let age = 3;
    let distance = 0;
    if (decoder.bit(IS_REPEAT + state)) {
      for (age = 0; age < 3 && decoder.bit(IS_OLDER + STATES * age + state); ) age++;
      const isLong = age > 0 || decoder.bit(IS_LONG_REPEAT + 16 * state + phase);
      if (isLong) length = decoder.length(REPEAT_LENGTH, phase);
      distance = recent[age];
      state = isAfterCopy ? 11 : isLong ? 8 : 9;
    } else {
      length = decoder.length(NEW_LENGTH, phase);
      distance = decoder.distance(length);
      state = isAfterCopy ? 10 : 7;
    }
    for (; age > 0; age--) recent[age] = recent[age - 1];
    recent[0] = distance;
    for (; length > 0; length--, end++) output[end] = output[end - distance];
  }
  return output;
}
