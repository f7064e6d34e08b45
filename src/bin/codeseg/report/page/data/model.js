// Everything that the page knows of the run.

import { legible, listed, unlikeNumber } from "../words.js";
import { coloursOf } from "./colours.js";
import { Graph } from "./graph.js";
import { holderOf, holds, levelsOf, membersOf } from "./groups.js";

/** @import { Group } from "./groups.js" */
/** @import { Payload, Summary } from "./payload.js" */

/** @typedef {{ node: number, group: Group, strength: number }} Membership */

/**
 * @template Key, Value
 * @param {Map<Key, Value>} cache
 * @param {Key} key
 * @param {() => Value} make
 */
export function cached(cache, key, make) {
  const value = cache.get(key) ?? make();
  cache.set(key, value);
  return value;
}

export class Model {
  /** @type {Map<number, Membership[]>} Of the nodes in several communities, the home first. */
  bridges = new Map();
  /** @type {Map<Group, Membership[]>} */
  #guests = new Map();
  /** @type {Map<Group, number[]>} */
  #rankings = new Map();
  /** @type {Int32Array[]} How central each node is at each level, and lastly in the whole graph. */
  #standings = [];

  /**
   * @param {Summary} summary
   * @param {Payload} payload
   */
  constructor(summary, payload) {
    this.summary = summary;
    this.isDirected = summary.direction === "directed";
    this.graph = new Graph(payload);
    this.levels = levelsOf(payload.levels);
    for (const steps of payload.standingSteps) {
      const below = this.#standings.at(-1);
      this.#standings.push(steps.map((step, node) => step + (below?.[node] ?? 0)));
    }
    this.colours = coloursOf(this.levels, summary.colours);
    // Numbers that were kept from an earlier run have gaps.
    this.byId = this.levels.map(
      (groups) => new Map(groups.toSorted((a, b) => a.id - b.id).map((it) => [it.id, it])),
    );
    /** @type {Group} */
    this.whole = { level: -1, id: -1, start: 0, size: summary.nodes, conductance: 0, children: [] };

    const { nodes, communities, strengths } = payload.overlap;
    nodes.forEach((node, row) => {
      const group = /** @type {Group} */ (this.byId[summary.chosen].get(communities[row]));
      const membership = { node, group, strength: strengths[row] };
      cached(this.bridges, node, () => []).push(membership);
      if (!holds(group, node)) cached(this.#guests, group, () => []).push(membership);
    });
  }

  /**
   * @param {number} level
   * @param {number} node
   */
  homeOf(level, node) {
    return holderOf(this.levels[level], node);
  }

  /**
   * The overlap was found at the chosen scale, and says nothing of the others.
   * @param {number} scale
   * @param {number} node
   */
  sharesOf(scale, node) {
    return (scale === this.summary.chosen && this.bridges.get(node)) || [];
  }

  /** @param {Group} group Gives the nodes that the overlap adds to it, the strongest first. */
  guestsOf(group) {
    return (this.#guests.get(group) ?? []).toSorted((a, b) => b.strength - a.strength);
  }

  /** @param {Group} group Gives its members by the weight of their edges to one another. */
  bestConnected(group) {
    const standings = this.#standings[group === this.whole ? this.levels.length : group.level];
    const rank = () => membersOf(group).sort((a, b) => standings[b] - standings[a]);
    return cached(this.#rankings, group, rank);
  }

  /**
   * The names that a group goes by.
   * @param {Group} group
   */
  leaders(group, count = 3, characters = 40) {
    const nodes = this.bestConnected(group).slice(0, count);
    return listed(nodes.map((node) => unlikeNumber(legible(this.graph.name(node), characters))));
  }
}
