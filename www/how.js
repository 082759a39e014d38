// "How it works": the picture that it opens on, and its terms.

import { GLOSSARY } from "../js/common/glossary.js";
import { withNetwork } from "../js/engine/networks.js";
import { readWiring } from "../js/engine/readings.js";
import { byId, element, fill } from "./common/dom.js";
import { withTerms } from "./common/terms.js";
import { Surface } from "./drawing/surface.js";
import { wavesPlot } from "./playground/plots/waves.js";

/** One run, before and after its radios agree. */
const MOMENTS = { "how-before": 0, "how-after": 60 };

/** @param {import("./state/scene.js").Scene} scene */
export function mountHow(scene) {
  for (const term of byId("how").querySelectorAll("dfn")) term.replaceWith(...withTerms(`[${term.textContent}]`));
  fill(
    byId("glossary"),
    ...Object.values(GLOSSARY).flatMap(([term, meaning]) => [element("dt", {}, term), element("dd", {}, meaning)]),
  );
  for (const [id, iteration] of Object.entries(MOMENTS)) {
    const surface = new Surface(byId(id, "canvas"), () => {
      if (!surface.isVisible) return;
      withNetwork({ nodes: 40, algorithms: ["kf-dfpc"] }, (network) => {
        network.step(iteration);
        const run = { network, scenario: network.scenario(), wiring: readWiring(network) };
        surface.show(wavesPlot({ run, view: { steerDeg: 20, apertureWavelengths: 3 }, focus: "kf-dfpc" }), scene.theme);
      });
    });
  }
}
