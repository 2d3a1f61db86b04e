// The player: one clock and one animation loop for all the panels. It never waits for the server
// to pause, and shows a position only when it has that position's frame for every panel.
/** @import { Camera } from "./map/camera.js" */
/** @import { Choices, Others, Plan, Source } from "./data/types.js" */
import { byId, setText } from "../common/dom.js";
import { clamp } from "../common/numbers.js";
import { ColourKey } from "./controls/colour-key.js";
import { listenToPointers } from "./controls/gestures.js";
import { Legend } from "./controls/legend.js";
import { LessonCard } from "./controls/lesson.js";
import { Readout } from "./controls/readout.js";
import { Transport } from "./controls/transport.js";
import { Chart } from "./curve/chart.js";
import { RunBuffer } from "./data/buffer.js";
import { arrange } from "./map/arrange.js";
import { LAYERS } from "./map/layers.js";
import { Panel } from "./map/panel.js";
import { Timeline } from "./playback/timeline.js";

const STEP_GLIDE_SECONDS = 0.32;
/** How quickly the curve's axes grow: the share of the way that they would go in a second. */
const AXES_PACE = 9;
/** Above this speed the clock runs on while frames load, and skips what it has passed. */
const HURRIED = 50;
/** Past this generation, a glimpse would save little of the whole run's time. */
const MOST_GLIMPSED = 300;
const stillness = matchMedia("(prefers-reduced-motion: reduce)");

/**
 * @typedef {object} Hooks What only the live page can do.
 * @property {() => void} [moved]
 * @property {() => void} [newSeed]
 * @property {(panel: Panel, point: number[]) => void} [picked] A click on the ground.
 *
 * @typedef {object} Arrival How a new plan takes over.
 * @property {boolean} [continued] Whether the edit goes on with the last one's drag.
 * @property {boolean} [linked] Whether its own view applies, as after the browser's Back.
 * @property {boolean} [atEnd] Whether it opens at the end of the run.
 */

export class Player {
  /** @type {Panel[]} */
  panels = [];
  /** @type {{plan: Plan, timeline: Timeline, readout: Readout} | null} */
  now = null;
  /** @type {Choices} */
  choices = {
    follow: false,
    surface: false,
    hidden: new Set([LAYERS.trails, LAYERS.points]),
    scale: "auto",
    chosen: null,
    angle: { turn: 0.5, tilt: 0.85 },
  };
  explain = false;
  /** The panel that Explain is about. */
  explained = 0;
  sync = "evaluations";
  playing = false;
  /** Where the viewer wants to be. It may lie past the end of a run that a change has shortened. */
  position = 0;
  /** Where the picture is. */
  shown = 0;
  /** Each panel's run before the last edit, if that changed it. @type {(RunBuffer | null)[]} */
  before = [];
  /** @type {Others | null} */
  others = null;
  /** @type {{plan: Plan, buffers: RunBuffer[], done: () => void, how: Arrival, start?: number} | null} */
  #coming = null;
  #owed = 0;
  #time = 0;
  #stale = true;
  #legend = new Legend(this.choices, () => this.redraw());
  #lesson = new LessonCard(this);
  #colourKey = new ColourKey();
  chart = new Chart((clock, place) => this.seek(this.now?.timeline.positionOf(clock, place) ?? 0));
  /** While a clip is recorded, the recorder calls `tick` and the screen's clock does not. */
  held = false;

  /** @param {Source} source @param {Hooks} hooks */
  constructor(source, hooks = {}) {
    this.source = source;
    this.hooks = hooks;
    this.transport = new Transport(this);
    const resized = new ResizeObserver(() => requestAnimationFrame(() => this.#arrange()));
    for (const id of ["player", "panels"]) resized.observe(byId(id));
    document.addEventListener("themechange", () => this.redraw());
    const loop = (/** @type {number} */ time) => {
      requestAnimationFrame(loop);
      if (!this.held) this.tick(Math.min((time - this.#time) / 1000, 0.25));
      this.#time = time;
    };
    requestAnimationFrame(loop);
  }

  /**
   * Shows another plan, all at once, when its frames are in.
   * @param {Plan} plan @param {Arrival} [how] @returns {Promise<void>}
   */
  load(plan, how = {}) {
    const linked = how.linked || (!this.now && !this.#coming);
    const start = linked ? this.#adopt(plan) : this.now ? undefined : this.#coming?.start;
    const held = [...(this.now?.timeline.buffers ?? []), ...(this.#coming?.buffers ?? [])];
    const buffers = plan.panels.map(({ query }, at) => {
      const same = held.findIndex((buffer) => buffer.query === query && !buffer.fault);
      if (same >= 0) return held.splice(same, 1)[0];
      const glimpse = how.linked || how.atEnd ? undefined : this.#glimpseOf(plan, at);
      return new RunBuffer(this.source, query, plan.chunk, () => this.#arrived(), glimpse);
    });
    for (const buffer of held) if (!this.now?.timeline.buffers.includes(buffer)) buffer.close();
    this.#coming?.done();
    return new Promise((done) => {
      this.#coming = { plan, buffers, done, how, start };
      this.#arrived();
    });
  }

  /** An edit keeps the place, so the generation on show can come first. @param {Plan} plan @param {number} panel */
  #glimpseOf(plan, panel) {
    if (!this.now || this.playing || !this.#isSameExperiment(plan)) return;
    const { lead, explains, byGenerations, ticks } = this.now.timeline;
    if (panel !== lead && !byGenerations) return;
    const generation = Math.min(Math.ceil(Math.floor(this.position) / ticks), MOST_GLIMPSED);
    if (generation < MOST_GLIMPSED) return { generation, phases: explains && panel === lead };
  }

  /** @param {Plan} plan */
  #isSameExperiment({ problem, seed, panels }) {
    if (!this.now) return false;
    const { plan: old, timeline } = this.now;
    const title = (panels[timeline.lead] ?? panels[0]).title;
    return (
      old.problem.query === problem.query &&
      old.seed === seed &&
      old.panels[timeline.lead].title === title
    );
  }

  /** Takes a link's view. @param {Plan} plan @returns Its position. */
  #adopt({ view, panels }) {
    const { explain, sync, follow, scale } = view;
    const explained = Math.min(view.panel, panels.length) - 1;
    const phases = panels[explained].phases.length;
    Object.assign(this, { explain, explained, sync });
    Object.assign(this.choices, { follow, scale, surface: view.view === "surface" });
    const unfinished = view.generation && view.phase ? Math.max(phases - view.phase, 0) : 0;
    return view.explain ? view.generation * phases - unfinished : view.generation;
  }

  #arrived() {
    this.#stale = true;
    for (const panel of this.panels) panel.dirty = true;
    const { now } = this;
    if (now?.timeline.buffers.some(({ history }, at) => history !== now.timeline.histories[at])) {
      const timeline = this.#timelineOf(now.plan, now.timeline.buffers);
      this.#use(now.plan, timeline);
      this.#chartRuns();
    }
    if (!this.#coming) return;
    const { plan, buffers, done, how, start } = this.#coming;
    if (buffers.some((buffer) => buffer.fault)) return done();
    if (!buffers.every((buffer) => buffer.history)) return;
    const timeline = this.#timelineOf(plan, buffers);
    const sameExperiment = this.#isSameExperiment(plan);
    const position = start ?? (how.atEnd ? timeline.last : sameExperiment ? this.position : 0);
    if (!timeline.frames(timeline.moment(Math.min(position, timeline.last)), false)) return;
    [this.#coming, this.position] = [null, position];
    this.#install(plan, timeline, sameExperiment, how);
    done();
  }

  /** @param {Plan} plan @param {RunBuffer[]} buffers */
  #timelineOf({ panels }, buffers) {
    if (!this.explain) return new Timeline(buffers, this.sync, 0);
    const lead = this.explained < panels.length ? this.explained : 0;
    return new Timeline(buffers, this.sync, panels[lead].phases.length, lead);
  }

  /** @param {Plan} plan @param {Timeline} timeline @param {boolean} sameExperiment @param {Arrival} how */
  #install(plan, timeline, sameExperiment, how) {
    const sameProblem = this.now?.plan.problem.query === plan.problem.query;
    const replaced =
      this.now?.timeline.buffers.filter((buffer) => !timeline.buffers.includes(buffer)) ?? [];
    const isChange = sameExperiment && this.panels.length === plan.panels.length;
    if (!isChange || (replaced.length && !how.continued)) {
      this.before = this.panels.map(({ buffer }) =>
        isChange && !how.linked && replaced.includes(buffer) ? buffer : null,
      );
    }
    if (!isChange || replaced.length || plan.seeds !== this.now?.plan.seeds) this.others = null;
    for (const buffer of replaced) buffer.close();
    for (const gone of this.panels.splice(sameProblem ? plan.panels.length : 0)) {
      gone.backdrop.close();
      gone.element.remove();
    }
    plan.panels.forEach((own, at) => {
      if (this.panels[at]) {
        this.panels[at].problem = plan.problem;
        this.panels[at].assign(own, timeline.buffers[at]);
        return;
      }
      const panel = new Panel(this.source, plan.problem, this.choices, own, timeline.buffers[at]);
      if (at) panel.camera.copy(this.panels[0].camera);
      panel.first = !at;
      panel.name.addEventListener("click", () => this.pace(true, this.sync, at));
      listenToPointers(panel, this);
      this.panels.push(panel);
      byId("panels").append(panel.element);
    });
    this.#use(plan, timeline);
    this.transport.suggestSpeed(!sameExperiment);
    this.#chartRuns();
  }

  #chartRuns() {
    if (!this.now) return;
    const ghosts = this.before.map((buffer) => buffer?.history ?? null);
    this.chart.assign(this.now.plan, this.now.timeline.histories, ghosts, this.others);
  }

  /** Puts the other seeds behind the runs on show. @param {Others} others */
  standBehind(others) {
    this.others = others;
    this.#chartRuns();
    this.#stale = true;
  }

  /** @param {Plan} plan @param {Timeline} timeline */
  #use(plan, timeline) {
    this.now = { plan, timeline, readout: new Readout(plan, timeline, this.panels) };
    this.redraw();
    this.#arrange();
  }

  #arrange() {
    arrange(this.panels, this.now?.timeline.explains ? this.now.timeline.lead : null);
  }

  /** After any change to what is switched on. */
  redraw() {
    if (!this.now) return;
    this.#stale = true;
    for (const panel of this.panels) panel.dirty = true;
    this.transport.reflect();
  }

  /** Changes what the timeline counts, and keeps the place. @param {boolean} explain @param {string} sync */
  pace(explain, sync, explained = this.explained) {
    if (!this.now) return;
    const { plan, timeline: old } = this.now;
    const toggled = explain !== this.explain;
    Object.assign(this, { explain, sync, explained });
    const timeline = this.#timelineOf(plan, old.buffers);
    const generation = old.moment(Math.min(this.position, old.last)).generations[timeline.lead];
    this.position = this.shown = Math.min(generation * timeline.ticks, timeline.last);
    this.#use(plan, timeline);
    this.transport.suggestSpeed(toggled);
  }

  /** The last position, or one past any end while that is not known. */
  get #last() {
    return !this.now || this.now.timeline.partial ? 1e9 : this.now.timeline.last;
  }

  /** @param {boolean} playing */
  play(playing) {
    if (playing === this.playing || (playing && this.#lesson.holdsBack())) return;
    if (playing && this.position >= this.#last) this.position = 0;
    if (!playing) this.position = Math.floor(this.shown);
    this.playing = playing;
    this.redraw();
  }

  /** @param {number} position */
  seek(position) {
    this.position = clamp(position, 0, this.#last);
    this.#stale = true;
    this.#present();
  }

  /** @param {number} by */
  step(by) {
    this.play(false);
    this.seek(Math.floor(Math.min(this.position, this.#last)) + by);
  }

  /** @param {number | null} ant */
  choose(ant) {
    this.choices.chosen = ant;
    this.redraw();
  }

  /** The view belongs to the user: moving it by hand ends following. @param {Panel} panel @param {(camera: Camera) => void} move */
  steer(panel, move) {
    this.choices.follow = false;
    move(panel.camera);
    for (const other of this.panels) other.camera.copy(panel.camera);
    this.redraw();
  }

  /** A drag pans the map, or turns the surface. @param {Panel} panel @param {number[]} by In shares of the window. */
  push(panel, by) {
    if (!panel.raised) return this.steer(panel, (camera) => camera.pan(by));
    const { turn, tilt } = this.choices.angle;
    this.choices.angle = { turn: turn - 3 * by[0], tilt: clamp(tilt + 2 * by[1], 0.15, 1.5) };
    for (const { camera } of this.panels) camera.movedAt = performance.now();
    this.redraw();
  }

  /** Moves everything on. @param {number} seconds Since the last call. */
  tick(seconds) {
    const { speed } = this.transport;
    const ready = this.#present();
    const buffers = this.#coming?.buffers ?? this.now?.timeline.buffers;
    const fault = buffers?.find((buffer) => buffer.fault)?.fault ?? "";
    const whole = !this.#coming && !this.now?.timeline.partial;
    const { classList } = byId("player");
    classList.toggle("waiting", !fault && (!ready || !whole));
    if (fault || classList.contains("failed")) setText(byId("fault"), fault);
    classList.toggle("failed", Boolean(fault));
    if (this.playing && this.now && whole) {
      const { last } = this.now.timeline;
      this.#owed += ready || speed > HURRIED ? seconds * speed : 0;
      if (fault || (ready && this.shown >= last)) this.play(false);
      else if (ready) {
        this.position = Math.min(this.position + this.#owed, last, this.#lesson.stop);
        [this.#owed, this.#stale] = [0, true];
      }
    }
    const part = (/** @type {number} */ pace) =>
      stillness.matches ? 1 : 1 - Math.exp(-seconds * pace);
    for (const panel of this.panels) {
      const { dirty } = panel;
      panel.animate(seconds, part(Math.max(4, this.playing ? speed / 3 : 0)), this.playing);
      if (dirty && this.playing) panel.canvas.dispatchEvent(new Event("frame"));
    }
    this.chart.animate(this.playing ? part(Math.max(AXES_PACE, speed / 2)) : 1);
    this.#colourKey.show(this.panels, this.now?.timeline.lead ?? 0);
  }

  /** Whether the latest plan is on show, with its whole runs and its landscape. */
  get settled() {
    const drawn = this.panels.every(({ backdrop }) => backdrop.grid);
    return Boolean(this.now && !this.#coming && !this.now.timeline.partial && drawn);
  }

  /** Whether all that the position needs has come. */
  get ready() {
    return this.#present() && this.panels.every(({ backdrop }) => !backdrop.busy);
  }

  /** Puts the wanted position on show. @returns {boolean} Whether its frames were there. */
  #present() {
    if (!this.now || !this.#stale) return Boolean(this.now);
    const { plan, timeline, readout } = this.now;
    const { lead, last, histories } = timeline;
    const position = Math.min(this.position, last);
    const moment = timeline.moment(position);
    const frames = timeline.frames(moment, !this.choices.hidden.has(LAYERS.points));
    if (!frames) return false;
    if (this.playing && timeline.explains && frames[lead].idle && position + 1 <= last) {
      this.position = position + 1;
      return this.#present();
    }
    [this.shown, this.#stale] = [position, false];
    const lit = plan.panels[lead].phases[moment.phase ?? -1]?.roles ?? [];
    this.panels.forEach((panel, at) => {
      const ownPace = timeline.byGenerations || at === lead;
      const pace = ownPace ? 1 : histories[at].generations / last;
      const glide = this.playing
        ? Math.min(0.85 / (this.transport.speed * pace), 1.4)
        : STEP_GLIDE_SECONDS;
      const explained = timeline.explains && at === lead;
      panel.show(
        frames[at],
        explained ? lit : null,
        stillness.matches || glide < 0.025 ? 0 : glide,
      );
    });
    this.chart.show(timeline.spent(frames), moment.generations);
    this.#legend.show(this.panels);
    readout.show(position, moment, frames, this.playing, this.others);
    this.transport.show(position, moment.generations[0]);
    this.#lesson.show();
    this.hooks.moved?.();
    return true;
  }
}
