// Draws the landscape as bitmaps: its shades, and the inset that shows where the window is.
/** @import { Area, Grid, Viewport } from "../data/types.js" */
/** @import { Camera } from "./camera.js" */
import { freshContext, make } from "../../common/dom.js";
import { extent, rounded } from "../../common/numbers.js";
import { FONT, ramp, tone } from "../../common/theme.js";
import { drawForbidden } from "./forbidden.js";
import { write } from "./text.js";
import { flatViewport } from "./viewport.js";

const SHADES = 255;
const HATCHES = 60;
/** The side of the inset's picture of a forbidden region, in pixels. */
const INSET_SIDE = 80;

/** @type {WeakMap<Grid, {theme: string, picture: HTMLCanvasElement}>} */
const pictures = new WeakMap();

/**
 * Returns a picture with a pixel for each cell, in which holes are hatched. In 1-D it is a small
 * curve.
 * @param {Grid} grid
 */
function pictureOf(grid) {
  const cached = pictures.get(grid);
  if (cached?.theme === tone("low")) return cached.picture;
  const picture = make("canvas");
  if (grid.values) sketch(freshContext(picture, 100, 100, 2), grid.values);
  else freshContext(picture, grid.size, grid.size, 1).putImageData(shaded(grid), 0, 0);
  pictures.set(grid, { theme: tone("low"), picture });
  return picture;
}

/** @type {WeakMap<Grid, {theme: string, picture: HTMLCanvasElement}>} */
const forbiddenPictures = new WeakMap();

/**
 * Returns a picture of the forbidden region of a whole grid, for the inset.
 * @param {Grid} grid
 */
function forbiddenPictureOf(grid) {
  const cached = forbiddenPictures.get(grid);
  if (cached?.theme === tone("low")) return cached.picture;
  const picture = make("canvas");
  const [left, right, bottom = 0, top = 1] = grid.window;
  const area = { left: 0, top: 0, width: INSET_SIDE, height: INSET_SIDE };
  const context = freshContext(picture, INSET_SIDE, INSET_SIDE, 2);
  drawForbidden(context, flatViewport([left, right, bottom, top], area), grid, 1);
  forbiddenPictures.set(grid, { theme: tone("low"), picture });
  return picture;
}

/**
 * Returns a copy of a grid's picture. The panels share a grid, and each needs its own canvas on the
 * page.
 * @param {Grid} grid
 */
export function copyOfPicture(grid) {
  const copy = make("canvas");
  freshContext(copy, grid.size, grid.size, 1).drawImage(pictureOf(grid), 0, 0);
  return copy;
}

/** @param {Grid} grid */
function shaded({ size, shades }) {
  const image = new ImageData(size, size);
  const palette = ramp(tone("low"), tone("high"), SHADES);
  const hatching = ramp(tone("paper"), tone("edge"), 1);
  const stripe = Math.max(Math.round(size / HATCHES), 3);
  for (let at = 0; at < shades.length; at++) {
    const column = at % size;
    const row = size - 1 - Math.floor(at / size);
    const colour =
      palette[Math.round(shades[at] * SHADES)] ?? hatching[(column + row) % stripe ? 0 : 1];
    const first = 4 * (row * size + column);
    for (let part = 0; part < 4; part++) image.data[first + part] = colour[part] ?? 255;
  }
  return image;
}

/** @param {CanvasRenderingContext2D} context @param {Float64Array} values */
function sketch(context, values) {
  const [low, high] = extent(values);
  for (const [at, value] of values.entries())
    context.lineTo((100 * at) / values.length, 90 - (80 * (value - low)) / (high - low));
  Object.assign(context, { strokeStyle: tone("curve"), lineWidth: 2 }).stroke();
}

/**
 * Draws the part of a grid that a viewport shows.
 * @param {CanvasRenderingContext2D} context
 * @param {Viewport} viewport
 * @param {Grid} grid
 */
export function drawShades(context, { window, area }, grid) {
  const [left, right, bottom, top] = grid.window;
  const across = grid.size / (right - left);
  const down = grid.size / (top - bottom);
  const least = 1e-3; // A canvas draws nothing from a smaller part of a pixel.
  context.drawImage(
    pictureOf(grid),
    (window[0] - left) * across,
    (top - window[3]) * down,
    Math.max((window[1] - window[0]) * across, least),
    Math.max((window[3] - window[2]) * down, least),
    area.left,
    area.top,
    area.width,
    area.height,
  );
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Viewport} viewport
 * @param {Camera} camera
 * @param {Grid | null} whole
 * @param {number} fontSize
 * @param {Area[]} taken It adds its own place to these.
 */
export function drawInset(context, { area, curve }, camera, whole, fontSize, taken) {
  const side = Math.max(0.17 * Math.min(area.width, area.height), 40);
  const left = area.left + area.width - side - 6;
  const top = area.top + area.height - side - 6;
  Object.assign(context, { fillStyle: tone("paper"), strokeStyle: tone("faint"), lineWidth: 1 });
  context.fillRect(left, top, side, side);
  context.imageSmoothingQuality = "high"; // Otherwise shrinking would show false basins.
  if (whole) context.drawImage(pictureOf(whole), left, top, side, side);
  if (whole?.region) context.drawImage(forbiddenPictureOf(whole), left, top, side, side);
  context.imageSmoothingQuality = "low";
  context.strokeRect(left, top, side, side);
  const x = left + (side * (camera.centre[0] - camera.box[0])) / camera.sides[0];
  const up = curve ? 0.5 : (camera.box[3] - camera.centre[1]) / camera.sides[1];
  const across = Math.max(side * camera.share, 4);
  const down = curve ? side : across;
  Object.assign(context, { strokeStyle: tone("poor"), lineWidth: 1.8 });
  context.strokeRect(x - across / 2, top + side * up - down / 2, across, down);
  const zoom = `× ${rounded(1 / camera.share, 2)}`;
  context.font = `600 ${fontSize}px ${FONT}`;
  const width = Math.max(context.measureText(zoom).width, side);
  write(context, zoom, [left + side - width / 2, top - 0.75 * fontSize], fontSize, taken);
  taken.push({ left, top, width: side, height: side });
}
