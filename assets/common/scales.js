// Axes as numbers: their ticks and their ranges.
import { extent, rounded } from "./numbers.js";

const LONGEST_TICK = 6;

/** Round numbers in a range, or none if they would be too long to print. @param {number} low @param {number} high @param {number} most */
export function ticks(low, high, most) {
  const rough = (high - low) / most;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.ceil(low / step);
  const length = Math.min(Math.floor(high / step) - first + 1, 12) || 0;
  const found = Array.from({ length }, (_, at) => Number(((first + at) * step).toPrecision(15)));
  const marks = found.map((value) => ({
    value,
    text: rounded(value, Math.abs(value) < 1e6 ? 15 : 5),
  }));
  return marks.every(({ text }) => text.length <= LONGEST_TICK) ? marks : [];
}

/**
 * A range that holds the values with a margin. On a log axis it is in powers of ten.
 * @param {number[]} values @param {boolean} log
 */
export function fittedRange(values, log) {
  const [least, most] = extent(log ? values.map(Math.log10) : values);
  const [low, high] = least <= most ? [least, most] : [0, 1];
  const room = log ? Math.max(0.06 * (high - low), 0.55) : 0.06 * (high - low) || 1;
  return [low - room, high + room];
}
