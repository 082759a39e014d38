// Reading users' files, and writing results so that a file is either whole or as it was.

import * as fs from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { getSystemErrorMap } from "node:util";
import { messageOf } from "../www/common/errors.js";
import { readChoice } from "../www/engine/read-text.js";
import { STOP_SIGNALS } from "./terminal.js";

export const FORMATS = /** @type {const} */ (["table", "csv", "json", "svg"]);

/**
 * @typedef {(typeof FORMATS)[number]} Format
 * @typedef {{ format?: string, out?: string }} OutputOptions
 */

/** @type {Record<string, Format | undefined>} */
const EXTENSIONS = { ".txt": "table", ".csv": "csv", ".json": "json", ".svg": "svg" };

/**
 * Runs `work`, and puts `subject` before the cause of any failure.
 * @template T
 * @param {string} subject
 * @param {() => T} work
 */
export function naming(subject, work) {
  try {
    return work();
  } catch (error) {
    const { errno = 0 } = /** @type {NodeJS.ErrnoException} */ (error);
    const cause = getSystemErrorMap().get(errno)?.[1];
    throw new Error(`${subject}: ${cause ? `${cause}.` : messageOf(error)}`);
  }
}

/** @param {string} path or `-` for stdin */
export function readInput(path) {
  return naming(`Cannot read ${path}`, () => fs.readFileSync(path === "-" ? 0 : path));
}

/**
 * UTF-8, or the UTF-16 that Windows PowerShell writes.
 * @param {string} path
 */
export function readText(path) {
  const bytes = readInput(path);
  return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-8").decode(bytes);
}

/**
 * @param {OutputOptions} options
 * @param {Format} [usual]
 * @returns {Format}
 */
export function chooseFormat({ format, out = "" }, usual = "table") {
  if (format !== undefined) return /** @type {Format} */ (readChoice("--format", format, [...FORMATS]));
  const extension = extname(out).toLowerCase();
  if (extension && !EXTENSIONS[extension])
    throw new Error(`${out} does not end in one of ${Object.keys(EXTENSIONS).join(", ")}, so give --format.`);
  return EXTENSIONS[extension] ?? usual;
}

/**
 * Refuses now a place that cannot be written, so that a long run is not lost at its end.
 * @param {string | undefined} path stdout, if absent or `-`
 * @returns {(text: string) => void}
 */
export function openOutput(path) {
  if (path === undefined || path === "-" || path === "/dev/stdout") return (text) => void process.stdout.write(text);
  const subject = `Cannot write "${path}"`;
  const existing = naming(subject, () => fs.statSync(path, { throwIfNoEntry: false }));
  if (existing?.isDirectory() || !/[^/\\]$/.test(path)) throw new Error(`${subject}: --out must name a file.`);
  // A pipe or a device must not be replaced by a file.
  if (existing && !existing.isFile()) return (text) => naming(subject, () => fs.writeFileSync(path, text));

  const target = existing ? fs.realpathSync(path) : path;
  naming(subject, () => fs.accessSync(dirname(target), fs.constants.W_OK));
  if (existing) naming(subject, () => fs.accessSync(target, fs.constants.W_OK));
  return (text) => {
    const draft = join(dirname(target), `.${basename(target).slice(0, 50)}.${crypto.randomUUID()}`);
    // With a listener, a signal waits until the draft has been renamed.
    for (const signal of STOP_SIGNALS) process.once(signal, () => {});
    try {
      naming(subject, () => {
        fs.writeFileSync(draft, text, { mode: existing?.mode });
        fs.renameSync(draft, target);
      });
    } finally {
      fs.rmSync(draft, { force: true });
    }
  };
}
