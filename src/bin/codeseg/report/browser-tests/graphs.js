// Graphs whose communities are known by construction.

/** @param {string[]} names */
function clique(names) {
  return names.flatMap((name, index) => names.slice(0, index).map((other) => [other, name]));
}

/** @param {string[][]} edges */
function edgeList(edges) {
  return edges.map((edge) => `${edge.join(" ")}\n`).join("");
}

/**
 * Towns in a ring, each of four streets, each a clique of six houses: `t2s0h5`.
 * @param {number} count
 */
export function towns(count) {
  const edges = [];
  for (let town = 0; town < count; town++) {
    for (let street = 0; street < 4; street++) {
      const houses = Array.from({ length: 6 }, (_, house) => `t${town}s${street}h${house}`);
      edges.push(...clique(houses));
      for (let other = 0; other < street; other++)
        edges.push([houses[other], `t${town}s${other}h${street}`]);
    }
    edges.push([`t${town}s0h5`, `t${(town + 1) % count}s3h5`]);
  }
  return edgeList(edges);
}

/** Eight cliques. `even` is linked to the whole of two, and `leaning` to all of one and half of another. */
export function cliquesWithBridges() {
  const cliques = [..."abcdefgh"].map((letter) =>
    Array.from({ length: 10 }, (_, index) => letter + index),
  );
  const ring = cliques.map(([first], index) => [first, cliques[(index + 1) % 8][1]]);
  const even = [...cliques[0], ...cliques[1]].map((name) => ["even", name]);
  const leaning = [...cliques[2], ...cliques[3].slice(4)].map((name) => ["leaning", name]);
  return edgeList([...cliques.flatMap(clique), ...ring, ...even, ...leaning]);
}

/** @param {string[][]} groups GraphML, which takes any name, of a clique for each. */
export function namedCliques(groups) {
  const escaped = (/** @type {string} */ name) =>
    [...name].map((character) => `&#${character.codePointAt(0)};`).join("");
  const nodes = groups.flat().map((name) => `<node id="${escaped(name)}"/>`);
  const edges = groups
    .flatMap(clique)
    .map(([a, b]) => `<edge source="${escaped(a)}" target="${escaped(b)}"/>`);
  return `<graphml><graph edgedefault="undirected">${nodes.join("")}${edges.join("")}</graph></graphml>`;
}

/**
 * Edges between nodes `0`, `1`, … that are drawn by lot, the same on every run.
 * @param {number} nodes
 * @param {number} edges
 * @param {(lot: number) => number} [weightOf] Turns a number between 0 and 1 into a weight.
 */
export function randomGraph(nodes, edges, weightOf) {
  let state = 1;
  const draw = () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
  const pairs = new Set();
  while (pairs.size < edges) {
    const [a, b] = [draw(), draw()].map((lot) => Math.floor(lot * nodes));
    if (a < b) pairs.add(`${a} ${b}`);
  }
  return edgeList([...pairs].map((pair) => (weightOf ? [pair, weightOf(draw())] : [pair])));
}

/**
 * Cliques in a ring, whose nodes are named by numbers from 100 on.
 * @param {number[]} sizes
 */
export function numberedCliques(sizes) {
  let next = 100;
  const cliques = sizes.map((size) => Array.from({ length: size }, () => String(next++)));
  const ring = cliques.map(([first], index) => [first, cliques[(index + 1) % sizes.length][1]]);
  return edgeList([...cliques.flatMap(clique), ...ring]);
}
