// Shows the live curve on the page, and handles its menus, its growing axes and the pointer on it.
/** @import { History, Others, Plan } from "../data/types.js" */
/** @import { Horizon } from "../playback/loader.js" */
/** @import { Moment, Position, Timeline } from "../playback/timeline.js" */
/** @import { Curve } from "./drawing.js" */
import { byId, fieldById, freshContext, make, showTip } from "../../common/dom.js";
import { areSame } from "../../common/lists.js";
import { extent, rounded, whole } from "../../common/numbers.js";
import { END } from "../playback/timeline.js";
import { drawCurve, heightAt, shareOf, valueAt } from "./drawing.js";
import { eased, horizon, needsLog, rangeAcross, rangeUp, span } from "./ranges.js";
import {
  isValueOrError,
  levelsOf,
  missingLines,
  quantities,
  reachedAt,
  seriesOf,
} from "./series.js";

const MENUS = ["chart-y", "chart-x", "chart-whole", "chart-log", "chart-each"];
/** The first axis holds this many generations. */
const FIRST_GENERATIONS = 5;
/** A click this many pixels from an event goes to the event. */
const SNAP_DISTANCE = 6;
/** The run before an edit is computed this many times as far as its line is drawn. */
const GHOST_LEAD = 1.25;

export class Chart {
  /** @type {Curve | null} */
  curve = null;
  #box = byId("chart");
  #canvas = make("canvas");
  #plot = make("div", "plot");
  #tip = make("div", "tip");
  /** Where the pointer rests on the plot. @type {{offsetX: number, offsetY: number} | null} */
  #pointer = null;
  /**
   * @type {{plan: Plan, timeline: Timeline, ghosts: (History | null)[], others: Others | null} |
   *   null}
   */
  #runs = null;
  /** @type {Moment | null} */
  #moment = null;
  /** The ranges towards which the axes are moving. @type {Pick<Curve, "across" | "up"> | null} */
  #target = null;
  #room = { width: 0, height: 0, fontSize: 0 };
  #firstGenerationSize = 1;
  #dirty = false;
  /** Where the axes and the lines' ends were last painted. @type {unknown[]} */
  #painted = [];
  /** Whether the axes have been drawn, so that they can glide from there. */
  #glides = false;

  /**
   * @param {(position: Position) => void} seek
   * @param {() => void} changed It is called after a change in the menus.
   */
  constructor(seek, changed) {
    this.#plot.dataset.curve = "";
    this.#canvas.role = "img";
    this.#box.prepend(this.#canvas, this.#plot, this.#tip);
    for (const id of MENUS) {
      byId(id).addEventListener("change", () => {
        this.#rebuild(true);
        changed();
      });
    }
    document.addEventListener("themechange", () => this.#paint());
    new ResizeObserver(() => {
      const { clientWidth: width, clientHeight: height } = this.#box;
      const fontSize = Number.parseFloat(getComputedStyle(this.#box).fontSize);
      this.#room = { width, height, fontSize };
      this.#paint();
    }).observe(this.#box);
    this.#plot.addEventListener("click", (event) => {
      const { x, panel } = this.#pointedAt(event);
      seek(this.#clock === "evaluations" ? { evaluations: x } : { generation: x, panel });
    });
    this.#plot.addEventListener("pointermove", ({ offsetX, offsetY }) => {
      this.#pointer = { offsetX, offsetY };
      this.updateTip();
    });
    this.#plot.addEventListener("pointerleave", () => this.closeTip());
  }

  /** The name of what is drawn. */
  get quantity() {
    return /** @type {HTMLSelectElement} */ (byId("chart-y")).selectedOptions[0]?.text ?? "";
  }

  /**
   * How far the curve needs the histories, beyond what playing brings. The axis of a gauge is
   * chosen from the whole run.
   * @returns {{runs: Horizon, ghosts: Horizon}}
   */
  get horizons() {
    if (fieldById("chart-whole").checked || !isValueOrError(fieldById("chart-y").value))
      return { runs: () => END, ghosts: () => END };
    /** @type {Horizon} */
    const ghosts = (panel) => {
      const place = Math.ceil(GHOST_LEAD * (this.curve?.reached[panel] ?? 0));
      return this.#clock === "evaluations" ? { evaluations: place } : { generation: place };
    };
    return { runs: () => null, ghosts };
  }

  get #clock() {
    return fieldById("chart-x").value;
  }

  /**
   * @param {Plan} plan
   * @param {Timeline} timeline
   * @param {(History | null)[]} ghosts Each panel's run before a change.
   * @param {Others | null} others
   */
  assign(plan, timeline, ghosts, others) {
    const menu = fieldById("chart-y");
    const options = quantities(plan.problem, timeline.histories);
    const hasOptimum = (/** @type {Plan | undefined} */ some) => some?.problem.optimum !== null;
    const chosen = hasOptimum(plan) === hasOptimum(this.#runs?.plan) ? menu.value : "";
    // Replacing the options would close the menu whenever more of a history arrives.
    if (options.map(([, label]) => label).join("") !== menu.textContent) {
      menu.replaceChildren(
        ...options.map(([key, label]) => new Option(label, key, false, key === chosen)),
      );
    }
    const isNew = timeline !== this.#runs?.timeline;
    this.#runs = { plan, timeline, ghosts, others };
    if (isNew) this.#moment = null;
    this.#rebuild(isNew);
  }

  /** @param {Moment} moment */
  show(moment) {
    if (moment === this.#moment) return;
    this.#moment = moment;
    this.#fit();
  }

  /**
   * Moves the axes towards their target. Call it in every animation frame. The curve is painted
   * only if an axis has moved, or if a line has grown by about half a pixel.
   * @param {number} part The share of the way that they may move.
   */
  animate(part) {
    const { curve } = this;
    const target = this.#target;
    if (!this.#dirty || !curve?.reached.length || !target) return;
    const share = this.#glides ? part : 1;
    curve.across = eased(curve.across, target.across, share);
    curve.up = eased(curve.up, target.up, share);
    this.#glides = true;
    this.#dirty = curve.across !== target.across || curve.up !== target.up;
    const { across, up, reached } = curve;
    const ends = reached.map((x) => Math.round(2 * this.#room.width * shareOf(across, x)));
    const places = [...Object.values(across), ...Object.values(up), ...ends];
    if (areSame(places, this.#painted)) return;
    this.#painted = places;
    this.#paint();
  }

  /** @param {boolean} isNew Whether the axes start again, and do not glide from the last ones. */
  #rebuild(isNew) {
    if (!this.#runs) return;
    const { plan, timeline, ghosts, others } = this.#runs;
    const { histories } = timeline;
    const quantity = fieldById("chart-y").value;
    const clock = this.#clock;
    const each = fieldById("chart-each").checked;
    const series = seriesOf(plan, histories, ghosts, others, { quantity, clock, each });
    const byEvaluations = clock === "evaluations";
    const sizes = histories.map(({ columns: { evaluations: spent } }) => spent[1] - spent[0] || 1);
    this.#firstGenerationSize = byEvaluations ? Math.min(...sizes) : 1;
    const last = byEvaluations
      ? plan.budget
      : Math.max(...histories.map((_, panel) => timeline.generationsOf(panel)));
    const log = needsLog(
      quantity,
      span(
        series,
        histories.map(() => last),
        0,
      ),
    );
    const kept = !isNew && this.curve?.up.log === log ? this.curve : null;
    this.#glides = Boolean(kept);
    this.curve = {
      series,
      reached: [],
      notes: [],
      table: [],
      across: kept?.across ?? rangeAcross(last, false),
      up: kept?.up ?? rangeUp([], log),
      last,
      title: byEvaluations ? `Evaluations (${plan.problem.noun}s tried)` : "Generations",
      floor: quantity === "error" ? plan.problem.errorScale.floor : null,
      levels: levelsOf(plan.problem, quantity),
    };
    this.#fit();
  }

  #fit() {
    const { curve } = this;
    if (!curve || !this.#runs || !this.#moment) return;
    const axes = { quantity: fieldById("chart-y").value, clock: this.#clock };
    curve.reached = reachedAt(this.#moment, this.#runs.timeline, axes);
    curve.notes = missingLines(this.#runs.plan, this.#runs.timeline.histories, this.#moment, axes);
    const { explains, lead } = this.#runs.timeline;
    curve.table = (explains && this.#moment.frames[lead].table) || [];
    const [whole, log] = ["chart-whole", "chart-log"].map((id) => fieldById(id).checked);
    const seen = whole ? curve.reached.map(() => curve.last) : curve.reached;
    const end = horizon(
      Math.max(...seen, 0),
      FIRST_GENERATIONS * this.#firstGenerationSize,
      curve.last,
    );
    // On a linear axis, the first few random points would flatten all that follows.
    const from = curve.up.log || log ? 0 : this.#firstGenerationSize;
    const levels = curve.levels.filter((it) => it.isAlwaysShown).map(({ height }) => height);
    this.#target = {
      across: rangeAcross(end, log),
      up: rangeUp(extent([...span(curve.series, seen, from), ...levels]), curve.up.log),
    };
    this.#dirty = true;
  }

  #paint() {
    const { width, height, fontSize } = this.#room;
    if (!this.curve?.reached.length || !width) return;
    const context = freshContext(this.#canvas, width, height);
    const area = drawCurve(context, { left: 0, top: 0, width, height }, fontSize, this.curve);
    for (const [side, pixels] of Object.entries(area))
      this.#plot.style.setProperty(side, `${pixels}px`);
  }

  /** Has the next frame paint even the smallest change, and gives the values to screen readers. */
  showExactly() {
    if (!this.curve) return;
    this.#painted = [];
    this.#dirty = true;
    const parts = [
      this.#readings(Infinity).join(", "),
      ...this.curve.notes.map(({ text }) => text),
      ...this.curve.table.map((row) => row.join(", ").replaceAll("\n", " ")),
    ];
    const now = parts.filter(Boolean).join(". ") || "There are no values yet.";
    this.#canvas.ariaLabel = `${this.quantity} by ${this.#clock}. ${now}`;
  }

  /**
   * Returns each line's value at a place, or at its end, as text.
   * @param {number} x
   */
  #readings(x) {
    const { series = [], reached = [], floor } = this.curve ?? {};
    return series.flatMap((line) => {
      const place = Math.min(x, reached[line.panel]);
      const y = place > (line.known ?? Infinity) ? undefined : heightAt(line, place);
      const name = line.edges ? "Median of other seeds" : line.name;
      const wanted = !line.edges || reached.length === 1;
      if (!wanted || y === undefined || !Number.isFinite(y)) return [];
      return [`${name} ${rounded(y, 6)}${floor && y <= floor ? " or less" : ""}`];
    });
  }

  /**
   * Returns the place under the pointer, or the event that has happened near it.
   * @param {{offsetX: number}} pointer
   */
  #pointedAt({ offsetX }) {
    const { series, reached, across, last } = /** @type {Curve} */ (this.curve);
    const [from, x, to] = [-SNAP_DISTANCE, 0, SNAP_DISTANCE].map((by) =>
      valueAt(across, (offsetX + by) / this.#plot.clientWidth),
    );
    const near = series
      .flatMap(({ events, panel }) => events.map((event) => ({ ...event, panel })))
      .filter(({ x, panel }) => x <= reached[panel])
      .filter((event) => from < event.x && event.x < to)
      .sort((a, b) => Math.abs(a.x - x) - Math.abs(b.x - x));
    return near[0] ?? { x: Math.min(Math.round(x), last), name: "", panel: undefined };
  }

  closeTip() {
    this.#pointer = null;
    showTip(this.#tip, [], [0, 0]);
  }

  /** Describes the place under the pointer, if the pointer is on the plot. */
  updateTip() {
    const pointer = this.#pointer;
    if (!pointer) return;
    const { x, name } = this.#pointedAt(pointer);
    const passed = x <= Math.max(...(this.curve?.reached ?? []));
    const lines = [
      `${this.#clock === "evaluations" ? "Evaluation" : "Generation"} ${whole(x)}`,
      name,
      ...(passed ? this.#readings(x) : []),
      "Click to go to this moment",
    ];
    const { offsetLeft, offsetTop } = this.#plot;
    showTip(this.#tip, lines, [offsetLeft + pointer.offsetX, offsetTop + pointer.offsetY]);
  }
}
