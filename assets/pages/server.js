// The source from which the player fetches runs and landscapes on a served page.
/** @import { Grid, Source } from "../player/data/types.js" */
import { request, requestJson } from "../common/net.js";
import { readChunks, readGrid } from "../player/data/packs.js";

/** The server takes no larger number, and no run is longer. */
const MAX_PLACE = 1e9;
const MAX_GRIDS = 4;
/**
 * The latest grids by their address, so that the panels of a race share one request.
 * @type {Map<string, Promise<Grid>>}
 */
const grids = new Map();

/** @param {string} path */
function sharedGrid(path) {
  const grid = grids.get(path) ?? request(path).then(readGrid);
  grid.catch(() => grids.delete(path));
  grids.set(path, grid);
  for (const old of [...grids.keys()].slice(0, -MAX_GRIDS)) grids.delete(old);
  return grid;
}

/** @type {Source} */
export const server = {
  chunks: async (query, { first, to, detail }, signal) => {
    let path = `chunks?${query}&first=${first}&detail=${detail}`;
    if (to?.evaluations) path += `&to_evaluations=${Math.min(to.evaluations, MAX_PLACE)}`;
    else if (to?.generation) path += `&to_generation=${Math.min(to.generation, MAX_PLACE)}`;
    return readChunks(await request(path, { signal }));
  },
  grid: ({ query, axes }, window, size, scale, through) => {
    const ranges = axes.map((_, axis) => `${window[2 * axis]}..${window[2 * axis + 1]}`);
    const part = encodeURIComponent(ranges.join(";"));
    const point = through ? `&through=${encodeURIComponent(through.point)}` : "";
    return sharedGrid(`landscape?${query}&window=${part}&size=${size}&scale=${scale}${point}`);
  },
  value: ({ query }, point) =>
    requestJson(`value?${query}&at=${encodeURIComponent(point.join(";"))}`),
};
