// Finds the circles near a circle without looking at all of them.

/** @typedef {{ x: number, y: number, r: number }} Circle */

/** A hashed grid, in which a circle stands in every cell that its box touches. */
export class Grid {
  /** @type {number[]} Chains of entries: a circle's index, then where the next entry is. */
  #entries = [];
  #query = 0;

  /** @param {Circle[]} circles */
  constructor(circles) {
    this.circles = circles;
    this.cell = 3 * Math.sqrt(areaOf(circles) / circles.length);
    this.heads = new Int32Array(2 ** Math.ceil(Math.log2(4 * circles.length + 1))).fill(-1);
    // Side by side in memory, they are faster to compare than as objects.
    this.added = new Float64Array(3 * circles.length);
    this.seen = new Int32Array(circles.length);
  }

  clear() {
    this.heads.fill(-1);
    this.#entries.length = 0;
  }

  /** @param {number} index */
  add(index) {
    const { x, y, r } = this.circles[index];
    this.added[3 * index] = x;
    this.added[3 * index + 1] = y;
    this.added[3 * index + 2] = r;
    this.#someCell(this.circles[index], (slot) => {
      this.heads[slot] = this.#entries.push(index, this.heads[slot]) - 2;
      return false;
    });
  }

  /**
   * Visits the circles that overlap `circle` where they were added, until `stops` says so.
   * @param {Circle} circle
   * @param {(other: Circle) => boolean} stops
   */
  some(circle, stops) {
    const query = ++this.#query;
    const { x, y, r } = circle;
    const { added } = this;
    return this.#someCell(circle, (slot) => {
      for (let at = this.heads[slot]; at >= 0; at = this.#entries[at + 1]) {
        const index = this.#entries[at];
        if (this.seen[index] === query) continue;
        this.seen[index] = query;
        const across = added[3 * index] - x;
        const down = added[3 * index + 1] - y;
        const reach = added[3 * index + 2] + r;
        if (across * across + down * down < reach * reach && stops(this.circles[index]))
          return true;
      }
      return false;
    });
  }

  /**
   * @param {Circle} circle
   * @param {(slot: number) => boolean} stops
   */
  #someCell({ x, y, r }, stops) {
    const { cell } = this;
    for (let column = Math.floor((x - r) / cell); column * cell <= x + r; column++) {
      for (let row = Math.floor((y - r) / cell); row * cell <= y + r; row++) {
        if (stops((Math.imul(column, 73856093) + row) & (this.heads.length - 1))) return true;
      }
    }
    return false;
  }
}

/** @param {Circle[]} circles Gives their area, in units of π. */
export function areaOf(circles) {
  return circles.reduce((sum, { r }) => sum + r * r, 0);
}

/**
 * @param {{ x: number, y: number }} a
 * @param {{ x: number, y: number }} b
 */
export function distance(a, b) {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
}
