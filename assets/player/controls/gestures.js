// Pointers on a map: drag, pinch and wheel move the camera, hovering names a thing, a click picks.
/** @import { Panel } from "../map/panel.js" */
/** @import { Player } from "../player.js" */
/** @import { Hit } from "../map/scene.js" */
import { setText } from "../../common/dom.js";
import { rounded } from "../../common/numbers.js";

const REACH = 16;
const SLIP = 4;

/** The glyph under a pixel. Of several, it is an ant before anything else. @param {Panel} panel @param {number[]} pixel */
function hitAt({ hits }, [x, y]) {
  const distance = (/** @type {Hit} */ { pixel, role }) =>
    Math.hypot(pixel[0] - x, pixel[1] - y) - (role.mark === "ant" ? 2 : 0);
  /** @type {Hit | undefined} */
  let nearest;
  for (const hit of hits) if (distance(hit) <= (nearest ? distance(nearest) : REACH)) nearest = hit;
  return nearest;
}

/** @param {Panel} panel @param {Hit | undefined} hit */
export function describe({ tip, problem, camera, canvas }, hit) {
  if (!hit) return setText(tip, "");
  const { role, layer, row, pixel } = hit;
  const digits = Math.min(4 + Math.round(-Math.log10(camera.share)), 15);
  const place = [layer.at[2 * row], layer.at[2 * row + 1]].slice(0, problem.dim);
  const value = layer.values?.[row] ?? (role.mark === "target" ? problem.optimum : null);
  const number =
    layer.count > 1 && role.mark !== "target" ? ` ${(layer.ids?.[row] ?? row) + 1}` : "";
  const lines = [
    `${role.label}${number}`,
    value === null
      ? ""
      : Number.isFinite(value)
        ? `Value ${rounded(value, Math.max(digits, 6))}`
        : "No value",
    `At (${place.map((part) => rounded(part, digits)).join(", ")})`,
    role.help,
  ];
  setText(tip, lines.filter(Boolean).join("\n"));
  const left = Math.min(
    Math.max(pixel[0] - tip.offsetWidth / 2, 0),
    canvas.clientWidth - tip.offsetWidth,
  );
  const above = pixel[1] - tip.offsetHeight - 14;
  tip.style.translate = `${left}px ${above > 0 ? above : pixel[1] + 16}px`;
}

/** @param {Panel} panel @param {Player} player */
export function listenToPointers(panel, player) {
  const { canvas } = panel;
  /** @type {Map<number, number[]>} */
  const pointers = new Map();
  /** @type {number[] | null} */
  let hover = null;
  let travelled = 0;
  /** @param {number[]} pixel */
  const sharesOf = ([x, y]) => {
    const { left, top, width, height } = panel.area;
    return [(x - left) / width, 1 - (y - top) / height];
  };

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button) return;
    canvas.setPointerCapture(event.pointerId);
    if (!pointers.size) travelled = 0;
    pointers.set(event.pointerId, [event.offsetX, event.offsetY]);
  });
  canvas.addEventListener("pointermove", (event) => {
    const now = [event.offsetX, event.offsetY];
    const before = pointers.get(event.pointerId);
    hover = before ? null : now;
    describe(panel, hover ? hitAt(panel, hover) : undefined);
    if (!before) return;
    const other = [...pointers.values()].find((pointer) => pointer !== before);
    travelled += Math.hypot(now[0] - before[0], now[1] - before[1]);
    pointers.set(event.pointerId, now);
    if (travelled < SLIP) return;
    const [from, to] = [sharesOf(before), sharesOf(now)];
    if (!other) return player.push(panel, [from[0] - to[0], from[1] - to[1]]);
    const gap = (/** @type {number[]} */ [x, y]) => Math.hypot(x - other[0], y - other[1]) || 1;
    player.steer(panel, (camera) => camera.zoom(gap(now) / gap(before), sharesOf(other)));
  });
  canvas.addEventListener("pointerup", (event) => {
    if (!pointers.delete(event.pointerId) || travelled >= SLIP) return;
    const pixel = [event.offsetX, event.offsetY];
    const hit = hitAt(panel, pixel);
    const [across, up] = sharesOf(pixel);
    describe(panel, hit);
    if (hit?.role.mark === "ant") player.choose(hit.row);
    else if (
      panel.plan.placesNest &&
      !panel.raised &&
      Math.min(across, up, 1 - across, 1 - up) >= 0
    ) {
      const { window } = panel.flatView();
      const { box, dim } = panel.problem;
      const inBox = [across, up].slice(0, dim).map((share, axis) => {
        const place = window[2 * axis] + share * (window[2 * axis + 1] - window[2 * axis]);
        return (place - box[2 * axis]) / panel.camera.sides[axis];
      });
      player.hooks.placeNest?.(player.panels.indexOf(panel), inBox);
    }
  });
  canvas.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
  canvas.addEventListener("pointerleave", (event) => {
    hover = null;
    if (event.pointerType === "mouse") describe(panel, undefined);
  });
  canvas.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      const about = panel.raised ? undefined : sharesOf([event.offsetX, event.offsetY]);
      const turned = event.deltaY * (event.deltaMode ? 30 : 1) * (event.ctrlKey ? 4 : 1);
      player.steer(panel, (camera) => camera.zoom(2 ** (-turned / 250), about));
    },
    { passive: false },
  );
  // The ants move on under a resting pointer.
  canvas.addEventListener("frame", () => describe(panel, hover ? hitAt(panel, hover) : undefined));
}
