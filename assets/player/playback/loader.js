// Decides what is loaded: the runs of a new plan while the old ones are still shown, and what the
// viewer asks for besides frames.
/** @import { Place, Plan, Source } from "../data/types.js" */
import { RunBuffer } from "../data/buffer.js";

/**
 * @typedef {object} LoadOptions How a new plan replaces the old one.
 * @property {boolean} [continued] Whether the edit belongs to the same drag as the last one.
 * @property {boolean} [linked] Whether its own view applies, as after the browser's Back.
 * @property {boolean} [atEnd] Whether it opens at the end of the run.
 *
 * @typedef {{plan: Plan, buffers: RunBuffer[], options: LoadOptions, done: () => void}} PendingPlan
 *
 * @typedef {(panel: number) => Place | null} Horizon How far each panel's history must be known.
 */

export class Loader {
  /** The runs that are shown. @type {RunBuffer[]} */
  buffers = [];
  /** Each panel's run before the last edit, if that changed it. @type {(RunBuffer | null)[]} */
  before = [];
  /** The plan that is loading. @type {PendingPlan | null} */
  pending = null;
  /** @type {Set<RunBuffer>} */
  #open = new Set();
  /** What the viewer waits for. @type {{horizon: Horizon, done: (known: boolean) => void} | null} */
  #lookingAhead = null;

  /** @param {Source} source @param {() => void} onArrival */
  constructor(source, onArrival) {
    this.source = source;
    this.onArrival = onArrival;
  }

  /** The error that keeps the latest plan from being shown. It is empty if there is none. */
  get error() {
    const buffers = this.pending?.buffers ?? this.buffers;
    return buffers.find((buffer) => buffer.error)?.error ?? "";
  }

  /** Whether the viewer waits for a new plan, or for something from later in the runs. */
  get isAwaited() {
    return Boolean(this.pending || this.#lookingAhead);
  }

  /**
   * Returns how far the slowest run has come on its way to the place that is wanted, from 0 to 1.
   * @param {number} budget The budget of the runs that are shown.
   */
  progress(budget) {
    const { buffers } = this.pending ?? this;
    return Math.min(1, ...buffers.map((it) => it.progress(this.pending?.plan.budget ?? budget)));
  }

  /**
   * Waits until the histories are known up to a horizon, which may come closer as they grow.
   * @param {Horizon} horizon
   * @returns {Promise<boolean>} It is false if the viewer has moved on before that.
   */
  lookAhead(horizon) {
    this.stopLookingAhead();
    return new Promise((done) => {
      this.#lookingAhead = { horizon, done };
    });
  }

  stopLookingAhead(known = false) {
    this.#lookingAhead?.done(known);
    this.#lookingAhead = null;
  }

  /**
   * Asks for what is needed besides frames, in place of what was needed before.
   * @param {{runs: Horizon, ghosts: Horizon}} histories For the runs, and for those before the edit.
   * @param {boolean} points
   */
  wantExtras({ runs, ghosts }, points) {
    const awaited = this.buffers.map((_, panel) => this.#lookingAhead?.horizon(panel) ?? null);
    const unknown = awaited.map((place, panel) =>
      place && !this.buffers[panel].knows(place) ? place : null,
    );
    if (!unknown.some(Boolean)) this.stopLookingAhead(true);
    for (const [panel, buffer] of this.buffers.entries())
      buffer.want({
        history: unknown[panel] ?? runs(panel),
        isAwaited: Boolean(unknown[panel]),
        points,
      });
    for (const [panel, ghost] of this.before.entries())
      ghost?.want({ history: ghosts(panel), points: false });
  }

  /**
   * Begins to load a plan, in place of any that is loading. A run that is already loaded is not
   * fetched again.
   * @param {Plan} plan
   * @param {LoadOptions} options
   * @param {() => void} done
   */
  begin(plan, options, done) {
    const unused = [...new Set([...this.buffers, ...(this.pending?.buffers ?? [])])];
    const buffers = plan.panels.map((panel) => {
      const same = unused.findIndex(({ query, error }) => query === panel.query && !error);
      if (same >= 0) return unused.splice(same, 1)[0];
      const buffer = new RunBuffer(this.source, plan.problem, panel, this.onArrival);
      this.#open.add(buffer);
      return buffer;
    });
    this.stopLookingAhead();
    this.pending?.done();
    this.pending = { plan, buffers, options, done };
    this.#closeUnused();
  }

  /**
   * Replaces the runs that are shown with the ones that were loading.
   * @param {boolean} isEdit Whether they differ from the old ones only by an edit.
   * @returns Whether any run was replaced.
   */
  finish(isEdit) {
    const { buffers, options } = /** @type {PendingPlan} */ (this.pending);
    // Another view of a run has another buffer, but it does not replace the run.
    const isKept = (/** @type {RunBuffer} */ old) =>
      buffers.some((it) => it === old || (it.plan.run === old.plan.run && it.query !== old.query));
    const replaced = this.buffers.map((old) => (isKept(old) ? null : old));
    const anyReplaced = replaced.some(Boolean);
    if (!isEdit || (anyReplaced && options.linked)) this.before = [];
    else if (anyReplaced && !options.continued) this.before = replaced;
    this.buffers = buffers;
    this.pending = null;
    this.#closeUnused();
    return anyReplaced;
  }

  #closeUnused() {
    const used = [...this.buffers, ...this.before, ...(this.pending?.buffers ?? [])];
    for (const buffer of this.#open) {
      if (used.includes(buffer)) continue;
      buffer.close();
      this.#open.delete(buffer);
    }
  }
}
