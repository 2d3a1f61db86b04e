// The one renderer: it draws any solver's layers by their roles.
/** @import { Layer, Role, Frame, View } from "../data/types.js" */
import { clamp } from "../../common/numbers.js";
import { FONT, tone, vivid } from "../../common/theme.js";
import { isGlyph, stamp } from "./glyphs.js";
import { boxCorners, outline, oval, stroke } from "./shapes.js";

const GROUP_COLOURS = [
  "#8a63d2",
  "#d55e00",
  "#00996e",
  "#0a7fc2",
  "#c2569b",
  "#a87d00",
  "#c8384d",
  "#2aa8b8",
  "#6f9a1f",
  "#96703c",
];
const UNLIT = 0.2;
const CIRCLE_SHADE = 0.07;
const NOWHERE = [Number.NaN, Number.NaN];

/**
 * @typedef {object} Style
 * @property {Role[]} roles
 * @property {string} colour The solver's.
 * @property {number} unit The size of a glyph, where 1 suits a map of 600 pixels.
 * @property {(role: Role) => boolean} shows
 * @property {string[]} lit The roles that act in this phase. None means all.
 * @property {number} chosen
 * @property {boolean} curve Whether the problem is 1-D.
 *
 * @typedef {{pixel: number[], role: Role, layer: Layer, row: number}} Hit
 */

/** @param {Layer} layer @param {number} id */
export function rowOf(layer, id) {
  if (!layer.ids) return id < layer.count ? id : undefined;
  layer.rows ??= new Map(Array.from(layer.ids, (own, row) => [own, row]));
  return layer.rows.get(id);
}

/** @param {Role} role @param {string} solver @param {number} [group] */
export function colourOf(role, solver, group) {
  if (group !== undefined)
    return vivid(GROUP_COLOURS[Math.abs(Math.trunc(group)) % GROUP_COLOURS.length] ?? solver);
  return role.tone === "solver" ? vivid(solver) : tone(role.tone);
}

/** A point as shares of the window. @param {View} view @param {number} x @param {number} y */
export const shares = ({ window }, x, y) => [
  (x - window[0]) / (window[1] - window[0]),
  (y - window[2]) / (window[3] - window[2]),
];

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {View} view
 * @param {Style} style
 * @param {Frame} frame
 * @param {Frame | null} before
 * @param {number} progress Of the glide from `before`, from 0 to 1.
 * @returns {Hit[]} Where each glyph landed.
 */
export function drawScene(pen, view, style, frame, before, progress) {
  /** @type {Hit[]} */
  const hits = [];
  /** @type {(() => void)[]} */
  const lastly = [];
  Object.assign(pen, { lineCap: "butt", lineJoin: "bevel" }); // Round ones are slower to draw.
  for (const layer of frame.layers) {
    const role = style.roles[layer.role];
    if (!style.shows(role)) continue;
    const earlier = before?.layers.find((other) => other.role === layer.role);
    const fresh =
      !earlier || (role.fleeting && !role.glides && before?.generation !== frame.generation);
    const lit = !style.lit.length || style.lit.includes(role.label);
    const opacity = (lit ? 1 : UNLIT) * (fresh ? 0.25 + 0.75 * progress : 1);
    const chosen = role.chosen ? style.chosen % layer.count : null;
    let colour = "";
    pen.lineWidth = 1.4 * role.size * Math.max(style.unit, 0.8);
    pen.setLineDash(role.mark.startsWith("dash") ? [6, 4] : []);
    for (let row = 0; row < layer.count; row++) {
      if (chosen !== null && row !== chosen) continue;
      const id = layer.ids?.[row] ?? row;
      const was = earlier && role.glides ? rowOf(earlier, id) : undefined;
      const thing = placed(view, layer, row, earlier, was, progress);
      pen.globalAlpha = opacity;
      if (!colour || layer.groups?.[row] !== layer.groups?.[row - 1]) {
        colour = colourOf(role, style.colour, layer.groups?.[row]);
        pen.strokeStyle = pen.fillStyle = colour;
      }
      const pixel = drawThing(pen, view, style, role, thing, { id, colour, layer, row, lastly });
      if (pixel) hits.push({ pixel, role, layer, row });
    }
  }
  pen.globalAlpha = 1;
  for (const draw of lastly) draw();
  pen.setLineDash([]);
  return hits;
}

/**
 * Where a thing is, part of the way from where it `was`.
 * @param {View} view @param {Layer} layer @param {number} row
 * @param {Layer | undefined} earlier @param {number | undefined} was @param {number} progress
 */
function placed(view, layer, row, earlier, was, progress) {
  const end = pointIn(view, layer.at, row);
  const from = was === undefined ? end : pointIn(view, earlier?.at, was);
  const to = pointIn(view, layer.to, row);
  const radius = layer.radius?.[row] ?? 0;
  if (was === undefined || progress >= 1) return { at: end, from, end, to, radius };
  const toBefore = pointIn(view, earlier?.to, was);
  return {
    at: [blend(from[0], end[0], progress), blend(from[1], end[1], progress)],
    from,
    end,
    to: [blend(toBefore[0], to[0], progress), blend(toBefore[1], to[1], progress)],
    radius: blend(earlier?.radius?.[was] ?? radius, radius, progress),
  };
}

/** @param {View} view @param {ArrayLike<number> | undefined} column @param {number} row */
const pointIn = (view, column, row) =>
  column ? shares(view, column[2 * row], column[2 * row + 1]) : NOWHERE;

/** @param {number} then @param {number} now @param {number} progress */
const blend = (then, now, progress) =>
  Number.isFinite(now - then) ? then + (now - then) * progress : now;

/**
 * @param {CanvasRenderingContext2D} pen @param {View} view @param {Style} style @param {Role} role
 * @param {ReturnType<typeof placed>} place
 * @param {{id: number, colour: string, layer: Layer, row: number, lastly: (() => void)[]}} thing
 * @returns {number[] | void} The pixel of a glyph that is in sight.
 */
function drawThing(
  pen,
  view,
  { unit, curve },
  { mark, size },
  { at, from, end, to, radius },
  { id, colour, layer, row, lastly },
) {
  const [strength, label] = [layer.strength?.[row], layer.labels?.[row]];
  if (mark !== "shaded box") pen.globalAlpha *= clamp(strength ?? 1, 0, 1);
  if (isGlyph(mark)) {
    if (!at.every((share) => share > -0.01 && share < 1.01)) return;
    const pixel = view.pixel(at[0], at[1]);
    const way = Math.atan2(from[1] - end[1], end[0] - from[0]) || 2.4 * id + 1;
    const scale = unit * size * (layer.scale?.[row] ?? 1);
    stamp(pen, mark, colour, pixel, scale, mark === "ant" ? way : 0);
    if (label) write(pen, label, pixel, 10.5 * unit, mark === "dot");
    return pixel;
  }
  if (mark === "circle") {
    const { window } = view;
    const [across, up] = [radius / (window[1] - window[0]), radius / (window[3] - window[2])];
    const band = () => boxCorners([at[0] - across, -1], [at[0] + across, 2]);
    if (curve) outline(pen, view, band(), CIRCLE_SHADE);
    else oval(pen, view, at, across, up, CIRCLE_SHADE);
  } else if (mark.endsWith("box")) {
    const corners = boxCorners(at, to);
    outline(pen, view, corners, mark === "shaded box" ? 0.03 + 0.45 * (strength ?? 0.2) : 0);
    if (label) lastly.push(() => labelBox(pen, view, corners, label, unit));
  } else stroke(pen, view, at, to, mark === "arrow");
}

/** @param {CanvasRenderingContext2D} pen @param {View} view @param {number[][]} corners @param {string} label @param {number} unit */
function labelBox(pen, view, corners, label, unit) {
  const [[left, bottom], , [right, top]] = corners.map((corner) =>
    corner.map((share) => clamp(share, 0, 1)),
  );
  if ((right - left) * view.area.width < 80 * unit || top - bottom < 0.06) return;
  const [x, y] = view.pixel((left + right) / 2, top);
  write(pen, label, [x, y + 14 * unit], 14 * unit, false);
}

/** @param {CanvasRenderingContext2D} pen @param {string} text @param {number[]} at @param {number} size @param {boolean} onGlyph */
export function write(pen, text, [x, y], size, onGlyph) {
  pen.save();
  pen.setLineDash([]);
  Object.assign(pen, {
    font: `650 ${Math.max(size, 8)}px ${FONT}`,
    textAlign: "center",
    textBaseline: "middle",
  });
  Object.assign(pen, {
    strokeStyle: tone("rim"),
    lineWidth: 3,
    lineJoin: "round",
    fillStyle: onGlyph ? "#17191c" : tone("ink"),
  });
  if (!onGlyph) pen.strokeText(text, x, y);
  pen.fillText(text, x, y + 0.5);
  pen.restore();
}
