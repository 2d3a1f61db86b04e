// Draws the forbidden region: a tint over the landscape, its boundary, and a ring around a feasible
// region that is too small to see.
/** @import { Area, Grid, Region, Viewport, Window } from "../data/types.js" */
import { freshContext, make } from "../../common/dom.js";
import { areSame } from "../../common/lists.js";
import { extent } from "../../common/numbers.js";
import { tone } from "../../common/theme.js";
import { squareAround } from "./callouts.js";
import { areaOf, feasiblePolygons, inCells } from "./feasible.js";
import { covers, flatViewport } from "./viewport.js";

/** A feasible region that covers less than this share of the map is pointed out. */
const SMALL_AREA = 0.003;
/** It also gets a ring if it spans less than this share of the map. */
const SMALL_SPAN = 0.2;
/**
 * A grid that is this many times wider than the window is too coarse to draw, as its shades are.
 */
const MAX_MAGNIFIED = 100;
// These two lengths are in pixels.
const BOUNDARY_WIDTH = 1.5;
const ROOM_IN_RING = 9;

/**
 * @typedef {object} Outline The feasible region of a grid, measured in cells.
 * @property {Path2D} inside
 * @property {Path2D} boundary
 * @property {{x: number, y: number, area: number}[]} pieces The centre and the area of each polygon.
 * @property {number} area
 */

/** @type {WeakMap<Region, Outline>} */
const outlines = new WeakMap();

/** @param {Grid} grid @param {Region} region */
function outlineOf(grid, region) {
  const cached = outlines.get(region);
  if (cached) return cached;
  /** @type {Outline} */
  const outline = { inside: new Path2D(), boundary: new Path2D(), pieces: [], area: 0 };
  for (const polygon of feasiblePolygons(region)) {
    const piece = { x: 0, y: 0, area: areaOf(polygon) };
    outline.inside.moveTo(polygon[0].x, polygon[0].y);
    polygon.forEach(({ x, y, cut }, at) => {
      const next = polygon[(at + 1) % polygon.length];
      piece.x += x / polygon.length;
      piece.y += y / polygon.length;
      outline.inside.lineTo(next.x, next.y);
      if (!cut) return;
      outline.boundary.moveTo(x, y);
      outline.boundary.lineTo(next.x, next.y);
    });
    outline.pieces.push(piece);
    outline.area += piece.area;
  }
  if (!outline.pieces.length && region.speck)
    outline.pieces.push({ ...inCells(grid, region, region.speck), area: 0 });
  outlines.set(region, outline);
  return outline;
}

/**
 * Returns whether the constraints forbid the whole of a grid's window.
 * @param {Grid} grid
 */
export const isAllForbidden = (grid) =>
  Boolean(grid.region && !outlineOf(grid, grid.region).pieces.length);

/**
 * Returns the matrix that converts a grid's cells to a viewport's pixels. In 1-D the one row fills
 * the height.
 * @param {Viewport} viewport
 * @param {Grid} grid
 * @param {Region} region
 */
function toPixels({ window, area }, grid, { columns, rows }) {
  const [left, right, bottom = window[2], top = window[3]] = grid.window;
  const across = area.width / (window[1] - window[0]);
  const up = area.height / (window[3] - window[2]);
  return new DOMMatrix()
    .translate(area.left + (left - window[0]) * across, area.top + (window[3] - bottom) * up)
    .scale(((right - left) * across) / columns, (-(top - bottom) * up) / rows);
}

/** @param {Viewport} viewport @param {Grid} grid */
const isTooCoarse = ({ window }, grid) =>
  grid.window[1] - grid.window[0] > MAX_MAGNIFIED * (window[1] - window[0]);

/** @param {Path2D} path @param {DOMMatrix} matrix */
function moved(path, matrix) {
  const copy = new Path2D();
  copy.addPath(path, matrix);
  return copy;
}

/**
 * Draws the tint and the boundary on a flat viewport.
 * @param {CanvasRenderingContext2D} context
 * @param {Viewport} viewport
 * @param {Grid} grid
 */
export function drawForbidden(context, viewport, grid, lineWidth = BOUNDARY_WIDTH) {
  const { region } = grid;
  if (!region || isTooCoarse(viewport, grid)) return;
  const { inside, boundary } = outlineOf(grid, region);
  const matrix = toPixels(viewport, grid, region);
  const outside = new Path2D(inside);
  outside.rect(0, 0, region.columns, region.rows);
  context.fillStyle = tone("forbidden");
  context.fill(moved(outside, matrix), "evenodd");
  Object.assign(context, { strokeStyle: tone("boundary"), lineWidth, lineCap: "butt" });
  context.stroke(moved(boundary, matrix));
}

/**
 * Finds a feasible region that is too small or too thin to notice on a flat viewport.
 * @param {Viewport} viewport
 * @param {Grid} grid
 * @returns {{centre: number[], reach: number} | null} A circle around it, in pixels. If the region
 *   is long or scattered, this is one point of it, and the reach is 0.
 */
export function smallRegion(viewport, grid) {
  const { region } = grid;
  if (!region || isTooCoarse(viewport, grid)) return null;
  const { left, top, width, height } = viewport.area;
  const { pieces, area } = outlineOf(grid, region);
  const { a: across, d: down, e: offsetX, f: offsetY } = toPixels(viewport, grid, region);
  if (area * Math.abs(across * down) > SMALL_AREA * width * height) return null;
  const pixels = pieces
    .map(({ x, y }) => [offsetX + x * across, offsetY + y * down])
    .filter(([x, y]) => x >= left && x <= left + width && y >= top && y <= top + height);
  if (!pixels.length) return null;
  const spans = [0, 1].map((axis) => extent(pixels.map((pixel) => pixel[axis])));
  const diagonal = Math.hypot(...spans.map(([low, high]) => high - low));
  if (diagonal > SMALL_SPAN * width)
    return { centre: pixels[Math.floor(pixels.length / 2)], reach: 0 };
  return {
    centre: spans.map(([low, high]) => (low + high) / 2),
    reach: diagonal / 2 + ROOM_IN_RING,
  };
}

/** @param {CanvasRenderingContext2D} context @param {ReturnType<typeof smallRegion>} small */
export function drawRing(context, small) {
  if (!small?.reach) return;
  Object.assign(context, { strokeStyle: tone("ink"), lineWidth: 1.2 });
  context.setLineDash([1.5, 3]);
  context.beginPath();
  context.arc(small.centre[0], small.centre[1], small.reach, 0, 2 * Math.PI);
  context.stroke();
  context.setLineDash([]);
}

/**
 * Draws the legend's symbol, which is a corner that is cut off by a boundary.
 * @param {CanvasRenderingContext2D} context
 * @param {Area} area
 */
export function drawForbiddenSwatch(context, area) {
  const { pixel } = flatViewport([0, 1, 0, 1], area);
  const corners = [pixel(0.1, 0.35), pixel(0.1, 0.85), pixel(0.9, 0.85), pixel(0.9, 0.15)];
  context.fillStyle = tone("forbidden");
  context.fill(new Path2D(`M${corners.join("L")}z`));
  Object.assign(context, { strokeStyle: tone("boundary"), lineWidth: BOUNDARY_WIDTH });
  context.stroke(new Path2D(`M${corners[0]}L${corners[3]}`));
}

/** The forbidden region of a panel's window as a picture, which is kept until the window moves. */
export class ForbiddenPicture {
  canvas = make("canvas");
  /** @type {ReturnType<typeof smallRegion>} */
  #small = null;
  /** @type {unknown[]} */
  #drawn = [];

  /** @param {number} lineWidth The width of the boundary, in pixels. */
  constructor(lineWidth = BOUNDARY_WIDTH) {
    this.lineWidth = lineWidth;
  }

  /**
   * @param {Window} window
   * @param {Area} area
   * @param {number} ratio Its pixels to one of the page's.
   * @param {Grid} grid
   * @param {Grid | null} overview It fills in while the window is outside `grid`.
   */
  update(window, { width, height }, ratio, grid, overview) {
    const inputs = [grid, overview, `${window} ${width} ${height} ${ratio} ${tone("forbidden")}`];
    if (!grid.region || areSame(inputs, this.#drawn)) return;
    this.#drawn = inputs;
    const context = freshContext(this.canvas, width, height, ratio);
    const viewport = flatViewport(window, { left: 0, top: 0, width, height });
    if (overview && !covers(grid.window, window)) {
      drawForbidden(context, viewport, overview, this.lineWidth);
      const { a, d, e, f } = toPixels(viewport, grid, grid.region);
      context.clearRect(e, f, a * grid.region.columns, d * grid.region.rows);
    }
    drawForbidden(context, viewport, grid, this.lineWidth);
    this.#small = smallRegion(viewport, grid);
    drawRing(context, this.#small);
  }

  /**
   * Returns the label for a feasible region that is hard to see, if it needs one.
   * @param {Viewport} viewport
   */
  callout({ area, pixel }) {
    if (!this.#small) return null;
    const { centre, reach } = this.#small;
    const place = pixel(centre[0] / area.width, 1 - centre[1] / area.height);
    const anchor = squareAround(place, Math.max(reach, 1));
    return { text: "Feasible region", anchor, inside: false, strong: false };
  }
}
