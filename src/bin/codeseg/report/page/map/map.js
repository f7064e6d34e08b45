// The map: holds the scene in view, and answers the pointer.

import { cached } from "../data/model.js";
import { byId, element, fill, note } from "../dom.js";
import { distance } from "../layout/grid.js";
import { addressOf, titleOf } from "../place.js";
import { counted, legible } from "../words.js";
import { Camera } from "./camera.js";
import { listenForGestures, ZOOM_STEP } from "./gestures.js";
import { Labeller, touches } from "./labels.js";
import { onScreen, Painter } from "./paint.js";
import { isNodeByNode, sceneOf } from "./scene.js";

/** @import { Group } from "../data/groups.js" */
/** @import { Model } from "../data/model.js" */
/** @import { Place } from "../place.js" */
/** @import { Point } from "./camera.js" */
/** @import { Label } from "./labels.js" */
/** @import { Line } from "./lines.js" */
/** @import { Mark } from "./marks.js" */
/** @import { Focus } from "./paint.js" */
/** @import { Scene } from "./scene.js" */

/** So that going back is quick, and finds the map as it was left. */
const VIEWS_KEPT = 8;
/** Pixels: how far beside a mark a click still hits it, and the least radius of a found node. */
const REACH = 6;
const LEAST_SELECTED_DOT = 3.5;

export class GraphMap {
  /** @type {Map<string, { scene: Scene, camera: Camera }>} The latest last. */
  #views = new Map();
  /** @type {Focus | undefined} */
  #selected;
  /** @type {Focus | undefined} */
  #pointed;
  /** @type {Label[]} */
  #labels = [];
  #frame = 0;
  #canvas = /** @type {HTMLCanvasElement} */ (byId("canvas"));
  #pen = /** @type {CanvasRenderingContext2D} */ (this.#canvas.getContext("2d"));
  #size = { width: this.#canvas.clientWidth, height: this.#canvas.clientHeight };

  /**
   * @param {Model} model
   * @param {Place} place
   */
  constructor(model, place) {
    this.model = model;
    this.place = place;
    this.view = this.#viewOf(place);
    listenForGestures(this.#canvas, this);
    byId("zoom-in").onclick = () => this.move((camera) => camera.zoomBy(ZOOM_STEP));
    byId("zoom-out").onclick = () => this.move((camera) => camera.zoomBy(1 / ZOOM_STEP));
    byId("zoom-fit").onclick = () => this.move((camera) => camera.fit());
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.#draw());
    new ResizeObserver(() => this.#resize()).observe(this.#canvas);
  }

  /** @param {Place} place */
  show(place) {
    this.place = place;
    this.view = this.#viewOf(place);
    const dot = this.view.scene.dots.find(({ node }) => node === place.node);
    this.#selected = dot && this.#focusOn(dot);
    if (dot) this.view.camera.reveal(dot, LEAST_SELECTED_DOT);
    this.point();
    this.#draw();
  }

  /** @param {(camera: Camera) => void} move */
  move(move) {
    move(this.view.camera);
    this.#frame ||= requestAnimationFrame(() => this.#draw());
  }

  /** @param {Point} [pixel] */
  point(pixel) {
    const mark = pixel && this.#markAt(pixel);
    this.#pick(mark);
    this.#canvas.classList.toggle("pointing", mark !== undefined);
    const tooltip = byId("tooltip");
    tooltip.hidden = !mark;
    if (!mark || !pixel) return;
    fill(tooltip, ...this.#describe(mark));
    const left = Math.min(pixel.x + 14, this.#size.width - tooltip.offsetWidth - 4);
    const isLow = pixel.y + 18 + tooltip.offsetHeight > this.#size.height;
    tooltip.style.translate = `${left}px ${isLow ? pixel.y - 10 - tooltip.offsetHeight : pixel.y + 18}px`;
  }

  /** @param {Group | number} [subject] A group or a node to pick out, if it is on the map. */
  highlight(subject) {
    const { discs, dots } = this.view.scene;
    const marks = subject === undefined ? [] : [...discs, ...dots];
    this.#pick(marks.find((mark) => ("node" in mark ? mark.node : mark.group) === subject));
  }

  /** @param {Point} pixel */
  tap(pixel) {
    const mark = this.#markAt(pixel);
    const { scale, group } = this.place;
    if (!mark || "node" in mark) {
      if (mark?.node !== this.place.node)
        location.hash = addressOf({ ...this.place, node: mark?.node });
    } else {
      location.hash = addressOf({ scale, group: mark.group ?? group, asNodes: !mark.group });
    }
  }

  /** @param {Place} place */
  #viewOf(place) {
    const plain = this.#keptView({ ...place, node: undefined });
    const { node } = place;
    // Where not all nodes can be drawn, one that is left out gets a view of its own.
    const isDrawn = node === undefined || plain.scene.dots.some((dot) => dot.node === node);
    return isDrawn ? plain : this.#keptView(place);
  }

  /** @param {Place} place */
  #keptView(place) {
    const key = addressOf({ ...place, asNodes: isNodeByNode(this.model, place) });
    const view = cached(this.#views, key, () => {
      const aspect = Math.min(2.5, Math.max(0.5, this.#size.width / this.#size.height || 1));
      const scene = sceneOf(this.model, place, aspect);
      return { scene, camera: new Camera(scene, this.#size) };
    });
    this.#views.delete(key);
    this.#views = new Map([...this.#views].slice(1 - VIEWS_KEPT)).set(key, view);
    return view;
  }

  /** @param {Mark | undefined} mark */
  #pick(mark) {
    if (mark === this.#pointed?.mark) return;
    this.#pointed = mark && this.#focusOn(mark);
    this.move(() => {});
  }

  /**
   * @param {Mark} mark
   * @returns {Focus}
   */
  #focusOn(mark) {
    const { scene } = this.view;
    const members = new Set("node" in mark ? [] : mark.nodes);
    const own = new Set([mark, ...scene.dots.filter(({ node }) => members.has(node))]);
    const isOwn = (/** @type {Line} */ { from, to }) => own.has(from) || own.has(to);
    const [lines, shares] = [scene.lines.filter(isOwn), scene.shares.filter(isOwn)];
    const ends = lines.concat(shares).flatMap(({ from, to }) => [from, to]);
    return { mark, lines, shares, near: new Set([...own, ...ends]) };
  }

  /** @param {Point} pixel */
  #markAt(pixel) {
    const { scene, camera } = this.view;
    const gapTo = (/** @type {Mark} */ mark) => {
      const circle = onScreen(camera, mark);
      return distance(circle, pixel) - circle.r;
    };
    const nearest = (/** @type {Mark[]} */ marks, /** @type {number} */ reach) =>
      marks.filter((mark) => gapTo(mark) <= reach).sort((a, b) => gapTo(a) - gapTo(b))[0];
    const label = this.#labels.find((box) => touches(box, { ...pixel, width: 0, height: 0 }));
    return (
      label?.mark ??
      nearest(scene.dots, scene.discs.length ? 2 : REACH) ??
      nearest(scene.discs, REACH)
    );
  }

  /** @param {Mark} mark */
  #describe(mark) {
    const { model, place } = this;
    const heading = (/** @type {string} */ text) => element("strong", { dir: "auto" }, text);
    if ("node" in mark) {
      const shared = model.sharesOf(place.scale, mark.node).map(({ group }) => group);
      const homes = shared.length ? shared : [model.homeOf(place.scale, mark.node)];
      return [
        heading(legible(model.graph.name(mark.node))),
        note(homes.map((home) => titleOf(place.scale, home)).join(", ")),
      ];
    }
    if (!mark.group)
      return [heading(counted(mark.nodes.length, "guest")), note("At home in other communities")];
    return [
      heading(`${titleOf(place.scale, mark.group)} · ${counted(mark.nodes.length, "node")}`),
      note(model.leaders(mark.group)),
    ];
  }

  #resize() {
    const { clientWidth: width, clientHeight: height } = this.#canvas;
    if (width === this.#size.width && height === this.#size.height) return;
    const isReflow = width !== this.#size.width;
    Object.assign(this.#size, { width, height });
    if (isReflow) for (const { camera } of this.#views.values()) camera.fit();
    this.#draw();
  }

  #draw() {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    const { scene, camera } = this.view;
    this.#canvas.width = this.#size.width * devicePixelRatio;
    this.#canvas.height = this.#size.height * devicePixelRatio;
    this.#pen.scale(devicePixelRatio, devicePixelRatio);
    const painter = new Painter(this.#pen, camera);
    painter.paint(scene, this.#pointed ?? this.#selected);
    if (this.#selected) painter.ring(this.#selected.mark);
    this.#writeLabels();
  }

  #writeLabels() {
    const { fontSize, fontFamily } = getComputedStyle(byId("labels"));
    const measure = (/** @type {string} */ text, /** @type {boolean} */ isBold) => {
      this.#pen.font = `${isBold ? 600 : 400} ${fontSize} ${fontFamily}`;
      return this.#pen.measureText(text).width;
    };
    const { offsetLeft, offsetTop, offsetWidth: width, offsetHeight: height } = byId("zoom");
    const controls = { x: offsetLeft + width / 2, y: offsetTop + height / 2, width, height };
    this.#labels = new Labeller(
      this.model,
      this.place.scale,
      this.view.camera,
      measure,
      controls,
    ).label(this.view.scene, this.#selected);
    const written = this.#labels.map(({ mark, lines, x, y, width, height }) => {
      const kind = "node" in mark ? "of-dot" : "of-disc";
      const isFaded = "node" in mark && this.#selected?.near.has(mark) === false;
      const label = element(
        "div",
        { class: isFaded ? `${kind} faded` : kind },
        ...lines.map((line) => element("span", {}, line)),
      );
      label.style.cssText = `left: ${x - width / 2}px; top: ${y - height / 2}px; width: ${width}px`;
      return label;
    });
    fill(byId("labels"), ...written);
  }
}
