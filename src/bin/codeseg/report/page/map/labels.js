// Names as many marks as have room, the most important first, so that no two labels touch.

import { distance } from "../layout/grid.js";
import { tagOf } from "../place.js";
import { counted, legible } from "../words.js";
import { onScreen } from "./paint.js";

/** @import { Model } from "../data/model.js" */
/** @import { Circle } from "../layout/grid.js" */
/** @import { Camera } from "./camera.js" */
/** @import { Disc, Dot, Mark } from "./marks.js" */
/** @import { Focus } from "./paint.js" */
/** @import { Scene } from "./scene.js" */

/** @typedef {{ x: number, y: number, width: number, height: number }} Box By its middle. */
/** @typedef {Box & { mark: Mark, lines: string[] }} Label */

/** Pixels, as in `map.css`. */
const LINE_HEIGHT = 14;
const MOST_LABELS = 160;
const MOST_TRIES = 600;
const NAME_CHARACTERS = 20;
/** Pixels of the view for each label that is larger than its disc, or covers other dots. */
const AREA_PER_LANDMARK = 26_000;
/** Pixels. Smaller dots are named only as landmarks. */
const LEAST_NAMED_DOT = 3.5;
/** Only the name of a dot this much larger than most is worth covering other dots for. */
const HUB_SIZE = 1.15;

/**
 * @param {Box} a
 * @param {Box} b
 */
export function touches(a, b) {
  return (
    2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height
  );
}

export class Labeller {
  /** @type {Label[]} */
  #labels = [];
  /** @type {Box[]} */
  #dots = [];
  /** @type {Circle[]} Those that hold dots. */
  #discs = [];

  /**
   * @param {Model} model
   * @param {number} scale
   * @param {Camera} camera
   * @param {(text: string, isBold: boolean) => number} measure
   * @param {Box} controls Kept free.
   */
  constructor(model, scale, camera, measure, controls) {
    this.scale = scale;
    this.model = model;
    this.camera = camera;
    this.measure = measure;
    this.controls = controls;
    this.landmarks = (camera.size.width * camera.size.height) / AREA_PER_LANDMARK;
  }

  /**
   * @param {Scene} scene
   * @param {Focus | undefined} focus The selected node, whose neighbours are named first.
   */
  label({ discs, dots }, focus) {
    const seen = dots.filter((dot) => this.camera.sees(dot)).sort((a, b) => b.r - a.r);
    this.#dots = seen.slice(0, MOST_TRIES).map((dot) => {
      const { x, y, r } = onScreen(this.camera, dot);
      return { x, y, width: 1.7 * r, height: 1.7 * r };
    });
    this.#discs = dots.length ? discs.map((disc) => onScreen(this.camera, disc)) : [];
    const typical = seen[seen.length >> 1]?.r;
    if (focus && "node" in focus.mark) this.#nameDot(focus.mark, true, 7);
    for (const disc of discs.filter((disc) => this.camera.sees(disc)).slice(0, MOST_TRIES)) {
      if (!dots.length) this.#nameDisc(disc);
      else if (disc.nodes.length > 1) this.#numberDisc(disc);
    }
    const isNear = (/** @type {Dot} */ dot) => Number(focus?.near.has(dot) ?? false);
    for (const dot of seen.sort((a, b) => isNear(b) - isNear(a)).slice(0, MOST_TRIES)) {
      const isLandmark = this.#labels.length < this.landmarks;
      if (dot !== focus?.mark && (isLandmark || onScreen(this.camera, dot).r >= LEAST_NAMED_DOT)) {
        this.#nameDot(dot, isLandmark && dot.r > HUB_SIZE * typical, 1);
      }
    }
    return this.#labels;
  }

  /** @param {Disc} disc Gets the longest text that fits in it. */
  #nameDisc(disc) {
    const { x, y, r } = onScreen(this.camera, disc);
    const isLandmark = this.#labels.length < this.landmarks;
    if (r < LINE_HEIGHT && !isLandmark) return;
    const { group, nodes } = disc;
    const names = (/** @type {number} */ count) =>
      group ? this.model.leaders(group, count, NAME_CHARACTERS) : "Guests";
    const size = `${group ? `${tagOf(this.scale, group)} · ` : ""}${counted(nodes.length, "node")}`;
    const texts = [[names(3), size], [names(2), size], [names(1), size], [names(1)]];
    const boxes = texts.map((lines) => ({ ...this.#sized(disc, lines), x, y }));
    const fitting = boxes.find(({ width, height }) => Math.hypot(width - 6, height - 6) <= 2 * r);
    const mayOverflow = isLandmark || r >= 1.5 * LINE_HEIGHT;
    if (fitting) this.#place([fitting], true);
    // A name must not hide the speck that it names.
    else if (r < LINE_HEIGHT / 2) this.#place(this.#around(boxes[3], { x, y, r }), true);
    else if (mayOverflow) this.#place(boxes.slice(-1), true);
  }

  /** @param {Disc} disc Its dots fill it, so the label stands at its rim. */
  #numberDisc(disc) {
    const { group } = disc;
    const tag = group ? tagOf(this.scale, group) : "Guests";
    const titles = [`${tag} · ${counted(disc.nodes.length, "node")}`, tag];
    const spotsFor = (/** @type {string} */ title) =>
      this.#around(this.#sized(disc, [title]), onScreen(this.camera, disc)).reverse();
    this.#place(
      titles.flatMap(spotsFor).filter((spot) => !this.#strays(spot, disc)),
      false,
    );
  }

  /**
   * Whether a label reaches into a disc that its mark is not in, to which it would seem to belong.
   * @param {Label} label
   * @param {Mark} mark
   */
  #strays(label, mark) {
    const middle = onScreen(this.camera, mark);
    return this.#discs.some((disc) => {
      const across = Math.max(0, Math.abs(disc.x - label.x) - label.width / 2);
      const down = Math.max(0, Math.abs(disc.y - label.y) - label.height / 2);
      return Math.hypot(across, down) < disc.r && distance(disc, middle) > disc.r;
    });
  }

  /**
   * @param {Dot} dot
   * @param {boolean} mayCoverDots
   * @param {number} gap
   */
  #nameDot(dot, mayCoverDots, gap) {
    const circle = onScreen(this.camera, dot);
    const label = this.#sized(dot, [legible(this.model.graph.name(dot.node), NAME_CHARACTERS)]);
    const spots = this.#around(label, { ...circle, r: circle.r + gap });
    const isPlaced = this.#place(
      spots.filter((spot) => !this.#strays(spot, dot)),
      false,
    );
    if (!isPlaced && mayCoverDots) this.#place(spots, true);
  }

  /**
   * @param {Mark} mark
   * @param {string[]} lines
   * @returns {Label}
   */
  #sized(mark, lines) {
    const widths = lines.map((line, row) => this.measure(line, row === 0 && !("node" in mark)));
    return {
      mark,
      lines,
      x: 0,
      y: 0,
      width: Math.max(...widths) + 4,
      height: lines.length * LINE_HEIGHT,
    };
  }

  /**
   * Below the circle, right, left and above.
   * @param {Label} label
   * @param {Circle} circle
   */
  #around(label, { x, y, r }) {
    const [across, down] = [r + label.width / 2, r + label.height / 2];
    return [
      [0, down],
      [across, 0],
      [-across, 0],
      [0, -down],
    ].map(([right, below]) => ({ ...label, x: x + right, y: y + below }));
  }

  /**
   * Takes the first of the spots that is free and whole in view.
   * @param {Label[]} spots
   * @param {boolean} mayCoverDots
   */
  #place(spots, mayCoverDots) {
    if (this.#labels.length >= MOST_LABELS) return false;
    const { width, height } = this.camera.size;
    const free = spots.find((spot) => {
      const isTouched = (/** @type {Box} */ box) => touches(spot, box);
      return (
        Math.abs(2 * spot.x - width) + spot.width <= width &&
        Math.abs(2 * spot.y - height) + spot.height <= height &&
        !isTouched(this.controls) &&
        !this.#labels.some(isTouched) &&
        (mayCoverDots || !this.#dots.some(isTouched))
      );
    });
    if (free) this.#labels.push(free);
    return free !== undefined;
  }
}
