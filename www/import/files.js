// Taking a file from the user.

import { messageOf } from "../../js/common/errors.js";
import { limits } from "../../js/engine/catalog.js";

/**
 * @param {HTMLInputElement} picker
 * @param {(file: File) => void} take
 */
export function onPick(picker, take) {
  // Otherwise choosing the same file again, after mending it, would do nothing.
  picker.onclick = () => Object.assign(picker, { value: "" });
  picker.onchange = () => picker.files?.[0] && take(picker.files[0]);
}

/**
 * At most one byte over the limit, which is enough for the core to refuse it.
 * @param {File} file
 */
export async function bytesOf(file) {
  try {
    return new Uint8Array(await file.slice(0, limits().inputBytes + 1).arrayBuffer());
  } catch (error) {
    throw new Error(`${file.name} cannot be read: ${messageOf(error)}`);
  }
}
