// `npm run paper`: writes docs/paper.md and its figures. It takes a few minutes.

import "./build.js";

await (await import("./paper/report.js")).writeReport();
