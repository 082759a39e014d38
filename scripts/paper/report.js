// Runs the paper's claims and figures, and writes them up.

import { mkdirSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { withLanes } from "../../cli/lanes.js";
import { sheetSvg } from "../../www/drawing/sheet.js";
import { caveats } from "../../www/study/caveats.js";
import { CLAIM_TRIALS, CLAIMS, checkClaim } from "../../www/study/claims.js";
import { FIGURES, figureTitle } from "../../www/study/figures.js";
import { experimentPlot, statedParameters } from "../../www/study/plot.js";
import { startingExperiment } from "../../www/study/presets.js";
import { Runner } from "../../www/study/runner.js";
import { fail, ROOT, say } from "../setup/shell.js";

/** @import { Lane } from "../../www/study/runner.js" */

const INTRODUCTION = `# The paper, rerun

\`npm run paper\` writes this page and its figures; the Experiments tab and \`phase-consensus sweep\` run
the same code. To open the run behind a claim, press **Check claims** in that tab, and follow the claim's link.

The paper is M. Rashid and J. A. Nanzer, "Frequency and Phase Synchronization in Distributed Antenna
Arrays Based on Consensus Averaging and Kalman Filtering", IEEE Transactions on Wireless
Communications 22(4), 2023. It published no code, so a claim that is not reproduced here may rest on
a detail that its text leaves out. [The model](model.md) lists each place where this project chose.

## Claims

Each number is a mean over ${CLAIM_TRIALS} trials, run until settled, under the \`printed\` estimator unless it says
otherwise. A claim has one or more checks in \`www/study/claims.js\`: it holds if all pass, and
holds in part if some do.

| The paper's claim | Figure | Computed | Verdict |
| --- | --- | --- | --- |`;

/** @param {Lane[]} lanes */
async function claimRows(lanes) {
  const rows = [];
  for (const claim of CLAIMS) {
    const { found, verdict } = (await checkClaim(claim, lanes)) ?? fail("A claim's run was stopped.");
    rows.push(`| ${claim.claim} | ${claim.figure} | ${found} | **${verdict}** |`);
  }
  return rows.join("\n");
}

/**
 * @param {import("../../www/study/figures.js").Figure} figure
 * @param {Lane[]} lanes
 */
async function figureSection(figure, lanes) {
  say(figureTitle(figure));
  const runner = new Runner(startingExperiment(figure.id), lanes);
  await runner.finished;
  const path = `figures/${figure.id}.svg`;
  writeFileSync(join(ROOT, "docs", path), sheetSvg(experimentPlot(runner), statedParameters(runner)));
  const rerun = `Run it with \`phase-consensus sweep ${figure.id}\`.`;
  const remarks = [figure.note, ...caveats(runner), rerun].filter(Boolean);
  return `### ${figureTitle(figure)}\n\n![${figure.title}](${path})\n\n${remarks.join(" ")}`;
}

/** @param {Lane[]} lanes */
async function writeReport(lanes) {
  mkdirSync(join(ROOT, "docs", "figures"), { recursive: true });
  say("The claims");
  const sections = [
    `${INTRODUCTION}\n${await claimRows(lanes)}`,
    "## Figures\n\nThe settings and trial counts are the paper's. The points along each axis are ours.",
  ];
  for (const figure of FIGURES) sections.push(await figureSection(figure, lanes));
  writeFileSync(join(ROOT, "docs", "paper.md"), `${sections.join("\n\n")}\n`);
}

await withLanes(availableParallelism(), writeReport);
