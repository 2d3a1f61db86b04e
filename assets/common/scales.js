// The ticks of an axis.
import { rounded } from "./numbers.js";

const LONGEST_TICK = 6;

/** Round numbers in a range, about `most` of them or fewer. @param {number} low @param {number} high @param {number} most */
export function roundValues(low, high, most) {
  const rough = (high - low) / most;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.ceil(low / step);
  const length = Math.min(Math.floor(high / step) - first + 1, 16) || 0;
  return Array.from({ length }, (_, at) => Number(((first + at) * step).toPrecision(15)));
}

/** Those numbers with their text, or none if they would be too long to print. @param {number} low @param {number} high @param {number} most */
export function ticks(low, high, most) {
  const marks = roundValues(low, high, most).map((value) => ({
    value,
    text: rounded(value, Math.abs(value) < 1e6 ? 15 : 5),
  }));
  return marks.every(({ text }) => text.length <= LONGEST_TICK) ? marks : [];
}
