// An array being drawn. Every edit gives a new sketch, so that undo is a list of the old ones.

/** @typedef {{ x: number, y: number }} Point */
/**
 * @typedef {object} Sketch
 * @property {(Point & { name: string, height?: number })[]} nodes only an import gives them heights
 * @property {number[][]} links each with its lower node first
 * @property {number} [unitM]
 */

/** @type {Sketch} */
export const BLANK = { nodes: [], links: [] };
/** The side of a drawing that has no unit of its own. */
export const USUAL_SIZE = 100;

/**
 * @param {import("#core").Scenario} scenario
 * @param {import("../../js/engine/readings.js").Wiring} wiring the scenario's, before any fault
 * @returns {Sketch}
 */
export function sketchOf({ positions, heights, unitM, labels }, wiring) {
  /** The layout spans −1 to 1. @param {number} index */
  const laidOut = (index) => Math.round(50 * USUAL_SIZE * wiring.positions[index]) / 100 + 0;
  return {
    nodes: Array.from({ length: wiring.positions.length / 2 }, (_, node) => ({
      x: positions?.[node][0] ?? laidOut(2 * node),
      y: positions?.[node][1] ?? laidOut(2 * node + 1),
      name: labels?.[node] ?? "",
      height: positions && heights?.[node],
    })),
    unitM: positions && unitM,
    links: Array.from({ length: wiring.links.length / 2 }, (_, link) => [
      wiring.links[2 * link],
      wiring.links[2 * link + 1],
    ]),
  };
}

/**
 * @param {Sketch} sketch
 * @param {number} node
 */
export function nameOf({ nodes }, node) {
  return nodes[node].name || String(node);
}

/**
 * @param {Sketch} sketch
 * @returns {import("#core").Scenario}
 */
export function scenarioOf(sketch) {
  const { nodes, links, unitM } = sketch;
  // A file tells nodes apart by their names, so a repeated one gets its node's number too.
  const labels = new Set();
  for (const node of nodes.keys()) {
    let name = nameOf(sketch, node);
    while (labels.has(name)) name += ` ${node}`;
    labels.add(name);
  }
  const isNamed = [...labels].some((name, node) => name !== String(node));
  return {
    topology: "custom",
    nodes: nodes.length,
    links: links.toSorted((one, other) => one[0] - other[0] || one[1] - other[1]),
    positions: nodes.map(({ x, y }) => [x, y]),
    ...(nodes.some(({ height }) => height) && { heights: nodes.map(({ height = 0 }) => height) }),
    ...(unitM !== undefined && { unitM }),
    ...(isNamed && { labels: [...labels] }),
  };
}

/**
 * @param {Sketch} sketch
 * @param {Point} at
 * @returns {Sketch}
 */
export function withNode({ nodes, ...rest }, at) {
  // Where a file has numbered the nodes from 1, the new one's own number is taken.
  const names = new Set(nodes.map(({ name }) => name));
  let number = nodes.length;
  while (names.has(String(number))) number++;
  return { ...rest, nodes: [...nodes, { ...at, name: number === nodes.length ? "" : String(number) }] };
}

/**
 * @param {Sketch} sketch
 * @param {number} node
 * @param {Point | { name: string }} change
 * @returns {Sketch}
 */
export function withChange({ nodes, ...rest }, node, change) {
  return { ...rest, nodes: nodes.with(node, { ...nodes[node], ...change }) };
}

/**
 * @param {Sketch} sketch
 * @param {number} node
 * @returns {Sketch}
 */
export function withoutNode({ nodes, links, ...rest }, node) {
  return {
    ...rest,
    nodes: nodes.toSpliced(node, 1),
    links: links.filter((link) => !link.includes(node)).map((link) => link.map((end) => end - Number(end > node))),
  };
}

/**
 * Links the two nodes, or unlinks them if they were linked.
 * @param {Sketch} sketch
 * @param {number[]} ends
 * @returns {Sketch}
 */
export function withLinkToggled({ links, ...rest }, ends) {
  const [a, b] = [Math.min(...ends), Math.max(...ends)];
  const others = links.filter((link) => link[0] !== a || link[1] !== b);
  return { ...rest, links: others.length < links.length ? others : [...links, [a, b]] };
}

/**
 * The pairs within range that are not linked yet. It stops once it has more than `most`.
 * @param {Sketch} sketch
 * @param {number} range
 * @param {number} most
 */
export function unlinkedInRange({ nodes, links }, range, most) {
  const linked = new Set(links.map(([a, b]) => a * nodes.length + b));
  // A pair exactly at the range is in it, whatever the rounding.
  const reach = range ** 2 * (1 + 1e-12);
  const found = [];
  for (let a = 0; a < nodes.length && found.length <= most; a++) {
    const { x, y, height = 0 } = nodes[a];
    for (let b = a + 1; b < nodes.length; b++) {
      const [east, north, up] = [nodes[b].x - x, nodes[b].y - y, (nodes[b].height ?? 0) - height];
      if (east * east + north * north + up * up <= reach && !linked.has(a * nodes.length + b)) found.push([a, b]);
    }
  }
  return found;
}

/**
 * The middle of the nodes, and their width and height.
 * @param {Sketch} sketch
 */
export function extentOf({ nodes }) {
  const [[left, right], [bottom, top]] = [nodes.map(({ x }) => x), nodes.map(({ y }) => y)].map((values) =>
    values.length ? [Math.min(...values), Math.max(...values)] : [0, 0],
  );
  const middle = { x: (left + right) / 2, y: (bottom + top) / 2 };
  const isPoint = right === left && top === bottom;
  return { middle, width: isPoint ? USUAL_SIZE : right - left, height: isPoint ? USUAL_SIZE : top - bottom };
}
