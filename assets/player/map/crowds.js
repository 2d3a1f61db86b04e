// Ants that stand on each other would make a blot. This decides which are drawn whole.

/** This many on one spot are a heap, which is drawn as a few ants around it and a count. */
const HEAP = 5;
export const ANTS_AROUND_A_HEAP = 5;

/**
 * @param {number[][]} pixels Where each ant is.
 * @param {number} reach Ants closer than this share a spot.
 * @returns {{ranks: number[], heaps: {first: number, count: number}[], heapOf: (number | undefined)[]}}
 *   Each ant's rank on its spot; the heaps, largest first; and the heap that each ant is in.
 */
export function crowds(pixels, reach) {
  /** @type {{first: number, rows: number[]}[]} */
  const spots = [];
  /** @param {number} one @param {number} other */
  const gap = (one, other) =>
    Math.max(
      Math.abs(pixels[one][0] - pixels[other][0]),
      Math.abs(pixels[one][1] - pixels[other][1]),
    );
  const ranks = pixels.map((_, row) => {
    const spot = spots.find(({ first }) => gap(first, row) < reach);
    return spot ? spot.rows.push(row) - 1 : spots.push({ first: row, rows: [row] }) && 0;
  });
  /** @type {{first: number, count: number}[]} */
  const heaps = [];
  /** @type {(number | undefined)[]} */
  const heapOf = [];
  for (const spot of spots.sort((a, b) => b.rows.length - a.rows.length)) {
    let heap = heaps.findIndex(({ first }) => gap(first, spot.first) < 2.2 * reach);
    if (heap < 0 && spot.rows.length >= HEAP)
      heap = heaps.push({ first: spot.first, count: 0 }) - 1;
    if (heap < 0) continue;
    for (const row of spot.rows) [heapOf[row], ranks[row]] = [heap, heaps[heap].count++];
  }
  return { ranks, heaps, heapOf };
}
