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
    this.seen = new Int32Array(circles.length);
  }

  clear() {
    this.heads.fill(-1);
    this.#entries.length = 0;
  }

  /** @param {number} index */
  add(index) {
    this.#someCell(this.circles[index], (slot) => {
      this.heads[slot] = this.#entries.push(index, this.heads[slot]) - 2;
      return false;
    });
  }

  /**
   * Visits the added circles that may touch `circle`, until `stops` says so.
   * @param {Circle} circle
   * @param {(other: Circle) => boolean} stops
   */
  some(circle, stops) {
    const query = ++this.#query;
    return this.#someCell(circle, (slot) => {
      for (let at = this.heads[slot]; at >= 0; at = this.#entries[at + 1]) {
        const index = this.#entries[at];
        if (this.seen[index] === query) continue;
        this.seen[index] = query;
        if (stops(this.circles[index])) return true;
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
 * Much faster than `Math.hypot`, which guards against an overflow that no layout comes near.
 * @param {{ x: number, y: number }} a
 * @param {{ x: number, y: number }} b
 */
export function distance(a, b) {
  return Math.sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}
