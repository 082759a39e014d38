// The Share dialog: link, QR code, and a frame to embed.

import { encode } from "uqr";
import { messageOf } from "../../js/common/errors.js";
import { throttle } from "../../js/common/timing.js";
import { escapeMarkup } from "../../js/drawing/painters.js";
import { controlFields } from "../../js/engine/catalog.js";
import { offlinePage } from "../../js/sharing/offline.js";
import { seal } from "../../js/sharing/permalink.js";
import { NO_WORDS, PANELS } from "../../js/state/view.js";
import { byId, element, fill } from "../common/dom.js";
import { copyFrom } from "../controls/clipboard.js";
import { mountFiles } from "./files.js";
import { isHosted, ownAddress, ownMarkup } from "./own-page.js";
import { hasWords, mountWordBoxes } from "./words.js";

/** A code for more than this is too fine to scan from a seat. */
const LONGEST_QR_PERMALINK = 1200;
/** Some mail and chat programs cut longer links. */
const LONGEST_SAFE_PERMALINK = 8000;
/** Firefox opens no longer address. */
const LONGEST_FIREFOX_PERMALINK = 1_048_576;
/** The preview is a whole page, too heavy to load again for each letter typed. */
const PREVIEW_REST_MS = 500;
/** Not index.html, which is what a deck is often called. */
const PAGE_BESIDE_DECK = "phase-consensus/index.html";
const OFFERED_CONTROLS = [
  "topology",
  "nodes",
  "connectivity",
  "snrDb",
  "intervalS",
  "algorithms",
  "dynamics",
  "linkLoss",
];

/**
 * @param {HTMLCanvasElement} canvas
 * @param {string} text
 */
function drawQr(canvas, text) {
  const { data, size } = encode(text, { border: 4 });
  // One pixel for each module; the style sheet enlarges it without smoothing.
  const context = /** @type {CanvasRenderingContext2D} */ (
    Object.assign(canvas, { width: size, height: size }).getContext("2d")
  );
  for (const [y, row] of data.entries()) {
    for (const [x, isDark] of row.entries()) {
      context.fillStyle = isDark ? "#000" : "#fff";
      context.fillRect(x, y, 1, 1);
    }
  }
}

/**
 * @param {string} id
 * @param {[value: string, label: string][]} entries
 * @param {string[]} ticked
 * @returns {() => string[]}
 */
function tickBoxes(id, entries, ticked) {
  const boxes = entries.map(([value]) =>
    element("input", { type: "checkbox", value, checked: ticked.includes(value) }),
  );
  byId(id).append(...entries.map(([, label], index) => element("label", {}, boxes[index], label)));
  return () => boxes.filter((box) => box.checked).map((box) => box.value);
}

/**
 * @param {string} buttonId
 * @param {HTMLInputElement | HTMLTextAreaElement} source
 */
function copyOnClick(buttonId, source) {
  byId(buttonId).onclick = async () => fill(byId("share-copied"), await copyFrom(source));
}

/**
 * @param {string} base where the page is hosted, or "" if that is not known
 * @param {string} permalink
 */
function permalinkAdvice(base, permalink) {
  if (!base)
    return `${isHosted() ? "" : "This is an offline copy, so a link to it would not work for anyone else. "}Enter where the page is hosted, starting with https://, or download the scene as one HTML file.`;
  if (permalink.length > LONGEST_FIREFOX_PERMALINK)
    return "This link is too long for Firefox to open. Use the HTML file.";
  if (/^https?:\/\/(localhost|127\.|\[::1\])/.test(base))
    return "This address works on this computer only. For a class, host the page and enter its address above.";
  if (permalink.length > LONGEST_SAFE_PERMALINK)
    return "This link is long, and some programs may cut it. The HTML file is safer.";
  return permalink.length > LONGEST_QR_PERMALINK ? "This link is too long for a QR code." : "";
}

/**
 * @param {import("../state/scene.js").Scene} scene
 * @param {import("./address.js").Address} address
 * @returns {() => void} fills the dialog in
 */
function build(scene, address) {
  const [baseBox, permalinkBox, snippetBox] = [
    byId("share-base", "input"),
    byId("share-link", "input"),
    byId("share-snippet", "textarea"),
  ];
  const qr = byId("share-qr", "canvas");
  const embedding = byId("share-embedding", "details");
  const fromStart = byId("share-from-start", "input");
  const withWords = byId("share-with-words", "input");
  const offered = controlFields().filter(({ name }) => OFFERED_CONTROLS.includes(name));
  const chosenControls = tickBoxes(
    "share-controls",
    offered.map(({ name, label }) => [name, label]),
    [],
  );
  const chosenPanels = tickBoxes(
    "share-panels",
    PANELS.map((name) => [name, name[0].toUpperCase() + name.slice(1)]),
    ["networks", "convergence"],
  );
  baseBox.value = isHosted() ? ownAddress() : "";
  copyOnClick("copy-link", permalinkBox);
  copyOnClick("copy-snippet", snippetBox);
  byId("enlarge-qr").onclick = ({ currentTarget }) =>
    /** @type {Element} */ (currentTarget).classList.toggle("enlarged");

  const moment = () =>
    fromStart.checked ? { at: undefined, autoplay: undefined } : { autoplay: scene.run.target > 0 ? undefined : false };
  const scenePermalink = () => address.permalink(scene.view.tab === "experiments" ? {} : moment());
  function embedPermalink() {
    const [controls, panels] = [chosenControls(), chosenPanels()];
    const isUsual = String(panels) === "networks,convergence" || panels.length === 0;
    return address.permalink({
      ...moment(),
      ...(!withWords.checked && NO_WORDS),
      embed: true,
      controls: controls.length > 0 ? controls : undefined,
      panels: isUsual ? undefined : panels,
    });
  }
  mountFiles(scene, scenePermalink, embedPermalink);
  const showWords = mountWordBoxes(scene, show);

  let previewed = "";
  const showPreview = throttle(
    () => {
      const isWanted = byId("share", "dialog").open && embedding.open && !embedding.hidden;
      // From the page's markup, which works where the page has no address, and is what the file holds.
      const srcdoc = isWanted && offlinePage(ownMarkup(), previewed);
      fill(byId("share-preview"), srcdoc && element("iframe", { srcdoc, title: "Preview", sandbox: "allow-scripts" }));
    },
    () => PREVIEW_REST_MS,
  );

  function showPermalinks() {
    const base = /^https?:\/\/\S+$/.test(baseBox.value.trim()) ? baseBox.value.trim().split("#")[0] : "";
    const permalink = base && `${base}#${seal(scenePermalink())}`.replace(/#$/, "");
    permalinkBox.value = permalink;
    byId("copy-link", "button").disabled = !permalink;
    const ruleCaution = scene.view.tab === "experiments" ? "" : scene.ruleCaution;
    fill(byId("share-status"), `${ruleCaution} ${permalinkAdvice(base, permalink)}`.trim());
    fill(byId("share-copied"));
    byId("enlarge-qr").hidden = !permalink || permalink.length > LONGEST_QR_PERMALINK;
    if (!byId("enlarge-qr").hidden) drawQr(qr, permalink);

    previewed = embedPermalink();
    // With no host, the snippet expects the page beside the slides.
    const nearby = location.protocol === "file:" ? location.pathname.split("/").pop() : "index.html";
    const source = `${base || (nearby === "index.html" ? PAGE_BESIDE_DECK : nearby)}#${seal(previewed)}`;
    snippetBox.value = `<iframe src="${escapeMarkup(source).replaceAll("&#38;", "&amp;")}" width="960" height="540" title="Phase Consensus" sandbox="allow-scripts" style="border:0"></iframe>`;
    showPreview();
  }

  function show() {
    for (const part of [embedding, ...document.querySelectorAll(".for-scenes")])
      part.toggleAttribute("hidden", scene.view.tab === "experiments");
    byId("share-words-choice").hidden = !hasWords(scene.view);
    try {
      showPermalinks();
    } catch (error) {
      for (const box of [permalinkBox, snippetBox]) box.value = "";
      byId("enlarge-qr").hidden = true;
      fill(byId("share-status"), messageOf(error));
    }
  }

  for (const input of [baseBox, fromStart, withWords, byId("share-controls"), byId("share-panels")])
    input.oninput = show;
  embedding.ontoggle = show;
  return () => {
    showWords();
    show();
  };
}

/**
 * @param {import("../state/scene.js").Scene} scene
 * @param {import("./address.js").Address} address
 */
export function mountShare(scene, address) {
  const dialog = byId("share", "dialog");
  /** @type {(() => void) | undefined} */
  let show;
  byId("open-share").onclick = () => {
    // What is shared is the moment at which the dialog opened.
    scene.player.hold("share", true);
    show ??= build(scene, address);
    dialog.showModal();
    show();
  };
  // A sandbox blocks forms, even those that only close a dialog. This serves every dialog.
  addEventListener("click", (event) => {
    const closer = event.target instanceof Element && event.target.closest("form[method=dialog] [type=submit]");
    if (!closer) return;
    event.preventDefault();
    closer.closest("dialog")?.close();
  });
  dialog.onclose = () => {
    fill(byId("share-preview"));
    scene.player.hold("share", false);
  };
}
