// Draws any solver's layers by their roles. The maps, the legend and Learn all use this renderer.
/** @import { Area, Layer, Role, Viewport } from "../data/types.js" */
/** @import { KeptParts } from "./kept.js" */
/** @import { Callout } from "./callouts.js" */
import { clamp } from "../../common/numbers.js";
import { FONT, tone, vivid } from "../../common/theme.js";
import { squareAround } from "./callouts.js";
import { ANTS_AROUND_A_HEAP, crowds } from "./crowds.js";
import { isGlyph, stamp } from "./glyphs.js";
import { nothingDrawn } from "./kept.js";
import { boxCorners, outline, oval, stroke } from "./shapes.js";
import { writeIfFree } from "./text.js";
import { shares } from "./viewport.js";

const GROUP_COLOURS = [
  "#8460c0",
  "#d55e00",
  "#489c48",
  "#009cfc",
  "#c02484",
  "#606c3c",
  "#c00000",
  "#1848cc",
  "#186018",
  "#843c48",
];
const CIRCLE_SHADE = 0.07;
const NOWHERE = [Number.NaN, Number.NaN];
// These four lengths are in pixels, for a glyph of size 1.
const SPOT = 12;
const GLYPH_REACH = 9;
const ANT_REACH = 8;
const HEAP_REACH = 17;
/**
 * The factors by which some glyphs reach further, or less far, than the others.
 * @type {Record<string, number>}
 */
const REACH_FACTORS = { ant: 1.6, dot: 0.5 };
/** A glyph that a sentence uses as its example is enlarged by this factor. */
const EXAMPLE_SCALE = 1.4;
/** The font size of the number on a dot of size 1. */
const NUMBER_SIZE = 4.8;
/** A layer whose places have fewer numbers than this is painted as quickly as it is copied. */
const MIN_KEPT_NUMBERS = 120;

/**
 * @typedef {object} Style
 * @property {Role[]} roles
 * @property {string} colour The solver's.
 * @property {number} unit The size of a glyph, where 1 suits a map of 600 pixels.
 * @property {number} ratio The canvas's pixels to one of the page's.
 * @property {(role: Role) => number} opacity
 * @property {number | null} chosen
 * @property {number} [fontSize] No text is smaller than this.
 * @property {boolean} [named] Whether a sentence names these layers.
 * @property {number} [maxGliding] A layer with more things than this does not glide.
 *
 * @typedef {{layers: Layer[], fresh: boolean, progress: number}} Glide From the layers before.
 *   `fresh` is whether they were of another generation.
 * @typedef {{layer: Layer, role: Role, rows: number[], origin?: Layer, progress: number,
 *   opacity: number}} Batch Some rows of a layer, part of the way from their places in `origin`.
 * @typedef {{pixel: number[], role: Role, layer: Layer, row: number, heights?: number[],
 *   axis?: number}} Hit A line has a height on each axis, and `axis` is the one that is pointed at.
 * @typedef {{hits: Hit[], callouts: Callout[], glyphs: Area[], texts: Area[]}} Drawn
 *   `glyphs` are where the glyphs will come to rest, for labels to avoid. Labels never cover `texts`.
 */

/** @param {Layer} layer @param {number} id */
export function rowOf(layer, id) {
  if (!layer.ids) return id < layer.count ? id : undefined;
  layer.rows ??= new Map(Array.from(layer.ids, (rowId, row) => [rowId, row]));
  return layer.rows.get(id);
}

/** @param {Role} role @param {string} solver @param {number} [group] */
export function colourOf(role, solver, group) {
  if (group !== undefined)
    return vivid(GROUP_COLOURS[Math.abs(Math.trunc(group)) % GROUP_COLOURS.length] ?? solver);
  return role.tone === "solver" ? vivid(solver) : tone(role.tone);
}

/**
 * Draws layers on a plane.
 * @param {CanvasRenderingContext2D} context
 * @param {Viewport} viewport
 * @param {Style} style
 * @param {Layer[]} layers
 * @param {Glide} [glide]
 * @param {KeptParts} [kept]
 */
export const drawScene = (context, viewport, style, layers, glide, kept) =>
  drawLayers(context, style, layers, glide, kept, (target, batch, drawn) => {
    const { layer, role, rows, origin, progress, opacity } = batch;
    const items = rows.map((row) => placed(viewport, layer, row, origin, progress));
    const draw = isGlyph(role.mark) ? drawGlyphs : drawShapes;
    draw(target, viewport, style, { layer, role, items, opacity }, drawn);
  });

/**
 * Decides which rows of each layer are drawn, and how strongly. A view's `draw` then draws them.
 * @param {CanvasRenderingContext2D} context
 * @param {Style} style
 * @param {Layer[]} layers
 * @param {Glide | undefined} glide
 * @param {KeptParts | undefined} kept It keeps the pictures of large layers that stand still.
 * @param {(context: CanvasRenderingContext2D, batch: Batch, drawn: Drawn) => void} draw
 */
export function drawLayers(context, style, layers, glide, kept, draw) {
  const drawn = nothingDrawn();
  const progress = glide?.progress ?? 1;
  const { maxGliding = Infinity } = style;
  for (const [at, layer] of layers.entries()) {
    const role = style.roles[layer.role];
    const earlier = glide?.layers.find((other) => other.role === layer.role);
    const appearing = glide && (!earlier || (role.fleeting && !role.glides && glide.fresh));
    const fade = appearing ? 0.25 + 0.75 * progress : 1;
    const opacity = style.opacity(role);
    if (!opacity || (role.chosen && !style.named && style.chosen === null)) continue;
    const chosen = role.chosen && !style.named ? Number(style.chosen) % layer.count : null;
    const origin = role.glides && layer.count <= maxGliding ? earlier : undefined;
    /** @param {CanvasRenderingContext2D} target @param {number} first @param {Drawn} into */
    const paint = (target, first, into, faded = 1) => {
      const rows = chosen === null ? rowsFrom(first, layer.count) : [chosen];
      Object.assign(target, { lineCap: "butt", lineJoin: "bevel" }); // Round ones are slower to draw.
      draw(target, { layer, role, rows, origin, progress, opacity: faded * opacity }, into);
    };
    const isStill = chosen === null && (!origin || progress >= 1);
    if (kept && isStill && layer.at.length >= MIN_KEPT_NUMBERS) {
      context.globalAlpha = fade;
      const inputs = [layer.startOf ?? layer, origin, opacity];
      const { hits, callouts, glyphs, texts } = kept.draw(context, at, inputs, layer.count, paint);
      drawn.hits.push(...hits);
      drawn.callouts.push(...callouts);
      drawn.glyphs.push(...glyphs);
      drawn.texts.push(...texts);
    } else paint(context, 0, drawn, fade);
  }
  context.globalAlpha = 1;
  context.setLineDash([]);
  return drawn;
}

/** @param {number} first @param {number} end */
const rowsFrom = (first, end) => Array.from({ length: end - first }, (_, at) => first + at);

/**
 * Returns where a mark is, part of the way from where it was.
 * @param {Viewport} viewport
 * @param {Layer} layer
 * @param {number} row
 * @param {Layer | undefined} earlier
 * @param {number} progress
 */
function placed(viewport, layer, row, earlier, progress) {
  const id = layer.ids?.[row] ?? row;
  const earlierRow = earlier && rowOf(earlier, id);
  const end = pointIn(viewport, layer.at, row);
  const from = earlierRow === undefined ? end : pointIn(viewport, earlier?.at, earlierRow);
  const to = pointIn(viewport, layer.to, row);
  const radius = layer.radius?.[row] ?? 0;
  if (earlierRow === undefined || progress >= 1) return { row, id, at: end, from, end, to, radius };
  const toBefore = pointIn(viewport, earlier?.to, earlierRow);
  return {
    row,
    id,
    at: [blend(from[0], end[0], progress), blend(from[1], end[1], progress)],
    from,
    end,
    to: [blend(toBefore[0], to[0], progress), blend(toBefore[1], to[1], progress)],
    radius: blend(earlier?.radius?.[earlierRow] ?? radius, radius, progress),
  };
}

/** @param {Viewport} viewport @param {ArrayLike<number> | undefined} column @param {number} row */
const pointIn = (viewport, column, row) =>
  column ? shares(viewport, column[2 * row], column[2 * row + 1]) : NOWHERE;

/** @param {number} then @param {number} now @param {number} progress */
export const blend = (then, now, progress) =>
  Number.isFinite(now - then) ? then + (now - then) * progress : now;

/**
 * @typedef {{layer: Layer, role: Role, items: ReturnType<typeof placed>[], opacity: number}} Placed
 * @param {CanvasRenderingContext2D} context @param {Viewport} viewport @param {Style} style
 * @param {Placed} batch @param {Drawn} drawn
 */
function drawGlyphs(context, viewport, style, { layer, role, items, opacity }, drawn) {
  const { mark } = role;
  const example = Boolean(style.named && layer.labels);
  const size = style.unit * role.size * (example && role.size < 2 ? EXAMPLE_SCALE : 1);
  const seen = items.filter(({ at }) => at.every((share) => share > -0.01 && share < 1.01));
  const rests = seen.map(({ end }) => viewport.pixel(end[0], end[1]));
  const crowd = mark === "ant" || mark === "male" ? crowds(rests, SPOT * size) : null;
  const roleColour = colourOf(role, style.colour);
  /** @type {Parameters<typeof drawNumber>[1][]} */
  const numbers = [];
  seen.forEach(({ row, id, at, from, end }, index) => {
    const pixel = viewport.pixel(at[0], at[1]);
    const colour = layer.groups ? colourOf(role, style.colour, layer.groups[row]) : roleColour;
    const label = layer.labels?.[row];
    const isNumbered = Boolean(label && mark === "dot" && label.length < 3);
    const least = isNumbered ? (style.fontSize ?? 0) / NUMBER_SIZE : 0;
    const scale = Math.max(size * (layer.scale?.[row] ?? 1), least);
    const rank = crowd?.ranks[index] ?? 0;
    const heaped = mark === "ant" && crowd?.heapOf[index] !== undefined;
    context.globalAlpha = opacity * clamp(layer.strength?.[row] ?? 1, 0, 1);
    const hollow = Boolean(layer.infeasible?.[row]);
    const glyph = { mark, colour, size: scale, ratio: style.ratio, heading: 0, behind: 0, hollow };
    if (heaped && rank < ANTS_AROUND_A_HEAP) {
      const heading = (2 * Math.PI * rank) / ANTS_AROUND_A_HEAP + Math.PI / 2;
      stamp(context, { ...glyph, size: 0.8 * size, heading, behind: HEAP_REACH * size }, pixel);
    } else if ((rank || heaped) && !label)
      stamp(context, { ...glyph, mark: "dot", size: 0.5 * size }, pixel);
    else if (mark === "ant") {
      // An ant stands behind its point, so that whatever marks the point stays in sight.
      const heading = Math.atan2(from[1] - end[1], end[0] - from[0]) || 2.4 * id + 1;
      stamp(context, { ...glyph, heading, behind: ANT_REACH * scale }, pixel);
    } else stamp(context, glyph, pixel);
    drawn.hits.push({ pixel, role, layer, row });
    const reach = (REACH_FACTORS[mark] ?? 1) * GLYPH_REACH * scale;
    const anchor = squareAround(rests[index], reach);
    if (opacity > 0.5) drawn.glyphs.push(anchor);
    if (label && isNumbered) numbers.push({ text: label, pixel, scale, hollow });
    else if (label) drawn.callouts.push({ text: label, anchor, inside: false, strong: example });
  });
  // Where dots overlap, the last one is on top and gets its number. A dimmed dot gets none.
  for (const number of opacity > 0.5 ? numbers.reverse() : [])
    drawNumber(context, number, drawn.texts);
  if (mark !== "ant" || layer.groups || opacity < 0.5) return;
  for (const { first, count } of crowd?.heaps.slice(0, 3) ?? []) {
    const anchor = squareAround(rests[first], (HEAP_REACH + GLYPH_REACH) * size);
    drawn.callouts.push({ text: `${count} ants`, anchor, inside: false, strong: false });
  }
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {{text: string, pixel: number[], scale: number, hollow: boolean}} dot
 * @param {Area[]} taken
 */
function drawNumber(context, { text, pixel: [x, y], scale, hollow }, taken) {
  context.font = `650 ${NUMBER_SIZE * scale}px ${FONT}`;
  context.fillStyle = hollow ? tone("ink") : "#17191c";
  Object.assign(context, { textAlign: "center", textBaseline: "middle" });
  writeIfFree(context, text, [x, y + 0.5], taken);
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Viewport} viewport
 * @param {Style} style
 * @param {Placed} batch
 * @param {Drawn} drawn
 */
function drawShapes(context, viewport, style, { layer, role, items, opacity }, drawn) {
  const { mark } = role;
  const weight = style.named ? Math.max(1.4 * role.size, 1.3) : role.size;
  context.lineWidth = 1.4 * weight * Math.max(style.unit, 0.8);
  context.setLineDash(mark.startsWith("dash") ? [6, 4] : []);
  items.forEach(({ row, at, to, radius }, index) => {
    if (index === 0 || layer.groups?.[row] !== layer.groups?.[row - 1])
      context.strokeStyle = context.fillStyle = colourOf(role, style.colour, layer.groups?.[row]);
    const strength = layer.strength?.[row];
    const text = layer.labels?.[row];
    context.globalAlpha = opacity * (mark === "shaded box" ? 1 : clamp(strength ?? 1, 0, 1));
    if (mark === "circle") {
      const { window } = viewport;
      const across = radius / (window[1] - window[0]);
      const up = radius / (window[3] - window[2]);
      const band = () => boxCorners([at[0] - across, -1], [at[0] + across, 2]);
      if (viewport.curve) outline(context, viewport, band(), CIRCLE_SHADE);
      else oval(context, viewport, at, across, up, CIRCLE_SHADE);
    } else if (mark.endsWith("box")) {
      const shade = mark === "shaded box" ? 0.03 + 0.45 * (strength ?? 0.2) : 0;
      outline(context, viewport, boxCorners(at, to), shade);
      const anchor = text && opacity > 0.5 && boxArea(viewport, at, to);
      // A box's own label is left out once the box is too small to hold it.
      if (anchor && (style.named || anchor.width > 4 * SPOT))
        drawn.callouts.push({ text, anchor, inside: true, strong: Boolean(style.named) });
    } else stroke(context, viewport, at, to, mark === "arrow");
  });
}

/**
 * Returns the pixels that a box covers, or null if it is out of sight.
 * @param {Viewport} viewport
 * @param {number[]} low
 * @param {number[]} high
 */
function boxArea(viewport, low, high) {
  if (Math.max(...low) > 1 || Math.min(...high) < 0) return null;
  const pixels = boxCorners(low, high).map(([x, y]) =>
    viewport.pixel(clamp(x, 0, 1), clamp(y, 0, 1)),
  );
  const [across, down] = [0, 1].map((axis) => pixels.map((pixel) => pixel[axis]));
  const [left, top] = [Math.min(...across), Math.min(...down)];
  return { left, top, width: Math.max(...across) - left, height: Math.max(...down) - top };
}
