// The discs and dots of a scene, and where they go.

import { holderOf, holds, membersOf } from "../data/groups.js";
import { linksBetween } from "../data/links.js";
import { areaOf } from "../layout/grid.js";
import { layOut } from "../layout/layout.js";

/** @import { Group } from "../data/groups.js" */
/** @import { Link } from "../data/links.js" */
/** @import { Model } from "../data/model.js" */
/** @import { Circle } from "../layout/grid.js" */
/** @import { Place } from "../place.js" */

/** @typedef {Circle & { colour: string, nodes: number[], group?: Group }} Disc Without a group, it holds the guests. */
/** @typedef {Circle & { colour: string, node: number, shape: "member" | "bridge" | "guest" }} Dot */
/** @typedef {Disc | Dot} Mark */

const GUEST_COLOUR = "#8a93a3";
/** More discs than this take the colours of a coarser level, which shows regions and not confetti. */
const MOST_OWN_COLOURS = 150;
/** How much harder a link pulls within one colour, which keeps the colour together. */
const KIN_PULL = 6;
/** The gap around a disc, as a share of the typical radius: the more discs, the less. */
const gapAmong = (/** @type {number} */ count) => 0.1 + 1.1 / Math.sqrt(count + 8);

/**
 * The colour of each of the group's nodes, and the level that gives it.
 * @param {Model} model
 * @param {Group} group
 * @param {Group[]} parts
 */
export function colouring(model, group, parts) {
  let regions = parts.length ? parts : [group];
  for (const level of model.levels.slice((regions[0]?.level ?? 0) + 1)) {
    const coarser = level.filter((other) => other.size <= group.size && holds(group, other.start));
    if (regions.length <= MOST_OWN_COLOURS || coarser.length < 2) break;
    if (2 * coarser.length <= parts.length) regions = coarser;
  }
  const colours = model.coloursOf(regions);
  const regionOf = (/** @type {number} */ node) =>
    holds(group, node) ? holderOf(regions, node) : group;
  const colourOf = (/** @type {number} */ node) =>
    (holds(group, node) && colours.get(regionOf(node))) || GUEST_COLOUR;
  return { regions, regionOf, colourOf };
}

/** @typedef {ReturnType<typeof colouring>} Colouring */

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
    const r = tightest * fill * (0.45 + 0.55 * Math.sqrt(weights[index] / heaviest));
    const own = model.sharesOf(scale, node).length ? "bridge" : "member";
    return { x, y, r, colour: colourOf(node), node, shape: holds(group, node) ? own : "guest" };
  });
}
