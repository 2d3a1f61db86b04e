// Saves the files that Watch's export dialog offers.
/** @import { Player } from "../player/player.js" */
import { exportFile, withProgress } from "../common/exports.js";
import { request, requestJson } from "../common/net.js";
import { recordClip } from "../player/export/clip.js";
import { Slide } from "../player/export/slide.js";
import { citiesFile, tourFile } from "./city-files.js";

/**
 * Has the server prepare a file in short requests, and then downloads it.
 * @param {string} path
 */
const download = (path) =>
  withProgress("The export was cancelled.", async (signal, showProgress) => {
    for (let done = 0; ; ) {
      const reply = await requestJson(`${path}&done=${done}`, { body: {}, signal });
      if (reply.ready) return { file: new Blob([await request(path, { signal })]) };
      showProgress(reply.progress);
      done = reply.done;
    }
  });

/**
 * For each kind of file, the function that saves it. `query` holds the settings and the moment.
 * @type {Record<string, (player: Player, query: string) => Promise<void>>}
 */
export const SAVERS = {
  png: (player) =>
    exportFile("formicarium-run.png", async () => ({ file: await new Slide(player).picture() })),
  clip: (player) => exportFile("formicarium-clip", () => recordClip(player)),
  csv: (_, query) => exportFile("formicarium-run.csv", () => download(`run.csv?${query}`)),
  html: (_, query) => exportFile("formicarium-replay.html", () => download(`run.html?${query}`)),
  cities: (player) => exportFile("", () => citiesFile(player)),
  tour: (player) => exportFile("", () => tourFile(player)),
};
