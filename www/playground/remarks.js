// The line under the panels. It says what was just done, and explains what looks like a bug and is not.

import { byId, isTouchScreen, setText } from "../common/dom.js";
import { counted, describeAction, formatCount, NEGLIGIBLE_DEG } from "../common/format.js";
import { branchesOf } from "../drawing/tree.js";
import { isFalling, showsAliasing, showsWhirls } from "./panel.js";

/** @import { Run } from "../state/run.js" */

/** With more nodes, a small panel may show dots in place of dials. */
const MOST_DIALS = 80;
/** For how many iterations a kick is explained. */
const KICK_MEMORY = 40;
/** By now a well-linked array has locked. */
const LOCKING_ITERATIONS = 40;

/** @param {number} nodes */
function hint(nodes) {
  const isTouched = isTouchScreen();
  const invitation = `${isTouched ? "Tap" : "Click"} one to break it`;
  if (nodes > MOST_DIALS) return `Each circle is a radio, and its colour is its phase error. ${invitation}.`;
  return `Each dial is a radio, and its needle is its phase error. ${invitation}${isTouched ? "" : ", or drag its needle"}.`;
}

/** @param {Run} run */
function explainPaperRun(run) {
  const { scenario, wiring, iteration } = run;
  const live = scenario.nodes - wiring.failed.size;
  const last = run.pastEvents().at(-1);
  if (last?.kind === "kick" && iteration - last.at < KICK_MEMORY) {
    return Math.abs(last.phaseRad ?? 0) > Math.PI
      ? "The paper's phase does not wrap, so a whole turn counts as an error."
      : "A filter erases most of a kick at once: it distrusts the jump, and retunes to what it believed.";
  }
  const isComplete = wiring.links.length === live * (live - 1);
  if (isComplete && scenario.noise && run.readings.some(({ spreadDeg }) => spreadDeg < NEGLIGIBLE_DEG)) {
    return "Every node hears all the others and lands on the same average, so the spread is 0° despite the noise.";
  }
  if (iteration >= LOCKING_ITERATIONS && run.readings.some(({ spreadDeg }) => spreadDeg > 180)) {
    return "The spread counts whole turns, which the needles and the gain cannot show: 720° off is two turns.";
  }
  return undefined;
}

/** @param {Run} run */
function explainWrappedRun(run) {
  const { scenario, readings, iteration } = run;
  if (readings.some((reading) => showsAliasing(reading, run))) {
    return "Aliased: a node is so far off frequency that it slips whole turns between readings. That does not count as converged.";
  }
  const unlocked = readings
    .filter((reading) => reading.spreadDeg > Math.max(45, scenario.thresholdDeg) && !isFalling(reading, run))
    .map(({ id }) => id);
  if (iteration - (run.pastEvents().at(-1)?.at ?? 0) < LOCKING_ITERATIONS || unlocked.length === 0) return undefined;
  if (scenario.topology === "ring" && run.wiring.links.length === 2 * scenario.nodes) {
    return "A ring can lock with its phases wound around the circle, and a long one may not lock at all.";
  }
  if (readings.some((reading) => showsWhirls(reading, run))) {
    return "Twisted: around some loop of links the needles make a whole turn, which averaging undoes slowly or never.";
  }
  if (scenario.dynamics === "radio") return "A slow-mixing or noisy network takes long to lock, and may never.";
  if (unlocked.includes("kf-dfpc") && !unlocked.includes("dkf")) {
    return "KF-DFPC is overconfident here: mixing does not shrink a node's error about itself, so it can lose lock.";
  }
  return "Under physical dynamics, a slow-mixing or noisy network may not lock at all.";
}

/** @param {Run} run */
function explain(run) {
  const { parts } = run.wiring;
  const diverged = run.readings.find(({ divergedAt }) => divergedAt);
  if (diverged) return `Rule ${diverged.id} has diverged, so its panel stays as it last was.`;
  if (parts > 1) return `The network is split into ${counted(parts, "part")}, which cannot agree with each other.`;
  const parents = run.readings.find((reading) => reading.parents)?.parents;
  if (parents && branchesOf(run.wiring, parents)[1].length > 0)
    return "Leader never repairs its tree, so each branch that is cut off drifts away.";
  return run.scenario.dynamics === "paper" ? explainPaperRun(run) : explainWrappedRun(run);
}

/**
 * @param {import("../state/scene.js").Scene} scene
 * @param {import("./hands-on/hand.js").Hand} hand
 */
export function mountRemarks(scene, hand) {
  const [remark, undo] = [byId("remark"), byId("undo")];
  undo.onclick = () => scene.undo();
  scene.subscribe(["scenario", "run", "hand", "view"], () => {
    const { run, scenario } = scene;
    const last = run.pastEvents().at(-1);
    const done = last && `${describeAction(scenario, last)} at iteration ${formatCount(last.at)}.`;
    const said = hand.message ?? [done, explain(run)].filter(Boolean).join(" ");
    setText(remark, said || (scene.view.embed ? "" : hint(scenario.nodes)));
    remark.classList.toggle("quiet", !said);
    const newest = scenario.events?.at(-1);
    undo.hidden = !last;
    undo.title = newest ? `Undo: ${describeAction(scenario, newest)}` : "";
  });
}
