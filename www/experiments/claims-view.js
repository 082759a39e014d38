// The table of the paper's claims, filled in as each is computed.

import { byId, element, fill } from "../common/dom.js";
import { CLAIM_TRIALS, CLAIMS, checkClaim, experimentsOf } from "../study/claims.js";
import { experimentLink } from "../study/link.js";

export class ClaimsView {
  #rows = CLAIMS.map((claim) => ({
    claim,
    found: element("td"),
    verdict: element("td", { class: "verdict" }),
    isDone: false,
  }));
  /** @type {import("../study/runner.js").Runner | undefined} */
  #runner;
  isRunning = false;

  constructor() {
    const rows = this.#rows.map(({ claim, found, verdict }) => {
      const links = experimentsOf(claim).map(([label, experiment]) =>
        element("a", { href: `#${experimentLink(experiment)}` }, label),
      );
      return element(
        "tr",
        {},
        element("th", { scope: "row" }, claim.claim),
        element("td", {}, claim.figure),
        found,
        verdict,
        element("td", {}, ...links),
      );
    });
    fill(byId("claim-rows"), ...rows);
    byId("claim-trials").textContent = String(CLAIM_TRIALS);
  }

  get progress() {
    return { done: this.#rows.filter(({ isDone }) => isDone).length, wanted: this.#rows.length, unit: "claim" };
  }

  /**
   * Computes the claims that are not done yet.
   * @param {import("../study/runner.js").Lane[]} lanes
   * @param {() => void} onChange
   */
  async run(lanes, onChange) {
    this.isRunning = true;
    for (const row of this.#rows.filter(({ isDone }) => !isDone)) {
      const checked = await checkClaim(row.claim, lanes, (runner) => {
        this.#runner = runner;
      });
      if (!checked) return;
      row.found.textContent = checked.found;
      row.verdict.textContent = checked.verdict;
      row.isDone = true;
      onChange();
    }
    this.isRunning = false;
    onChange();
  }

  stop() {
    this.#runner?.stop();
    this.isRunning = false;
  }
}
