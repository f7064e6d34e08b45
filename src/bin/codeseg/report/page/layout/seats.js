// Seats nodes inside their discs.

import { distance } from "./grid.js";
import { layOut } from "./layout.js";

/** @import { Spring } from "./coarsen.js" */
/** @import { Circle } from "./grid.js" */

const ROUND_AND_FULL = { aspect: 1, density: 0.6, stiffness: 0.25 };
const TURNS = 16;
const ROUNDS = 3;

/**
 * Each node's seat, whose radius is the room that it has.
 * @param {Circle[]} discs
 * @param {number[]} discOf By node.
 * @param {Spring[]} springs Between nodes.
 */
export function seat(discs, discOf, springs) {
  /** @type {{ nodes: number[], inner: Spring[], outer: Spring[] }[]} */
  const tables = discs.map(() => ({ nodes: [], inner: [], outer: [] }));
  const numbers = discOf.map((disc, node) => tables[disc].nodes.push(node) - 1);
  for (const { a, b, weight } of springs) {
    const [here, there] = [tables[discOf[a]], tables[discOf[b]]];
    if (here === there) {
      here.inner.push({ a: numbers[a], b: numbers[b], weight });
    } else {
      here.outer.push({ a: numbers[a], b, weight });
      there.outer.push({ a: numbers[b], b: a, weight });
    }
  }

  const plans = tables.map(({ nodes, inner }, disc) =>
    fitInto(
      layOut(
        nodes.map(() => 1),
        inner,
        ROUND_AND_FULL,
      ),
      discs[disc].r,
    ),
  );
  const seats = discOf.map((disc) => discs[disc]);
  for (let round = 0; round < ROUNDS; round++) {
    tables.forEach(({ nodes, outer }, disc) => {
      facing(plans[disc], discs[disc], outer, seats).forEach((place, number) => {
        seats[nodes[number]] = place;
      });
    });
  }
  return seats;
}

/**
 * @param {Circle[]} circles
 * @param {number} radius
 */
function fitInto(circles, radius) {
  // Ever shorter steps towards the farthest circle end in the middle of the smallest ring around all.
  const middle = { x: 0, y: 0 };
  const farthest = () =>
    circles.reduce((a, b) => (distance(a, middle) >= distance(b, middle) ? a : b));
  for (let step = 1; step <= 100; step++) {
    const { x, y } = farthest();
    middle.x += (x - middle.x) / step;
    middle.y += (y - middle.y) / step;
  }
  const zoom = radius / (distance(farthest(), middle) + 1.1);
  return circles.map(({ x, y, r }) => ({
    x: (x - middle.x) * zoom,
    y: (y - middle.y) * zoom,
    r: r * zoom,
  }));
}

/**
 * The plan in its disc, turned and flipped so that the edges to other discs are shortest.
 * @param {Circle[]} plan
 * @param {Circle} disc
 * @param {Spring[]} outer From a number in the plan to a node.
 * @param {Circle[]} seats
 */
function facing(plan, disc, outer, seats) {
  const poses = Array.from({ length: 2 * TURNS }, (_, pose) => {
    const [angle, flip] = [(2 * Math.PI * pose) / TURNS, pose < TURNS ? 1 : -1];
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const places = plan.map(({ x, y, r }) => ({
      x: disc.x + x * cos - flip * y * sin,
      y: disc.y + x * sin + flip * y * cos,
      r,
    }));
    const strain = outer.reduce(
      (sum, { a, b, weight }) => sum + weight * distance(places[a], seats[b]),
      0,
    );
    return { places, strain };
  });
  return poses.reduce((a, b) => (a.strain <= b.strain ? a : b)).places;
}
