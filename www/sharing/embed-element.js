// <phase-consensus nodes="50" algorithms="dfpc,kf-dfpc">: the page in a frame, with permalink fields as
// attributes. This is dist/embed.js, and expects index.html beside it.

import { KEY_CODES } from "./key-codes.js";

const TYPE = "phase-consensus";
const PAGE = new URL(
  "index.html",
  /** @type {HTMLScriptElement | null} */ (document.currentScript)?.src || location.href,
).href;

/** HTML makes attribute names lower case; `snr-db` and `snrDb` both mean snrDb. */
const squash = (/** @type {string} */ name) => name.toLowerCase().replaceAll("-", "");
const FIELDS = new Map(PERMALINK_FIELDS.map((name) => [squash(name), name]));
/** Attributes that any element may have. Any other is passed on, so that a misspelling is reported. */
const GENERAL = new Set(["class", "is", "name", "src", "width", "height", "itemprop"]);
for (const property in HTMLElement.prototype) GENERAL.add(squash(property));

class PhaseConsensus extends HTMLElement {
  #frame = document.createElement("iframe");
  /** Commands given before the frame is ready. @type {object[] | undefined} */
  #waiting = [];
  /** The reveal.js stack, slide and fragments that it is in. @type {Element[]} */
  #slides = [];
  #slideWatch = new MutationObserver(() => this.#tellOfSlide());

  constructor() {
    super();
    const style = document.createElement("style");
    style.textContent =
      ":host{display:block;aspect-ratio:16/9;min-height:270px}:host([hidden]){display:none}iframe{display:block;width:100%;height:100%;border:0}";
    this.#frame.sandbox.add("allow-scripts");
    this.#frame.onload = () => this.#greet();
    this.attachShadow({ mode: "open" }).append(style);
    new MutationObserver(() => this.isConnected && this.#show()).observe(this, { attributes: true });
  }

  connectedCallback() {
    this.#waiting ??= [];
    addEventListener("message", this.#relay);
    this.#slides = [...document.querySelectorAll(".reveal .slides :is(section, .fragment)")].filter((slide) =>
      slide.contains(this),
    );
    for (const slide of this.#slides) this.#slideWatch.observe(slide, { attributeFilter: ["class"] });
    this.#show();
  }

  disconnectedCallback() {
    this.#slideWatch.disconnect();
    removeEventListener("message", this.#relay);
  }

  /**
   * Sends a command. Answers come as `phase-consensus` events, with the message as their `detail`.
   * @param {string} command
   * @param {object} [fields] `count` or `scenario`
   */
  send(command, fields) {
    this.#post({ type: TYPE, command, ...fields });
  }

  /** @param {object} message */
  #post(message) {
    if (this.#waiting) this.#waiting.push(message);
    else this.#frame.contentWindow?.postMessage(message, "*");
  }

  /** The page keeps these until it is ready, so it knows of its slide before it first plays. */
  #greet() {
    this.#frame.contentWindow?.postMessage({ type: TYPE, event: "relaying" }, "*");
    this.#tellOfSlide();
  }

  /** reveal.js tells the frames that it can find, and this one is in a shadow root. */
  #tellOfSlide() {
    if (this.#slides.length === 0) return;
    const isPresent = this.#slides.every((slide) => slide.matches(".present, .fragment.visible"));
    this.#frame.contentWindow?.postMessage(isPresent ? "slide:start" : "slide:stop", "*");
  }

  /** @param {{ key: string, shiftKey?: boolean }} pressed in the frame */
  #press({ key, shiftKey }) {
    const keyCode = KEY_CODES.get(key);
    const code =
      { " ": "Space", ".": "Period", "/": "Slash" }[key] ?? (key.length > 1 ? key : `Key${key.toUpperCase()}`);
    const fields = { key, code, keyCode, shiftKey, bubbles: true, composed: true };
    this.dispatchEvent(new KeyboardEvent("keydown", { ...fields, cancelable: true }));
    // Slidev repeats a key until it comes up, and misses one that comes up in the same task.
    setTimeout(() => (this.isConnected ? this : document).dispatchEvent(new KeyboardEvent("keyup", fields)));
  }

  #relay = (/** @type {MessageEvent} */ { source, data }) => {
    if (source !== this.#frame.contentWindow || data?.type !== TYPE) return;
    const waiting = this.#waiting ?? [];
    this.#waiting = undefined;
    for (const message of waiting) this.#post(message);
    this.dispatchEvent(new CustomEvent(TYPE, { detail: data, bubbles: true }));
    // reveal.js has already had the key as a message of its own.
    if (["key", "deckKey"].includes(data.event) && this.#slides.length === 0) this.#press(data);
  };

  #show() {
    const fields = ["embed=1"];
    for (const { name, value } of this.attributes) {
      const field = FIELDS.get(squash(name));
      const isOthers = GENERAL.has(squash(name)) || /^(data|aria|[a-z]|ng|hx)-|[^a-z0-9-]/.test(name);
      if (field === "embed" || (!field && isOthers)) continue;
      // A bare `autoplay` means yes, as on a video.
      fields.push(`${field ?? name}=${encodeURIComponent(field === "autoplay" && value === "" ? "1" : value)}`);
    }
    const page = new URL(this.getAttribute("src") ?? PAGE, document.baseURI);
    page.hash = fields.join("&");
    this.#frame.title = this.title || "Phase Consensus";
    for (const side of /** @type {const} */ (["width", "height"])) {
      const pixels = Number(this.getAttribute(side));
      if (pixels > 0 && this.style[side] !== `${pixels}px`) this.style[side] = `${pixels}px`;
    }
    if (this.#frame.src === page.href) return;
    // Chromium will not send a sandboxed frame that is already in the page to a file.
    this.#frame.remove();
    this.#frame.src = page.href;
    this.#waiting ??= [];
    this.shadowRoot?.append(this.#frame);
  }
}

if (!customElements.get(TYPE)) customElements.define(TYPE, PhaseConsensus);
