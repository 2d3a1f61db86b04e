// The player: one clock and one animation loop for all the panels. It never waits for the server
// to pause, and shows a position only when it has that position's frame for every panel.
/** @import { Camera } from "./map/camera.js" */
/** @import { Choices, History, Plan, Source } from "./data/types.js" */
import { byId, setText } from "../common/dom.js";
import { clamp } from "../common/numbers.js";
import { ColourKey } from "./controls/colour-key.js";
import { listenToPointers } from "./controls/gestures.js";
import { Legend } from "./controls/legend.js";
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
const stillness = matchMedia("(prefers-reduced-motion: reduce)");

/**
 * @typedef {object} Hooks What only the live page can do.
 * @property {() => void} [moved]
 * @property {() => void} [newSeed]
 * @property {(panel: Panel, point: number[]) => void} [picked] A click on the ground.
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
  /** @type {{plan: Plan, buffers: RunBuffer[], done: () => void} | null} */
  #coming = null;
  #owed = 0;
  #time = 0;
  #stale = true;
  #legend = new Legend(this.choices, () => this.redraw());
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

  /** Shows another plan, all at once, when its frames are in. @param {Plan} plan @returns {Promise<void>} */
  load(plan) {
    if (!this.now && !this.#coming) this.#adopt(plan);
    const held = [...(this.now?.timeline.buffers ?? []), ...(this.#coming?.buffers ?? [])];
    const buffers = plan.panels.map(({ query }) => {
      const same = held.findIndex((buffer) => buffer.query === query && !buffer.fault);
      return same < 0
        ? new RunBuffer(this.source, query, plan.chunk, () => this.#arrived())
        : held.splice(same, 1)[0];
    });
    for (const buffer of held) if (!this.now?.timeline.buffers.includes(buffer)) buffer.close();
    this.#coming?.done();
    return new Promise((done) => {
      this.#coming = { plan, buffers, done };
      this.#arrived();
    });
  }

  /** @param {Plan} plan */
  #adopt({ view, panels }) {
    const { explain, sync, follow, scale } = view;
    const explained = Math.min(view.panel, panels.length) - 1;
    const phases = panels[explained].phases.length;
    Object.assign(this, { explain, explained, sync });
    Object.assign(this.choices, { follow, scale, surface: view.view === "surface" });
    const unfinished = view.generation && view.phase ? Math.max(phases - view.phase, 0) : 0;
    this.position = view.explain ? view.generation * phases - unfinished : view.generation;
  }

  #arrived() {
    this.#stale = true;
    for (const panel of this.panels) panel.dirty = true;
    if (!this.#coming) return;
    const { plan, buffers, done } = this.#coming;
    if (buffers.some((buffer) => buffer.fault)) return done();
    if (!buffers.every((buffer) => buffer.history)) return;
    const timeline = this.#timelineOf(plan, buffers);
    const old = this.now?.plan;
    const sameProblem = old?.problem.query === plan.problem.query;
    const sameExperiment =
      sameProblem &&
      old?.seed === plan.seed &&
      old.panels[this.now?.timeline.lead ?? 0].title === plan.panels[timeline.lead].title;
    const position = old && !sameExperiment ? 0 : this.position;
    if (!timeline.frames(timeline.moment(Math.min(position, timeline.last)), false)) return;
    [this.#coming, this.position] = [null, position];
    this.#install(plan, timeline, sameProblem, sameExperiment);
    done();
  }

  /** @param {Plan} plan @param {RunBuffer[]} buffers */
  #timelineOf({ panels }, buffers) {
    if (!this.explain) return new Timeline(buffers, this.sync, 0);
    const lead = this.explained < panels.length ? this.explained : 0;
    return new Timeline(buffers, this.sync, panels[lead].phases.length, lead);
  }

  /** @param {Plan} plan @param {Timeline} timeline @param {boolean} sameProblem @param {boolean} sameExperiment */
  #install(plan, timeline, sameProblem, sameExperiment) {
    const replaced =
      this.now?.timeline.buffers.filter((buffer) => !timeline.buffers.includes(buffer)) ?? [];
    const isChange = sameExperiment && this.panels.length === plan.panels.length;
    const ghosts = this.panels.map(({ buffer }) =>
      isChange && replaced.includes(buffer) ? buffer.history : null,
    );
    for (const buffer of replaced) buffer.close();
    for (const gone of this.panels.splice(sameProblem ? plan.panels.length : 0)) {
      gone.backdrop.close();
      gone.element.remove();
    }
    plan.panels.forEach((own, at) => {
      if (this.panels[at]) {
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
    const unchanged = isChange && !replaced.length;
    this.#use(plan, timeline);
    this.transport.suggestSpeed(!sameExperiment);
    if (!unchanged) this.chart.assign(plan, timeline.histories, ghosts);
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

  /** @param {boolean} playing */
  play(playing) {
    if (playing === this.playing) return;
    if (playing && this.position >= (this.now?.timeline.last ?? Infinity)) this.position = 0;
    if (!playing) this.position = Math.floor(this.shown);
    this.playing = playing;
    this.redraw();
  }

  /** @param {number} position */
  seek(position) {
    this.position = clamp(position, 0, this.now?.timeline.last ?? 0);
    this.#stale = true;
    this.#present();
  }

  /** @param {number} by */
  step(by) {
    this.play(false);
    this.seek(Math.floor(Math.min(this.position, this.now?.timeline.last ?? 0)) + by);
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
    const { classList } = byId("player");
    classList.toggle("waiting", !fault && (!ready || Boolean(this.#coming)));
    if (fault || classList.contains("failed")) setText(byId("fault"), fault);
    classList.toggle("failed", Boolean(fault));
    if (this.playing && this.now && !this.#coming) {
      const { last } = this.now.timeline;
      this.#owed += ready || speed > HURRIED ? seconds * speed : 0;
      if (fault || (ready && this.shown >= last)) this.play(false);
      else if (ready) {
        this.position = Math.min(this.position + this.#owed, last);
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
    readout.show(position, moment, frames, this.playing);
    this.transport.show(position, moment.generations[0]);
    this.hooks.moved?.();
    return true;
  }
}
