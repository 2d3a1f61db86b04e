// Fetches the files of a problem's cities and of its best tour. The server names them.
/** @import { Player } from "../player/player.js" */
import { requestJson } from "../common/net.js";
import { bestBy } from "../player/data/others.js";

/** @param {string} path */
async function fetched(path) {
  const { name, text } = await requestJson(path);
  // Without this first character, a spreadsheet would not know that the names are in UTF-8.
  return { name, file: new Blob([name.endsWith(".csv") ? "\ufeff" : "", text]) };
}

/** @param {Player} player */
export const citiesFile = ({ now }) => fetched(`export/cities?${now?.plan.problem.query}`);

/**
 * Returns the file of the shortest tour that the maps show.
 * @param {Player} player
 */
export function tourFile({ now, panels, clock }) {
  const lengths = now?.timeline.histories.map(
    (history, at) => bestBy(history, clock.moment?.evaluations[at] ?? 0) ?? Infinity,
  );
  const tour = panels[lengths?.indexOf(Math.min(...lengths)) ?? 0].frame?.best?.point;
  if (!tour) throw new Error("There is no tour yet. Play the run first.");
  return fetched(`export/tour?${now?.plan.problem.query}&at=${tour.join(";")}`);
}
