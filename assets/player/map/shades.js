// Reading a grid of the landscape: its shades, their values, and where contour lines can be read.
/** @import { Grid } from "../data/types.js" */
import { clamp, lastAtMost, rounded } from "../../common/numbers.js";

/** Contour lines lie at the middles of this many bands of shade. */
const BANDS = 12;
/** Crossings of one line that are closer than this, in pixels, run together for the eye. */
const CRAMPED = 7;
const KEY_SHADES = [0, 0.25, 0.5, 0.75, 1];

/** The shade at shares of the grid's window, or NaN in a hole. @param {Grid} grid @param {number} across @param {number} up */
export function shadeAt({ size, shades }, across, up) {
  const x = clamp(across * size - 0.5, 0, size - 1.001);
  const y = clamp(up * size - 0.5, 0, size - 1.001);
  const [column, row] = [Math.floor(x), Math.floor(y)];
  const at = row * size + column;
  const below = shades[at] + (shades[at + 1] - shades[at]) * (x - column);
  const above = shades[at + size] + (shades[at + size + 1] - shades[at + size]) * (x - column);
  return below + (above - below) * (y - row);
}

/** @param {Pick<Grid, "stops">} grid @param {number} shade */
export function valueOfShade({ stops }, shade) {
  const place = clamp(shade, 0, 1) * (stops.length - 1);
  const stop = Math.min(Math.floor(place), stops.length - 2);
  return stops[stop] + (stops[stop + 1] - stops[stop]) * (place - stop);
}

/** For rising `stops`. An infinite value stays infinite. @param {number[]} stops @param {number} value */
export function shadeOfValue(stops, value) {
  if (!Number.isFinite(value)) return value;
  const stop = clamp(lastAtMost(stops, value), 0, stops.length - 2);
  const beyond = (value - stops[stop]) / (stops[stop + 1] - stops[stop]) || 0;
  return (stop + clamp(beyond, -1, 2)) / (stops.length - 1);
}

/** The means of blocks of cells, as rows. A block with a hole is NaN. @param {Grid} grid @param {number} block */
export function coarser({ size, shades }, block) {
  const length = Math.floor(size / block);
  return Array.from({ length }, (_, row) =>
    Array.from({ length }, (_, column) => {
      let sum = 0;
      for (let up = 0; up < block; up++) {
        const first = (row * block + up) * size + column * block;
        for (let across = 0; across < block; across++) sum += shades[first + across];
      }
      return sum / block ** 2;
    }),
  );
}

/**
 * The shades whose contour lines can be read. The others would be tangles around ripples or grain.
 * @param {number[][]} rows @param {number} pixels The width of a cell.
 */
export function readableLevels(rows, pixels) {
  const levels = Array.from({ length: BANDS }, (_, band) => (band + 0.5) / BANDS);
  const closest = Math.max(CRAMPED / pixels, 2.5);
  return levels.filter((level) => {
    let [crossings, cramped] = [0, 0];
    for (const sideways of [true, false]) {
      for (let line = 0; line < rows.length; line += 2) {
        let last = -Infinity;
        let before = (sideways ? rows[line][0] : rows[0][line]) - level;
        for (let cell = 1; cell < rows.length; cell++) {
          const here = (sideways ? rows[line][cell] : rows[cell][line]) - level;
          if (here * before < 0) {
            crossings++;
            if (cell - last < closest) cramped++;
            last = cell;
          }
          before = here;
        }
      }
    }
    return crossings > 0 && cramped < 0.2 * crossings && crossings < 14 * rows.length;
  });
}

/**
 * The colour key's labels. Values that share their first digits are given as steps from the best.
 * @param {Pick<Grid, "stops" | "cut">} grid
 */
export function keyMarks(grid) {
  if (!grid.stops.length) return [];
  const values = KEY_SHADES.map((shade) => valueOfShade(grid, shade));
  const [best, worst] = [values[0], values[4]];
  if (best === worst) return [{ shade: 0.5, text: rounded(best, 6) }];
  const noise = 1e-4 * Math.min(...values.slice(1).map((it, at) => Math.abs(it - values[at])));
  const texts = values.map((value) => rounded(Math.abs(value) < noise ? 0 : value));
  if (new Set(texts).size < texts.length) {
    const steps = values.map((value) => `${value > best ? "+" : ""}${rounded(value - best, 2)}`);
    texts.splice(0, 5, rounded(best, 7), "", steps[2], "", steps[4]);
  }
  const [below, above] = best < worst ? "≤≥" : "≥≤";
  if (grid.cut[0]) texts[0] = below + texts[0];
  if (grid.cut[1]) texts[4] = above + texts[4];
  return KEY_SHADES.map((shade, at) => ({ shade, text: texts[at] })).filter(({ text }) => text);
}
