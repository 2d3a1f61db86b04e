// A buffer holds one run in the browser: its history, and the chunks near the moment that is shown.
/** @import { Chunk, ChunkRequest, Frame, PanelPlan, Place, Problem, Source } from "./types.js" */
import { messageOf } from "../../common/errors.js";
import { lastAtMost } from "../../common/numbers.js";
import { extended, finishedBy, generationOf, knownEvaluations, UNKNOWN } from "./history.js";
import { midGeneration } from "./mid-generation.js";

const MAX_CHUNKS = 12;
/** A new run fetches only what it must show for this long, because a dragged slider replaces it. */
const SETTLING_MS = 250;
/** One chunk ahead is enough, unless the last one was played in less than this. */
const FAST_CHUNK_MS = 2000;
/** Trails and the Back button need this many generations before the one that is shown. */
const GENERATIONS_BEHIND = 9;

/**
 * @typedef {object} Extras What playing alone does not need.
 * @property {Place | null} history The history up to this place.
 * @property {boolean} [isAwaited] Whether the viewer waits for that history.
 * @property {boolean} points Every point up to the place that is shown.
 */

export class RunBuffer {
  /** The known part of the history. It is replaced by a longer one as more arrives. */
  history = UNKNOWN;
  /** The run's first points, in order. They are gathered only while they are wanted. */
  points = { at: /** @type {number[]} */ ([]), infeasible: /** @type {number[]} */ ([]) };
  error = "";
  /** The indices of the roles in the frames that have arrived so far. @type {Set<number>} */
  drawnRoles = new Set();
  /** The same for the roles that their sentences name. @type {Set<number>} */
  namedRoles = new Set();
  /** @type {Map<number, Chunk & {phases: boolean}>} */
  #chunks = new Map();
  /** What the player has last asked for. @type {{place: Place, phases: boolean}} */
  #wanted = { place: { generation: 0 }, phases: false };
  /** What is wanted besides that. @type {Extras} */
  #extras = { history: null, points: false };
  /** The number of chunks whose points have been gathered. */
  #gathered = 0;
  /** The chunk that is being played, when it was entered, and whether the last one went by fast. */
  #entered = { index: 0, at: -Infinity, isFast: false };
  /** A run can be played up to the place where it fails, even if its later history was wanted. */
  #hasHistoryFailed = false;
  #isSettled = false;
  #loading = false;
  #requests = new AbortController();

  /**
   * @param {Source} source
   * @param {Problem} problem
   * @param {PanelPlan} plan
   * @param {() => void} onArrival It is called whenever something has arrived, or has failed.
   */
  constructor(source, problem, plan, onArrival) {
    this.source = source;
    this.problem = problem;
    this.plan = plan;
    this.query = plan.query;
    this.onArrival = onArrival;
    setTimeout(() => {
      this.#isSettled = !this.#requests.signal.aborted;
      if (this.#isSettled) this.#load();
    }, SETTLING_MS);
  }

  /** The mean number of evaluations in a generation, as far as that is known. */
  get generationSize() {
    const { generations, columns } = this.history;
    if (generations < 1) return Math.max(knownEvaluations(this.history), 1);
    return Math.max((knownEvaluations(this.history) - columns.evaluations[0]) / generations, 1);
  }

  /**
   * Returns what there is to see at a place in the run. If that has not arrived, it asks for it and
   * returns null. A place past the end of the run is the end.
   * @param {Place} place
   * @param {boolean} phases Whether the run is explained phase by phase.
   * @returns {Frame | null}
   */
  frameAt(place, phases = false) {
    this.#wanted = { place, phases };
    this.#load();
    const generation = this.#generationAt(place);
    if (generation === null) return null;
    const frames = this.#generation(generation, phases)?.frames ?? [];
    if (generation >= 0 && !frames.length) return null;
    const phase = generation === place.generation ? place.phase : undefined;
    const lastFrame = frames.at(-1) ?? null;
    const frame = phase === undefined ? lastFrame : (frames[phase] ?? lastFrame);
    if (!this.#isBetweenGenerations(place)) return frame;
    const next = this.#generation(generation + 1);
    if (!next) return null;
    return midGeneration(this.problem, this.plan, frame, next, Number(place.evaluations));
  }

  /**
   * Returns the last frame of a generation, if it is loaded. This sends no request.
   * @param {number} generation
   */
  frame(generation) {
    return this.#generation(generation)?.frames.at(-1);
  }

  /**
   * Returns the generation in which an evaluation is made, or null until that is known.
   * @param {number} evaluation
   */
  generationOf(evaluation) {
    if (this.knows({ evaluations: evaluation }))
      return Math.min(generationOf(this.history, evaluation), this.history.generations);
    this.frameAt({ evaluations: evaluation });
    return null;
  }

  /** @param {Extras} extras They replace those that were wanted before. */
  want(extras) {
    this.#extras = extras;
    this.#gatherPoints();
    this.#load();
  }

  /**
   * Returns whether the history is known up to a place.
   * @param {Place} place
   */
  knows(place) {
    return this.#generationAt(place) !== null;
  }

  /**
   * Returns the share of the way to the places that are wanted for which the history is known.
   * @param {number} budget
   */
  progress(budget) {
    const spent = knownEvaluations(this.history);
    const shares = [this.#wanted.place, this.#extras.history].map((place) => {
      if (!place || this.knows(place)) return 1;
      const { evaluations, generation = 1 } = place;
      const share = evaluations ? spent / evaluations : this.history.generations / generation;
      return Math.max(share, spent / budget);
    });
    return Math.min(...shares);
  }

  close() {
    this.#requests.abort();
  }

  /**
   * Returns the index of a known generation's chunk, or else of the first chunk that is not known.
   * @param {number} generation
   */
  #indexOf(generation) {
    return lastAtMost(this.history.chunkEnds, generation - 1) + 1;
  }

  /**
   * Returns a generation, if it is loaded.
   * @param {number} generation
   */
  #generation(generation, phases = false) {
    const chunk = this.#chunks.get(this.#indexOf(generation));
    if (!chunk || (phases && !chunk.phases)) return undefined;
    return chunk.generations[generation - chunk.history.first];
  }

  /**
   * Returns the last generation that is finished at a place, or null if the history ends before it.
   * @param {Place} place
   */
  #generationAt({ generation = 0, evaluations }) {
    const { history } = this;
    if (evaluations === undefined) {
      if (generation <= history.generations) return generation;
      return history.done ? history.generations : null;
    }
    const known = history.generations >= 0 && evaluations <= knownEvaluations(history);
    return known || history.done ? finishedBy(history, evaluations) : null;
  }

  /**
   * Returns whether a generation has begun, and is not finished, at a known place.
   * @param {Place} place
   */
  #isBetweenGenerations({ evaluations }) {
    const { history } = this;
    if (evaluations === undefined || evaluations >= knownEvaluations(history)) return false;
    return history.columns.evaluations[finishedBy(history, evaluations)] !== evaluations;
  }

  /**
   * Returns the next request that is needed, if there is one. The frames come before the extras.
   * @returns {ChunkRequest | undefined}
   */
  #nextRequest() {
    const { place, phases } = this.#wanted;
    const { chunkEnds, done, generations } = this.history;
    const detail = phases ? "phases" : "frames";
    const generation = this.#generationAt(place);
    if (generation === null) return { first: chunkEnds.length, to: place, detail };
    const needed = this.#isBetweenGenerations(place) ? [generation, generation + 1] : [generation];
    const indices = [...needed.map((number) => this.#indexOf(number)), ...this.#nearby(generation)];
    const last = this.#indexOf(done ? generations : generations + 1);
    const missing = indices.find((index) => {
      const chunk = this.#chunks.get(index);
      return index >= 0 && index <= last && (!chunk || (phases && !chunk.phases));
    });
    if (missing !== undefined) return { first: missing, detail };
    const { history: horizon, isAwaited, points } = this.#extras;
    if (horizon && !this.knows(horizon) && (isAwaited || !this.#hasHistoryFailed))
      return { first: chunkEnds.length, to: horizon, detail: "history" };
    if (points && this.#gathered < this.#indexOf(generation))
      return { first: this.#gathered, detail: "frames" };
  }

  /**
   * Returns the chunks that will soon be needed. A run that has not begun needs none.
   * @param {number} generation
   */
  #nearby(generation) {
    const index = this.#indexOf(generation);
    const at = performance.now();
    if (index !== this.#entered.index)
      this.#entered = { index, at, isFast: at - this.#entered.at < FAST_CHUNK_MS };
    if (generation < 1 || !this.#isSettled) return [];
    const nearby = [index + 1, this.#indexOf(generation - GENERATIONS_BEHIND)];
    return this.#entered.isFast && !this.#wanted.phases ? [...nearby, index + 2] : nearby;
  }

  /** @param {Chunk} chunk @param {boolean} phases */
  #store(chunk, phases) {
    this.history = extended(this.history, chunk.history);
    if (!chunk.generations.length) return;
    const index = this.#indexOf(chunk.history.first);
    this.#chunks.set(index, { ...chunk, phases });
    for (const { layers, named } of chunk.generations.flatMap(({ frames }) => frames)) {
      for (const { role } of layers) this.drawnRoles.add(role);
      for (const { role } of named) this.namedRoles.add(role);
    }
    this.#gatherPoints();
    const shown = this.#generationAt(this.#wanted.place) ?? Infinity;
    const [from, to] = [shown - GENERATIONS_BEHIND, shown].map((it) => this.#indexOf(it));
    // A chunk that is wanted must stay, or it would be fetched again and again.
    const distance = (/** @type {number} */ at) => (at === from ? 0 : Math.abs(at - to));
    const nearest = [...this.#chunks.keys()].sort((a, b) => distance(a) - distance(b));
    for (const far of nearest.slice(MAX_CHUNKS)) this.#chunks.delete(far);
  }

  /** Adds the points of the loaded chunks that follow those which have been gathered. */
  #gatherPoints() {
    while (this.#extras.points && this.#chunks.has(this.#gathered)) {
      for (const { tried } of this.#chunks.get(this.#gathered)?.generations ?? []) {
        for (let row = 0; tried && row < tried.count; row++) {
          this.points.at.push(tried.at[2 * row], tried.at[2 * row + 1]);
          this.points.infeasible.push(tried.infeasible?.[row] ?? 0);
        }
      }
      this.#gathered += 1;
    }
  }

  /**
   * Sends the requests that are needed, one at a time. Each is short, and the next one is chosen
   * after its reply, so the server stops as soon as the viewer wants something else.
   */
  async #load() {
    if (this.#loading) return;
    this.#loading = true;
    const { signal } = this.#requests;
    try {
      for (let next = this.#nextRequest(); next && !this.error; next = this.#nextRequest()) {
        try {
          const chunks = await this.source.chunks(this.query, next, signal);
          for (const chunk of chunks) this.#store(chunk, next.detail === "phases");
        } catch (error) {
          if (next.detail === "history" && !this.#extras.isAwaited) this.#hasHistoryFailed = true;
          else this.error = messageOf(error);
        }
        this.onArrival();
      }
    } finally {
      this.#loading = false;
    }
  }
}
