// Reads a grid of the landscape: its shades, their values, and where contour lines can be read.
/** @import { Grid } from "../data/types.js" */
import { clamp, lastAtMost, rounded, whole } from "../../common/numbers.js";
import { markText, roundValues } from "../../common/scales.js";

/** Contour lines lie at the middles of this many bands of shade. */
const BANDS = 12;
/** Crossings of one line that are closer than this, in pixels, run together for the eye. */
const CRAMPED = 7;
/** The key has a number within `KEY_REACH` of each of these shades. */
const KEY_SHADES = [0, 0.25, 0.5, 0.75, 1];
const KEY_REACH = 0.09;
/** The samples just miss the true best and worst, so a number may stand this far past an end. */
const OVERHANG = 0.015;
const LONGEST_LABEL = 8;

/**
 * Returns the shade at shares of the grid's window, or NaN in a hole.
 * @param {Grid} grid
 * @param {number} across
 * @param {number} up
 */
export function shadeAt({ size, shades }, across, up) {
  const x = clamp(across * size - 0.5, 0, size - 1.001);
  const y = clamp(up * size - 0.5, 0, size - 1.001);
  const column = Math.floor(x);
  const row = Math.floor(y);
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

/**
 * Returns the shade of a value, for rising `stops`. An infinite value stays infinite.
 * @param {number[]} stops
 * @param {number} value
 */
export function shadeOfValue(stops, value) {
  if (!Number.isFinite(value)) return value;
  const stop = clamp(lastAtMost(stops, value), 0, stops.length - 2);
  const beyond = (value - stops[stop]) / (stops[stop + 1] - stops[stop]) || 0;
  return (stop + clamp(beyond, -1, 2)) / (stops.length - 1);
}

/**
 * Returns the means of blocks of cells, as rows. A block with a hole is NaN.
 * @param {Grid} grid
 * @param {number} block
 */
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
 * Returns the shades whose contour lines can be read. The lines of the others would be crowded
 * around ripples or noise.
 * @param {number[][]} rows
 * @param {number} pixels The width of a cell.
 */
export function readableLevels(rows, pixels) {
  const levels = Array.from({ length: BANDS }, (_, band) => (band + 0.5) / BANDS);
  const closest = Math.max(CRAMPED / pixels, 2.5);
  return levels.filter((level) => {
    let crossings = 0;
    let cramped = 0;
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
 * Returns the colour key's labels. They are round numbers, each with the shade that it has on the
 * map. Values that share their first digits are given as steps from the first label.
 * @param {Pick<Grid, "stops">} grid
 * @returns {{shade: number, text: string}[]}
 */
export function keyMarks({ stops }) {
  if (!stops.length) return [];
  const best = stops[0];
  const worst = stops[stops.length - 1];
  if (best === worst) return [{ shade: 0.5, text: rounded(best, 6) }];
  const plain = roundMarks(stops).map(({ shade, value }) => ({
    shade,
    value,
    text: formatInFull(value),
  }));
  if (plain.every(({ text }) => text.replaceAll(",", "").length <= LONGEST_LABEL)) return plain;
  const [first] = plain;
  const steps = roundMarks(stops.map((stop) => stop - first.value))
    .filter(({ shade }) => shade > first.shade + 0.3)
    .map(({ shade, value }) => ({ shade, text: (value > 0 ? "+" : "") + formatInFull(value) }));
  return [first, ...steps];
}

/**
 * Writes a number with all its digits.
 * @param {number} value
 */
const formatInFull = (value) =>
  Number.isInteger(value) && Math.abs(value) < 1e7 ? whole(value) : markText(value);

/**
 * Returns evenly spaced numbers if the scale is linear, and otherwise the roundest ones along it.
 * @param {number[]} stops
 */
function roundMarks(stops) {
  // The stops fall if the function is maximised.
  const sign = Math.sign(stops[stops.length - 1] - stops[0]);
  const rising = stops.map((stop) => sign * stop);
  const last = rising.length - 1;
  const low = rising[0];
  const high = rising[last];
  const lowest = low - OVERHANG * last * (rising[1] - low);
  const highest = high + OVERHANG * last * (high - rising[last - 1]);
  /** @param {number} shade */
  const valueAt = (shade) => {
    if (shade < 0) return lowest;
    return shade > 1 ? highest : valueOfShade({ stops: rising }, shade);
  };
  const isLinear = rising.every(
    (stop, at) => Math.abs((stop - low) / (high - low) - at / last) < 0.01,
  );
  const values = isLinear
    ? roundValues(lowest, highest, 7)
    : KEY_SHADES.map((shade) =>
        roundest(valueAt(shade - KEY_REACH), valueAt(shade + KEY_REACH), valueAt(shade)),
      );
  return [...new Set(values)].map((value) => ({
    shade: shadeOfValue(rising, value),
    value: sign * value || 0,
  }));
}

/**
 * Returns the number with the fewest digits in a range. If there are several, it is the nearest to
 * `target`.
 * @param {number} low
 * @param {number} high
 * @param {number} target
 */
function roundest(low, high, target) {
  if (low <= 0 && high >= 0) return 0;
  const largest = Math.ceil(Math.log10(Math.max(Math.abs(low), Math.abs(high))));
  for (let power = largest; power > largest - 15; power--) {
    for (const step of [10 ** power, 10 ** power / 2]) {
      const first = Math.ceil(low / step);
      const last = Math.floor(high / step);
      if (first > last) continue;
      return Number((clamp(Math.round(target / step), first, last) * step).toPrecision(15));
    }
  }
  return target;
}
