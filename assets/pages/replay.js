// Starts the player in a replay file. It reads the packs that are stored in the page.
/** @import { Source } from "../player/data/types.js" */
import { startDialogs } from "../common/dialogs.js";
import { byId, make } from "../common/dom.js";
import { readChunks, readGrid, readOthers } from "../player/data/packs.js";
import { covers } from "../player/map/viewport.js";
import { Player } from "../player/player.js";

const { plan, packs } = JSON.parse(byId("replay").textContent ?? "");

/** @param {string} name */
function unzipped(name) {
  const bytes = Uint8Array.from(atob(packs[name]), (character) => character.charCodeAt(0));
  return new Response(
    new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")),
  ).arrayBuffer();
}

/** @type {{name: string, scale: string, edges: number[], since: number, query: string}[]} */
const grids = Object.keys(packs)
  .filter((name) => name.startsWith("landscape "))
  .map((name) => ({ name, ...JSON.parse(name.slice("landscape ".length)) }));

/** @type {Source} */
const file = {
  /** The way to any place is the whole history. */
  chunks: (query, { first, to }) =>
    unzipped(to ? `history ${query}` : `chunk ${first} ${query}`).then(readChunks),
  /**
   * Returns the smallest stored grid that covers the middle of the window. The first grid is the
   * whole box. Of a run's slices, it returns the latest one so far.
   */
  grid: (_problem, window, _size, scale, through) => {
    if (through) {
      const slice = grids.findLast(
        ({ query, since }) => query === through.query && since <= through.spent,
      );
      return unzipped((slice ?? grids[0]).name).then(readGrid);
    }
    const [left, right, bottom, top] = window;
    const inner = [
      0.8 * left + 0.2 * right,
      0.8 * right + 0.2 * left,
      0.8 * bottom + 0.2 * top,
      0.8 * top + 0.2 * bottom,
    ];
    const shaded = grids.filter((grid) => grid.scale === scale);
    const covering = shaded.filter(({ edges }) => covers(edges, inner));
    const [smallest] = covering.sort((a, b) => a.edges[1] - a.edges[0] - (b.edges[1] - b.edges[0]));
    return unzipped((smallest ?? shaded[0]).name).then(readGrid);
  },
};

document.body.append(make("script", "", new TextDecoder().decode(await unzipped("plotly.js"))));
byId("explain").hidden = !plan.view.explain;
startDialogs();
const player = new Player(file);
await player.load(plan);
if (plan.seeds) player.showOtherSeeds(readOthers(await unzipped("seeds")));
