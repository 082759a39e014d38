// Runs the lecture's slides. A slide's `.scene` holds a link's fields, and becomes a frame of the page.

import Reveal from "reveal.js";
import Notes from "reveal.js/plugin/notes";

/** In print, a scene is shown at this iteration, since at its start there is nothing to see. */
const PRINTED_ITERATION = 100;
const isPrinted = location.search.includes("print-pdf");

for (const scene of document.querySelectorAll(".scene")) {
  const slide = /** @type {HTMLElement} */ (scene.closest("section"));
  const answer = slide.querySelector(".answer");
  const fields = ["embed=1", "theme=light", ...(scene.textContent ?? "").trim().split(/\s+/)];
  if (isPrinted && !fields.some((field) => /^(at|experiment|tab)=/.test(field))) fields.push(`at=${PRINTED_ITERATION}`);
  // A scene that the hall is to predict waits for a click, and its answer for another.
  else if (answer && !fields.some((field) => field.startsWith("experiment="))) {
    fields.push("autoplay=0");
    answer.before(Object.assign(document.createElement("span"), { className: "fragment run" }));
  }
  answer?.classList.add("fragment");
  const frame = Object.assign(document.createElement("iframe"), { title: slide.querySelector("h1, h2")?.textContent });
  // reveal.js loads a `data-src` when its slide comes up, so one scene runs at a time, and from its start.
  frame.setAttribute(isPrinted ? "src" : "data-src", `index.html#${fields.join("&")}`);
  scene.replaceWith(frame);
}

const deck = new Reveal({
  width: 1280,
  height: 720,
  margin: 0.03,
  center: false,
  display: "flex",
  hash: true,
  slideNumber: true,
  transition: "none",
  pdfSeparateFragments: false,
  scrollActivationWidth: 0,
  plugins: [Notes],
});
deck.on("fragmentshown", (event) => {
  if (!Reflect.get(event, "fragment").matches(".run")) return;
  const frame = deck.getCurrentSlide().querySelector("iframe");
  frame?.contentWindow?.postMessage({ type: "phase-consensus", command: "play" }, "*");
});
deck.initialize();
