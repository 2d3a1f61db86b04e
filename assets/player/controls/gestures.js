// Handles the pointers on a map. Dragging, pinching and the wheel move the camera. Hovering shows a
// tip, and a click chooses an ant or a point.
/** @import { Panel } from "../map/panel.js" */
/** @import { Player } from "../player.js" */
import { Hover } from "./hover.js";

/** A pointer that moves fewer pixels than this makes a click, and not a drag. */
export const DRAG_THRESHOLD = 4;
const DOUBLE_CLICK_MS = 500;
/** The two taps of a finger are further apart than the two clicks of a mouse. */
const DOUBLE_TAP_PIXELS = 10;

/**
 * @typedef {object} Click A click or a tap on the landscape, or on a mark.
 * @property {Panel} panel
 * @property {number[]} point
 * @property {number[]} pixel
 * @property {boolean} asksForTip Whether the user may only want to learn what is there.
 */

/**
 * Returns whether a press is the second half of a double click.
 * @param {PointerEvent} press
 * @param {PointerEvent | null} last
 */
export function isRepeated(press, last) {
  if (!last || press.timeStamp - last.timeStamp >= DOUBLE_CLICK_MS) return false;
  const distance = Math.hypot(press.clientX - last.clientX, press.clientY - last.clientY);
  return distance < (press.pointerType === "mouse" ? DRAG_THRESHOLD : DOUBLE_TAP_PIXELS);
}

/** @param {Panel} panel @param {Player} player */
export function listenToPointers(panel, player) {
  const { canvas, view } = panel;
  /** @type {Map<number, number[]>} */
  const pointers = new Map();
  const hover = new Hover(panel, player.source);
  let travelled = 0;
  /** @type {PointerEvent | null} */
  let lastClick = null;

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button) return;
    canvas.setPointerCapture(event.pointerId);
    if (!pointers.size) travelled = 0;
    pointers.set(event.pointerId, [event.offsetX, event.offsetY]);
  });
  canvas.addEventListener("pointermove", (event) => {
    const now = [event.offsetX, event.offsetY];
    const before = pointers.get(event.pointerId);
    hover.show(before ? null : now);
    if (!before) return;
    const other = [...pointers.values()].find((pointer) => pointer !== before);
    travelled += Math.hypot(now[0] - before[0], now[1] - before[1]);
    pointers.set(event.pointerId, now);
    if (travelled < DRAG_THRESHOLD) return;
    const from = panel.sharesAt(before);
    const to = panel.sharesAt(now);
    if (!other) return player.push(panel, [from[0] - to[0], from[1] - to[1]]);
    const gap = (/** @type {number[]} */ [x, y]) => Math.hypot(x - other[0], y - other[1]) || 1;
    player.steer(panel, (camera, own) =>
      camera.zoom(gap(now) / gap(before), view.zoomCentre(own, other)),
    );
  });
  canvas.addEventListener("pointerup", (event) => {
    if (!pointers.delete(event.pointerId) || travelled >= DRAG_THRESHOLD) return;
    const pixel = [event.offsetX, event.offsetY];
    const hit = view.hitAt(panel, pixel);
    const point = view.pointAt(panel, pixel);
    hover.show(pixel);
    const isSecond = isRepeated(event, lastClick);
    lastClick = isSecond ? null : event;
    const asksForTip = Boolean(hit) || event.pointerType !== "mouse";
    if (hit?.role.mark === "ant") player.choose(hit.row === player.choices.chosen ? null : hit.row);
    else if (point && !isSecond) player.hooks.picked?.({ panel, point, pixel, asksForTip });
  });
  canvas.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
  canvas.addEventListener("pointerleave", (event) => {
    if (event.pointerType === "mouse") hover.show(null);
  });
  canvas.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      const pixel = [event.offsetX, event.offsetY];
      const turned = event.deltaY * (event.deltaMode ? 30 : 1) * (event.ctrlKey ? 4 : 1);
      player.steer(panel, (camera, own) =>
        camera.zoom(2 ** (-turned / 250), view.zoomCentre(own, pixel)),
      );
    },
    { passive: false },
  );
  // The ants move while the pointer rests, so the tip is updated with the other text.
  canvas.addEventListener("frame", () => hover.show());
}
