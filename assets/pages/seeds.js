// Fetches the other seeds of the runs, once those are on the screen and the edits have paused.
/** @import { Others } from "../player/data/types.js" */
/** @import { Player } from "../player/player.js" */
import { sleep } from "../common/dom.js";
import { messageOf } from "../common/errors.js";
import { pollingDelays, request } from "../common/net.js";
import { readOthers } from "../player/data/packs.js";

const DELAY_MS = 350;

export const randomSeed = () => crypto.getRandomValues(new Uint32Array(1))[0] % 1e6;

/**
 * Asks for the runs with other seeds until no more will come.
 * @param {string} path
 * @param {(others: Others) => void} onSeeds
 * @param {AbortSignal} [signal]
 */
export async function pollSeeds(path, onSeeds, signal) {
  try {
    for (const delay of pollingDelays()) {
      const others = readOthers(await request(path, { body: {}, signal }));
      signal?.throwIfAborted();
      onSeeds(others);
      if (others.settled) return;
      await sleep(delay);
    }
  } catch (error) {
    const note = messageOf(error);
    if (!signal?.aborted) onSeeds({ seeds: [], runs: [], settled: true, note, change: "" });
  }
}

export class SeedFetcher {
  #stop = new AbortController();

  /** Stops fetching the seeds of the last settings. */
  drop() {
    this.#stop.abort();
  }

  /** @param {Player} player @param {string} settings */
  async fetch(player, settings) {
    this.drop();
    this.#stop = new AbortController();
    const { signal } = this.#stop;
    do await sleep(DELAY_MS);
    while (!signal.aborted && !player.settled);
    if (signal.aborted || !player.now?.plan.seeds || player.others?.settled) return;
    const changed = player.loader.before.findIndex(Boolean);
    const old = player.loader.before[changed]?.query ?? "";
    const before = encodeURIComponent(old.replace(player.now.plan.problem.link, ""));
    const query = before ? `${settings}&changed=${changed}&before=${before}` : settings;
    // The request waits a little, so that it does not delay the picture of the next edit.
    const stop = () =>
      sleep(DELAY_MS / 2).then(() => request(`seeds/stop?${query}`, { body: {} }).catch(() => {}));
    signal.addEventListener("abort", stop);
    await pollSeeds(`seeds/run?${query}`, (others) => player.showOtherSeeds(others), signal);
    signal.removeEventListener("abort", stop);
  }
}
