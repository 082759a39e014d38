// What the card says of a node or a link.

import {
  counted,
  DEGREES_PER_RAD,
  formatDecibels,
  formatDegrees,
  formatNumber,
  formatQuantity,
  joinUnits,
  nodeName,
} from "../../../js/common/format.js";

/** @import { FullScenario, NodeDetail } from "#core" */
/** @typedef {(string[] | false)[]} Facts a term and its value, where they apply */

const MOST_LISTED_NEIGHBOURS = 10;

/** @param {number} snrDb */
const decibels = (snrDb) => joinUnits(formatDecibels(snrDb));

/**
 * @param {FullScenario} scenario
 * @param {NodeDetail["neighbours"]} neighbours
 * @param {(neighbour: NodeDetail["neighbours"][0]) => string} [detail]
 */
function list(scenario, neighbours, detail) {
  const listed = neighbours
    .slice(0, MOST_LISTED_NEIGHBOURS)
    .map((near) => `${scenario.labels?.[near.node] ?? near.node}${detail ? `\u00a0(${detail(near)})` : ""}`);
  const unlisted = neighbours.length - listed.length;
  return `${listed.join(", ") || "none"}${unlisted > 0 ? `, and ${unlisted} more` : ""}`;
}

/**
 * Whom the node follows, under an algorithm that has a tree.
 * @param {FullScenario} scenario
 * @param {string} id
 * @param {number} node
 * @param {NodeDetail} detail
 * @returns {Facts}
 */
function treeFacts(scenario, id, node, { parent, root, hops = 0, neighbours }) {
  if (id === "flood" || (id === "relay" && root !== undefined)) {
    if (root === undefined) return [["Root", "none yet"]];
    return [["Root", root === node ? "itself" : `${nodeName(scenario, root)}, ${counted(hops, "hop")} away`]];
  }
  if (id !== "leader") return [];
  if (parent === undefined) return [["Parent", node === 0 ? "none: it leads" : "none, so it runs free"]];
  const isHeard = neighbours.some((near) => near.node === parent);
  return [["Parent", `${nodeName(scenario, parent)}${isHeard ? "" : ", which it cannot hear"}`]];
}

/**
 * @param {import("../../../js/state/run.js").Run} run
 * @param {import("./hand.js").Spot} spot
 * @returns {{ title: string, facts: Facts }}
 */
export function describeSpot({ network, scenario }, { panel: { id, info }, node, other }) {
  const detail = network.node(id, node);
  const { live, weighted, neighbours, selfWeight, frequencyHz, gain, clockScale, aimErrorRad } = detail;
  if (other !== undefined) {
    const { weight = 0, snrDb } = neighbours.find((near) => near.node === other) ?? {};
    const theirs = network.node(id, other);
    const isBranch = detail.parent === other || theirs.parent === node;
    const weights = [weight, theirs.neighbours.find((near) => near.node === node)?.weight ?? 0];
    const shown = [...new Set(weights.map((each) => formatNumber(each, 2)))];
    return {
      title: `Link: ${nodeName(scenario, node)} and ${nodeName(scenario, other)}`,
      facts: [
        weighted && [shown.length > 1 ? "Weight at each end" : "Weight", shown.join(" and ")],
        snrDb !== undefined && ["SNR", decibels(snrDb)],
        id === "leader" && ["In the tree", isBranch ? "yes" : "no, so it is not used"],
      ],
    };
  }
  const doClocksDiffer = scenario.dynamics === "radio" && (!!scenario.clockScales || scenario.clockSpreadDb > 0);
  const snrs = new Set(neighbours.flatMap(({ snrDb }) => (snrDb === undefined ? [] : decibels(snrDb))));
  const snr = snrs.size === 1 ? `${[...snrs]} on each` : list(scenario, neighbours, ({ snrDb = 0 }) => decibels(snrDb));
  return {
    title: `${nodeName(scenario, node)}${id === "leader" ? (node === 0 ? ", the leader" : ", a follower") : ""}${live ? "" : ", failed"}${id === "leader" ? "" : ` · ${info.name}`}`,
    facts: [
      ["Phase error", formatDegrees(network.phaseErrors(id)[node] * DEGREES_PER_RAD)],
      aimErrorRad !== 0 && ["Aim error, from sway", formatDegrees(aimErrorRad * DEGREES_PER_RAD)],
      ["Off carrier", formatQuantity(frequencyHz, "Hz")],
      doClocksDiffer && ["Clock scale", formatNumber(clockScale)],
      ["Filter gain", `frequency ${formatNumber(gain[0][0], 2)}, phase ${formatNumber(gain[1][1], 2)}`],
      ...(live ? treeFacts(scenario, id, node, detail) : []),
      weighted && ["Own weight", formatNumber(selfWeight, 2)],
      weighted && ["Neighbours (weights)", list(scenario, neighbours, ({ weight }) => formatNumber(weight, 2))],
      !weighted && snrs.size < 2 && ["Neighbours", list(scenario, neighbours)],
      snrs.size > 0 && ["Links' SNR", snr],
    ],
  };
}
