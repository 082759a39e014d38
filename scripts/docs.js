// `npm run docs`: writes the reference's table of fields, and the README's GIF.

import "./build.js";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadCore } from "./build/wasm.js";
import { withFieldTable } from "./docs/fields.js";
import { writeOpeningGif } from "./docs/gif.js";
import { ROOT } from "./setup/shell.js";

const reference = join(ROOT, "docs", "reference.md");
writeFileSync(reference, withFieldTable(readFileSync(reference, "utf8"), (await loadCore()).describeFields()));

await writeOpeningGif();
