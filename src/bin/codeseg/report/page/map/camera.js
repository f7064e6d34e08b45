// The part of a scene that is in view.

/** @import { Circle } from "../layout/grid.js" */

/** @typedef {{ x: number, y: number }} Point */

/** Pixels, for the labels at the rim. */
const MARGIN = 30;
/** Pixels for the smallest mark: as the whole scene first shows, and at the closest zoom. */
const LARGEST_AT_FIRST = { disc: 130, dot: 32 };
const LARGEST_EVER = 160;

export class Camera {
  /** The point of the scene in the middle of the view. */
  x = 0;
  y = 0;
  /** Pixels for a unit of the scene. */
  zoom = 1;
  #fittingZoom = 1;
  #box = { left: 0, right: 0, top: 0, bottom: 0 };
  #smallest = Infinity;

  /**
   * @param {{ discs: Circle[], dots: Circle[] }} scene
   * @param {{ width: number, height: number }} size Of the view. It may change.
   */
  constructor({ discs, dots }, size) {
    this.size = size;
    this.kind = /** @type {"disc" | "dot"} */ (dots.length ? "dot" : "disc");
    const marks = discs.concat(dots);
    if (marks.length)
      this.#box = { left: Infinity, right: -Infinity, top: Infinity, bottom: -Infinity };
    const box = this.#box;
    for (const { x, y, r } of marks) {
      box.left = Math.min(box.left, x - r);
      box.right = Math.max(box.right, x + r);
      box.top = Math.min(box.top, y - r);
      box.bottom = Math.max(box.bottom, y + r);
      this.#smallest = Math.min(this.#smallest, r);
    }
    if (!marks.length) this.#smallest = 1;
    this.fit();
  }

  fit() {
    const { left, right, top, bottom } = this.#box;
    this.x = (left + right) / 2;
    this.y = (top + bottom) / 2;
    this.zoom = this.#fittingZoom = Math.min(
      Math.max(1, this.size.width - 2 * MARGIN) / (right - left),
      Math.max(1, this.size.height - 2 * MARGIN) / (bottom - top),
      LARGEST_AT_FIRST[this.kind] / this.#smallest,
    );
  }

  /** @param {Circle} circle Gives it in pixels of the view. */
  project({ x, y, r }) {
    return {
      x: (x - this.x) * this.zoom + this.size.width / 2,
      y: (y - this.y) * this.zoom + this.size.height / 2,
      r: r * this.zoom,
    };
  }

  /** @param {Point} pixel */
  unproject({ x, y }) {
    return {
      x: this.x + (x - this.size.width / 2) / this.zoom,
      y: this.y + (y - this.size.height / 2) / this.zoom,
    };
  }

  /** @param {Circle} circle */
  sees({ x, y, r }) {
    return (
      (Math.abs(x - this.x) - r) * this.zoom < this.size.width / 2 &&
      (Math.abs(y - this.y) - r) * this.zoom < this.size.height / 2
    );
  }

  /**
   * Moves the scene by so many pixels, but never out of view.
   * @param {number} right
   * @param {number} down
   */
  pan(right, down) {
    const box = this.#box;
    this.x = Math.min(box.right, Math.max(box.left, this.x - right / this.zoom));
    this.y = Math.min(box.bottom, Math.max(box.top, this.y - down / this.zoom));
  }

  /**
   * @param {number} factor
   * @param {Point} pixel What is there stays there.
   */
  zoomBy(factor, pixel = { x: this.size.width / 2, y: this.size.height / 2 }) {
    const fixed = this.unproject(pixel);
    this.zoom = Math.min(
      LARGEST_EVER / this.#smallest,
      Math.max(this.#fittingZoom / 2, this.zoom * factor),
    );
    const moved = this.project({ ...fixed, r: 0 });
    this.pan(pixel.x - moved.x, pixel.y - moved.y);
  }

  /**
   * Goes to a circle, unless it is in view with this radius in pixels.
   * @param {Circle} circle
   * @param {number} radius
   */
  reveal(circle, radius) {
    if (this.sees({ ...circle, r: -circle.r }) && circle.r * this.zoom >= radius) return;
    this.zoom = Math.max(this.zoom, radius / circle.r);
    this.x = circle.x;
    this.y = circle.y;
  }
}
