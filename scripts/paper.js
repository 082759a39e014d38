// `npm run paper`: writes docs/paper.md and its figures. It takes a few minutes.

import "./build.js";

// It imports the bindings, which exist only now.
await import("./paper/report.js");
