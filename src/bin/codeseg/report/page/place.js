// Where the reader is. It is all in the address, so that links and the back button just work.

import { holderOf, holds, partsOf } from "./data/groups.js";

/** @import { Group } from "./data/groups.js" */
/** @import { Model } from "./data/model.js" */

/**
 * @typedef {object} Place
 * @property {number} scale The level whose groups are "the communities".
 * @property {Group} group What is open: the whole graph, a community, or a part of one.
 * @property {boolean} [asNodes] Whether it is drawn node by node even though it has parts.
 * @property {number} [node] The selected one.
 */

/** A search lands in a part of a larger community, where a node's edges can still be followed. */
const MOST_MEMBERS_TO_LAND_AMONG = 300;

/** @param {Place} place */
export function addressOf({ scale, group, asNodes, node }) {
  const open = group.level < 0 ? "" : `&open=${group.level}.${group.id}`;
  return `#scale=${scale}${open}${asNodes ? "&nodes" : ""}${node === undefined ? "" : `&node=${node}`}`;
}

/**
 * What makes no sense in the address is passed over.
 * @param {Model} model
 * @param {string} address
 * @returns {Place}
 */
export function placeAt(model, address) {
  const fields = new URLSearchParams(address.slice(1));
  const numberOf = (/** @type {string | null} */ text) =>
    /^\d+$/.test(text ?? "") ? Number(text) : Infinity;
  const asked = numberOf(fields.get("scale"));
  const scale = asked < model.levels.length ? asked : model.summary.chosen;
  const [level, id] = (fields.get("open") ?? "").split(".").map(numberOf);
  const group = (level <= scale && model.byId[level].get(id)) || model.whole;
  const node = numberOf(fields.get("node"));
  const isThere = holds(group, node) || model.guestsOf(group).some((guest) => guest.node === node);
  return { scale, group, asNodes: fields.has("nodes"), node: isThere ? node : undefined };
}

/**
 * @param {Model} model
 * @param {number} scale
 * @param {number} node
 * @returns {Place}
 */
export function placeOfNode(model, scale, node) {
  let group = model.homeOf(scale, node);
  while (group.size > MOST_MEMBERS_TO_LAND_AMONG && partsOf(group).length) {
    group = holderOf(partsOf(group), node);
  }
  return { scale, group, asNodes: true, node };
}

/**
 * What the open group is made of.
 * @param {Model} model
 * @param {Place} place
 */
export function partsAt(model, { scale, group }) {
  return group === model.whole ? model.levels[scale] : partsOf(group);
}

/**
 * The groups from the whole graph down to the open one.
 * @param {Model} model
 * @param {Place} place
 */
export function trailTo(model, { scale, group }) {
  const trail = [model.whole];
  if (group === model.whole) return trail;
  let step = model.homeOf(scale, group.start);
  while (step.size > group.size) {
    trail.push(step);
    step = holderOf(partsOf(step), group.start);
  }
  return [...trail, group];
}

/**
 * Parts are numbered by their own level, so only a community gets the "#" that the search takes.
 * @param {number} scale
 * @param {Group} group
 */
export function tagOf(scale, group) {
  return group.level === scale ? `#${group.id}` : `p${group.id}`;
}

/**
 * @param {number} scale
 * @param {Group} group
 */
export function titleOf(scale, group) {
  if (group.level < 0) return "Whole graph";
  return `${group.level === scale ? "Community" : "Part"} ${group.id}`;
}
