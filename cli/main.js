// The command's arguments and help.

import { Command, CommanderError, Option } from "commander";
import { messageOf } from "../js/common/errors.js";
import { loadWasm } from "../js/engine/wasm.js";
import { MEASURES } from "../js/study/experiment.js";
import { FORMATS } from "./files.js";
import { grade } from "./grade.js";
import { packageVersion } from "./installation.js";
import { IMPORT_CHOICES } from "./open-scene.js";
import { writePage } from "./page.js";
import { plan } from "./plan.js";
import { runOnce, USUAL_ITERATIONS } from "./run.js";
import { serve, USUAL_PORT } from "./serve.js";
import { merge } from "./shards.js";
import { race, sweep } from "./sweep.js";
import { EXIT_BAD_INPUT, remark } from "./terminal.js";

/** @type {(text: string, earlier?: string[]) => string[]} */
const collect = (text, earlier = []) => [...earlier, text];

/**
 * @param {Command} parent
 * @param {string} name
 * @param {string} description
 * @param {string[]} examples
 */
function addCommand(parent, name, description, ...examples) {
  const lines = examples.map((example) => `  phase-consensus ${name} ${example}`);
  return parent
    .command(name)
    .description(description)
    .hook("preAction", async () => void (await loadWasm()))
    .addHelpText("after", `\nExample${lines.length > 1 ? "s" : ""}:\n${lines.join("\n")}`);
}

/** @param {Command} command */
function takeScene(command) {
  return takeChanges(command)
    .argument("[SCENE]", "a scenario file, an array file, a link in quotes, or a preset such as fig7 or lesson3")
    .option("--range <distance>", "for a file of positions: link the nodes that are this close")
    .option(
      "--read <choice=value>",
      `correct a file's reading: ${Object.keys(IMPORT_CHOICES).join(", ")}; may be repeated`,
      collect,
    );
}

/** @param {Command} command */
function takeChanges(command) {
  return command
    .optionsGroup("The scene:")
    .option("--set <field=value>", "change a field as a link does, or a rule's NAME.PARAM; may be repeated", collect)
    .option("--rule <NAME=FILE>", "add your own algorithm; may be repeated", collect);
}

/** @param {Command} command */
function takeWork(command) {
  return command
    .option("--trials <count>", "at each point")
    .option("--iterations <count>", "the length of each trial, or auto to run until it has settled")
    .optionsGroup("Cores and machines:")
    .option("--jobs <count>", "threads (default: one for each core)")
    .option("--shard <i/n>", "run only part i of n, counted from 1, and write it for merge");
}

/** @param {Command} command */
function takeOutput(command) {
  return command
    .optionsGroup("The results:")
    .option("--format <format>", `${FORMATS.join(", ")} (default: by the extension of --out, or table)`)
    .option("--out <file>", "write here, and not to stdout")
    .option("--max-spread <degrees>", "exit with 1 if an algorithm is above this, or has not locked");
}

/**
 * Commander would drop the first of two values without a word.
 * @param {Option} option
 */
function refuseRepeats(option) {
  if (!option.required || option.parseArg) return;
  const advice = option.long === "--x" ? "To vary a second field, use --family." : "Give it once.";
  /** @type {string | undefined} */
  let first;
  option.argParser((value) => {
    first ??= value;
    if (value !== first) throw new Error(`${option.long} is given twice, as "${first}" and "${value}". ${advice}`);
    return value;
  });
}

function buildProgram() {
  const program = new Command("phase-consensus")
    .usage("[command]")
    .description(
      `With no command, serves the playground on 127.0.0.1. Set PORT to pick the port (default ${USUAL_PORT}, or any free one).`,
    )
    .version(packageVersion())
    .exitOverride()
    .addHelpText("after", "\nExample:\n  phase-consensus sweep fig7 --trials 100 --out fig7.svg")
    .addHelpText("after", "\nExit codes: 0 done, 1 over --max-spread or no plan, 2 bad input, 130 stopped by Ctrl-C.");

  const run = addCommand(
    program,
    "run",
    "One run. JSON has its last readings, and CSV its history.",
    "--set nodes=100 --iterations 500 --format json",
    "array.csv --set algorithms=kf-dfpc --max-spread 10",
  );
  takeScene(run).option("--iterations <count>", `how far to run (default: a link's own, or ${USUAL_ITERATIONS})`);
  takeOutput(run).action(runOnce);

  const experiment = addCommand(
    program,
    "sweep",
    "An experiment, with the page's options and numbers.",
    "--x snrDb:-10,0,10 --family nodes:20,100 --trials 200 --out snr.csv",
    "array.csv --experiment interval --set carrierHz=2.4e9",
    "fig10 --shard 1/4 --out part1.json",
  );
  takeScene(experiment)
    .optionsGroup("The experiment:")
    .option("--experiment <id>", "put a preset's question to SCENE, such as interval")
    .option("--x <field:values>", "what varies along the x axis")
    .option("--family <field:values>", "a curve for each value, or none; may be given twice", collect)
    .addOption(new Option("--family2 <field:values>").hideHelp())
    .option("--measure <name>", `what is plotted: ${Object.keys(MEASURES).join(", ")}`);
  takeOutput(takeWork(experiment)).action(sweep);

  const racing = addCommand(
    program,
    "race",
    "Rules against the built-in algorithms, on six arrays. --max-spread judges the rules alone.",
    "--rule mine=rule.txt",
    "handed-in.html --max-spread 10",
  );
  takeChanges(racing.argument("[SCENE]", "a race's link, or any scene, of which only the rules are taken"));
  takeOutput(takeWork(racing.optionsGroup("The race:"))).action(race);

  const grading = addCommand(
    program,
    "grade",
    "Races each hand-in, and writes a row for each. One with a mistake gets a row that says so.",
    "hand-ins/* --set seed=2718 --out marks.csv",
  );
  grading
    .argument("<FILE...>", "a rule's text, a link, a scenario or an offline page; only its rule is taken")
    .option("--set <field=value>", "change the race for all, such as its seed; may be repeated", collect)
    .option("--trials <count>", "on each array")
    .option("--iterations <count>", "the length of each trial")
    .option("--jobs <count>", "threads (default: one for each core)")
    .option("--format <format>", "table, csv or json (default: by the extension of --out, or table)")
    .option("--out <file>", "write here, and not to stdout")
    .action(grade);

  const planning = addCommand(
    program,
    "plan",
    "The algorithm, interval and pilot that give a real array its strongest beam. Exits with 1 if none holds it.",
    "array.csv --range 40 --set carrierHz=915e6 --set powerDbm=-10 --set motion=indoors",
    "array.csv --datasheet tcxo.txt --set nominalHz=10e6 --format json",
  );
  takeScene(planning)
    .option("--datasheet <file>", "the oscillator's phase noise or Allan deviation; may be given for each", collect)
    .optionsGroup("The results:")
    .option(
      "--format <format>",
      "table, json, svg for the picture, or csv for the schedule (default: by --out, or table)",
    )
    .option("--out <file>", "write here, and not to stdout")
    .action(plan);

  const joining = addCommand(
    program,
    "merge",
    "Joins shards to the very bytes of one whole run.",
    "part*.json --out fig10.csv",
  );
  takeOutput(joining.argument("<FILE...>", "every shard of one run, in any order")).action(merge);

  const page = addCommand(
    program,
    "page",
    "The scene as one offline file.",
    "lesson2 --set nodes=50 --embed --out slide.html",
  );
  takeScene(page)
    .optionsGroup("The file:")
    .option("--embed", "open with no header or settings, for a frame in a slide")
    .option("--out <file>", "write here, and not to stdout")
    .action(writePage);
  for (const option of program.commands.flatMap((command) => command.options)) refuseRepeats(option);
  return program;
}

export async function main() {
  // A reader such as `head` may leave early.
  process.stdout.on("error", (/** @type {NodeJS.ErrnoException} */ { code, message }) => {
    if (code === "EPIPE") return;
    remark(`Cannot write the results: ${message}`);
    process.exitCode = EXIT_BAD_INPUT;
  });
  try {
    if (process.argv.length > 2) await buildProgram().parseAsync();
    else serve();
  } catch (error) {
    // Commander has printed its own message, or the help.
    if (!(error instanceof CommanderError)) remark(messageOf(error));
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
  }
}
