// What it costs to write a built-in algorithm as a rule. Each runs alone, timed by the processor's clock.

import { EXAMPLES } from "../www/rules/examples.js";
import { median, printTable } from "./report.js";
import { microsPerIteration } from "./stepping.js";

const ITERATIONS = 2000;
const ROUNDS = 11;
const DYNAMICS = /** @type {const} */ (["paper", "physical", "radio"]);

/** @param {string} id */
const exampleText = (id) => EXAMPLES.find((example) => example.id === id)?.text ?? "";

const CASES = [
  { label: "`average(offset)` against DFPC", builtIn: "dfpc", text: exampleText("dfpc") },
  { label: "`average(offset, weight)` against DFPC", builtIn: "dfpc", text: "move = average(offset, weight)" },
  { label: "The flood example against Flood", builtIn: "flood", text: exampleText("flood") },
];

/** @param {typeof import("../js/engine/library.js")} library */
export async function benchRules({ Network }) {
  /** @param {import("#core").Scenario} scenario */
  const micros = (scenario) =>
    microsPerIteration(new Network({ nodes: 100, connectivity: 0.2, ...scenario }), ITERATIONS);
  const rows = CASES.map(({ label, builtIn, text }) => [
    label,
    ...DYNAMICS.map((dynamics) => {
      const rounds = Array.from({ length: ROUNDS }, () =>
        ["mine", builtIn].map((id) => micros({ dynamics, algorithms: [id], rules: { mine: text } })),
      );
      const ratio = median(rounds.map(([rule, built]) => rule / built));
      return `${median(rounds.map(([rule]) => rule)).toFixed(1)} µs, ${ratio.toFixed(1)}×`;
    }),
  ]);
  printTable(["A rule at N = 100, c = 0.2", ...DYNAMICS], rows);
}
