// The one timeline of all panels. It turns a position into the frames that belong together.
/** @import { Frame, Place } from "../data/types.js" */
/** @import { RunBuffer } from "../data/buffer.js" */
import { knownEvaluations } from "../data/history.js";

/**
 * @typedef {Place & {panel?: number}} Position A number of evaluations, or the place at which one
 *   panel has finished a generation or a phase. That panel is the leading one, unless it is given.
 *
 * @typedef {object} Moment What is shown at one position.
 * @property {Frame[]} frames One for each panel.
 * @property {number[]} evaluations The count at which each panel is scored. In a fair race they are equal.
 * @property {number} generation Of the leading panel, or of all if they advance by generations.
 * @property {number | null} phase Of the leading panel, if it is explained.
 * @property {boolean} atStart
 * @property {boolean} atEnd Whether the timeline goes no further.
 * @property {boolean} finished Whether every run has ended.
 *
 * @typedef {{panel: number, generation: number, name: string, place: number}} TimelineEvent
 */

/** @type {Position} */
export const START = { generation: 0 };
/** @type {Position} */
export const END = { evaluations: Infinity };

export class Timeline {
  /**
   * @param {RunBuffer[]} buffers
   * @param {number} budget
   * @param {{sync: string, explained: number | null}} mode `sync` is "evaluations" or
   *   "generations".
   */
  constructor(buffers, budget, { sync, explained }) {
    this.buffers = buffers;
    this.budget = budget;
    this.byGenerations = sync === "generations";
    this.explains = explained !== null;
    /** The panel that is explained, or else the first. */
    this.lead = explained ?? 0;
    /** How many steps a generation takes. */
    this.phases = this.explains ? buffers[this.lead].plan.phases.length : 1;
    /** Whether it plays in whole phases or generations, and not one evaluation at a time. */
    this.stepwise = this.explains || this.byGenerations;
  }

  get histories() {
    return this.buffers.map(({ history }) => history);
  }

  /**
   * Returns the number of a panel's last generation. It is an estimate until the history is
   * complete.
   * @param {number} panel
   */
  generationsOf(panel) {
    const { history, generationSize } = this.buffers[panel];
    const left = history.done ? 0 : this.budget - knownEvaluations(history);
    return Math.max(history.generations, 0) + Math.ceil(left / generationSize);
  }

  /** The slider's length, in evaluations or generations. */
  get length() {
    if (!this.byGenerations) return this.budget;
    return Math.max(...this.buffers.map((_, panel) => this.generationsOf(panel)));
  }

  /** About how many steps it takes to reach the end. */
  get steps() {
    return this.phases * (this.byGenerations ? this.length : this.generationsOf(this.lead));
  }

  /**
   * Returns a moment's place on the slider.
   * @param {Moment} moment
   */
  placeOf(moment) {
    return this.byGenerations ? moment.generation : moment.evaluations[0];
  }

  /**
   * Returns the position of a place on the slider.
   * @param {number} place
   * @returns {Position}
   */
  positionAt(place) {
    if (place >= this.length) return END;
    return this.byGenerations ? { generation: place } : { evaluations: place };
  }

  /**
   * Returns the moment at a position, or null while some of its frames are being fetched.
   * @param {Position} position
   * @returns {Moment | null}
   */
  moment(position) {
    const exact = this.stepwise ? this.#wholeStep(position) : position;
    if (!exact) return null;
    const frames = this.#frames(exact);
    if (!frames) return null;
    const { lead, histories, byGenerations } = this;
    if (frames[lead].generation < 0) return this.moment(START);
    const spent = frames.map((frame) => frame.spent);
    const generation = byGenerations
      ? Math.max(...frames.map((frame) => frame.generation))
      : frames[lead].generation;
    let phase = null;
    if (this.explains && generation > 0 && generation === frames[lead].generation) {
      const requestedPhase = generation === exact.generation ? exact.phase : undefined;
      phase = requestedPhase ?? this.phases - 1;
    }
    const ended = frames.map((frame, panel) => this.#hasEnded(panel, frame));
    const finished = ended.every(Boolean);
    const isLastPhase = phase === null || phase === this.phases - 1;
    const latest = Math.max(...spent);
    return {
      frames,
      evaluations: byGenerations ? spent : spent.map(() => latest),
      generation,
      phase,
      atStart:
        generation === 0 && (byGenerations || latest === histories[lead].columns.evaluations[0]),
      atEnd: isLastPhase && (this.explains && !byGenerations ? ended[lead] : finished),
      finished,
    };
  }

  /**
   * Returns the position some steps from a moment. A step is a phase, or a generation of the first
   * panel.
   * @param {Moment} moment
   * @param {number} steps
   * @returns {Position}
   */
  stepped(moment, steps) {
    const { generation, phase, frames } = moment;
    if (phase !== null || (this.explains && generation === 0)) {
      const { phases } = this;
      const count = (generation - 1) * phases + (phase ?? phases - 1) + steps;
      return count < 0
        ? START
        : { generation: Math.floor(count / phases) + 1, phase: count % phases };
    }
    if (this.byGenerations) return { generation: Math.max(generation + steps, 0) };
    const panel = this.#steppingPanel(moment, steps);
    // From the middle of a generation, the first step back goes to its beginning.
    const from = frames[panel].generation + (steps < 0 && frames[panel].unfinished ? 1 : 0);
    return { panel, generation: Math.max(from + steps, 0) };
  }

  /**
   * Returns the number of evaluations in one step from a moment.
   * @param {Moment} moment
   */
  stepSize(moment) {
    return this.#generationSize(this.#steppingPanel(moment, 1), moment) / this.phases;
  }

  /**
   * Returns the number of steps for which a panel's frame is shown.
   * @param {number} panel
   * @param {Moment} moment
   */
  stepsOfFrame(panel, moment) {
    if (this.byGenerations || panel === this.lead) return 1;
    return this.#generationSize(panel, moment) / this.stepSize(moment);
  }

  /**
   * Returns the last generation of which a panel has finished every phase.
   * @param {Moment} moment
   * @param {number} panel
   */
  finishedGeneration({ frames, phase }, panel) {
    const hasPhasesLeft = panel === this.lead && phase !== null && phase < this.phases - 1;
    return frames[panel].generation - (hasPhasesLeft ? 1 : 0);
  }

  /**
   * Returns whether the first panel has finished a generation, or the timeline has ended.
   * @param {Moment} moment
   * @param {number} generation
   */
  hasReached(moment, generation) {
    const isBeyond = this.byGenerations && moment.generation >= generation && moment.phase === null;
    return moment.atEnd || isBeyond || this.finishedGeneration(moment, 0) >= generation;
  }

  /**
   * Returns the known events of all panels, in order.
   * @returns {TimelineEvent[]}
   */
  events() {
    const events = this.histories.flatMap(({ events, columns }, panel) =>
      events.map(([generation, name]) => {
        const place = this.byGenerations ? generation : columns.evaluations[generation];
        return { panel, generation, name, place };
      }),
    );
    return events.sort((a, b) => a.place - b.place);
  }

  /**
   * Returns the first known event that has not happened yet.
   * @param {Moment} moment
   */
  nextEvent(moment) {
    return this.events().find(
      ({ generation, panel }) => generation > this.finishedGeneration(moment, panel),
    );
  }

  /**
   * Returns the place up to which all histories must be known, to be sure of the next event.
   * @param {Moment} moment
   */
  horizonOfNextEvent(moment) {
    return this.positionAt(this.nextEvent(moment)?.place ?? Infinity);
  }

  /**
   * Returns the first whole step at or after a position, or null until that is known.
   * @param {Position} position
   * @returns {Position | null}
   */
  #wholeStep(position) {
    const { panel = this.lead } = position;
    let { evaluations } = position;
    if (evaluations === undefined) {
      if (this.byGenerations || panel === this.lead) return position;
      evaluations = this.buffers[panel].frameAt(position)?.spent;
      if (evaluations === undefined) return null;
    }
    if (evaluations >= this.budget) return { generation: Infinity };
    const generation = this.buffers[this.lead].generationOf(evaluations);
    return generation === null ? null : { generation, phase: position.phase };
  }

  /** @param {Position} position @returns {Frame[] | null} */
  #frames(position) {
    const { buffers, lead } = this;
    const { panel: named = lead, generation } = position;
    const isExplained = (/** @type {number} */ panel) => this.explains && panel === lead;
    let frames;
    if (position.evaluations !== undefined) {
      frames = buffers.map((buffer) => buffer.frameAt(position));
    } else if (this.byGenerations) {
      frames = buffers.map((buffer, panel) =>
        isExplained(panel) ? buffer.frameAt(position, true) : buffer.frameAt({ generation }),
      );
    } else {
      const namedFrame = buffers[named].frameAt(position, isExplained(named));
      // Until the named panel's evaluations are known, the others load as far as they surely must.
      const evaluations = namedFrame?.spent ?? this.#leastSpent(named, generation ?? 0);
      frames = buffers.map((buffer, panel) =>
        panel === named ? namedFrame : buffer.frameAt({ evaluations }),
      );
    }
    return frames.every((frame) => frame !== null) ? frames : null;
  }

  /** @param {number} panel @param {number} generation */
  #leastSpent(panel, generation) {
    const { history } = this.buffers[panel];
    return history.columns.evaluations[generation] ?? knownEvaluations(history);
  }

  /** @param {number} panel @param {Frame} frame */
  #hasEnded(panel, { generation, spent }) {
    const { history } = this.buffers[panel];
    return (
      history.done && generation === history.generations && spent === knownEvaluations(history)
    );
  }

  /**
   * Returns the panel whose generations are the steps. After the leading run has ended, it is the
   * first one that is still running.
   * @param {Moment} moment
   * @param {number} direction
   */
  #steppingPanel({ frames, evaluations }, direction) {
    if (this.stepwise) return this.lead;
    const panel = frames.findIndex((frame, at) =>
      direction > 0 ? !this.#hasEnded(at, frame) : frame.spent === evaluations[at],
    );
    return Math.max(panel, 0);
  }

  /**
   * Returns the number of evaluations in the generation that a panel is in, or is about to begin.
   * @param {number} panel
   * @param {Moment} moment
   */
  #generationSize(panel, { frames }) {
    const { history, generationSize } = this.buffers[panel];
    const { generation } = frames[panel];
    const start = history.columns.evaluations[generation] ?? 0;
    const end = history.columns.evaluations[generation + 1];
    return end === undefined ? generationSize : Math.max(end - start, 1);
  }
}
