// Decides which level's colours a view shows.

import { holderOf, holds, largestFirst } from "../data/groups.js";
import { partsAt } from "../place.js";

/** @import { Group } from "../data/groups.js" */
/** @import { Model } from "../data/model.js" */
/** @import { Place } from "../place.js" */

/** @typedef {ReturnType<typeof colouring>} Colouring */

const GUEST_COLOUR = "#8a93a3";
/** It is paler than the one greyish colour of the palette. */
const NO_COLOUR = "#b9bcc2";
/** More discs than this would be confetti in their own colours, so they borrow a coarser level's. */
const MOST_OWN_COLOURS = 150;
/**
 * A level lends its colours only if, besides the commonest, they cover this share of the nodes.
 * Otherwise the map would be nearly all grey, or nearly all of one colour.
 */
const LEAST_COLOURED = 0.25;

/**
 * The groups whose colours show in a view are its *regions*. Those of a coarser level have no outline,
 * so only colour tells them apart, and a region whose colour a larger one has is left grey.
 * @param {Model} model
 * @param {Place} place
 */
export function colouring(model, place) {
  const { group, scale } = place;
  const parts = partsAt(model, place);
  const lender = group === model.whole ? lendingLevel(model) : 0;
  const isBorrowed = lender > scale;
  const regions = isBorrowed ? model.levels[lender] : parts.length ? parts : [group];
  const coloured = new Set(isBorrowed ? largestOfEachColour(model, regions) : regions);
  const regionOf = (/** @type {number} */ node) =>
    holds(group, node) ? holderOf(regions, node) : group;
  const colourOf = (/** @type {number} */ node) => {
    if (!holds(group, node)) return GUEST_COLOUR;
    const region = regionOf(node);
    return (coloured.has(region) && model.colours.get(region)) || NO_COLOUR;
  };
  const colourCount = new Set([...coloured].map((region) => model.colours.get(region))).size;
  return { regions, isBorrowed, colourCount, regionOf, colourOf };
}

/**
 * The level whose colours all finer levels show, or 0 if each shows its own. It is the same for all of
 * them, so that no colour changes between them.
 * @param {Model} model
 */
function lendingLevel(model) {
  if (model.levels[0].length <= MOST_OWN_COLOURS) return 0;
  const canLend = (/** @type {Group[]} */ groups) => {
    const [, ...others] = largestOfEachColour(model, groups);
    return others.reduce((sum, { size }) => sum + size, 0) >= LEAST_COLOURED * model.whole.size;
  };
  return Math.max(0, model.levels.findIndex(canLend));
}

/**
 * @param {Model} model
 * @param {Group[]} groups
 */
function largestOfEachColour({ colours }, groups) {
  const taken = new Set();
  return largestFirst(groups).filter(
    (group) => !taken.has(colours.get(group)) && taken.add(colours.get(group)),
  );
}
