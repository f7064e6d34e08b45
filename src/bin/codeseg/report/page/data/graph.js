// The nodes' names and edges. A node is its position in the page's order.

/** @import { Payload } from "./payload.js" */

/** @param {Uint32Array} counts Gives where each row starts, and where the last one ends. */
function offsetsOf(counts) {
  const offsets = new Uint32Array(counts.length + 1);
  for (let row = 0; row < counts.length; row++) offsets[row + 1] = offsets[row] + counts[row];
  return offsets;
}

export class Graph {
  /** @param {Payload} payload */
  constructor({ names, nameLengths, links, foes }) {
    this.nodeCount = nameLengths.length;
    this.names = names;
    this.nameOffsets = offsetsOf(nameLengths);
    this.edgeCounts = links.edges;
    /** How many negative edges each node has. Empty if the graph has none. */
    this.foes = foes;
    this.weights = links.weights.length ? links.weights : links.edges;

    this.sources = new Uint32Array(links.steps.length);
    this.targets = new Uint32Array(links.steps.length);
    const degrees = new Uint32Array(this.nodeCount);
    for (let source = 0, link = 0; source < this.nodeCount; source++) {
      for (let left = links.counts[source], target = source; left > 0; left--, link++) {
        target += links.steps[link];
        this.sources[link] = source;
        this.targets[link] = target;
        degrees[source]++;
        if (target !== source) degrees[target]++;
      }
    }

    this.offsets = offsetsOf(degrees);
    this.incident = new Uint32Array(this.offsets[this.nodeCount]);
    const next = this.offsets.slice();
    this.sources.forEach((source, link) => {
      this.incident[next[source]++] = link;
      if (this.targets[link] !== source) this.incident[next[this.targets[link]]++] = link;
    });
  }

  /** @param {number} node */
  name(node) {
    return this.names.slice(this.nameOffsets[node], this.nameOffsets[node + 1]);
  }

  /**
   * Visits the node's links in both directions, and a loop once.
   * @param {number} node
   * @param {(other: number, weight: number, edges: number, isOutgoing: boolean) => void} visit
   */
  eachLink(node, visit) {
    for (let at = this.offsets[node]; at < this.offsets[node + 1]; at++) {
      const link = this.incident[at];
      const isOutgoing = this.sources[link] === node;
      const other = isOutgoing ? this.targets[link] : this.sources[link];
      visit(other, this.weights[link], this.edgeCounts[link], isOutgoing);
    }
  }
}
