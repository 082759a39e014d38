// Keeps the address and the page in step, in both directions.

import { messageOf } from "../../js/common/errors.js";
import { throttle } from "../../js/common/timing.js";
import { BUILT_IN_META } from "../../js/sharing/offline.js";
import { parsePermalink, scenePermalink, viewOverBuiltIn } from "../../js/sharing/permalink.js";
import { permalinkOf } from "../../js/sharing/query.js";
import { writeView } from "../../js/state/view.js";
import { prefersReducedMotion } from "../common/appearance.js";
import { byId } from "../common/dom.js";
import { opensSettings } from "../state/settings-open.js";
import { hasAddress, ownAddress } from "./own-page.js";

/** @import { Scene } from "../state/scene.js" */
/** @import { View } from "../../js/state/view.js" */

/** Safari throws after 100 writes in 30 s. */
const WRITE_INTERVAL_MS = 400;
/** Chromium drops a longer address. */
const LONGEST_PERMALINK = 2_000_000;
const EMBEDS = /(^|&)embed=1(&|$)/;
/** Stands in the address for a scene that does not fit there. */
const TOO_LARGE = "begin&too-large-for-a-link";

/**
 * Says whether the browser took it. Firefox refuses over about a million characters, and a
 * sandboxed frame may refuse any.
 * @param {string} permalink
 */
function writeAddress(permalink) {
  try {
    const { href } = new URL(`${ownAddress()}#${permalink}`);
    const isThere = () => href.replace(/#$/, "") === location.href.replace(/#$/, "");
    if (!isThere()) history.replaceState(history.state, "", href);
    return isThere();
  } catch {
    return false;
  }
}

export class Address {
  /** Why the link was refused, while the page waits for the user. @type {string | undefined} */
  problem;
  #builtInPermalink = document.querySelector(`meta[name="${BUILT_IN_META}"]`)?.getAttribute("content") || undefined;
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
    this.#follow(permalinkOf(location));
    // Not location.hash: a write of our own may have come between the edit and this event.
    addEventListener("hashchange", ({ newURL }) => {
      this.#follow(permalinkOf(new URL(newURL)));
      if (this.problem) onProblem(this.problem);
    });
    // In `srcdoc`, or under a host's <base>, a link to "#…" would lead to the host's page.
    addEventListener("click", (event) => {
      const anchor = event.target instanceof Element && event.target.closest("a[href^='#']");
      if (!(anchor instanceof HTMLAnchorElement)) return;
      if (hasAddress() && anchor.href.split("#")[0] === location.href.split("#")[0]) return;
      event.preventDefault();
      this.#follow(anchor.getAttribute("href")?.slice(1) ?? "");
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
  permalink(overrides) {
    const { scenario, view, run, player } = this.#scene;
    if (view.tab === "experiments") {
      const enlarged = view.enlarged === "experiment" ? view.enlarged : undefined;
      return [
        this.#experiments.permalink(),
        ...writeView({ theme: view.theme, embed: view.embed, enlarged, ...overrides }, { embed: false }),
      ].join("&");
    }
    // A link with an iteration opens paused and one without plays, unless it says otherwise.
    const at = run.target || undefined;
    const autoplay = player.isPlaying === (at === undefined) ? undefined : player.isPlaying;
    return scenePermalink(scenario, { ...view, at, autoplay, ...overrides }, this.#builtInPermalink !== undefined);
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
   */
  #follow(permalink) {
    const builtIn = this.#builtInPermalink ?? "";
    this.#open(permalink === "" || (permalink === "embed=1" && EMBEDS.test(builtIn)) ? builtIn : permalink);
  }

  /** @param {string} permalink */
  #open(permalink) {
    const scene = this.#scene;
    try {
      if (permalink === TOO_LARGE)
        throw new Error(
          "The scene was too large for this browser's address. To keep such a scene, use Share to download it.",
        );
      const builtIn = this.#builtInPermalink === undefined ? undefined : parsePermalink(this.#builtInPermalink);
      const { scenario, view, experiment } = parsePermalink(
        permalink,
        builtIn?.experiment ? undefined : builtIn?.scenario,
      );
      if (experiment) this.#experiments.open(experiment);
      else scene.load(scenario, view.at);
      scene.view = view;
      scene.setView({ settings: opensSettings(view, scene.scenario) });
      scene.player.arm((view.autoplay ?? view.at === undefined) && !prefersReducedMotion());
      this.setProblem(undefined);
    } catch (error) {
      scene.player.pause();
      if (EMBEDS.test(permalink)) scene.setView({ embed: true });
      this.setProblem(messageOf(error));
    }
  }

  #write() {
    // A refused link stays, so that it can be mended.
    if (this.problem !== undefined || !hasAddress()) return;
    let permalink;
    try {
      permalink = this.permalink();
    } catch {
      permalink = undefined;
    }
    if (permalink !== undefined && permalink.length <= LONGEST_PERMALINK && writeAddress(permalink)) return;
    // Better an address that is refused than one that opens an earlier scene.
    writeAddress(viewOverBuiltIn(permalink, this.#builtInPermalink) ?? TOO_LARGE);
  }
}
