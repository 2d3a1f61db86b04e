// The one timeline of all panels. It counts the first panel's generations, or their phases.
/** @import { History } from "../data/types.js" */
/** @import { RunBuffer } from "../data/buffer.js" */
import { clamp, lastAtMost } from "../../common/numbers.js";

/**
 * @typedef {object} Moment What is on show at one position.
 * @property {number[]} generations Of each panel.
 * @property {number | null} phase Of the first panel, in Explain mode.
 * @property {number} evaluations
 */

export class Timeline {
  /**
   * @param {RunBuffer[]} buffers All with their history.
   * @param {string} sync "evaluations" or "generations".
   * @param {number} phases Of the first panel in Explain mode, and else 0.
   */
  constructor(buffers, sync, phases) {
    this.buffers = buffers;
    this.histories = buffers.map((buffer) => /** @type {History} */ (buffer.history));
    this.byGenerations = sync === "generations";
    this.explains = phases > 0;
    this.ticks = phases || 1;
    const lengths = this.histories.map((history) => history.generations);
    this.generations = this.byGenerations ? Math.max(...lengths) : lengths[0];
    this.last = this.generations * this.ticks;
  }

  /** @param {number} position */
  generationAt(position) {
    return Math.ceil(Math.floor(clamp(position, 0, this.last)) / this.ticks);
  }

  /** @param {number} position @returns {Moment} */
  moment(position) {
    const [lead] = this.histories;
    const common = this.generationAt(position);
    const generation = Math.min(common, lead.generations);
    const inPhase = this.explains && common > 0 && common === generation;
    const phase = inPhase ? (Math.floor(position) - 1) % this.ticks : null;
    const spent = lead.columns.evaluations;
    const toNext = this.explains
      ? 0
      : (spent[generation + 1] ?? spent[generation]) - spent[generation];
    const evaluations = inPhase
      ? (this.buffers[0].frame(generation, phase)?.spent ?? spent[generation])
      : spent[generation] + Math.floor((position % 1) * toNext);
    const generations = this.histories.map((history, panel) =>
      this.byGenerations || !panel
        ? Math.min(common, history.generations)
        : Math.max(lastAtMost(history.columns.evaluations, evaluations), 0),
    );
    return { generations, phase, evaluations };
  }

  /** Asks for a moment's frames. @param {Moment} moment @param {boolean} points @returns The frames, or null. */
  frames(moment, points) {
    const frames = this.buffers.flatMap((buffer, panel) => {
      buffer.want(moment.generations[panel], this.explains && !panel, points);
      const phase = panel
        ? null
        : (moment.phase ?? (this.explains && !moment.generations[0] ? 0 : null));
      return buffer.frame(moment.generations[panel], phase) ?? [];
    });
    return frames.length === this.buffers.length ? frames : null;
  }

  /** Every panel's events, at the first position that shows each. */
  events() {
    const spent = this.histories[0].columns.evaluations;
    const events = this.histories.flatMap((history, panel) =>
      history.events.map(([generation, name]) => {
        const own = history.columns.evaluations[generation];
        const common = this.byGenerations || !panel ? generation : lastAtMost(spent, own - 1) + 1;
        return { position: common * this.ticks, name, panel };
      }),
    );
    return events.sort((a, b) => a.position - b.position);
  }
}
