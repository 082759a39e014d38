// The paper's slowest figures, at its trial counts, from the command on all cores.

import { fail, outputOf } from "../scripts/setup/shell.js";
import { median, printTable } from "./report.js";

const FIGURES = ["fig10", "fig11", "fig8"];
const ROUNDS = 3;

/** @param {string} figure */
function secondsFor(figure) {
  const startMs = performance.now();
  outputOf(process.execPath, ["bin/phase-consensus.js", "sweep", figure, "--format", "csv"]) ??
    fail(`${figure} failed.`);
  return (performance.now() - startMs) / 1000;
}

export async function benchFigures() {
  const rounds = Array.from({ length: ROUNDS }, () => FIGURES.map(secondsFor));
  printTable(
    ["Figure", "seconds"],
    FIGURES.map((figure, place) => [figure, median(rounds.map((round) => round[place])).toFixed(1)]),
  );
}
