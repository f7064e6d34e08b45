// Gives every group one colour, which it keeps in every view.

import { largestFirst } from "./groups.js";

/** @import { Group } from "./groups.js" */

/**
 * A group hands its colour down to its largest child. Each other child takes the colour that covers
 * the fewest nodes among its siblings, and then in its level. So no colour repeats while one is free,
 * and the small groups are the ones that share.
 * @param {Group[][]} levels From the finest up.
 * @param {string[]} palette
 */
export function coloursOf(levels, palette) {
  /** @type {Map<Group, number>} */
  const hues = new Map();
  const noNodes = () => palette.map(() => 0);
  levels.toReversed().forEach((groups, depth) => {
    const inLevel = noNodes();
    /** @type {Map<Group, number[]>} The nodes of each colour among a group and its siblings. */
    const inFamily = new Map();
    const give = (/** @type {Group} */ group, /** @type {number} */ hue) => {
      hues.set(group, hue);
      inLevel[hue] += group.size;
      const family = inFamily.get(group);
      if (family) family[hue] += group.size;
    };
    for (const parent of levels[levels.length - depth] ?? []) {
      const family = noNodes();
      for (const child of parent.children) inFamily.set(child, family);
      give(largestFirst(parent.children)[0], hues.get(parent) ?? 0);
    }
    for (const group of largestFirst(groups).filter((group) => !hues.has(group))) {
      give(group, leastUsed(inFamily.get(group) ?? inLevel, inLevel));
    }
  });
  return new Map([...hues].map(([group, hue]) => [group, palette[hue]]));
}

/**
 * The place of the lowest of the `uses`.
 * @param {number[]} uses
 * @param {number[]} tieBreakers
 */
function leastUsed(uses, tieBreakers) {
  const isLower = (/** @type {number} */ a, /** @type {number} */ b) =>
    (uses[a] - uses[b] || tieBreakers[a] - tieBreakers[b]) < 0;
  return uses.reduce((least, _, place) => (isLower(place, least) ? place : least), 0);
}
