// The tree of communities. A group is a community of any level, or the whole graph.

/** @import { Payload } from "./payload.js" */

/**
 * @typedef {object} Group
 * @property {number} level
 * @property {number} id Its number in the program's output for that level.
 * @property {number} start Its members are the nodes from this one on.
 * @property {number} size
 * @property {number} conductance
 * @property {Group[]} children
 */

/** @param {Payload["levels"]} columns Gives each level's groups, in the order of their nodes. */
export function levelsOf(columns) {
  /** @type {Group[][]} */
  const levels = [];
  for (const [level, { ids, sizes, conductances }] of columns.entries()) {
    const below = levels.at(-1) ?? [];
    let [end, child] = [0, 0];
    const groups = Array.from(ids, (id, row) => {
      const [start, firstChild] = [end, child];
      end += sizes[row];
      while (child < below.length && below[child].start < end) child++;
      const children = below.slice(firstChild, child);
      return { level, id, start, size: sizes[row], conductance: conductances[row], children };
    });
    levels.push(groups);
  }
  return levels;
}

/**
 * The one of these groups, which are in the order of their nodes, that holds the node.
 * @param {Group[]} groups
 * @param {number} node
 */
export function holderOf(groups, node) {
  let [low, high] = [0, groups.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (groups[middle].start <= node) low = middle;
    else high = middle - 1;
  }
  return groups[low];
}

/**
 * @param {Group} group
 * @param {number} node
 */
export function holds(group, node) {
  return node >= group.start && node < group.start + group.size;
}

/** @param {Group} group */
export function membersOf(group) {
  return Array.from({ length: group.size }, (_, offset) => group.start + offset);
}

/**
 * What the group first divides into on the way down, if it ever does.
 * @param {Group} group
 * @returns {Group[]}
 */
export function partsOf(group) {
  return group.children.length === 1 ? partsOf(group.children[0]) : group.children;
}

/** @param {Group[]} groups */
export function largestFirst(groups) {
  return groups.toSorted((a, b) => b.size - a.size || a.id - b.id);
}
