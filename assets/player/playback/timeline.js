// The one timeline of all panels. It counts the leading panel's generations, or their phases.
/** @import { Frame, History } from "../data/types.js" */
/** @import { RunBuffer } from "../data/buffer.js" */
import { clamp, lastAtMost } from "../../common/numbers.js";

/**
 * @typedef {object} Moment What is on show at one position.
 * @property {number[]} generations Of each panel.
 * @property {number | null} phase Of the leading panel, in Explain mode.
 * @property {number} evaluations
 */

export class Timeline {
  /**
   * @param {RunBuffer[]} buffers All with their history.
   * @param {string} sync "evaluations" or "generations".
   * @param {number} phases Of the leading panel in Explain mode, and else 0.
   * @param {number} lead The panel that is explained, or else the first.
   */
  constructor(buffers, sync, phases, lead = 0) {
    this.buffers = buffers;
    this.histories = buffers.map((buffer) => /** @type {History} */ (buffer.history));
    this.byGenerations = sync === "generations";
    this.lead = lead;
    this.explains = phases > 0;
    this.ticks = phases || 1;
    const lengths = this.histories.map((history) => history.generations);
    this.generations = this.byGenerations ? Math.max(...lengths) : lengths[lead];
    this.last = this.generations * this.ticks;
    /** Whether a run goes on past what is known of it. */
    this.partial = this.histories.some(({ partial }) => partial);
  }

  /** @param {number} position */
  generationAt(position) {
    return Math.ceil(Math.floor(clamp(position, 0, this.last)) / this.ticks);
  }

  /** The first position by which the leading panel has come so far. @param {string} clock @param {number} place */
  positionOf(clock, place) {
    const { columns, generations } = this.histories[this.lead];
    const exact = clock === "generations";
    const generation = exact ? place : lastAtMost(columns.evaluations, place - 1) + 1;
    return Math.min(generation, exact ? this.generations : generations) * this.ticks;
  }

  /** @param {number} position @returns {Moment} */
  moment(position) {
    const lead = this.histories[this.lead];
    const common = this.generationAt(position);
    const generation = Math.min(common, lead.generations);
    const inPhase = this.explains && common > 0 && common === generation;
    const phase = inPhase ? (Math.floor(position) - 1) % this.ticks : null;
    const spent = lead.columns.evaluations;
    const toNext = this.explains
      ? 0
      : (spent[generation + 1] ?? spent[generation]) - spent[generation];
    const evaluations = inPhase
      ? (this.buffers[this.lead].frame(generation, phase)?.spent ?? spent[generation])
      : spent[generation] + Math.floor((position % 1) * toNext);
    const generations = this.histories.map((history, panel) =>
      this.#counts(panel)
        ? Math.min(common, history.generations)
        : Math.max(lastAtMost(history.columns.evaluations, evaluations), 0),
    );
    return { generations, phase, evaluations };
  }

  /** The evaluations by which each panel is scored: in a fair race, the same for all. @param {Frame[]} frames */
  spent(frames) {
    const led = frames[this.lead].spent;
    return frames.map(({ spent }) => (this.byGenerations ? spent : led));
  }

  /** Asks for a moment's frames. @param {Moment} moment @param {boolean} points @returns The frames, or null. */
  frames({ generations, phase }, points) {
    const frames = this.buffers.flatMap((buffer, panel) => {
      const explained = this.explains && panel === this.lead;
      buffer.want(generations[panel], explained, points);
      const own = explained ? (phase ?? (generations[panel] ? null : 0)) : null;
      return buffer.frame(generations[panel], own) ?? [];
    });
    return frames.length === this.buffers.length ? frames : null;
  }

  /** Every panel's events, at the first position that shows each. */
  events() {
    const events = this.histories.flatMap((history, panel) =>
      history.events.map(([generation, name]) => {
        const position = this.#counts(panel)
          ? generation * this.ticks
          : this.positionOf("evaluations", history.columns.evaluations[generation]);
        return { position, name, panel };
      }),
    );
    return events.sort((a, b) => a.position - b.position);
  }

  /** Whether the timeline counts this panel's own generations. @param {number} panel */
  #counts(panel) {
    return this.byGenerations || panel === this.lead;
  }
}
