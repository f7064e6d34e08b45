// The layout, which needs no browser.

import assert from "node:assert/strict";
import { test } from "node:test";
import { areaOf, distance } from "../page/layout/grid.js";
import { layOut } from "../page/layout/layout.js";

const SHAPE = { aspect: 1.5, density: 0.5, stiffness: 0.6 };

/** @type {Record<string, (index: number) => number[]>} The earlier circles that each is linked to. */
const NEIGHBOURS = {
  "no links": () => [],
  pairs: (index) => (index % 2 ? [index - 1] : []),
  "a star": (index) => (index ? [0] : []),
  "a lattice": (index) => [index % 10 ? index - 1 : -1, index - 10].filter((other) => other >= 0),
};

/**
 * @param {number} count
 * @param {(index: number) => number[]} neighbours
 */
function springsAmong(count, neighbours) {
  return Array.from({ length: count }, (_, b) =>
    neighbours(b).map((a) => ({ a, b, weight: 1 })),
  ).flat();
}

for (const [name, neighbours] of Object.entries(NEIGHBOURS)) {
  test(`circles of very different sizes stay clear of each other, and together: ${name}`, () => {
    for (const count of [1, 2, 60, 1500]) {
      const radii = Array.from(
        { length: count },
        (_, index) => 1 + 60 / (1 + ((index * 37) % count)),
      );
      const circles = layOut(radii, springsAmong(count, neighbours), SHAPE);
      const reach = 5 * Math.sqrt(areaOf(circles));
      circles.forEach((a, index) => {
        assert.ok(Math.abs(a.r - radii[index]) < 1e-9 && distance(a, { x: 0, y: 0 }) < reach);
        assert.ok(circles.slice(0, index).every((b) => distance(a, b) >= a.r + b.r - 1e-9));
      });
    }
  });
}

test("linked circles are much closer than others, in whatever order they come", () => {
  for (const count of [200, 3000]) {
    const shuffled = (/** @type {number} */ index) => (index * 1237) % count;
    const springs = springsAmong(count, NEIGHBOURS["a lattice"]).map(({ a, b, weight }) => ({
      a: shuffled(a),
      b: shuffled(b),
      weight,
    }));
    const circles = layOut(Array(count).fill(1), springs, SHAPE);
    const length = (/** @type {number} */ shift) =>
      springs.reduce(
        (sum, { a, b }) => sum + distance(circles[a], circles[(b + shift) % count]),
        0,
      );
    assert.ok(length(0) < length(count / 2 + 1) / 3);
  }
});
