// Finds nodes by name.

/** @import { Graph } from "./graph.js" */

/** @param {string} text Without case or accents. */
function folded(text) {
  const lower = text.toLowerCase();
  return /^[ -~]*$/.test(lower)
    ? lower
    : lower
        .normalize("NFD")
        .replace(/[\u0300-\u036f]/g, "")
        .replace(/\p{Cc}/gu, " ");
}

export class NameIndex {
  /** @type {string[] | undefined} Made for the first search, so that the page opens sooner. */
  #names;

  /** @param {Graph} graph */
  constructor(graph) {
    this.graph = graph;
  }

  /**
   * The very name first, then those that differ in case, start with it, or hold it anywhere.
   * @param {string} query
   */
  find(query) {
    const { graph } = this;
    this.#names ??= Array.from({ length: graph.nodeCount }, (_, node) => folded(graph.name(node)));
    const wanted = folded(query.trim() || query);
    /** @type {number[][]} */
    const [same, alike, starting, holding] = [[], [], [], []];
    this.#names.forEach((name, node) => {
      const at = name.indexOf(wanted);
      if (at < 0) return;
      if (graph.name(node) === query) same.push(node);
      else if (name === wanted) alike.push(node);
      else (at === 0 ? starting : holding).push(node);
    });
    return same.concat(alike, starting, holding);
  }
}
