// Decides what a following camera shows.
/** @import { Frame, Window } from "../data/types.js" */
import { widthOf } from "../data/packs.js";

/**
 * Returns the frame's focus, widened until it holds everything that the frame's sentence names.
 * @param {Frame} frame
 * @returns {Window}
 */
export function focusWithNamed({ focus, named }) {
  const window = [...focus];
  const axes = focus.length / 2;
  // A layer of edges between cities has no places.
  for (const layer of named.filter(({ at }) => at)) {
    const width = widthOf(layer);
    for (const places of [layer.at, layer.to ?? []]) {
      Array.from(places).forEach((place, index) => {
        const axis = index % width;
        // On the graph of a function, a place also has a height, which the camera does not choose.
        if (axis >= axes || !Number.isFinite(place)) return;
        const radius = layer.radius?.[Math.floor(index / width)] ?? 0;
        window[2 * axis] = Math.min(window[2 * axis], place - radius);
        window[2 * axis + 1] = Math.max(window[2 * axis + 1], place + radius);
      });
    }
  }
  return window;
}
