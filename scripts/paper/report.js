// Runs the paper's claims and figures, and writes them up.

import { mkdirSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { sheetSvg } from "../../www/drawing/sheet.js";
import { CLAIM_TRIALS, CLAIMS, checkClaim, experimentsOf } from "../../www/study/claims.js";
import { FIGURES, figureTitle } from "../../www/study/figures.js";
import { experimentLink, startingExperiment } from "../../www/study/link.js";
import { experimentPlot, statedParameters } from "../../www/study/plot.js";
import { Runner } from "../../www/study/runner.js";
import { caveats } from "../../www/study/table.js";
import { ROOT, say } from "../setup/shell.js";
import { threadLane } from "./lane.js";

/** @import { Lane } from "../../www/study/runner.js" */

const INTRODUCTION = `# The paper, rerun

\`npm run paper\` writes this page and its figures; the Experiments tab runs the same code. The links
open a local build, so run \`npm run build\` first.

The paper is M. Rashid and J. A. Nanzer, "Frequency and Phase Synchronization in Distributed Antenna
Arrays Based on Consensus Averaging and Kalman Filtering", IEEE Transactions on Wireless
Communications 22(4), 2023. It published no code, so a claim that is not reproduced here may rest on
a detail that its text leaves out. [The model](model.md) lists each place where this project chose.

## Claims

Each number is a mean over ${CLAIM_TRIALS} trials, run until settled, under the \`printed\` estimator unless it says
otherwise. A claim has one or more checks in \`www/experiments/claims.js\`: it holds if all pass, and
holds in part if some do.

| The paper's claim | Figure | Computed | Verdict | Open |
| --- | --- | --- | --- | --- |`;

/** @param {import("../../www/study/experiment.js").Experiment} experiment */
const address = (experiment) => `../dist/index.html#${experimentLink(experiment)}`;

/** @param {Lane[]} lanes */
async function claimRows(lanes) {
  const rows = [];
  for (const claim of CLAIMS) {
    const { found, verdict } = await checkClaim(claim, lanes);
    const links = experimentsOf(claim).map(([label, experiment]) => `[${label}](${address(experiment)})`);
    rows.push(`| ${claim.claim} | ${claim.figure} | ${found} | **${verdict}** | ${links.join(", ")} |`);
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
  const { experiment, points } = runner;
  const path = `figures/${figure.id}.svg`;
  writeFileSync(join(ROOT, "docs", path), sheetSvg(experimentPlot(experiment, points), statedParameters(runner)));
  const remarks = [figure.note, ...caveats(experiment, points), `[Open it](${address(experiment)}).`].filter(Boolean);
  return `### ${figureTitle(figure)}\n\n![${figure.title}](${path})\n\n${remarks.join(" ")}`;
}

export async function writeReport() {
  const lanes = Array.from({ length: availableParallelism() }, threadLane);
  mkdirSync(join(ROOT, "docs", "figures"), { recursive: true });
  say("The claims");
  const sections = [
    `${INTRODUCTION}\n${await claimRows(lanes)}`,
    "## Figures\n\nThe settings and trial counts are the paper's. The points along each axis are ours.",
  ];
  for (const figure of FIGURES) sections.push(await figureSection(figure, lanes));
  for (const lane of lanes) lane.stop();
  writeFileSync(join(ROOT, "docs", "paper.md"), `${sections.join("\n\n")}\n`);
}
