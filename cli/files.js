// Reading users' files, and writing results so that a file is either whole or as it was.

import * as fs from "node:fs";
import { basename, extname, isAbsolute } from "node:path";
import { getSystemErrorMap } from "node:util";
import { decodeFile } from "#core";
import { messageOf } from "../js/common/errors.js";
import { readChoice } from "../js/engine/read-text.js";
import { STOP_SIGNALS } from "./terminal.js";

export const FORMATS = /** @type {const} */ (["table", "csv", "json", "svg"]);

/**
 * @typedef {(typeof FORMATS)[number]} Format
 * @typedef {{ format?: string, out?: string }} OutputOptions
 */

const CHUNK_BYTES = 65_536;
const RETRY_MS = 10;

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

/** The path of each file that was read, by its identity. @type {Map<string, string>} */
const inputs = new Map();
/** The same, of each that is to be replaced. @type {Map<string, string>} */
const outputs = new Map();
/** By path, since a pipe can be read only once. @type {Map<string, Buffer>} */
const contents = new Map();

/**
 * Adds a file to those read or those written, and refuses one that is both, however its path is spelt.
 * @param {Map<string, string>} files
 * @param {string} path or `-` for stdin
 */
function register(files, path) {
  const stats = path === "-" ? fs.fstatSync(0, { bigint: true }) : fs.statSync(path, { bigint: true });
  if (!stats.isFile()) return;
  // Some file systems on Windows do not number their files.
  const identity = stats.ino || path === "-" ? `${stats.dev}:${stats.ino}` : fs.realpathSync.native(path);
  files.set(identity, path === "-" ? "stdin" : path);
  if (inputs.has(identity) && outputs.has(identity))
    throw new Error(
      `--out ${outputs.get(identity)} would overwrite the input, ${inputs.get(identity)}. Name another file.`,
    );
}

function readStdin() {
  const [chunks, buffer] = [/** @type {Buffer[]} */ ([]), Buffer.alloc(CHUNK_BYTES)];
  for (;;) {
    try {
      const count = fs.readSync(0, buffer);
      if (count === 0) break;
      chunks.push(Buffer.from(buffer.subarray(0, count)));
    } catch (error) {
      const { code } = /** @type {NodeJS.ErrnoException} */ (error);
      // This is how a pipe ends on Windows.
      if (code === "EOF") break;
      if (code !== "EAGAIN") throw error;
      // The pipe is non-blocking, and its data is yet to come.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
  return Buffer.concat(chunks);
}

/** @param {string} path or `-` for stdin */
export function readInput(path) {
  const read = () => (path === "-" ? readStdin() : fs.readFileSync(path));
  const bytes = contents.get(path) ?? naming(`Cannot read ${path}`, read);
  contents.set(path, bytes);
  register(inputs, path);
  return bytes;
}

/** @param {string} path */
export function readText(path) {
  const bytes = readInput(path);
  return naming(path, () => decodeFile(bytes));
}

/**
 * A name in the path's folder. `join` would cancel a ".." against a folder that is itself a symlink.
 * @param {string} path
 * @param {string} name
 */
const beside = (path, name) => path.slice(0, -basename(path).length) + name;

/**
 * Where a write to the path lands. Unlike `realpath`, it follows a symlink to a file that is not there yet.
 * @param {string} path with no circle of symlinks
 * @returns {string}
 */
function targetOf(path) {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  const linked = fs.readlinkSync(path);
  return targetOf(isAbsolute(linked) ? linked : beside(path, linked));
}

/**
 * Gives the draft the owner and mode of the file that it replaces.
 * @param {string} draft
 * @param {fs.Stats} existing
 */
function copyAccess(draft, { uid, gid, mode }) {
  // Only root may give a file away, and some drives have no owners or modes. The results matter more.
  for (const change of [
    () => fs.chownSync(draft, -1, gid),
    () => fs.chownSync(draft, uid, -1),
    () => fs.chmodSync(draft, mode),
  ]) {
    try {
      change();
    } catch {}
  }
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

  if (existing) register(outputs, path);
  const target = naming(subject, () => targetOf(path));
  const draft = beside(target, `.${basename(target).slice(0, 50)}.${crypto.randomUUID()}`);
  // On Windows, `access` sees neither a folder's rights nor the lock of a spreadsheet that has the file open.
  naming(subject, () => {
    if (existing) fs.closeSync(fs.openSync(target, fs.constants.O_WRONLY));
    fs.writeFileSync(draft, "");
    fs.rmSync(draft);
  });
  return (text) => {
    // With a listener, a signal waits until the draft has been renamed.
    for (const signal of STOP_SIGNALS) process.once(signal, () => {});
    try {
      naming(subject, () => {
        fs.writeFileSync(draft, text, { mode: existing?.mode });
        if (existing) copyAccess(draft, existing);
        fs.renameSync(draft, target);
      });
    } finally {
      fs.rmSync(draft, { force: true });
    }
  };
}
