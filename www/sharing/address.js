// The one owner of the user's place. It keeps the address and the page in step, in both directions, and
// decides what is a step in the browser's history.

import { messageOf } from "../../js/common/errors.js";
import { throttle } from "../../js/common/timing.js";
import { BUILT_IN_META } from "../../js/sharing/offline.js";
import { parsePermalink, scenePermalink, viewOverBuiltIn } from "../../js/sharing/permalink.js";
import { permalinkOf } from "../../js/sharing/query.js";
import { DEFAULT_VIEW, writeView } from "../../js/state/view.js";
import { experimentPermalink } from "../../js/study/permalink.js";
import { prefersReducedMotion } from "../common/appearance.js";
import { byId, isFramed } from "../common/dom.js";
import { tryStorage } from "../common/storage.js";
import { opensSettings } from "../state/settings-open.js";
import { hasAddress, ownAddress } from "./own-page.js";
import { hasWords } from "./words.js";

/** @import { Scene } from "../state/scene.js" */
/** @import { View } from "../../js/state/view.js" */

/**
 * The part of a place that its link leaves out. It is kept with the history's entry, which outlives a reload.
 * All but `settings` are permalinks.
 * @typedef {{ scene?: string, experiment?: string, askedOf?: string, beforeLessons?: string, settings?: boolean }} Kept
 */

/** Safari throws after 100 writes in 30 s. */
const WRITE_INTERVAL_MS = 400;
/** Chromium drops a longer address. */
const LONGEST_PERMALINK = 2_000_000;
const LEFT_KEY = "phase-consensus-left";
const EMBEDS = /(^|&)embed=1(&|$)/;
/** Stands in the address for a scene that does not fit there. */
const TOO_LARGE = "begin&too-large-for-a-link";

/**
 * Where the user is. A scene replaces these values and never alters them, so this stays as it was taken.
 * @param {Scene} scene
 */
function placeOf({ scenario, view, run, player, starts, experiment, askedOf, beforeLessons }) {
  // A link with an iteration opens paused and one without plays, unless it says otherwise.
  const at = run.target || undefined;
  const autoplay = player.isPlaying === (at === undefined) ? undefined : player.isPlaying;
  return { scenario, view: { ...view, at, autoplay }, starts, experiment, askedOf, beforeLessons };
}

/** @typedef {ReturnType<typeof placeOf>} Place */

const wasReloaded = () =>
  performance.getEntriesByType("navigation").some((visit) => "type" in visit && visit.type === "reload");

/**
 * Whether a user would expect Back to undo this change. A slider's is none.
 * @param {Place} from
 * @param {Place} to
 */
function isStep(from, to) {
  const hasMoved = from.view.tab !== to.view.tab || from.view.lesson !== to.view.lesson;
  return hasMoved || from.starts !== to.starts || (hasWords(from.view) && !hasWords(to.view));
}

/**
 * Says whether the browser took it. Firefox refuses over about a million characters, and a
 * sandboxed frame may refuse any.
 * @param {string} permalink
 * @param {Kept} [kept]
 */
function writeEntry(permalink, kept) {
  return tryStorage(() => {
    const { href } = new URL(`${ownAddress()}#${permalink}`);
    const isThere = () => href.replace(/#$/, "") === location.href.replace(/#$/, "");
    if (!isThere() || JSON.stringify(kept) !== JSON.stringify(history.state?.kept))
      history.replaceState({ ...history.state, kept }, "", href);
    return isThere();
  });
}

export class Address {
  /** Why the link was refused, while the page waits for the user. @type {string | undefined} */
  problem;
  #builtInPermalink = document.querySelector(`meta[name="${BUILT_IN_META}"]`)?.getAttribute("content") || undefined;
  #scene;
  /** What the history's present entry is to hold. */
  #place;

  /**
   * @param {Scene} scene
   * @param {(problem: string) => void} onProblem
   */
  constructor(scene, onProblem) {
    this.#scene = scene;
    this.#place = placeOf(scene);
    // The address is a moment behind the page, so a reload goes by what the page left as it went.
    const left = wasReloaded() && !isFramed() && tryStorage(() => JSON.parse(sessionStorage[LEFT_KEY]));
    tryStorage(() => sessionStorage.removeItem(LEFT_KEY));
    if (typeof left?.permalink === "string") this.#open(left.permalink, left.kept);
    else this.#follow(permalinkOf(location), history.state?.kept ?? { scene: this.#builtInPermalink });
    addEventListener("pagehide", () => {
      if (!isFramed() && this.problem === undefined)
        tryStorage(() => sessionStorage.setItem(LEFT_KEY, JSON.stringify(this.#entry())));
    });
    // This comes on Back and Forward, and on an edit of the address.
    addEventListener("popstate", ({ state }) => {
      this.#follow(permalinkOf(location), state?.kept);
      if (this.problem) onProblem(this.problem);
    });
    // In a frame, a link to "#…" would add to the host's history, or even lead to the host's page.
    addEventListener("click", (event) => {
      const anchor = event.target instanceof Element && event.target.closest("a[href^='#']");
      if (!anchor || (hasAddress() && !isFramed())) return;
      event.preventDefault();
      this.#follow(anchor.getAttribute("href")?.slice(1) ?? "");
    });
    byId("use-defaults").onclick = () => this.#open(scene.view.embed ? "embed=1" : "");
    const writeSoon = throttle(
      () => this.#write(),
      (costMs) => WRITE_INTERVAL_MS + 20 * costMs,
    );
    scene.subscribe(["scenario", "run", "view", "player"], () => {
      const place = placeOf(scene);
      // A frame shares its history with the slides around it.
      const isNewEntry = isStep(this.#place, place) && !isFramed() && this.problem === undefined;
      if (isNewEntry) {
        this.#write();
        tryStorage(() => history.pushState(history.state, ""));
      }
      this.#place = place;
      if (isNewEntry) this.#write();
      else writeSoon();
    });
  }

  /**
   * The link to what is on screen.
   * @param {Partial<View>} [overrides]
   * @param {Place} [place]
   */
  permalink(overrides, { scenario, view, experiment } = placeOf(this.#scene)) {
    if (view.tab !== "experiments" || !experiment)
      return scenePermalink(scenario, { ...view, ...overrides }, this.#builtInPermalink !== undefined);
    const enlarged = view.enlarged === "experiment" ? view.enlarged : undefined;
    const shown = writeView({ theme: view.theme, embed: view.embed, enlarged, ...overrides }, { embed: false });
    return [experimentPermalink(experiment), ...shown].join("&");
  }

  /** @param {string | undefined} problem */
  setProblem(problem) {
    this.problem = problem;
    byId("link-problem-text").textContent = problem ?? "";
    byId("link-problem").hidden = problem === undefined;
    document.documentElement.toggleAttribute("data-problem", problem !== undefined);
  }

  /**
   * Opens a link, or the file's own scene if the link says nothing that the file does not.
   * @param {string} permalink
   * @param {Kept} [kept]
   */
  #follow(permalink, kept) {
    const builtIn = this.#builtInPermalink ?? "";
    this.#open(permalink === "" || (permalink === "embed=1" && EMBEDS.test(builtIn)) ? builtIn : permalink, kept);
  }

  /** @param {string} permalink */
  #parse(permalink) {
    if (permalink === TOO_LARGE)
      throw new Error(
        "The scene was too large for this browser's address. To keep such a scene, use Share to download it.",
      );
    const builtIn = this.#builtInPermalink === undefined ? undefined : parsePermalink(this.#builtInPermalink);
    return parsePermalink(permalink, builtIn?.experiment ? undefined : builtIn?.scenario);
  }

  /**
   * @param {string} permalink
   * @param {Kept} [kept]
   */
  #open(permalink, kept = {}) {
    const scene = this.#scene;
    const recall = (/** @type {string | undefined} */ text) =>
      text === undefined ? undefined : tryStorage(() => this.#parse(text));
    try {
      const linked = this.#parse(permalink);
      // An experiment's link says nothing of the playground, which stays as it was at this step.
      const playground = linked.experiment ? recall(kept.scene) : linked;
      if (playground && !playground.experiment) {
        const { scenario, view } = playground;
        scene.enter(scenario, { ...view, settings: kept.settings ?? opensSettings(view, scenario) });
        scene.player.arm((view.autoplay ?? view.at === undefined) && !prefersReducedMotion());
      }
      const stated = Object.entries(linked.view).filter(([name, value]) => value !== Reflect.get(DEFAULT_VIEW, name));
      if (linked.experiment)
        scene.setView({ embed: false, theme: undefined, enlarged: undefined, ...Object.fromEntries(stated) });
      const experiment = linked.experiment ?? recall(kept.experiment)?.experiment;
      if (experiment || linked.view.tab === "experiments") {
        // The same experiment keeps its results.
        const [wanted, open] = [experiment, scene.experiment].map((it) => it && experimentPermalink(it));
        const askedOf = recall(kept.askedOf)?.scenario ?? (experiment?.id === "custom" ? undefined : scene.scenario);
        scene.ask(wanted === open ? scene.experiment : experiment, askedOf);
      }
      const own = recall(kept.beforeLessons);
      scene.beforeLessons = own && { ...own, view: { ...own.view, settings: opensSettings(own.view, own.scenario) } };
      this.setProblem(undefined);
    } catch (error) {
      scene.player.pause();
      if (EMBEDS.test(permalink)) scene.setView({ embed: true });
      this.setProblem(messageOf(error));
    }
    this.#place = placeOf(scene);
  }

  /** What the history's entry is to hold. A scene that is too large has no link. */
  #entry() {
    const { scenario, view, experiment, askedOf, beforeLessons } = this.#place;
    /** @type {Kept | undefined} */
    const kept = tryStorage(() => ({
      ...(view.tab === "experiments" && experiment
        ? { scene: scenePermalink(scenario, view, true) }
        : { experiment: experiment && experimentPermalink(experiment) }),
      askedOf: askedOf && scenePermalink(askedOf, {}, true),
      beforeLessons: beforeLessons && scenePermalink(beforeLessons.scenario, beforeLessons.view, true),
      settings: view.settings,
    }));
    return { permalink: tryStorage(() => this.permalink({}, this.#place)), kept };
  }

  #write() {
    // A refused link stays, so that it can be mended.
    if (this.problem !== undefined || !hasAddress()) return;
    const { permalink, kept } = this.#entry();
    const fits = permalink !== undefined && permalink.length <= LONGEST_PERMALINK;
    if (fits && (writeEntry(permalink, kept) || writeEntry(permalink))) return;
    // Better an address that is refused than one that opens an earlier scene.
    writeEntry(viewOverBuiltIn(permalink, this.#builtInPermalink) ?? TOO_LARGE);
  }
}
