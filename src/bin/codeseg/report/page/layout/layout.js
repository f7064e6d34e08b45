// Lays circles out so that linked ones are close and none overlap. Nothing is left to chance.

import { coarsen } from "./coarsen.js";
import { areaOf, Grid } from "./grid.js";
import { MOST_TO_REPEL, relax } from "./relax.js";

/** @import { Spring } from "./coarsen.js" */
/** @import { Circle } from "./grid.js" */
/** @import { Shape } from "./relax.js" */

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
/** A cluster's area over its members', where they will not be spread out by repulsion. */
const CLUSTER_ROOM = 1.15;
/** The share of a sunflower's area that its circles cover. */
const SUNFLOWER_DENSITY = 0.55;
/** Circles are arranged this much too large, so that few still overlap at their own size. */
const SWELLING = 1.08;

/**
 * @param {number[]} radii
 * @param {Spring[]} springs
 * @param {Shape} shape
 * @returns {Circle[]}
 */
export function layOut(radii, springs, shape) {
  const circles = radii.map((r) => ({ x: 0, y: 0, r: r * SWELLING }));
  arrange(circles, springs, shape);
  for (const circle of circles) circle.r /= SWELLING;
  moveClear(circles);
  return circles;
}

/**
 * The linked circles go to the middle, by way of their clusters, and the others around them.
 * @param {Circle[]} circles
 * @param {Spring[]} springs
 * @param {Shape} shape
 */
function arrange(circles, springs, shape) {
  const numbers = new Int32Array(circles.length).fill(-1);
  /** @type {Circle[]} */
  const linked = [];
  const numberOf = (/** @type {number} */ index) => {
    if (numbers[index] < 0) numbers[index] = linked.push(circles[index]) - 1;
    return numbers[index];
  };
  const inner = springs.map(({ a, b, weight }) => ({ a: numberOf(a), b: numberOf(b), weight }));

  if (linked.length) {
    const coarse = coarsen(linked, inner);
    const clusters = coarse.clusters.map((cluster) => cluster.map((index) => linked[index]));
    const room = linked.length > MOST_TO_REPEL ? CLUSTER_ROOM : 1;
    const parents = clusters.map((members) => ({
      x: 0,
      y: 0,
      r: Math.sqrt(room * areaOf(members)),
    }));
    arrange(parents, coarse.springs, shape);
    clusters.forEach((members, index) => {
      sunflower(members, { ...parents[index], r: 0 }, 1, 1 / room);
    });
    relax(linked, inner, shape);
  }

  const stretch = Math.sqrt(shape.aspect);
  const reaches = linked.map(({ x, y, r }) => Math.hypot(x / stretch, y * stretch) + r);
  const core = { x: 0, y: 0, r: reaches.reduce((a, b) => Math.max(a, b), 0) };
  sunflower(
    circles.filter((_, index) => numbers[index] < 0),
    core,
    stretch,
    SUNFLOWER_DENSITY,
  );
}

/**
 * Sets the circles around `core` like seeds, the largest innermost.
 * @param {Circle[]} circles
 * @param {Circle} core
 * @param {number} stretch
 * @param {number} density
 */
function sunflower(circles, core, stretch, density) {
  let filled = core.r * core.r;
  circles
    .toSorted((a, b) => b.r - a.r)
    .forEach((circle, index) => {
      const area = (circle.r * circle.r) / density;
      const reach = filled && Math.sqrt(filled + area / 2);
      circle.x = core.x + reach * Math.cos(index * GOLDEN_ANGLE) * stretch;
      circle.y = core.y + (reach * Math.sin(index * GOLDEN_ANGLE)) / stretch;
      filled += area;
    });
}

/** @param {Circle[]} circles Each, from the largest down, takes a free spot near its own. */
function moveClear(circles) {
  const bySize = circles.toSorted((a, b) => b.r - a.r);
  const grid = new Grid(bySize);
  bySize.forEach((circle, index) => {
    const { x, y, r } = circle;
    // The spiral widens ever faster, so that it soon leaves even the largest crowd.
    for (let turn = 1; grid.some(circle, () => true); turn++) {
      const reach = r * (0.15 * Math.sqrt(turn) + (turn / 60) ** 2);
      circle.x = x + reach * Math.cos(turn * GOLDEN_ANGLE);
      circle.y = y + reach * Math.sin(turn * GOLDEN_ANGLE);
    }
    grid.add(index);
  });
}
