// Moves circles along their springs, and out of one another.

import { distance, Grid } from "./grid.js";

/** @import { Spring } from "./coarsen.js" */
/** @import { Circle } from "./grid.js" */

/**
 * @typedef {object} Shape
 * @property {number} aspect The width of the layout over its height.
 * @property {number} density The share of it that the circles would cover without springs.
 */

/** Up to here all circles repel each other. More keep the places of their clusters, and only jostle. */
export const MOST_TO_REPEL = 400;
const STEPS_WITH_REPULSION = 160;
const STEPS_WITHOUT = 30;
const STIFFNESS = 0.6;
/** In radii for each step. Any more, and a crowd is pressed together faster than it can part. */
const LONGEST_JOSTLE = 0.45;

/**
 * @param {Circle[]} circles Each has a spring.
 * @param {Spring[]} springs
 * @param {Shape} shape
 */
export function relax(circles, springs, shape) {
  const repels = circles.length <= MOST_TO_REPEL;
  const steps = repels ? STEPS_WITH_REPULSION : STEPS_WITHOUT;
  const grid = new Grid(circles);
  const moves = circles.map(() => ({ x: 0, y: 0, r: 0 }));
  const pulls = new Float64Array(circles.length);
  for (const { a, b, weight } of springs) {
    pulls[a] += weight;
    pulls[b] += weight;
  }

  for (let step = 0; step < steps; step++) {
    const heat = Math.max(0, 1 - (1.15 * step) / steps);
    for (const move of moves) move.x = move.y = 0;
    attract(circles, springs, pulls, moves);
    if (repels) repel(circles, shape, moves);
    circles.forEach((circle, index) => {
      const { x, y } = moves[index];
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
 * @param {Circle[]} circles
 * @param {Spring[]} springs
 * @param {Float64Array} pulls The weight of each circle's springs.
 * @param {Circle[]} moves
 */
function attract(circles, springs, pulls, moves) {
  for (const { a, b, weight } of springs) {
    const [from, to] = [circles[a], circles[b]];
    const stretch = STIFFNESS * weight * Math.max(0, 1 - (from.r + to.r) / distance(from, to));
    const x = (to.x - from.x) * stretch;
    const y = (to.y - from.y) * stretch;
    moves[a].x += x / pulls[a];
    moves[a].y += y / pulls[a];
    moves[b].x -= x / pulls[b];
    moves[b].y -= y / pulls[b];
  }
}

/**
 * Like charges in a plane, in a field that holds them in an evenly filled ellipse.
 * @param {Circle[]} circles
 * @param {Shape} shape
 * @param {Circle[]} moves
 */
function repel(circles, { aspect, density }, moves) {
  const gravity = (2 * density) / (1 + aspect);
  circles.forEach((circle, index) => {
    const move = moves[index];
    move.x -= gravity * circle.x;
    move.y -= gravity * aspect * circle.y;
    for (const other of circles) {
      const x = circle.x - other.x;
      const y = circle.y - other.y;
      const area = other.r * other.r;
      const push = area / Math.max(x * x + y * y, area);
      move.x += x * push;
      move.y += y * push;
    }
  });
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
