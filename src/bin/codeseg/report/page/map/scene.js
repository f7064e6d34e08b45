// Decides what the map shows of a place.

import { holds, largestFirst } from "../data/groups.js";
import { linksBetween, tallyLinks } from "../data/links.js";
import { seat } from "../layout/seats.js";
import { partsAt } from "../place.js";
import { colouring } from "./colouring.js";
import { linesOf, sharedLines, strongest } from "./lines.js";
import { makeDots, placeDiscs, placeFreely } from "./marks.js";

/** @import { Model } from "../data/model.js" */
/** @import { Place } from "../place.js" */
/** @import { Colouring } from "./colouring.js" */
/** @import { Line } from "./lines.js" */
/** @import { Disc, Dot } from "./marks.js" */

/**
 * @typedef {object} Scene
 * @property {Disc[]} discs The largest first.
 * @property {Dot[]} dots
 * @property {Line[]} lines Between the dots if there are any, or else the discs.
 * @property {Line[]} drawnLines The others show only for the mark that is pointed at.
 * @property {Line[]} shares The overlap.
 * @property {Line[]} drawnShares
 * @property {Colouring} colours
 */

export const MOST_DOTS = 5000;
const MOST_DOTS_IN_DISCS = 600;
const MOST_EDGES_IN_DISCS = 6000;
const MOST_DISCS = 40_000;
const MOST_LINES_BETWEEN_DOTS = 20_000;
const MOST_LINES_BETWEEN_DISCS = 3000;
const LINES_PER_DISC = 3;
const MOST_SHARES = 150;

/**
 * @param {Model} model
 * @param {Place} place
 */
export function isNodeByNode(model, place) {
  return place.asNodes || partsAt(model, place).length === 0;
}

/**
 * @param {Model} model
 * @param {Place} place
 * @param {number} aspect
 * @returns {Scene}
 */
export function sceneOf(model, place, aspect) {
  const colours = colouring(model, place);
  const guests = model.guestsOf(place.group).map(({ node }) => node);
  const build = isNodeByNode(model, place) ? nodeScene : discScene;
  return build(model, place, guests, colours, aspect);
}

/** @typedef {(model: Model, place: Place, guests: number[], colours: Colouring, aspect: number) => Scene} Builder */

/** @type {Builder} */
const discScene = (model, place, guests, colours, aspect) => {
  const { graph, summary } = model;
  const parts = largestFirst(partsAt(model, place)).slice(0, MOST_DISCS);
  const { discs, links } = placeDiscs(model, parts, guests, colours, aspect);

  const isSmall = place.group.size + guests.length <= MOST_DOTS_IN_DISCS;
  const nodes = isSmall ? discs.flatMap((disc) => disc.nodes) : [];
  const edges = linksBetween(
    graph,
    nodes.map((node) => [node]),
  );
  /** @type {Dot[]} */
  let dots = [];
  if (isSmall && edges.length <= MOST_EDGES_IN_DISCS) {
    const discOf = discs.flatMap((disc, index) => disc.nodes.map(() => index));
    dots = makeDots(model, place, nodes, seat(discs, discOf, edges), edges, colours, 0.66);
  }

  const lines = dots.length
    ? linesOf(dots, edges, model.isDirected)
    : linesOf(discs, links, model.isDirected);
  const drawnLines = dots.length
    ? lines
    : strongest(lines, LINES_PER_DISC, MOST_LINES_BETWEEN_DISCS);
  const showsOverlap = place.group === model.whole && place.scale === summary.chosen;
  const shares = showsOverlap ? sharedLines(model, discs, dots) : [];
  const drawnShares = dots.length ? shares : strongest(shares, 1, MOST_SHARES);
  return { discs, dots, lines, drawnLines, shares, drawnShares, colours };
};

/** @type {Builder} */
const nodeScene = (model, place, guests, colours, aspect) => {
  const { graph } = model;
  let nodes = model.bestConnected(place.group).concat(guests);
  if (nodes.length > MOST_DOTS) {
    const isHere = (/** @type {number} */ node) => (holds(place.group, node) ? node : undefined);
    const selected = place.node === undefined ? [] : [place.node];
    const neighbours = tallyLinks(graph, selected, isHere).map(([node]) => node);
    nodes = [...new Set(selected.concat(neighbours, nodes))].slice(0, MOST_DOTS);
  }
  const edges = linksBetween(
    graph,
    nodes.map((node) => [node]),
  );
  const rooms = placeFreely(nodes, edges, colours, aspect);
  const dots = makeDots(model, place, nodes, rooms, edges, colours, 0.8);
  const lines = linesOf(dots, edges, model.isDirected);
  const drawnLines = strongest(lines, Infinity, MOST_LINES_BETWEEN_DOTS);
  return { discs: [], dots, lines, drawnLines, shares: [], drawnShares: [], colours };
};
