// Finds a place for each label on a map, clear of the other labels and, if it can, of the glyphs.
/** @import { Area } from "../data/types.js" */

/**
 * @typedef {object} Label
 * @property {number} width
 * @property {number} height
 * @property {Area} anchor What it names: a box, or the square around a glyph.
 * @property {boolean} inside Whether it belongs within its anchor, as a box's label does.
 */

const GAP = 5;
/** The pixels between a label and the edge of its map. */
export const EDGE = 2;

/** @param {Area} a @param {Area} b */
export const overlap = (a, b) =>
  Math.max(Math.min(a.left + a.width, b.left + b.width) - Math.max(a.left, b.left), 0) *
  Math.max(Math.min(a.top + a.height, b.top + b.height) - Math.max(a.top, b.top), 0);

/**
 * Returns the centres to try, with the best first.
 * @param {Label} label
 */
function candidates({ width, height, anchor, inside }) {
  const x = anchor.left + anchor.width / 2;
  const y = anchor.top + anchor.height / 2;
  const across = (anchor.width - width) / 2 - GAP;
  const down = (anchor.height - height) / 2 - GAP;
  const grid = [-1, 1, 0, -0.5, 0.5];
  const within =
    inside && across >= 0 && down >= 0
      ? grid.flatMap((row) => grid.map((column) => [x + column * across, y + row * down]))
      : [];
  const turns = [1, 3, 7, 5, 2, 6, 0, 4].map((eighth) => (eighth * Math.PI) / 4);
  const around = [GAP, 4 * GAP, 9 * GAP, 15 * GAP].flatMap((gap) =>
    (inside ? turns.slice(4) : turns).map((turn) => [
      x + Math.cos(turn) * ((anchor.width + width) / 2 + gap),
      y - Math.sin(turn) * ((anchor.height + height) / 2 + gap) * (turn % (Math.PI / 2) ? 1.3 : 1),
    ]),
  );
  return [...within, ...around];
}

/**
 * @param {Label[]} labels The most important first.
 * @param {Area} bounds
 * @param {Area[]} glyphs To be left in sight, if possible.
 * @param {Area[]} taken Never to be covered.
 * @returns {(Area | null)[]} A label that has no free place gets null.
 */
export function placeLabels(labels, bounds, glyphs, taken = []) {
  const placed = [...taken];
  return labels.map((label) => {
    const { width, height } = label;
    if (width > bounds.width || height > bounds.height) return null;
    /** @type {Area | null} */
    let best = null;
    let least = Infinity;
    candidates(label).forEach(([x, y], order) => {
      const left = Math.min(x - width / 2, bounds.left + bounds.width - width - EDGE);
      const top = Math.min(y - height / 2, bounds.top + bounds.height - height - EDGE);
      const place = {
        left: Math.max(left, bounds.left + EDGE),
        top: Math.max(top, bounds.top + EDGE),
        width,
        height,
      };
      const covered = (/** @type {Area[]} */ areas) =>
        areas.reduce((sum, area) => sum + overlap(place, area), 0);
      if (6 * order >= least || covered(placed)) return;
      const cost = 6 * order + 2 * covered(glyphs);
      if (cost < least) {
        best = place;
        least = cost;
      }
    });
    if (best) placed.push(best);
    return best;
  });
}
