// The server, as the player's source.
/** @import { Source } from "../player/data/types.js" */
import { ask, askJson } from "../common/net.js";

/** @type {Source} */
export const server = {
  pack: (path, signal) => ask(path, { signal }),
  grid: ({ query, dim }, window, size, scale) => {
    const ranges = [window.slice(0, 2), window.slice(2)]
      .slice(0, dim)
      .map((ends) => ends.join(".."));
    const part = encodeURIComponent(ranges.join(";"));
    return ask(`landscape?${query}&window=${part}&size=${size}&scale=${scale}`);
  },
  value: ({ query }, point) => askJson(`value?${query}&at=${encodeURIComponent(point.join(";"))}`),
};
