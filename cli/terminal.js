// What a person at a terminal sees, and Ctrl-C. Only results go to stdout.

import { constants } from "node:os";
import { describeProgress } from "../js/study/progress.js";

/** @import { Progress } from "../js/study/progress.js" */

const EXIT_OVER_LIMIT = 1;
export const EXIT_BAD_INPUT = 2;

const BAR_CELLS = 24;
const REDRAW_MS = 200;
const CLEAR_LINE = "\r\x1b[K";
/** A job runner ends a job that is out of time with SIGTERM. */
export const STOP_SIGNALS = /** @type {const} */ (["SIGINT", "SIGTERM"]);

/**
 * Control characters, which a user's file may bring, would work the terminal.
 * @param {string} text
 */
export const harmless = (text) => text.replace(/[^\P{Cc}\n]/gu, "\ufffd");

/**
 * Says something on stderr.
 * @param {string[]} sentences
 */
export function remark(...sentences) {
  for (const sentence of sentences) console.error(harmless(sentence));
}

/**
 * Columns, lined up, and then any paragraphs, with a line for each sentence.
 * @param {string[][]} table the header, and then the rows
 * @param {string[][]} paragraphs
 */
export function textTable(table, ...paragraphs) {
  const widths = table[0].map((_, column) => table.reduce((most, row) => Math.max(most, row[column].length), 0));
  const lines = table.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join("  ")
      .trimEnd(),
  );
  return [lines, ...paragraphs].flatMap((part) => (part.length > 0 ? `${part.join("\n")}\n` : [])).join("\n");
}

/** @param {Progress} progress */
function drawBar(progress) {
  const filled = Math.floor((BAR_CELLS * progress.done) / Math.max(1, progress.wanted));
  const line = `${"█".repeat(filled)}${"░".repeat(BAR_CELLS - filled)} ${describeProgress(progress)}`;
  // A line that wraps could not be drawn over.
  process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
}

/**
 * Waits for long work, with a bar on a terminal. A signal stops the work and sets the exit code; the
 * caller then writes what is done.
 * @param {{ finished: Promise<void>, stop: () => void }} work
 * @param {() => Progress} progress
 */
export async function watch(work, progress) {
  for (const signal of STOP_SIGNALS) {
    // These stay to the end: npx passes Ctrl-C on, so a second one comes while the results are written.
    process.on(signal, () => {
      process.exitCode = 128 + constants.signals[signal];
      work.stop();
    });
  }
  const hasBar = process.stderr.isTTY && process.env.TERM !== "dumb";
  const timer = hasBar ? setInterval(() => drawBar(progress()), REDRAW_MS).unref() : undefined;
  await work.finished;
  clearInterval(timer);
  if (hasBar) process.stderr.write(CLEAR_LINE);
}

/**
 * Fails the command if `--max-spread` found anything.
 * @param {string[]} failures
 */
export function reportFailures(failures) {
  remark(...failures);
  if (failures.length > 0) process.exitCode ??= EXIT_OVER_LIMIT;
}
