// The simulation's wasm, which travels inside the script: `file://` cannot fetch it.

import instantiate from "#core";
import packed from "#packed-wasm";

/** A module whose one function uses a SIMD instruction. */
const SIMD_PROBE = [
  0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11,
];

function missingFeature() {
  if (typeof WebAssembly !== "object") return "WebAssembly";
  if (typeof DecompressionStream !== "function") return "DecompressionStream";
  return WebAssembly.validate(new Uint8Array(SIMD_PROBE)) ? undefined : "WebAssembly SIMD";
}

/** @param {string} base64 of gzipped bytes */
function unpack(base64) {
  const text = atob(base64);
  const gzipped = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) gzipped[index] = text.charCodeAt(index);
  return new Response(new Blob([gzipped]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

async function load() {
  const missing = missingFeature();
  if (missing) {
    throw new Error(
      `Phase Consensus needs ${missing}, which this browser lacks or has turned off. Any current Chrome, Edge, Firefox or Safari has it.`,
    );
  }
  const bytes = await unpack(packed);
  const { memory } = await instantiate({ module_or_path: bytes });
  return { bytes, memory };
}

/** @type {ReturnType<typeof load> | undefined} */
let loading;

/** Makes the bindings ready to call. The bytes are for workers, which compile their own. */
export function loadWasm() {
  loading ??= load();
  return loading;
}
