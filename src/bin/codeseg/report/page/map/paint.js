// Paints a scene on the canvas.

import { distance } from "../layout/grid.js";

/** @import { Circle } from "../layout/grid.js" */
/** @import { Camera } from "./camera.js" */
/** @import { Line } from "./lines.js" */
/** @import { Disc, Dot, Mark } from "./marks.js" */
/** @import { Scene } from "./scene.js" */

/** @typedef {{ mark: Mark, lines: Line[], shares: Line[], near: Set<Mark> }} Focus A mark, and what it is linked to. */

/** Pixels. The largest dot grows no further, so that zooming makes room for names. The others stop with it. */
const LARGEST_DOT = 15;
const SMALLEST_DOT = 1.5;
const SMALLEST_DISC = 0.6;
const DASHES = [4, 4];
const FADED = 0.4;

/**
 * A mark in pixels of the view.
 * @param {Camera} camera
 * @param {Mark} mark
 */
export function onScreen(camera, mark) {
  const circle = camera.project(mark);
  circle.r =
    "node" in mark
      ? Math.min(Math.max(circle.r, SMALLEST_DOT), LARGEST_DOT * mark.size)
      : Math.max(circle.r, SMALLEST_DISC);
  return circle;
}

export class Painter {
  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {Camera} camera
   */
  constructor(pen, camera) {
    this.pen = pen;
    this.camera = camera;
    const theme = getComputedStyle(pen.canvas);
    this.ink = theme.getPropertyValue("--ink");
    this.paper = theme.getPropertyValue("--card");
    this.grey = theme.getPropertyValue("--line");
  }

  /**
   * @param {Scene} scene
   * @param {Focus | undefined} focus
   */
  paint({ discs, dots, drawnLines, drawnShares }, focus) {
    const isLit = (/** @type {Mark} */ mark) => !focus || focus.near.has(mark);
    const isSeen = (/** @type {Mark} */ mark) => this.camera.sees(mark);
    // A line that only passes through tells nothing of what is in view.
    const [lines, shares] = [drawnLines, drawnShares].map((all) =>
      all.filter(({ from, to }) => isSeen(from) || isSeen(to)),
    );
    const lineAlpha =
      Math.max(0.08, Math.min(0.6, 7.5 / Math.sqrt(lines.length))) * (focus ? 0.6 : 1);

    if (dots.length) for (const disc of discs) this.#disc(disc, 0.13, 0.6);
    this.#lines(lines, this.grey, lineAlpha, []);
    this.#lines(shares, this.ink, (dots.length ? 0.8 : 0.5) * (focus ? 0.3 : 1), DASHES);
    for (const disc of dots.length ? [] : discs.filter(isSeen)) {
      this.#disc(disc, isLit(disc) ? 0.62 : 0.2, isLit(disc) ? 1 : FADED);
    }
    if (focus) {
      this.#lines(
        focus.lines,
        this.ink,
        Math.max(0.25, Math.min(0.7, 4 / Math.sqrt(focus.lines.length))),
        [],
      );
      this.#lines(focus.shares, this.ink, 0.9, DASHES);
    }
    for (const dot of dots.filter(isSeen)) this.#dot(dot, isLit(dot) ? 1 : FADED);
    if (focus) this.ring(focus.mark);
  }

  /** @param {Mark} mark */
  ring(mark) {
    const circle = onScreen(this.camera, mark);
    this.#circle({
      ...circle,
      r: ("shape" in mark && mark.shape !== "member" ? 1.25 : 1) * circle.r + 3,
    });
    this.#stroke(this.ink, 1, 2);
  }

  /**
   * @param {Disc} disc
   * @param {number} fillAlpha
   * @param {number} rimAlpha
   */
  #disc(disc, fillAlpha, rimAlpha) {
    const circle = onScreen(this.camera, disc);
    this.#circle(circle);
    // A rim would be all that there is of a speck, and takes long to draw.
    if (circle.r < 5) return this.#fill(disc.colour, rimAlpha * 0.9);
    this.#fill(this.paper, 0.92);
    if (disc.group) this.#fill(disc.colour, fillAlpha);
    this.pen.setLineDash(disc.group ? [] : DASHES);
    this.#stroke(disc.group ? disc.colour : this.ink, rimAlpha, 1.2);
    this.pen.setLineDash([]);
  }

  /**
   * @param {Dot} dot
   * @param {number} alpha
   */
  #dot(dot, alpha) {
    const { pen } = this;
    const { x, y, r } = onScreen(this.camera, dot);
    if (dot.shape === "member") {
      this.#circle({ x, y, r });
    } else {
      const reach = 1.25 * r;
      pen.beginPath();
      pen.moveTo(x - reach, y);
      pen.lineTo(x, y - reach);
      pen.lineTo(x + reach, y);
      pen.lineTo(x, y + reach);
      pen.closePath();
    }
    if (alpha < 1 || dot.shape === "guest") this.#fill(this.paper, 1);
    if (dot.shape !== "guest") this.#fill(dot.colour, alpha);
    if (dot.shape !== "member") this.#stroke(this.ink, alpha, Math.min(1.4, r / 3));
    else if (r > 3) this.#stroke(this.paper, alpha, 1);
  }

  /**
   * @param {Line[]} lines
   * @param {string} colour
   * @param {number} alpha
   * @param {number[]} dashes
   */
  #lines(lines, colour, alpha, dashes) {
    const { pen, camera } = this;
    const boldestLink = Math.min(9, 1 + 60 / Math.sqrt(lines.length));
    pen.setLineDash(dashes);
    for (const { from, to, boldness, pointsOn, pointsBack } of lines) {
      const [start, end] = [onScreen(camera, from), onScreen(camera, to)];
      const length = distance(start, end);
      if (length <= start.r + end.r) continue;
      const way = { x: (end.x - start.x) / length, y: (end.y - start.y) / length };
      const boldest = "node" in from || "node" in to || dashes.length ? 2.5 : boldestLink;
      const width = Math.min(0.6 + boldness * boldest, Math.max(0.6, Math.min(start.r, end.r) / 2));
      const head = Math.min(
        4 + 1.5 * width,
        (length - start.r - end.r) / 2.2,
        1.5 * Math.min(start.r, end.r),
      );
      const along = (/** @type {number} */ reach) => ({
        x: start.x + way.x * reach,
        y: start.y + way.y * reach,
      });
      const first = along(start.r + (pointsBack ? head : 0));
      const last = along(length - end.r - (pointsOn ? head : 0));
      pen.beginPath();
      pen.moveTo(first.x, first.y);
      pen.lineTo(last.x, last.y);
      this.#stroke(colour, alpha, width);
      if (pointsOn) this.#arrowhead(last, way, head, colour, alpha);
      if (pointsBack) this.#arrowhead(first, way, -head, colour, alpha);
    }
    pen.setLineDash([]);
  }

  /**
   * @param {{ x: number, y: number }} base
   * @param {{ x: number, y: number }} way
   * @param {number} length
   * @param {string} colour
   * @param {number} alpha
   */
  #arrowhead({ x, y }, way, length, colour, alpha) {
    const { pen } = this;
    pen.beginPath();
    pen.moveTo(x + way.x * length, y + way.y * length);
    pen.lineTo(x - (way.y * length) / 2, y + (way.x * length) / 2);
    pen.lineTo(x + (way.y * length) / 2, y - (way.x * length) / 2);
    this.#fill(colour, Math.min(1, 1.4 * alpha));
  }

  /** @param {Circle} circle */
  #circle({ x, y, r }) {
    this.pen.beginPath();
    this.pen.arc(x, y, r, 0, 2 * Math.PI);
  }

  /**
   * @param {string} colour
   * @param {number} alpha
   */
  #fill(colour, alpha) {
    this.pen.fillStyle = colour;
    this.pen.globalAlpha = alpha;
    this.pen.fill();
  }

  /**
   * @param {string} colour
   * @param {number} alpha
   * @param {number} width
   */
  #stroke(colour, alpha, width) {
    this.pen.strokeStyle = colour;
    this.pen.globalAlpha = alpha;
    this.pen.lineWidth = width;
    this.pen.stroke();
  }
}
