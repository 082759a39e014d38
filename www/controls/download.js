// Handing the user a file.

import { drawSheet, SHEET_HEIGHT, SHEET_WIDTH, sheetSvg } from "../../js/drawing/sheet.js";
import { element } from "../common/dom.js";
import { canvasPainter } from "../drawing/canvas-painter.js";
import { offerIfUnsaved } from "./unsaved.js";

/** @import { Plot } from "../../js/drawing/sheet.js" */

/** Makes a PNG 1920×1080. */
const PNG_SCALE = 2;
const URL_LIFETIME_MS = 60_000;

/**
 * @param {string} name
 * @param {BlobPart} contents
 * @param {string} type
 */
export function download(name, contents, type) {
  const file = new Blob([contents], { type });
  const href = URL.createObjectURL(file);
  element("a", { href, download: name }).click();
  offerIfUnsaved(name, file, href);
  setTimeout(() => URL.revokeObjectURL(href), URL_LIFETIME_MS);
}

/**
 * @param {number} width
 * @param {number} height
 */
export function offscreen(width, height) {
  return /** @type {CanvasRenderingContext2D} */ (
    element("canvas", { width, height }).getContext("2d", { willReadFrequently: true })
  );
}

/**
 * @param {string} name without the extension
 * @param {Plot} plot
 * @param {string[]} parameters
 */
export function downloadSvg(name, plot, parameters) {
  download(`${name}.svg`, sheetSvg(plot, parameters), "image/svg+xml");
}

/**
 * @param {string} name without the extension
 * @param {Plot} plot
 * @param {string[]} parameters
 */
export function downloadPng(name, plot, parameters) {
  const context = offscreen(PNG_SCALE * SHEET_WIDTH, PNG_SCALE * SHEET_HEIGHT);
  context.scale(PNG_SCALE, PNG_SCALE);
  drawSheet(canvasPainter(context), plot, parameters);
  // `toBlob` waits for idle time, which a running experiment may not leave.
  const bytes = Uint8Array.from(atob(context.canvas.toDataURL().split(",")[1]), (byte) => byte.charCodeAt(0));
  download(`${name}.png`, bytes, "image/png");
}
