// Formats numbers for the screen, and does a little arithmetic.

/** @param {number} value @param {number} low @param {number} high */
export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/**
 * Formats a whole number, with commas between the thousands.
 * @param {number} count
 */
export const whole = (count) => String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ",");

/**
 * Formats a number with so many significant digits, as `ants/common/formatting.py` does.
 * @param {number} value
 */
export function rounded(value, digits = 3) {
  if (!Number.isFinite(value)) return "undefined";
  const size = Math.abs(value) + 0.5;
  if (size >= 10 ** digits && size < 1e7) return whole(Math.sign(value) * Math.floor(size));
  const short = Number(value.toPrecision(digits));
  const isPlain = short === 0 || (Math.abs(short) >= 1e-4 && Math.abs(short) < 10 ** digits);
  return isPlain ? String(short) : withExponent(value, digits);
}

/**
 * Formats a number as in 2.5e9, with at most so many significant digits.
 * @param {number} value
 * @param {number} digits
 */
export const withExponent = (value, digits) =>
  value.toExponential(digits - 1).replace(/\.?0*e\+?/, "e");

/**
 * Returns the last index whose value is at most `limit`, or -1.
 * @param {ArrayLike<number>} sorted
 * @param {number} limit
 */
export function lastAtMost(sorted, limit) {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/**
 * Returns the least and the greatest finite value.
 * @param {Iterable<number>} values
 */
export function extent(values) {
  let low = Infinity;
  let high = -Infinity;
  for (const value of values) {
    if (!Number.isFinite(value)) continue;
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [low, high];
}
