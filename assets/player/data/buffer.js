// One run's frames, fetched a chunk at a time ahead of the play head.
/** @import { History, Frame, Source } from "./types.js" */
import { sleep } from "../../common/dom.js";
import { causeOf } from "../../common/errors.js";
import { readFrames, readGlimpse, readHistory, readPoints } from "./packs.js";

const MOST_CHUNKS = 12;
/** After a glimpse, the whole run waits this long: in a drag the next edit comes first. */
const GLIMPSE_MS = 150;
/** One chunk ahead is enough, unless the last one was played in less than this. */
const HURRIED_MS = 2000;

export class RunBuffer {
  /** @type {History | null} */
  history = null;
  /** @type {Float64Array | null} */
  points = null;
  fault = "";
  /** By chunk, plus a half for those with phases. @type {Map<number, Frame[][]>} */
  #chunks = new Map();
  #loading = false;
  #closer = new AbortController();
  #wish = { generation: 0, phases: false, points: false };
  #entered = { chunk: 0, at: -Infinity, hurried: false };

  /** @type {{generation: number, phases: boolean, frames?: Frame[]} | undefined} */
  #glimpse;

  /**
   * @param {Source} source @param {string} query @param {number} chunk @param {() => void} arrived
   * @param {{generation: number, phases: boolean}} [glimpse] What to fetch before the whole run.
   */
  constructor(source, query, chunk, arrived, glimpse) {
    this.#glimpse = glimpse;
    this.source = source;
    this.query = query;
    this.chunk = chunk;
    this.arrived = arrived;
    this.#load();
  }

  /** @param {number} generation @param {number | null} [phase] Null is the generation's end. */
  frame(generation, phase = null) {
    const chunk = Math.floor(generation / this.chunk);
    const generations =
      this.#chunks.get(chunk + 0.5) ?? (phase === null ? this.#chunks.get(chunk) : null);
    const glimpse = this.#glimpse;
    const glimpsed = glimpse?.generation === generation && (glimpse.phases || phase === null);
    const frames = (glimpsed && glimpse.frames) || generations?.[generation % this.chunk];
    return frames?.at(generation ? (phase ?? -1) : 0);
  }

  /** @param {number} generation @param {boolean} phases @param {boolean} points */
  want(generation, phases, points) {
    this.#wish = { generation, phases, points };
    const [chunk, at] = [Math.floor(generation / this.chunk), performance.now()];
    if (chunk !== this.#entered.chunk)
      this.#entered = { chunk, at, hurried: at - this.#entered.at < HURRIED_MS };
    this.#load();
  }

  close() {
    this.#closer.abort();
  }

  /** The next request that the wish calls for. @returns {[string, (pack: ArrayBuffer) => void] | null} */
  #next() {
    const { query, history } = this;
    const glimpse = this.#glimpse;
    if (!history && glimpse) {
      const path = `glimpse?${query}&at=${glimpse.generation}&phases=${glimpse.phases}`;
      return [
        path,
        (pack) => {
          const { history, frames } = readGlimpse(pack);
          glimpse.generation = history.generations;
          [this.history, glimpse.frames] = [history, frames.length ? frames : undefined];
        },
      ];
    }
    if (!history || history.partial)
      return [`history?${query}`, (pack) => (this.history = readHistory(pack))];
    const { generation, phases, points } = this.#wish;
    const here = Math.floor(generation / this.chunk);
    const behind = generation % this.chunk < 12 ? [here - 1] : [];
    const further = this.#entered.hurried && !phases ? [here + 2] : [];
    const ahead = generation ? [here + 1, ...behind, ...further] : [];
    for (const chunk of [here, ...ahead]) {
      const held = this.#chunks.has(chunk + 0.5) || (!phases && this.#chunks.has(chunk));
      if (held || chunk < 0 || chunk * this.chunk > history.generations) continue;
      const path = `frames?${query}&chunk=${chunk}${phases ? "&phases=on" : ""}`;
      return [
        path,
        (pack) => this.#keep(chunk + (phases ? 0.5 : 0), readFrames(pack, chunk * this.chunk)),
      ];
    }
    if (!points || this.points) return null;
    return [`points?${query}`, (pack) => (this.points = readPoints(pack))];
  }

  /** @param {number} key @param {Frame[][]} frames */
  #keep(key, frames) {
    this.#chunks.set(key, frames);
    const here = this.#wish.generation / this.chunk;
    const nearest = [...this.#chunks.keys()].sort(
      (a, b) => Math.abs(a - here) - Math.abs(b - here),
    );
    for (const far of nearest.slice(MOST_CHUNKS)) this.#chunks.delete(far);
  }

  /** One request is in flight at a time. Its reply is filed under what was asked, so none is stale. */
  async #load() {
    if (this.#loading || this.fault) return;
    this.#loading = true;
    try {
      for (let next = this.#next(); next; next = this.#next()) {
        next[1](await this.source.pack(next[0], this.#closer.signal));
        this.arrived();
        if (this.history?.partial) await sleep(GLIMPSE_MS);
      }
    } catch (error) {
      this.fault = causeOf(error);
      this.arrived();
    }
    this.#loading = false;
  }
}
