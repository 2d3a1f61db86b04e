// Draws a scene on the axes. A point is a line across them, and a box is a bar on each.
/** @import { Layer, Role } from "../../data/types.js" */
/** @import { Batch, Drawn, Style } from "../../map/scene.js" */
/** @import { Axes } from "./axes.js" */
import { clamp } from "../../../common/numbers.js";
import { squareAround } from "../../map/callouts.js";
import { isGlyph, stamp } from "../../map/glyphs.js";
import { blend, colourOf, rowOf } from "../../map/scene.js";

/** The lines of these marks carry their glyph, at least so many pixels apart. */
const GLYPH_SPACINGS = new Map([
  ["star", 15],
  ["nest", 70],
  ["queen", 110],
  ["flag", 110],
]);
/** A sentence may name moves or regions that are otherwise left out, but only so many are drawn. */
const MAX_NAMED = 3;
/** The lines of a larger crowd get no paler. */
const LARGE_CROWD = 200;
export const DASHES = [4, 4];

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Axes} axes
 * @param {Style} style
 * @param {Batch} batch
 * @param {Drawn} drawn
 */
export function drawMarks(context, axes, style, batch, drawn) {
  const { layer, role, rows, opacity } = batch;
  const isRegion = role.mark.endsWith("box") || role.mark === "circle";
  if (role.unused && !isGlyph(role.mark) && layer.count > MAX_NAMED) return;
  for (const row of rows) {
    const colour = colourOf(role, style.colour, layer.groups?.[row]);
    Object.assign(context, { strokeStyle: colour, fillStyle: colour, globalAlpha: opacity });
    const [heights, ends] = heightsOf(axes, batch, row);
    if (isRegion) drawBars(context, axes, style, batch, row, heights, ends);
    else if (!isGlyph(role.mark)) drawArrows(context, axes, heights, ends);
    else if (role.mark === "target") drawRings(context, axes, style, heights, colour);
    else drawPoint(context, axes, style, batch, row, heights, colour);

    const middle = Math.floor(axes.count / 2);
    const pixel = [axes.x(middle), heights[middle]];
    if (isGlyph(role.mark)) drawn.hits.push({ pixel, role, layer, row, heights });
    const text = layer.labels?.[row];
    if (!text || !(style.named || role.mark === "target")) continue;
    const heightOn = (/** @type {number} */ axis) => (heights[axis] + ends[axis]) / 2;
    const axis = labelAxis(axes, row + layer.role, heightOn);
    if (!axes.isInSight(heightOn(axis))) continue;
    const anchor = squareAround([axes.x(axis), heightOn(axis)], 3);
    drawn.callouts.push({ text, anchor, inside: false, strong: Boolean(style.named) });
  }
}

/**
 * Returns the axis for a thing's label. Each thing has others to choose from, so that labels do not
 * crowd. It takes the one on which it is farthest from the best point, which has no such label.
 * @param {Axes} axes
 * @param {number} thing
 * @param {(axis: number) => number} heightOn
 */
function labelAxis(axes, thing, heightOn) {
  const choices = [0.4, 0.5, 0.6].map((share) =>
    Math.floor(axes.count * ((share + 0.27 * thing) % 1)),
  );
  const { best } = axes;
  const gaps = choices.map((axis) =>
    best ? Math.abs(heightOn(axis) - axes.y(axis, best.point[axis])) : 0,
  );
  return choices[gaps.indexOf(Math.max(...gaps))] ?? choices[0];
}

/**
 * Returns the pixels at which a thing starts and ends on each axis, part of the way from where it
 * was. For a point they are the same.
 * @param {Axes} axes
 * @param {Batch} batch
 * @param {number} row
 */
function heightsOf(axes, { layer, origin, progress }, row) {
  const now = endsOf(axes, layer, row);
  if (!origin || progress >= 1) return now;
  const earlierRow = rowOf(origin, layer.ids?.[row] ?? row);
  if (earlierRow === undefined) return now;
  const before = endsOf(axes, origin, earlierRow);
  const blended = (/** @type {number} */ end) =>
    now[end].map((y, axis) => blend(before[end][axis], y, progress));
  const starts = blended(0);
  return [starts, now[1] === now[0] ? starts : blended(1)];
}

/** @param {Axes} axes @param {Layer} layer @param {number} row */
function endsOf(axes, { at, to, radius }, row) {
  /** @param {ArrayLike<number>} places */
  const heights = (places, offset = 0) => {
    const pixels = [];
    for (let axis = 0; axis < axes.count; axis++)
      pixels.push(axes.y(axis, places[row * axes.count + axis] + offset));
    return pixels;
  };
  if (radius) return [heights(at, -radius[row]), heights(at, radius[row])];
  const starts = heights(at);
  return [starts, to ? heights(to) : starts];
}

/** @param {CanvasRenderingContext2D} context @param {Axes} axes @param {number[]} heights */
export function drawLine(context, axes, heights) {
  context.beginPath();
  for (let axis = 0; axis < axes.count; axis++) context.lineTo(axes.x(axis), heights[axis]);
  context.stroke();
}

/**
 * Returns the opacity of a crowd's lines. They are pale, so that the crowd is darkest where most of
 * them pass. Lines between close axes are steep and cover more, and failed tries matter less.
 * @param {Axes} axes
 * @param {Role} role
 * @param {Layer} layer
 */
function palenessOf({ gap }, { mark }, layer) {
  const crowd = Math.min((layer.startOf ?? layer).count, LARGE_CROWD);
  const paleness = (3 * clamp(gap / 20, 0.35, 1)) / Math.sqrt(crowd);
  return Math.min(mark === "cross" ? paleness / 2 : paleness, 1);
}

/**
 * Returns the width of a line. A canvas draws lines of one pixel far faster than wider ones.
 * @param {Style} style
 * @param {Role} role
 * @param {Layer} layer
 */
function lineWidthOf({ unit, named }, { mark, fleeting }, { count, labels }) {
  if (mark === "star") return 2.6 * unit;
  const isAlone = count === 1 && !fleeting;
  return isAlone || (named && labels) ? 2 * unit : 1;
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Axes} axes
 * @param {Style} style
 * @param {Batch} batch
 * @param {number} row
 * @param {number[]} heights
 * @param {string} colour
 */
function drawPoint(context, axes, style, { layer, role, opacity }, row, heights, colour) {
  const { mark } = role;
  const hollow = Boolean(layer.infeasible?.[row]);
  const spacing = GLYPH_SPACINGS.get(mark);
  const paleness = spacing ? 1 : palenessOf(axes, role, layer);
  context.globalAlpha = opacity * paleness * clamp(layer.strength?.[row] ?? 1, 0, 1);
  context.lineWidth = lineWidthOf(style, role, layer) * (axes.gap < 10 && spacing ? 0.65 : 1);
  context.setLineDash(hollow ? DASHES : []);
  drawLine(context, axes, heights);
  context.setLineDash([]);
  if (!spacing) return;
  const step = Math.ceil(spacing / axes.gap);
  const size = clamp(axes.gap / 36, 0.5, 0.85 * style.unit);
  const glyph = { mark, colour, size, ratio: style.ratio, heading: 0, behind: 0, hollow };
  for (let axis = row % step; axis < axes.count; axis += step)
    if (axes.isInSight(heights[axis])) stamp(context, glyph, [axes.x(axis), heights[axis]]);
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Axes} axes
 * @param {Style} style
 * @param {number[]} heights
 * @param {string} colour
 */
function drawRings(context, axes, { unit, ratio }, heights, colour) {
  const size = clamp(axes.gap / 22, 0.4, 1.2 * unit);
  const glyph = { mark: "ring", colour, size, ratio, heading: 0, behind: 0, hollow: false };
  for (const [axis, y] of heights.entries())
    if (axes.isInSight(y)) stamp(context, glyph, [axes.x(axis), y]);
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Axes} axes
 * @param {Style} style
 * @param {Batch} batch
 * @param {number} row
 * @param {number[]} lows
 * @param {number[]} highs
 */
function drawBars(context, axes, { unit }, { layer, role, opacity }, row, lows, highs) {
  const { top, height } = axes.area;
  const isShaded = role.mark === "shaded box";
  const isDashed = role.mark === "dashed box";
  const width = clamp(0.62 * axes.gap, 2, 24 * unit) * (isShaded ? 0.6 : 1);
  const strength = clamp(layer.strength?.[row] ?? 1, 0, 1);
  const bars = lows.flatMap((low, axis) => {
    const [upper, lower] = [highs[axis], low].map((y) => clamp(y, top, top + height));
    if (low < top - 1 || highs[axis] > top + height + 1) return [];
    // A region that has shrunk to nothing still shows where it is.
    const length = Math.max(lower - upper, 2);
    return [[axes.x(axis) - width / 2, (upper + lower - length) / 2, length]];
  });
  // Many regions overlap, so together they are about as strong as one.
  const shade = (isDashed ? 0.12 : 0.24) / Math.sqrt(layer.count);
  context.globalAlpha = opacity * shade * (isShaded ? 0.3 + strength : 1);
  for (const [left, upper, length] of bars) context.fillRect(left, upper, width, length);
  if (isShaded) return;
  context.globalAlpha = (opacity * strength) / Math.sqrt(layer.count);
  for (const [left, upper, length] of bars) {
    for (const y of [upper, upper + length]) context.fillRect(left, y - 0.75, width, 1.5);
    if (isDashed || width < 5) continue;
    for (const x of [left, left + width - 1]) context.fillRect(x, upper, 1, length);
  }
}

/**
 * Draws a move as an arrow on each axis along which it goes.
 * @param {CanvasRenderingContext2D} context
 * @param {Axes} axes
 * @param {number[]} starts
 * @param {number[]} ends
 */
function drawArrows(context, axes, starts, ends) {
  context.lineWidth = axes.gap < 10 ? 1 : 2;
  context.beginPath();
  ends.forEach((end, axis) => {
    const x = axes.x(axis);
    const length = Math.abs(end - starts[axis]);
    const head = Math.min(4, axes.gap / 3, length / 2);
    const back = end + 1.5 * head * Math.sign(starts[axis] - end);
    context.moveTo(x, starts[axis]);
    context.lineTo(x, end);
    context.moveTo(x - head, back);
    context.lineTo(x, end);
    context.lineTo(x + head, back);
  });
  context.stroke();
}
