// Keeps the address and the page in step, in both directions.

import { byId } from "../common/dom.js";
import { messageOf } from "../common/errors.js";
import { prefersReducedMotion, throttle } from "../common/timing.js";
import { writeView } from "../state/view.js";
import { parseLink, sceneLink } from "./links.js";

/** @import { Scene } from "../state/scene.js" */
/** @import { View } from "../state/view.js" */

/** Safari throws after 100 writes in 30 s. */
const WRITE_INTERVAL_MS = 400;
/** Chromium drops a longer address. */
const LONGEST_LINK = 2_000_000;
/** Names the element that holds a downloaded file's own scene. */
export const BUILT_IN_META = "phase-consensus-scene";

export class Address {
  /** Why the link was refused, while the page waits for the user. @type {string | undefined} */
  problem;
  #builtInLink = document.querySelector(`meta[name="${BUILT_IN_META}"]`)?.getAttribute("content") ?? undefined;
  #scene;
  #experiments;

  /**
   * @param {Scene} scene
   * @param {import("../experiments/tab.js").ExperimentsTab} experiments
   * @param {(problem: string) => void} onProblem
   */
  constructor(scene, experiments, onProblem) {
    this.#scene = scene;
    this.#experiments = experiments;
    this.#open(location.hash.slice(1) || (this.#builtInLink ?? ""));
    // Not location.hash: a write of our own may have come between the edit and this event.
    addEventListener("hashchange", ({ newURL }) => {
      this.#open(new URL(newURL).hash.slice(1) || (this.#builtInLink ?? ""));
      if (this.problem) onProblem(this.problem);
    });
    byId("use-defaults").onclick = () => this.#open(scene.view.embed ? "embed=1" : "");
    scene.subscribe(
      ["scenario", "run", "view", "player"],
      throttle(
        () => this.#write(),
        (costMs) => WRITE_INTERVAL_MS + 20 * costMs,
      ),
    );
  }

  /**
   * The link to what is on screen.
   * @param {Partial<View>} [overrides]
   */
  link(overrides) {
    const { scenario, view, run, player } = this.#scene;
    if (view.tab === "experiments") {
      return [
        this.#experiments.link(),
        ...writeView({ theme: view.theme, embed: view.embed, ...overrides }, { embed: false }),
      ].join("&");
    }
    // A link with an iteration opens paused and one without plays, unless it says otherwise.
    const at = run.target || undefined;
    const autoplay = player.isPlaying === (at === undefined) ? undefined : player.isPlaying;
    return sceneLink(scenario, { ...view, at, autoplay, ...overrides }, this.#builtInLink !== undefined);
  }

  /** @param {string | undefined} problem */
  setProblem(problem) {
    this.problem = problem;
    byId("link-problem-text").textContent = problem ?? "";
    byId("link-problem").hidden = problem === undefined;
    document.documentElement.toggleAttribute("data-problem", problem !== undefined);
  }

  /** @param {string} link */
  #open(link) {
    const scene = this.#scene;
    try {
      const builtIn = this.#builtInLink === undefined ? undefined : parseLink(this.#builtInLink);
      const { scenario, view, experiment } = parseLink(link, builtIn?.experiment ? undefined : builtIn?.scenario);
      if (experiment) this.#experiments.open(experiment);
      else scene.load(scenario, view.at);
      scene.view = view;
      scene.setView({});
      scene.player.arm((view.autoplay ?? view.at === undefined) && !prefersReducedMotion());
      this.setProblem(undefined);
    } catch (error) {
      scene.player.pause();
      if (/(^|&)embed=1(&|$)/.test(link)) scene.setView({ embed: true });
      this.setProblem(messageOf(error));
    }
  }

  #write() {
    // A refused link stays, so that it can be mended.
    if (this.problem !== undefined) return;
    let link;
    try {
      link = this.link();
    } catch {
      link = undefined;
    }
    // Better an address that is refused than one that opens an earlier scene.
    if (link === undefined || link.length > LONGEST_LINK) link = "begin&too-large-for-a-link";
    try {
      if (link !== location.hash.slice(1)) history.replaceState(null, "", `#${link}`);
    } catch {
      // A sandboxed frame may not write its address, and loses nothing by it.
    }
  }
}
