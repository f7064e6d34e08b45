// The discs and dots of a scene, and where they go.

import { holds, membersOf } from "../data/groups.js";
import { linksBetween } from "../data/links.js";
import { areaOf } from "../layout/grid.js";
import { layOut } from "../layout/layout.js";

/** @import { Group } from "../data/groups.js" */
/** @import { Link } from "../data/links.js" */
/** @import { Model } from "../data/model.js" */
/** @import { Circle } from "../layout/grid.js" */
/** @import { Place } from "../place.js" */
/** @import { Colouring } from "./colouring.js" */

/** @typedef {Circle & { colour: string, nodes: number[], group?: Group }} Disc Without a group, it holds the guests. */
/** @typedef {Circle & { colour: string, node: number, size: number, shape: "member" | "bridge" | "guest" }} Dot Its size is its radius as a share of the largest dot's. */
/** @typedef {Disc | Dot} Mark */

/** How much harder a link pulls within one region, which keeps its colour together. */
export const KIN_PULL = 6;
/** The radius of a dot without edges, as a share of that of the best-connected dot. */
const LEAST_DOT_SIZE = 0.25;
/** The gap around a disc, as a share of the typical radius: the more discs, the less. */
const gapAmong = (/** @type {number} */ count) => 0.1 + 1.1 / Math.sqrt(count + 8);

/**
 * @param {Link[]} links
 * @param {Group[]} regions Of their ends.
 */
function springsOf(links, regions) {
  return links.map(({ a, b, weight }) => ({
    a,
    b,
    weight: weight * (regions[a] === regions[b] ? KIN_PULL : 1),
  }));
}

/**
 * A disc for each part and one for any guests, with areas in proportion to their nodes.
 * @param {Model} model
 * @param {Group[]} parts
 * @param {number[]} guests
 * @param {Colouring} colours
 * @param {number} aspect
 */
export function placeDiscs(model, parts, guests, { regionOf, colourOf }, aspect) {
  const sets = parts.map(membersOf).concat(guests.length ? [guests] : []);
  const links = linksBetween(model.graph, sets);
  const sized = sets.map(({ length }) => ({ x: 0, y: 0, r: Math.sqrt(length) }));
  const gap = gapAmong(sets.length) * Math.sqrt(areaOf(sized) / sets.length);
  const springs = springsOf(
    links,
    sets.map(([node]) => regionOf(node)),
  );
  const rooms = layOut(
    sized.map(({ r }) => r + gap),
    springs,
    { aspect, density: 0.5, stiffness: 0.6 },
  );
  /** @type {Disc[]} */
  const discs = sets.map((nodes, index) => {
    const { x, y } = rooms[index];
    return { x, y, r: sized[index].r, colour: colourOf(nodes[0]), nodes, group: parts[index] };
  });
  return { discs, links };
}

/**
 * Room for nodes that no disc holds.
 * @param {number[]} nodes
 * @param {Link[]} links
 * @param {Colouring} colours
 * @param {number} aspect
 */
export function placeFreely(nodes, links, { regionOf }, aspect) {
  // The more there are, the closer they must stand to be seen at all.
  const density = Math.min(0.35, 0.1 + nodes.length / 5000);
  return layOut(
    nodes.map(() => 1),
    springsOf(links, nodes.map(regionOf)),
    { aspect, density, stiffness: 0.35 },
  );
}

/**
 * A dot for each node, the larger the more its edges weigh.
 * @param {Model} model
 * @param {Place} place
 * @param {number[]} nodes
 * @param {Circle[]} rooms
 * @param {Link[]} links
 * @param {Colouring} colours
 * @param {number} fill The share of its room that the largest takes.
 * @returns {Dot[]}
 */
export function makeDots(model, { scale, group }, nodes, rooms, links, { colourOf }, fill) {
  const weights = new Float64Array(nodes.length);
  for (const { a, b, weight } of links) {
    weights[a] += weight;
    weights[b] += weight;
  }
  const heaviest = weights.reduce((a, b) => Math.max(a, b), Number.MIN_VALUE);
  const tightest = rooms.reduce((least, { r }) => Math.min(least, r), Infinity);
  return nodes.map((node, index) => {
    const { x, y } = rooms[index];
    const size = LEAST_DOT_SIZE + (1 - LEAST_DOT_SIZE) * Math.sqrt(weights[index] / heaviest);
    const own = model.sharesOf(scale, node).length ? "bridge" : "member";
    const shape = holds(group, node) ? own : "guest";
    return { x, y, r: tightest * fill * size, size, colour: colourOf(node), node, shape };
  });
}
