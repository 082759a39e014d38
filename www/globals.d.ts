/** The bundled text of `engine/worker.js`, put in by the build. */
declare const WORKER_SCRIPT: string;
/** The names of all permalink fields, put in by the build. */
declare const PERMALINK_FIELDS: string[];
/** The oldest browsers that the page runs in, in words, put in by the build. */
declare const OLDEST_BROWSERS: string;

declare module "gifenc" {
  type Palette = number[][];
  export function quantize(rgba: Uint8ClampedArray, colors: number): Palette;
  export function applyPalette(rgba: Uint8ClampedArray, palette: Palette): Uint8Array;
  export function GIFEncoder(): {
    writeFrame(indices: Uint8Array, width: number, height: number, options: { palette: Palette; delay: number }): void;
    finish(): void;
    bytes(): Uint8Array<ArrayBuffer>;
  };
}

declare module "subset-font" {
  type Options = { targetFormat: "woff2"; noHinting: boolean; keepFeatures: readonly string[] };
  export default function subsetFont(font: Buffer, text: string, options: Options): Promise<Buffer>;
}
