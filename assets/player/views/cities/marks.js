// Draws layers among cities: whole tours, single edges, arrows, and the cities themselves.
/** @import { Cities, Layer, Role } from "../../data/types.js" */
/** @import { KeptParts } from "../../map/kept.js" */
/** @import { Drawn, Glide, Style } from "../../map/scene.js" */
/** @import { Atlas } from "./atlas.js" */
import { clamp } from "../../../common/numbers.js";
import { FONT, tone } from "../../../common/theme.js";
import { squareAround } from "../../map/callouts.js";
import { stamp } from "../../map/glyphs.js";
import { nothingDrawn } from "../../map/kept.js";
import { overlap } from "../../map/labels.js";
import { colourOf } from "../../map/scene.js";
import { writeIfFree } from "../../map/text.js";
import { between, distance, headingOf } from "./atlas.js";
import { drawTrails, fullWidth } from "./trails.js";

const CITY_RADIUS = 4.2;
const LINE_WIDTH = 1.5;
const FEW_EDGES = 4;
/** A tour that is not the best one is drawn paler, so that other lines can be seen on it. */
const TOUR_OPACITY = 0.45;

/** @param {Atlas} atlas @param {Style} style */
const cityRadius = ({ markSize }, { unit }) => CITY_RADIUS * unit * markSize;

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Atlas} atlas
 * @param {Style} style
 * @param {Layer[]} layers
 * @param {Glide} [glide]
 * @param {KeptParts} [kept]
 * @returns {Drawn}
 */
export function drawMarks(context, atlas, style, layers, glide, kept) {
  const drawn = nothingDrawn();
  // Single edges would be hidden by the best tour, so they are drawn after it.
  const isOnTop = (/** @type {Layer} */ { at, role }) => !at && style.roles[role].mark !== "trail";
  for (const layer of [...layers].sort((a, b) => Number(isOnTop(a)) - Number(isOnTop(b)))) {
    const role = style.roles[layer.role];
    const opacity = role.unused && !style.named ? 0 : style.opacity(role);
    if (!opacity) continue;
    const colour = colourOf(role, style.colour);
    const lineWidth = LINE_WIDTH * role.size * style.unit * atlas.lineSize;
    context.save();
    Object.assign(context, { strokeStyle: colour, fillStyle: colour, lineWidth });
    Object.assign(context, { globalAlpha: opacity, lineCap: "round", lineJoin: "round" });
    if (role.mark === "trail") drawTrails(context, atlas, style, layer, glide, kept);
    else {
      const places = layer.at
        ? drawTours(context, atlas, style, layer, role)
        : drawEdges(context, atlas, style, layer, role, colour);
      const reach = 1.5 * cityRadius(atlas, style);
      layer.labels?.forEach((text, row) => {
        if (!text || !places[row]) return;
        const anchor = squareAround(places[row], reach);
        drawn.callouts.push({ text, anchor, inside: false, strong: true });
      });
      if (style.named) drawn.glyphs.push(...areasToKeepFree(atlas, layer, role, reach));
    }
    context.restore();
  }
  return drawn;
}

/**
 * Returns some squares along the edges that matter most, which labels should not cover.
 * @param {Atlas} atlas
 * @param {Layer} layer
 * @param {Role} role
 * @param {number} reach
 */
function areasToKeepFree(atlas, { ids = new Float64Array(), labels, count }, { mark }, reach) {
  return Array.from(ids).flatMap((edge, row) => {
    const [from, to] = atlas.endsOf(edge);
    if (mark === "ant") return [squareAround(from, 4 * reach)];
    if (!(labels?.[row] || count <= FEW_EDGES)) return [squareAround(from, reach / 3)];
    return [0.2, 0.4, 0.6, 0.8, 1].map((share) => squareAround(between(from, to, share), reach));
  });
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Atlas} atlas
 * @param {Style} style
 * @param {Layer} layer
 * @param {Role} role
 * @returns {number[][]} Where a label may point at each tour.
 */
function drawTours(context, atlas, style, layer, { mark }) {
  if (mark === "ant") return []; // These tours are walked along, and not drawn.
  if (mark === "highlight") context.lineWidth = fullWidth(atlas, style) + 6 * style.unit;
  if (mark !== "star") context.globalAlpha *= TOUR_OPACITY;
  return Array.from({ length: layer.count }, (_, row) => {
    const corners = atlas.tourOf(layer, row).map((city) => atlas.pixels[city]);
    if (mark === "highlight") strokeThrough(context, [...corners, corners[0]]);
    else {
      // One path that crosses itself many times is far slower to draw than its edges one by one.
      context.lineCap = "butt";
      for (const [at, corner] of corners.entries())
        strokeThrough(context, [corners.at(at - 1) ?? corner, corner]);
    }
    return between(corners[0], corners[1], 0.5);
  });
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Atlas} atlas
 * @param {Style} style
 * @param {Layer} layer
 * @param {Role} role
 * @param {string} colour
 * @returns {number[][]} Where a label may point at each edge.
 */
function drawEdges(
  context,
  atlas,
  style,
  { ids = new Float64Array(), strength },
  { mark },
  colour,
) {
  const radius = cityRadius(atlas, style);
  if (mark === "dashes") context.setLineDash([context.lineWidth, 2 * context.lineWidth]);
  return Array.from(ids, (edge, row) => {
    const [from, to] = atlas.endsOf(edge);
    context.beginPath();
    if (mark === "arrow") {
      drawArrow(
        context,
        from,
        to,
        radius,
        1 + 0.9 * fullWidth(atlas, style) * (strength?.[row] ?? 1),
      );
      return to;
    }
    if (mark === "dot") {
      context.arc(from[0], from[1], 1.15 * radius, 0, 2 * Math.PI);
      context.fill();
    } else if (mark === "ant") {
      const ant = { mark, colour, size: 1.9 * style.unit, ratio: style.ratio, hollow: false };
      stamp(context, { ...ant, heading: headingOf(from, to), behind: 8 * style.unit }, from);
      return from;
    } else strokeThrough(context, [from, to]);
    return between(from, to, 0.5);
  });
}

/** @param {CanvasRenderingContext2D} context @param {number[][]} pixels */
function strokeThrough(context, pixels) {
  context.beginPath();
  for (const [x, y] of pixels) context.lineTo(x, y);
  context.stroke();
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {number[]} from
 * @param {number[]} to
 * @param {number} gap The pixels between the arrow's tip and its city.
 * @param {number} width
 */
function drawArrow(context, from, to, gap, width) {
  const length = distance(from, to) - gap;
  if (length <= 0) return;
  const head = Math.min(5 + 1.3 * width, 0.7 * length);
  const outline = [
    [0, width / 2],
    [length - head, width / 2],
    [length - head, 2.5 + width],
  ];
  context.save();
  context.translate(from[0], from[1]);
  context.rotate(headingOf(from, to));
  for (const [x, y] of outline) context.lineTo(x, y);
  context.lineTo(length, 0);
  for (const [x, y] of outline.reverse()) context.lineTo(x, -y);
  context.fill();
  context.restore();
}

/** @param {CanvasRenderingContext2D} context @param {Atlas} atlas @param {Style} style */
export function drawCities(context, atlas, style) {
  const radius = cityRadius(atlas, style);
  context.beginPath();
  for (const [x, y] of atlas.pixels) {
    context.moveTo(x + radius, y);
    context.arc(x, y, radius, 0, 2 * Math.PI);
  }
  Object.assign(context, { fillStyle: tone("paper"), strokeStyle: tone("ink") });
  context.lineWidth = Math.max(radius / 3.2, 1);
  context.fill();
  context.stroke();
}

/**
 * Writes each city's name over it, unless that would cover another name.
 * @param {CanvasRenderingContext2D} context
 * @param {Atlas} atlas
 * @param {Cities} cities
 * @param {number} size
 * @param {Atlas["area"][]} taken
 */
export function drawNames(context, { area, pixels }, { names }, size, taken) {
  Object.assign(context, { font: `500 ${size}px ${FONT}`, textAlign: "left", textBaseline: "top" });
  context.fillStyle = tone("ink");
  names.forEach((name, city) => {
    const [x, y] = pixels[city];
    const { width } = context.measureText(name);
    if (width > area.width || !overlap(squareAround([x, y], 1), area)) return;
    const left = clamp(x - width / 2, area.left, area.left + area.width - width);
    const hasRoomAbove = y - 1.6 * size > area.top;
    writeIfFree(context, name, [left, y + (hasRoomAbove ? -1.6 : 0.6) * size], taken, "rim");
  });
}
