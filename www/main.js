// Starts the page.

import { messageOf } from "../js/common/errors.js";
import { loadWasm } from "../js/engine/wasm.js";
import { DEFAULT_VIEW } from "../js/state/view.js";
import { applyTheme } from "./common/appearance.js";
import { byId } from "./common/dom.js";
import { mountGlossary } from "./common/terms.js";
import { mountDraw } from "./draw/dialog.js";
import { mountExperiments, race, watch } from "./experiments/tab.js";
import { mountHeader } from "./header.js";
import { mountHow } from "./how.js";
import { mountImport } from "./import/dialog.js";
import { mountLessons } from "./lessons/bar.js";
import { mountPlan } from "./plan/tab.js";
import { mountEnlarging } from "./playground/enlarge.js";
import { Hand } from "./playground/hands-on/hand.js";
import { mountIntro } from "./playground/intro.js";
import { mountNetworks } from "./playground/networks.js";
import { mountPlots } from "./playground/plot-cards.js";
import { mountRemarks } from "./playground/remarks.js";
import { mountSidebar } from "./playground/sidebar.js";
import { mountTransport } from "./playground/transport.js";
import { mountRules } from "./rules/editor.js";
import { Address } from "./sharing/address.js";
import { mountShare } from "./sharing/dialog.js";
import { report, serveHost, tellHost } from "./sharing/embed-host.js";
import { mountWords } from "./sharing/words.js";
import { Scene } from "./state/scene.js";
import { watchTheory } from "./state/theory-watch.js";

async function start() {
  // Without this, `old-browser.js` shows its notice.
  document.documentElement.setAttribute("data-started", "");
  applyTheme(undefined);
  await loadWasm();
  const scene = new Scene({}, DEFAULT_VIEW);
  const hand = new Hand(scene);
  mountHeader(scene);
  mountGlossary();
  mountHow(scene);
  mountIntro(scene);
  mountTransport(scene);
  const dialogs = {
    importArray: mountImport(scene, (...table) => planWithTable(...table)),
    drawArray: mountDraw(scene),
  };
  const planWithTable = mountPlan(scene, { ...dialogs, watch: (scenario) => watch(scene, scenario) });
  const algorithmsField = mountSidebar(scene, dialogs);
  mountLessons(scene);
  mountWords(scene);
  mountRemarks(scene, hand);
  mountPlots(scene);
  // Last, so that the page has its layout when the panels first measure themselves.
  mountNetworks(scene, hand);
  mountEnlarging(scene);
  watchTheory(scene);
  mountExperiments(scene);
  mountRules(scene, algorithmsField, () => race(scene));
  const address = new Address(scene, (message) => report(scene, "error", { message }));
  mountShare(scene, address);
  serveHost(scene, address, hand);
  document.documentElement.setAttribute("data-ready", "");
}

start().catch((error) => {
  const message = messageOf(error);
  Object.assign(byId("unsupported"), { textContent: message, hidden: false });
  tellHost({ event: "error", message });
});
