// A sandbox blocks downloads without a word, and a page cannot ask whether it did. So where there
// may be one, the file is also offered in a way that needs no download.

import { button, byId, element, fill, isFramed } from "../common/dom.js";
import { copyFrom } from "./clipboard.js";

function mayBeBlocked() {
  // A frame's element can be read only where its host is of the same origin.
  if (frameElement && parent === top)
    return !(frameElement.getAttribute("sandbox") ?? "allow-downloads").includes("allow-downloads");
  // A sandbox takes the page's origin away. A file has none to begin with.
  return isFramed() || (origin === "null" && location.protocol !== "file:");
}

/**
 * @param {string} name
 * @param {Blob} file
 * @param {string} href where the file can be read
 */
export async function offerIfUnsaved(name, file, href) {
  if (!mayBeBlocked()) return;
  const [dialog, advice, contents] = [byId("unsaved", "dialog"), byId("unsaved-advice"), byId("unsaved-contents")];
  if (/^image\/(png|gif)/.test(file.type)) {
    fill(advice, `If ${name} did not arrive, right-click or hold this picture to save or copy it.`);
    fill(contents, element("img", { src: href, alt: name }));
  } else {
    const box = element("textarea", { rows: 6, readonly: true, wrap: "off", "aria-label": name }, await file.text());
    const copy = async () => fill(byId("unsaved-status"), await copyFrom(box));
    fill(advice, `If ${name} did not arrive, copy this text into a file of that name.`);
    fill(contents, box, button("Copy", copy, { class: "primary" }));
  }
  fill(byId("unsaved-status"));
  dialog.onclose = () => fill(contents);
  if (!dialog.open) dialog.showModal();
}
