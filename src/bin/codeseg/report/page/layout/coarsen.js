// Gathers linked circles into clusters, which can be laid out first and unfolded after.

/** @import { Circle } from "./grid.js" */

/** @typedef {{ a: number, b: number, weight: number }} Spring Between the circles of two indices. */

/**
 * Each circle, from the smallest up, joins the cluster that pulls it most for its size. So there are
 * at most half as many clusters as linked circles.
 * @param {Circle[]} circles
 * @param {Spring[]} springs
 */
export function coarsen(circles, springs) {
  /** @type {Spring[][]} */
  const springsAt = circles.map(() => []);
  for (const spring of springs) {
    springsAt[spring.a].push(spring);
    springsAt[spring.b].push(spring);
  }

  const areas = circles.map(({ r }) => r * r);
  const founders = circles.map((_, index) => index);
  const isTaken = new Uint8Array(circles.length);
  for (const index of founders.toSorted((a, b) => circles[a].r - circles[b].r)) {
    if (isTaken[index]) continue;
    let bestPull = -1;
    for (const { a, b, weight } of springsAt[index]) {
      const founder = founders[a + b - index];
      const pull = weight / areas[founder];
      if (pull > bestPull) [bestPull, founders[index]] = [pull, founder];
    }
    areas[founders[index]] += areas[index];
    isTaken[index] = isTaken[founders[index]] = 1;
  }

  /** @type {number[][]} */
  const clusters = [];
  const numbers = new Int32Array(circles.length).fill(-1);
  founders.forEach((founder, index) => {
    if (numbers[founder] < 0) numbers[founder] = clusters.push([]) - 1;
    clusters[numbers[founder]].push(index);
  });

  /** @type {Spring[]} */
  const between = [];
  const latest = new Int32Array(clusters.length).fill(-1);
  clusters.forEach((cluster, a) => {
    const first = between.length;
    for (const index of cluster) {
      for (const spring of springsAt[index]) {
        const b = numbers[founders[spring.a + spring.b - index]];
        if (b <= a) continue;
        if (latest[b] < first) latest[b] = between.push({ a, b, weight: 0 }) - 1;
        between[latest[b]].weight += spring.weight;
      }
    }
  });
  return { clusters, springs: between };
}
