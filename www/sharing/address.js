// Keeps the address and the page in step, in both directions.

import { byId } from "../common/dom.js";
import { messageOf } from "../common/errors.js";
import { prefersReducedMotion, throttle } from "../common/timing.js";
import { opensSettings, writeView } from "../state/view.js";
import { parseLink, sceneLink, viewOverBuiltIn } from "./links.js";
import { BUILT_IN_META } from "./offline.js";
import { hasAddress, ownAddress } from "./own-page.js";
import { linkOf } from "./query.js";

/** @import { Scene } from "../state/scene.js" */
/** @import { View } from "../state/view.js" */

/** Safari throws after 100 writes in 30 s. */
const WRITE_INTERVAL_MS = 400;
/** Chromium drops a longer address. */
const LONGEST_LINK = 2_000_000;
const EMBEDS = /(^|&)embed=1(&|$)/;
/** Stands in the address for a scene that does not fit there. */
const TOO_LARGE = "begin&too-large-for-a-link";

/**
 * Says whether the browser took it. Firefox refuses over about a million characters, and a
 * sandboxed frame may refuse any.
 * @param {string} link
 */
function writeAddress(link) {
  try {
    const { href } = new URL(`${ownAddress()}#${link}`);
    const isThere = () => href.replace(/#$/, "") === location.href.replace(/#$/, "");
    if (!isThere()) history.replaceState(null, "", href);
    return isThere();
  } catch {
    return false;
  }
}

export class Address {
  /** Why the link was refused, while the page waits for the user. @type {string | undefined} */
  problem;
  #builtInLink = document.querySelector(`meta[name="${BUILT_IN_META}"]`)?.getAttribute("content") || undefined;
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
    this.#follow(linkOf(location));
    // Not location.hash: a write of our own may have come between the edit and this event.
    addEventListener("hashchange", ({ newURL }) => {
      this.#follow(linkOf(new URL(newURL)));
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
  link(overrides) {
    const { scenario, view, run, player } = this.#scene;
    if (view.tab === "experiments") {
      const enlarged = view.enlarged === "experiment" ? view.enlarged : undefined;
      return [
        this.#experiments.link(),
        ...writeView({ theme: view.theme, embed: view.embed, enlarged, ...overrides }, { embed: false }),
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

  /**
   * Opens a link, or the file's own scene if the link says nothing that the file does not.
   * @param {string} link
   */
  #follow(link) {
    const builtIn = this.#builtInLink ?? "";
    this.#open(link === "" || (link === "embed=1" && EMBEDS.test(builtIn)) ? builtIn : link);
  }

  /** @param {string} link */
  #open(link) {
    const scene = this.#scene;
    try {
      if (link === TOO_LARGE)
        throw new Error(
          "The scene was too large for this browser's address. To keep such a scene, use Share to download it.",
        );
      const builtIn = this.#builtInLink === undefined ? undefined : parseLink(this.#builtInLink);
      const { scenario, view, experiment } = parseLink(link, builtIn?.experiment ? undefined : builtIn?.scenario);
      if (experiment) this.#experiments.open(experiment);
      else scene.load(scenario, view.at);
      scene.view = view;
      scene.setView({ settings: opensSettings(view, scene.scenario) });
      scene.player.arm((view.autoplay ?? view.at === undefined) && !prefersReducedMotion());
      this.setProblem(undefined);
    } catch (error) {
      scene.player.pause();
      if (EMBEDS.test(link)) scene.setView({ embed: true });
      this.setProblem(messageOf(error));
    }
  }

  #write() {
    // A refused link stays, so that it can be mended.
    if (this.problem !== undefined || !hasAddress()) return;
    let link;
    try {
      link = this.link();
    } catch {
      link = undefined;
    }
    if (link !== undefined && link.length <= LONGEST_LINK && writeAddress(link)) return;
    // Better an address that is refused than one that opens an earlier scene.
    writeAddress(viewOverBuiltIn(link, this.#builtInLink) ?? TOO_LARGE);
  }
}
