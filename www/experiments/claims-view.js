// How much of the paper is reproduced, and its claims, filled in as each run is done.

import { joinUnits } from "../../js/common/format.js";
import { agreementOf, describeCurves, WITHIN } from "../../js/study/agreement.js";
import { CLAIM_RUNS, FIGURE_RUNS, RUN_NAMES, runForClaims } from "../../js/study/claim-runs.js";
import { CLAIMS, judgeClaim, overallAgreement } from "../../js/study/claims.js";
import { experimentPermalink } from "../../js/study/permalink.js";
import { byId, element, fill, setText } from "../common/dom.js";

/** @import { RunName } from "../../js/study/claim-runs.js" */

/** @param {RunName} name */
function linkTo(name) {
  const { label, open } = CLAIM_RUNS[name];
  return element("a", { href: `#${experimentPermalink(open())}` }, label);
}

export class ClaimsView {
  /** @type {Partial<Record<RunName, import("../../js/study/experiment.js").Findings>>} */
  #done = {};
  /** @type {import("../../js/study/runner.js").Runner | undefined} */
  #runner;
  isRunning = false;

  #figures = FIGURE_RUNS.map((name) => ({
    name,
    meter: element("meter", { "aria-label": `Points met in ${CLAIM_RUNS[name].label}` }),
    count: element("b", {}, "…"),
    curves: element("span", { class: "help" }),
  }));

  #claims = CLAIMS.map((claim) => ({
    claim,
    verdict: element("b", { class: "verdict" }, "…"),
    words: [element("dd"), element("dd"), element("dd")],
  }));

  constructor() {
    const figures = this.#figures.map(({ name, meter, count, curves }) =>
      element("li", {}, linkTo(name), meter, count, curves),
    );
    fill(byId("figure-counts"), ...figures);
    const terms = ["As the paper plots it", "In true degrees", "A real radio"];
    const claims = this.#claims.map(({ claim, verdict, words }) =>
      element(
        "li",
        {},
        element("h3", {}, claim.claim),
        element("p", { class: "row" }, verdict, ...claim.runs.map(linkTo)),
        element("dl", {}, ...terms.map((term, place) => element("div", {}, element("dt", {}, term), words[place]))),
      ),
    );
    fill(byId("claim-rows"), ...claims);
  }

  get progress() {
    return { done: Object.keys(this.#done).length, wanted: RUN_NAMES.length, unit: "run" };
  }

  #show() {
    const { met, of } = overallAgreement(this.#done);
    const soFar = this.progress.done < this.progress.wanted ? ", so far" : "";
    setText(byId("claims-headline"), joinUnits(`${met} of ${of} published points are met ${WITHIN}${soFar}.`));
    for (const { name, meter, count, curves } of this.#figures) {
      const findings = this.#done[name];
      if (!findings) continue;
      const agreement = agreementOf(findings);
      meter.value = agreement.met / agreement.of;
      setText(count, `${agreement.met} of ${agreement.of}`);
      setText(curves, describeCurves(agreement));
    }
    for (const { claim, verdict, words } of this.#claims) {
      const found = judgeClaim(claim, this.#done);
      if (!found) continue;
      setText(verdict, found.verdict);
      for (const [place, text] of [found.plotted, found.degrees, found.radio].entries()) setText(words[place], text);
    }
  }

  /**
   * Does the runs that are not done yet.
   * @param {import("../../js/engine/jobs.js").Thread[]} threads
   * @param {() => void} onChange
   */
  async run(threads, onChange) {
    this.isRunning = true;
    await runForClaims(this.#done, threads, {
      onStart: (runner) => {
        this.#runner = runner;
        this.#show();
        onChange();
      },
    });
    this.#show();
    // It may have been stopped and started again since.
    this.isRunning = this.#runner?.isRunning ?? false;
    onChange();
  }

  stop() {
    this.#runner?.stop();
    this.isRunning = false;
  }
}
