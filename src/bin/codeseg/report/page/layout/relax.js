// Moves circles along their springs, and out of one another.

import { Forces } from "./forces.js";
import { distance, Grid } from "./grid.js";

/** @import { Spring } from "./coarsen.js" */
/** @import { Circle } from "./grid.js" */

/**
 * @typedef {object} Shape
 * @property {number} aspect The width of the layout over its height.
 * @property {number} density The share of it that the circles would cover without springs.
 * @property {number} stiffness The share of the way to its neighbours that a circle is pulled in a step.
 */

/** Up to here all circles repel each other. More keep the places of their clusters, and only jostle. */
export const MOST_TO_REPEL = 400;
const STEPS_WITH_REPULSION = 160;
const STEPS_WITHOUT = 20;
/** In radii for each step. Any more, and a crowd is pressed together faster than it can part. */
const LONGEST_JOSTLE = 0.45;
/** In cells of the grid. Longer springs have had their say on the clusters, and would all pull inwards. */
const LONGEST_JOSTLING_SPRING = 3;

/**
 * @param {Circle[]} circles
 * @param {Spring[]} springs
 * @param {Shape} shape
 */
export function relax(circles, springs, shape) {
  const repels = circles.length <= MOST_TO_REPEL;
  const steps = repels ? STEPS_WITH_REPULSION : STEPS_WITHOUT;
  const grid = new Grid(circles);
  const isShort = (/** @type {Spring} */ { a, b }) =>
    distance(circles[a], circles[b]) <
    circles[a].r + circles[b].r + LONGEST_JOSTLING_SPRING * grid.cell;
  const forces = new Forces(circles, repels ? springs : springs.filter(isShort));
  for (let step = 0; step < steps; step++) {
    const heat = Math.max(0, 1 - (1.15 * step) / steps);
    forces.reset();
    forces.attract(shape.stiffness);
    if (repels) forces.repel(shape);
    circles.forEach((circle, index) => {
      const x = forces.right[index];
      const y = forces.down[index];
      const longest = repels ? grid.cell : LONGEST_JOSTLE * circle.r;
      const share = heat * Math.min(1, longest / Math.sqrt(x * x + y * y));
      circle.x += x * share;
      circle.y += y * share;
    });
    // At first they pass through one another, so that none is stuck on the wrong side.
    collide(circles, grid, repels ? (1 - heat) ** 2 : 1);
  }
}

/**
 * Pushes circles that overlap apart, the smaller one the further.
 * @param {Circle[]} circles
 * @param {Grid} grid
 * @param {number} hardness
 */
function collide(circles, grid, hardness) {
  grid.clear();
  circles.forEach((circle, index) => {
    grid.some(circle, (other) => {
      const apart = distance(circle, other);
      if (apart > 0 && apart < circle.r + other.r) {
        const push = (hardness * (circle.r + other.r - apart)) / apart;
        const share = (other.r * other.r) / (circle.r * circle.r + other.r * other.r);
        const x = (circle.x - other.x) * push;
        const y = (circle.y - other.y) * push;
        circle.x += x * share;
        circle.y += y * share;
        other.x -= x * (1 - share);
        other.y -= y * (1 - share);
      }
      return false;
    });
    grid.add(index);
  });
}
