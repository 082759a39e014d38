// `npm run docs`: writes the reference's table of fields, the picture of Plan's example, and the README's GIF.

import "./build.js";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadCore } from "./build/wasm.js";
import { withFieldTable } from "./docs/fields.js";
import { writeOpeningGif } from "./docs/gif.js";
import { ROOT, run } from "./setup/shell.js";

const reference = join(ROOT, "docs", "reference.md");
writeFileSync(reference, withFieldTable(readFileSync(reference, "utf8"), (await loadCore()).describeFields()));

const [, example] = readFileSync(join(ROOT, "docs", "plan.md"), "utf8").match(/^npx phase-consensus (.+)/m) ?? [];
run(process.execPath, ["bin/phase-consensus.js", ...example.split(" "), "--out", "docs/plan.svg"]);

await writeOpeningGif();
