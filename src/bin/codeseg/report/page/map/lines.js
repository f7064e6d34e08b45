// The lines of a scene: which links are drawn, and how boldly.

import { cached } from "../data/model.js";

/** @import { Link } from "../data/links.js" */
/** @import { Model } from "../data/model.js" */
/** @import { Disc, Dot, Mark } from "./marks.js" */

/**
 * @typedef {object} Line
 * @property {Mark} from
 * @property {Mark} to
 * @property {number} boldness From 0 to 1.
 * @property {number} edges
 * @property {boolean} [pointsOn]
 * @property {boolean} [pointsBack]
 */

/** Between discs, the weaker direction gets an arrow if it has this share of the weight. */
const LEAST_SHARE_FOR_ARROW = 1 / 3;

/**
 * The strongest first.
 * @param {Mark[]} marks
 * @param {Link[]} links
 * @param {boolean} isDirected
 * @returns {Line[]}
 */
export function linesOf(marks, links, isDirected) {
  const sorted = links.toSorted((a, b) => b.weight - a.weight);
  const isEven = sorted[0]?.weight === sorted.at(-1)?.weight;
  return sorted.map(({ a, b, weight, forward, edges }) => {
    const least = "node" in marks[a] ? 0 : LEAST_SHARE_FOR_ARROW * weight;
    return {
      from: marks[a],
      to: marks[b],
      boldness: isEven ? 0.2 : Math.sqrt(weight / sorted[0].weight),
      edges,
      pointsOn: isDirected && forward > least,
      pointsBack: isDirected && weight - forward > least,
    };
  });
}

/**
 * Each mark's strongest line, then each one's second, and so on while there is room.
 * @param {Line[]} lines The strongest first.
 * @param {number} perMark
 * @param {number} most
 */
export function strongest(lines, perMark, most) {
  /** @type {Map<Mark, { lines: number }>} */
  const counts = new Map();
  const rankAt = (/** @type {Mark} */ mark) => cached(counts, mark, () => ({ lines: 0 })).lines++;
  const ranked = lines.map((line) => ({
    line,
    rank: Math.min(rankAt(line.from), rankAt(line.to)),
  }));
  const kept = ranked.filter(({ rank }) => rank < perMark).sort((a, b) => a.rank - b.rank);
  return kept.slice(0, most).map(({ line }) => line);
}

/**
 * The overlap: a line to each further community of a node, from its dot or else from its home.
 * @param {Model} model
 * @param {Disc[]} discs Of the chosen scale.
 * @param {Dot[]} dots
 */
export function sharedLines(model, discs, dots) {
  const indexOf = new Map(discs.map(({ group }, index) => [group, index]));
  const dotOf = new Map(dots.map(({ node }, index) => [node, discs.length + index]));
  /** @type {Map<string, Link>} */
  const links = new Map();
  for (const [node, [home, ...others]] of model.bridges) {
    for (const { group } of others) {
      const [from, to] = [dotOf.get(node) ?? indexOf.get(home.group), indexOf.get(group)];
      if (from === undefined || to === undefined) continue;
      const [a, b] = [Math.min(from, to), Math.max(from, to)];
      cached(links, `${a} ${b}`, () => ({ a, b, weight: 0, forward: 0, edges: 0 })).weight++;
    }
  }
  return linesOf([...discs, ...dots], [...links.values()], false);
}
