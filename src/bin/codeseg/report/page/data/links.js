// Sums up the edges between sets of nodes.

import { holderOf, holds } from "./groups.js";
import { cached } from "./model.js";

/** @import { Graph } from "./graph.js" */
/** @import { Group } from "./groups.js" */

/** @typedef {{ weight: number, forward: number, edges: number }} Tally `forward` is the weight that leaves. */
/** @typedef {Tally & { a: number, b: number }} Link From set `a` to the later set `b`. */

/**
 * @param {Tally} tally
 * @param {number} weight
 * @param {number} edges
 * @param {boolean} isOutgoing
 */
function addEdges(tally, weight, edges, isOutgoing) {
  tally.weight += weight;
  tally.edges += edges;
  if (isOutgoing) tally.forward += weight;
}

/**
 * @param {Graph} graph
 * @param {number[][]} sets No two have a node in common.
 */
export function linksBetween(graph, sets) {
  const setOf = new Int32Array(graph.nodeCount).fill(-1);
  sets.forEach((nodes, set) => {
    for (const node of nodes) setOf[node] = set;
  });
  /** @type {Link[]} */
  const links = [];
  const latest = new Int32Array(sets.length).fill(-1);
  sets.forEach((nodes, a) => {
    const first = links.length;
    for (const node of nodes) {
      graph.eachLink(node, (other, weight, edges, isOutgoing) => {
        const b = setOf[other];
        if (b <= a) return;
        if (latest[b] < first)
          latest[b] = links.push({ a, b, weight: 0, forward: 0, edges: 0 }) - 1;
        addEdges(links[latest[b]], weight, edges, isOutgoing);
      });
    }
  });
  return links;
}

/**
 * What the nodes are linked to, the strongest first.
 * @template Key
 * @param {Graph} graph
 * @param {number[]} nodes
 * @param {(other: number) => Key | undefined} keyOf Gathers the far ends, or passes them over.
 */
export function tallyLinks(graph, nodes, keyOf) {
  /** @type {Map<Key, Tally>} */
  const tallies = new Map();
  for (const node of nodes) {
    graph.eachLink(node, (other, weight, edges, isOutgoing) => {
      const key = keyOf(other);
      if (key === undefined) return;
      const tally = cached(tallies, key, () => ({ weight: 0, forward: 0, edges: 0 }));
      addEdges(tally, weight, edges, isOutgoing);
    });
  }
  return [...tallies].sort(([, a], [, b]) => b.weight - a.weight);
}

/**
 * The edges within the groups, and those between each and all that is outside it.
 * @param {Graph} graph
 * @param {Group[]} groups
 */
export function countEdges(graph, groups) {
  const counts = { inside: 0, loops: 0, across: 0 };
  for (const group of groups) {
    for (let node = group.start; node < group.start + group.size; node++) {
      graph.eachLink(node, (other, _, edges, isOutgoing) => {
        if (!holds(group, other)) counts.across += edges;
        else if (isOutgoing) counts.inside += edges;
        if (other === node) counts.loops += edges;
      });
    }
  }
  return counts;
}

/**
 * The other groups that some of a group's nodes are linked to.
 * @param {Graph} graph
 * @param {number[]} nodes
 * @param {Group} group
 * @param {Group[]} level The group's own.
 */
export function linkedGroups(graph, nodes, group, level) {
  const keyOf = (/** @type {number} */ other) =>
    holds(group, other) ? undefined : holderOf(level, other);
  return tallyLinks(graph, nodes, keyOf);
}
