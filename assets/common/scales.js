// Chooses the ticks of an axis.
import { rounded, withExponent } from "./numbers.js";

const LONGEST_TICK = 6;

/**
 * Returns round numbers in a range, about `maxCount` of them or fewer.
 * @param {number} low
 * @param {number} high
 * @param {number} maxCount
 */
export function roundValues(low, high, maxCount) {
  const rough = (high - low) / maxCount;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.ceil(low / step);
  const length = Math.min(Math.floor(high / step) - first + 1, 16) || 0;
  return Array.from({ length }, (_, at) => Number(((first + at) * step).toPrecision(15)));
}

/**
 * Returns the round numbers in a range with their text, or none if they would be too long to print.
 * @param {number} low
 * @param {number} high
 * @param {number} maxCount
 */
export function ticks(low, high, maxCount) {
  const marks = roundValues(low, high, maxCount).map((value) => ({ value, text: markText(value) }));
  return marks.every(({ text }) => text.length <= LONGEST_TICK) ? marks : [];
}

/**
 * Writes a round number of a scale with all its digits. A scale has little room, so a long row of
 * zeros becomes an exponent.
 * @param {number} value
 */
export function markText(value) {
  const size = Math.abs(value);
  const hasManyZeros = size >= 1e7 || (size > 0 && size < 1e-3);
  return hasManyZeros ? withExponent(value, 15) : rounded(value, 15);
}
