// The recommended schedule, radio by radio: a table to read, and a file for firmware.

import { toCsv } from "../common/csv.js";
import { nodeName } from "../common/format.js";

/** @import { PlanRunner } from "./runner.js" */

export const NODE_HEADER = ["Radio", "Slot", "Hops", "Follows"];

/** @param {PlanRunner} runner */
export function nodeRows({ plan: { schedule }, array }) {
  return (schedule?.nodes ?? []).map(({ slot, hops, follows }, node) => [
    nodeName(array, node),
    String(slot),
    String(hops ?? "–"),
    follows.map((neighbour) => nodeName(array, neighbour)).join(", ") || "–",
  ]);
}

/**
 * A row for each end of each link that is measured, so that a radio's own rows tell it everything.
 * @param {PlanRunner} runner
 */
export function scheduleCsv({ plan: { schedule, recommended, slots }, strongest, array }) {
  const { nodes = [], links = [] } = schedule ?? {};
  const ends = links.flatMap(({ nodes: [a, b], gain }) => [
    { node: a, neighbour: b, gain },
    { node: b, neighbour: a, gain },
  ]);
  ends.sort((a, b) => a.node - b.node || a.neighbour - b.neighbour);
  const timing = [recommended, strongest?.scenario.intervalS, strongest?.scenario.pilotS, slots, strongest?.rounds];
  const rows = ends.map(({ node, neighbour, gain }) => {
    const { slot, hops, follows, weights } = nodes[node];
    const weight = weights[follows.indexOf(neighbour)] ?? 0;
    return [
      node,
      array.labels?.[node],
      slot,
      hops,
      neighbour,
      nodes[neighbour].slot,
      weight,
      ...gain.flat(),
      ...timing,
    ];
  });
  return toCsv([
    [
      ...["Node", "Name", "Slot", "Hops", "Neighbour", "Neighbour's slot", "Weight"],
      ...["Gain (Hz/Hz)", "Gain (Hz/rad)", "Gain (rad/Hz)", "Gain (rad/rad)"],
      ...["Algorithm", "Interval (s)", "Pilot (s)", "Slots", "Rounds"],
    ],
    ...rows,
  ]);
}
