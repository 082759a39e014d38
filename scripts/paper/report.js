// Runs the paper's figures and claims, and writes them up.

import { mkdirSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { withThreads } from "../../cli/threads.js";
import { sheetSvg } from "../../js/drawing/sheet.js";
import { agreementOf, describeAgreement, describeCurves, WITHIN } from "../../js/study/agreement.js";
import { caveats } from "../../js/study/caveats.js";
import { CLAIM_RUNS, FIGURE_RUNS, runForClaims } from "../../js/study/claim-runs.js";
import { CLAIMS, judgeClaim, overallAgreement } from "../../js/study/claims.js";
import { FIGURES, figureTitle } from "../../js/study/figures.js";
import { FITTED_DLMS } from "../../js/study/paper-runs.js";
import { experimentPlot, statedParameters } from "../../js/study/plot.js";
import { startingExperiment } from "../../js/study/presets.js";
import { Runner } from "../../js/study/runner.js";
import { fail, ROOT, say } from "../setup/shell.js";

/** @import { Findings } from "../../js/study/experiment.js" */
/** @typedef {Partial<Record<string, Findings>>} Done */

/** The page opens with this one. */
const LEADING = "fig10";

const READING = `## How to read the paper

The paper is M. Rashid and J. A. Nanzer, "Frequency and Phase Synchronization in Distributed Antenna Arrays Based on
Consensus Averaging and Kalman Filtering", IEEE Transactions on Wireless Communications 22(4), 2023. The published
points were read from its figures' vector drawings, to three digits. It published no code, so all of this is
**inferred from its curves**:

1. **Its axes say degrees, but its numbers are turns.** Every point of its σ_total is its formula over 2π. So a printed 1 is 360°,
   and the line at “18°” is at 6,480°. A real array needs a true 18°, which is 0.05 on those axes.
2. **It takes the spreads of frequency and phase separately, and then adds them.** That is \`spreadFormula: "separate"\`, with \`estimator: "printed"\`.
   [The model](model.md#the-spread) has both formulas.
3. **Figure 10 is of single measurements,** though the text speaks of a broadcast.
4. **Its DLMS also shares measurements.** The figures run this rule in its place. Its form and step were **fitted** to
   Figure 7, so only Figure 8 tests it. Nothing else is fitted, and the built-in DLMS is another algorithm.

   \`\`\`
   ${FITTED_DLMS.text.replace("\n", "\n   ")}
   \`\`\``;

/**
 * Writes the SVG, and gives the Markdown that shows it.
 * @param {string} name
 * @param {Findings} findings
 */
function picture(name, findings) {
  const [path, plot] = [`figures/${name}.svg`, experimentPlot(findings)];
  writeFileSync(join(ROOT, "docs", path), sheetSvg(plot, statedParameters(findings)));
  return `![${plot.title}](${path})`;
}

/** @param {Done} done */
function opening(done) {
  const { met, of } = overallAgreement(done);
  const rows = FIGURE_RUNS.map((name) => {
    const agreement = agreementOf(done[name] ?? fail(`${name} was stopped.`));
    return `| ${CLAIM_RUNS[name].label} | **${agreement.met} of ${agreement.of}** | ${describeCurves(agreement)} |`;
  });
  return `# The paper, rerun

${picture(LEADING, done[LEADING] ?? fail(`${LEADING} was stopped.`))}

**${met} of the paper's ${of} published points are met ${WITHIN}.** Rings are the paper's points; lines and small
markers are computed here, with the paper's settings and numbers of trials. The row “equal start” reruns Figure 8 with
KF-DFPC's frequencies equal at the start, and is not in that count.

| Figure | Points met | By curve |
| --- | --- | --- |
${rows.join("\n")}

\`npm run paper\` writes this page. The Experiments tab runs the same code, as does \`phase-consensus sweep fig7\`.`;
}

/** @param {Done} done */
function claims(done) {
  const rows = CLAIMS.map((claim) => {
    const { verdict, plotted, degrees, radio } = judgeClaim(claim, done) ?? fail("A claim's run was stopped.");
    return `| ${claim.claim} **${verdict}.** | ${plotted} | ${degrees} | ${radio} |`;
  });
  return `## Claims

A claim is judged in the paper's units, by the checks in \`js/study/claims.js\`: it holds if all pass, and in part if some
do. “A real radio” is [\`radio\` dynamics](model.md#radio-dynamics) with the paper's oscillator, at N = 100 and c = 0.2 unless
the row says otherwise; there a node can measure only its links, and DLMS is the built-in one.

| The paper's claim | As the paper plots it | In true degrees | A real radio |
| --- | --- | --- | --- |
${rows.join("\n")}`;
}

/**
 * @param {import("../../js/study/figures.js").Figure} figure
 * @param {Done} done
 */
function figureSection(figure, done) {
  const findings = done[figure.id] ?? fail(`${figure.id} was stopped.`);
  const remarks = [figure.note, ...caveats(findings)].filter(Boolean).join(" ");
  const equal = done[`${figure.id}-equal`];
  return [
    `### ${figureTitle(figure)}`,
    figure.id === LEADING ? "It is at the top of this page." : picture(figure.id, findings),
    remarks,
    ...(equal ? [picture(`${figure.id}-equal`, equal), `With \`start=equal\`, ${describeAgreement(equal)}`] : []),
  ].filter(Boolean);
}

/** @param {import("../../js/engine/jobs.js").Thread[]} threads */
async function writeReport(threads) {
  mkdirSync(join(ROOT, "docs", "figures"), { recursive: true });
  /** @type {Done} */
  const done = {};
  await runForClaims(done, threads, { share: 1, onStart: ({ experiment }) => say(`Running ${experiment.id}`) });
  const sections = [opening(done), READING, claims(done), "## Figures"];
  for (const figure of FIGURES) {
    if (!figure.published) {
      const runner = new Runner(startingExperiment(figure.id), threads);
      await runner.finished;
      done[figure.id] = runner;
    }
    sections.push(...figureSection(figure, done));
  }
  writeFileSync(join(ROOT, "docs", "paper.md"), `${sections.join("\n\n")}\n`);
}

await withThreads(availableParallelism(), writeReport);
