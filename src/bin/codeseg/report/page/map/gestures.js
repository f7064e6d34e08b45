// Turns the mouse, fingers and keys into moves of the map.

import { distance } from "../layout/grid.js";

/** @import { Camera, Point } from "./camera.js" */

/**
 * @typedef {object} Steering
 * @property {(move: (camera: Camera) => void) => void} move
 * @property {(pixel?: Point) => void} point
 * @property {(pixel: Point) => void} tap
 */

export const ZOOM_STEP = 1.6;
const PAN_STEP = 80;
/** Pixels. A press that strays no further is a tap. */
const TAP_SLACK = 6;

/** @type {Record<string, ((camera: Camera) => void) | undefined>} */
const MOVES_BY_KEY = {
  ArrowLeft: (camera) => camera.pan(PAN_STEP, 0),
  ArrowRight: (camera) => camera.pan(-PAN_STEP, 0),
  ArrowUp: (camera) => camera.pan(0, PAN_STEP),
  ArrowDown: (camera) => camera.pan(0, -PAN_STEP),
  "+": (camera) => camera.zoomBy(ZOOM_STEP),
  "=": (camera) => camera.zoomBy(ZOOM_STEP),
  "-": (camera) => camera.zoomBy(1 / ZOOM_STEP),
  0: (camera) => camera.fit(),
};

/**
 * @param {HTMLElement} surface
 * @param {Steering} map
 */
export function listenForGestures(surface, map) {
  /** @type {Map<number, Point>} */
  const pressed = new Map();
  let strayed = 0;
  const pixelOf = (/** @type {MouseEvent} */ event) => {
    const { left, top } = surface.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  };

  surface.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    strayed = pressed.size ? Infinity : 0;
    pressed.set(event.pointerId, pixelOf(event));
    surface.setPointerCapture(event.pointerId);
  });
  surface.addEventListener("pointermove", (event) => {
    const [before, now] = [pressed.get(event.pointerId), pixelOf(event)];
    if (!before) return map.point(now);
    const other = [...pressed.values()].find((pixel) => pixel !== before);
    pressed.set(event.pointerId, now);
    strayed += distance(before, now);
    if (strayed > TAP_SLACK) map.point();
    map.move((camera) => {
      camera.pan((now.x - before.x) / pressed.size, (now.y - before.y) / pressed.size);
      if (!other) return;
      const middle = { x: (now.x + other.x) / 2, y: (now.y + other.y) / 2 };
      camera.zoomBy((distance(now, other) + 1) / (distance(before, other) + 1), middle);
    });
  });
  surface.addEventListener("pointerup", (event) => {
    if (pressed.delete(event.pointerId) && strayed <= TAP_SLACK) map.tap(pixelOf(event));
  });
  surface.addEventListener("pointercancel", (event) => pressed.delete(event.pointerId));
  surface.addEventListener("pointerleave", () => map.point());

  const onWheel = (/** @type {WheelEvent} */ event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    // A pinch on a touchpad comes as a slow wheel with the control key.
    const factor = Math.exp(-pixels * (event.ctrlKey ? 0.01 : 0.002));
    map.point();
    map.move((camera) => camera.zoomBy(factor, pixelOf(event)));
  };
  surface.addEventListener("wheel", onWheel, { passive: false });

  surface.addEventListener("keydown", (event) => {
    const move = MOVES_BY_KEY[event.key];
    if (!move || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    map.move(move);
  });
}
