// The landscape as bitmaps: its holes, and the inset that shows where the window is.
/** @import { Grid, View } from "../data/types.js" */
/** @import { Camera } from "./camera.js" */
import { freshContext, make } from "../../common/dom.js";
import { extent, rounded } from "../../common/numbers.js";
import { ramp, tone } from "../../common/theme.js";
import { shares, write } from "./scene.js";

const SHADES = 24;

/** @type {WeakMap<Grid, {theme: string, shades: HTMLCanvasElement, holes: HTMLCanvasElement | null}>} */
const pictures = new WeakMap();

/** A grid as a small bitmap, and its holes as hatching. @param {Grid} grid */
function picturesOf(grid) {
  const known = pictures.get(grid);
  if (known?.theme === tone("low")) return known;
  const { size, levels, values } = grid;
  const rows = levels.length / size;
  const [shades, holes] = [make("canvas"), levels.some(Number.isNaN) ? make("canvas") : null];
  const image = new ImageData(size, rows);
  const mask = holes && freshContext(holes, 600, 600, 1);
  const palette = ramp(tone("low"), tone("high"), SHADES).map((colour) => [...colour, 255]);
  const [across, down] = [600 / (size - 1), 600 / Math.max(rows - 1, 0.5)];
  levels.forEach((level, at) => {
    const column = at % size;
    const row = rows - 1 - Math.floor(at / size);
    if (Number.isNaN(level))
      mask?.fillRect((column - 0.5) * across - 0.5, (row - 0.5) * down - 0.5, across + 1, down + 1);
    else image.data.set(palette[Math.round(level * SHADES)], 4 * (row * size + column));
  });
  if (rows > 1) freshContext(shades, size, rows, 1).putImageData(image, 0, 0);
  else {
    const [pen, [low, high]] = [freshContext(shades, 100, 100, 2), extent(values)];
    values.forEach(
      (value, at) => void pen.lineTo((100 * at) / size, 90 - (80 * (value - low)) / (high - low)),
    );
    Object.assign(pen, { strokeStyle: tone("curve"), lineWidth: 2 }).stroke();
  }
  if (mask) {
    Object.assign(mask, {
      globalCompositeOperation: "source-atop",
      fillStyle: tone("paper"),
      strokeStyle: tone("line"),
    });
    mask.fillRect(0, 0, 600, 600);
    for (let x = 0; x < 1200; x += 9) mask.stroke(new Path2D(`M${x} 0l-600 600`));
  }
  const made = { theme: tone("low"), shades, holes };
  pictures.set(grid, made);
  return made;
}

/** @param {CanvasRenderingContext2D} pen @param {View} view @param {Grid} grid @returns Whether there are any. */
export function drawHoles(pen, view, grid) {
  const { holes } = picturesOf(grid);
  const [left, right, bottom = view.window[2], top = view.window[3]] = grid.window;
  const [[x0, y0], [x1, y1]] = [shares(view, left, top), shares(view, right, bottom)].map(
    ([u, v]) => view.pixel(u, v),
  );
  if (holes && x1 - x0 < 1e5) pen.drawImage(holes, x0, y0, x1 - x0, y1 - y0);
  return Boolean(holes);
}

/** @param {CanvasRenderingContext2D} pen @param {View} view @param {Camera} camera @param {Grid | null} whole @param {number} dim */
export function drawInset(pen, { area }, camera, whole, dim) {
  const side = Math.max(0.17 * Math.min(area.width, area.height), 52);
  const [left, top] = [area.left + area.width - side - 6, area.top + area.height - side - 6];
  Object.assign(pen, { fillStyle: tone("paper"), strokeStyle: tone("faint"), lineWidth: 1 });
  pen.fillRect(left, top, side, side);
  if (whole) pen.drawImage(picturesOf(whole).shades, left, top, side, side);
  pen.strokeRect(left, top, side, side);
  const x = left + (side * (camera.centre[0] - camera.box[0])) / camera.sides[0];
  const y = top + side * (dim === 2 ? (camera.box[3] - camera.centre[1]) / camera.sides[1] : 0.5);
  const across = Math.max(side * camera.share, 4);
  const down = dim === 2 ? across : side;
  Object.assign(pen, { strokeStyle: tone("poor"), lineWidth: 1.8 });
  pen.strokeRect(x - across / 2, y - down / 2, across, down);
  write(pen, `× ${rounded(1 / camera.share, 2)}`, [left + side / 2, top - 9], 12, false);
}
