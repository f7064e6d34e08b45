// The forces on circles. This is where a layout spends its time, so it keeps to typed arrays.

/** @import { Spring } from "./coarsen.js" */
/** @import { Circle } from "./grid.js" */

export class Forces {
  /**
   * @param {Circle[]} circles
   * @param {Spring[]} springs
   */
  constructor(circles, springs) {
    this.circles = circles;
    this.xs = new Float64Array(circles.length);
    this.ys = new Float64Array(circles.length);
    this.radii = new Float64Array(circles.map(({ r }) => r));
    this.right = new Float64Array(circles.length);
    this.down = new Float64Array(circles.length);
    this.starts = new Int32Array(springs.map(({ a }) => a));
    this.ends = new Int32Array(springs.map(({ b }) => b));
    this.weights = new Float64Array(springs.map(({ weight }) => weight));
    /** The weight of each circle's springs. */
    this.pulls = new Float64Array(circles.length);
    for (const { a, b, weight } of springs) {
      this.pulls[a] += weight;
      this.pulls[b] += weight;
    }
  }

  /** No force, on the circles where they are now. */
  reset() {
    this.right.fill(0);
    this.down.fill(0);
    this.circles.forEach(({ x, y }, index) => {
      this.xs[index] = x;
      this.ys[index] = y;
    });
  }

  /** @param {number} stiffness */
  attract(stiffness) {
    const { xs, ys, radii, right, down, starts, ends, weights, pulls } = this;
    for (let spring = 0; spring < weights.length; spring++) {
      const a = starts[spring];
      const b = ends[spring];
      const x = xs[b] - xs[a];
      const y = ys[b] - ys[a];
      const slack = (radii[a] + radii[b]) / Math.sqrt(x * x + y * y);
      const pull = stiffness * weights[spring] * Math.max(0, 1 - slack);
      right[a] += (x * pull) / pulls[a];
      down[a] += (y * pull) / pulls[a];
      right[b] -= (x * pull) / pulls[b];
      down[b] -= (y * pull) / pulls[b];
    }
  }

  /**
   * Like charges in a plane, in a field that holds them in an evenly filled ellipse.
   * @param {{ aspect: number, density: number }} shape
   */
  repel({ aspect, density }) {
    const { xs, ys, radii, right, down } = this;
    const gravity = (2 * density) / (1 + aspect);
    for (let a = 0; a < xs.length; a++) {
      right[a] -= gravity * xs[a];
      down[a] -= gravity * aspect * ys[a];
      for (let b = 0; b < xs.length; b++) {
        const x = xs[a] - xs[b];
        const y = ys[a] - ys[b];
        const area = radii[b] * radii[b];
        const push = area / Math.max(x * x + y * y, area);
        right[a] += x * push;
        down[a] += y * push;
      }
    }
  }
}
