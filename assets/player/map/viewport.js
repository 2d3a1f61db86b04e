// Converts a function's own units to shares of a window, and to pixels.
/** @import { Area, Layer, Viewport, Window } from "../data/types.js" */
import { extent } from "../../common/numbers.js";

/** An example that spans less than this share of the map gets a magnifier. */
const SMALL = 0.15;
const ROOM_AROUND_AN_EXAMPLE = 1.9;

/** @param {Window} window @param {Area} area @returns {Viewport} */
export const flatViewport = (window, area) => ({
  window,
  area,
  flat: true,
  pixel: (across, up) => [area.left + across * area.width, area.top + (1 - up) * area.height],
});

/**
 * Returns whether one window contains another. A 1-D window has only two edges.
 * @param {Window} outer
 * @param {Window} inner
 */
export function covers(outer, inner) {
  return outer.every((edge, at) => {
    const isLowerEdge = at % 2 === 0;
    return isLowerEdge ? edge <= inner[at] : edge >= inner[at];
  });
}

/**
 * Converts a point to shares of the window.
 * @param {Viewport} viewport
 * @param {number} x
 * @param {number} y
 */
export const shares = ({ window, lift }, x, y) => [
  (x - window[0]) / (window[1] - window[0]),
  ((lift ? lift(y) : y) - window[2]) / (window[3] - window[2]),
];

/**
 * Returns the window of a magnifier on the labelled layers, or null if they need none.
 * @param {Viewport} viewport
 * @param {Layer[]} layers
 * @returns {{window: Window, centre: number[], share: number} | null} The last two are in shares.
 */
export function closeUp(viewport, layers) {
  const points = layers
    .filter(({ labels }) => labels)
    .flatMap(({ count, at, to }) =>
      [at, to ?? at].flatMap((column) =>
        Array.from({ length: count }, (_, row) =>
          shares(viewport, column[2 * row], column[2 * row + 1]),
        ),
      ),
    );
  const spans = [0, 1].map((axis) => extent(points.map((point) => point[axis])));
  const size = Math.max(...spans.map(([low, high]) => high - low));
  const centre = spans.map(([low, high]) => (low + high) / 2 || 0.5);
  if (!(size > 0 && size < SMALL) || centre.some((share) => share < 0 || share > 1)) return null;
  const share = ROOM_AROUND_AN_EXAMPLE * size;
  const window = centre.flatMap((middle, axis) => {
    const [low, high] = viewport.window.slice(2 * axis);
    return [middle - share / 2, middle + share / 2].map((edge) => low + (high - low) * edge);
  });
  // Past this the numbers have run out of digits, and the marks are on one point.
  const resolved = window[1] - window[0] > 1e-14 * Math.abs(window[0]);
  return resolved ? { window, centre, share } : null;
}
