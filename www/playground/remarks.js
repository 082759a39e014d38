// The line under the panels. It says what was just done, and explains what looks like a bug and is not.

import {
  counted,
  describeAction,
  formatCount,
  formatDegrees,
  formatQuantity,
  NEGLIGIBLE_DEG,
} from "../../js/common/format.js";
import { twinsIn } from "../../js/engine/catalog.js";
import { byId, pressWord, setText } from "../common/dom.js";
import { isFalling, showsAliasing, showsWhirls } from "./panel.js";

/** @import { Run } from "../../js/state/run.js" */

/** With more nodes, a small panel may show dots in place of dials. */
const MOST_DIALS = 80;
/** For how many iterations a kick is explained. */
const KICK_MEMORY = 40;
/** Beyond this, counting the slots would hold up a frame. */
const MOST_SLOTTED_LINKS = 20_000;
/** By now a well-linked array has locked. */
const LOCKING_ITERATIONS = 40;

/** @param {number} nodes */
function hint(nodes) {
  const invitation = `${pressWord()} one to break it`;
  if (nodes > MOST_DIALS) return `Each circle is a radio, and its colour shows its phase. ${invitation}.`;
  return `Each dial is a radio; its needle and its colour show its phase. ${invitation}.`;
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
    return "The spread counts whole turns of 360°, which a needle cannot show.";
  }
  return undefined;
}

/**
 * @param {Run} run
 * @param {boolean} isLesson
 */
function explainWrappedRun(run, isLesson) {
  const { scenario, readings, iteration } = run;
  if (readings.some((reading) => showsAliasing(reading, run))) {
    return "Aliased: a node is so far off frequency that it slips whole turns between readings. That does not count as converged.";
  }
  if (iteration - (run.pastEvents().at(-1)?.at ?? 0) < LOCKING_ITERATIONS) return undefined;
  const over = readings.filter((reading) => reading.spreadDeg > scenario.thresholdDeg && !isFalling(reading, run));
  if (over.length === 0) return undefined;
  // It is named when it is over half of both, in squares.
  const { swayDeg, totalDeg } = run.network.errorBudget();
  if (swayDeg > Math.SQRT1_2 * Math.max(totalDeg, scenario.thresholdDeg)) {
    return `Sway adds ${formatDegrees(swayDeg)} that no algorithm can see. An exact position fix, taken often, lowers it.`;
  }
  const unlocked = over.map(({ id }) => id).filter((id) => run.network.lock(id) !== "locked");
  if (unlocked.length === 0) {
    // This one comes and goes with the noise, which would move a lesson's figure.
    if (isLesson) return undefined;
    const threshold = formatQuantity(scenario.thresholdDeg, "°");
    return `Still over ${threshold}: the radios follow each other, but too loosely for a full beam.`;
  }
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

/**
 * @param {Run} run
 * @param {boolean} isLesson
 */
function explain(run, isLesson) {
  const { parts } = run.wiring;
  const diverged = run.readings.find(({ divergedAt }) => divergedAt);
  if (diverged) return `Rule ${diverged.id} has diverged, so its panel stays as it last was.`;
  if (parts > 1) return `The network is split into ${counted(parts, "part")}, which cannot agree with each other.`;
  if (run.readings.some(({ id, parents }) => parents && run.network.lock(id) === "cut-off"))
    return "Leader never repairs its tree, so each branch that is cut off drifts away.";
  return run.scenario.dynamics === "paper" ? explainPaperRun(run) : explainWrappedRun(run, isLesson);
}

/** @type {WeakMap<Run["wiring"], number>} */
const airtimes = new WeakMap();

/**
 * Says so when the pilots could not all be sent within one interval.
 * @param {Run} run
 */
function crowdingOf({ scenario, wiring, network }) {
  if (scenario.dynamics !== "radio" || wiring.links.length > 2 * MOST_SLOTTED_LINKS) return undefined;
  const airtime = airtimes.get(wiring) ?? network.pilotAirtime();
  airtimes.set(wiring, airtime);
  return airtime > 1
    ? `Real radios take turns: these pilots would need ${formatCount(100 * airtime)} % of the air.`
    : undefined;
}

/**
 * @param {import("../state/scene.js").Scene} scene
 * @param {import("./hands-on/hand.js").Hand} hand
 */
export function mountRemarks(scene, hand) {
  const [remark, undo] = [byId("remark"), byId("undo")];
  byId("remark-plan").onclick = () => scene.setView({ tab: "plan" });
  undo.onclick = () => scene.undo();
  scene.subscribe(["scenario", "run", "hand", "view"], () => {
    const { run, scenario } = scene;
    const last = run.pastEvents().at(-1);
    const done = last && `${describeAction(scenario, last)} at iteration ${formatCount(last.at)}.`;
    const explained = explain(run, scene.view.lesson !== undefined);
    const said = hand.message ?? [done ?? scene.note, explained].filter(Boolean).join(" ");
    const isQuiet = scene.view.embed || scene.view.lesson !== undefined;
    const crowding = !said && !isQuiet && crowdingOf(run);
    setText(
      remark,
      said || [twinsIn(scenario), crowding].filter(Boolean).join(" ") || (isQuiet ? "" : hint(scenario.nodes)),
    );
    byId("remark-plan").hidden = !crowding;
    remark.classList.toggle("quiet", !said);
    undo.hidden = !last;
  });
}
