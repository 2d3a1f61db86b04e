// The player: one clock and one animation loop for all the panels. It never waits for the server
// to pause, and shows a position only when it has that position's frame for every panel.
/** @import { Camera } from "./map/camera.js" */
/** @import { Choices, History, Plan, Source } from "./data/types.js" */
import { byId, setText } from "../common/dom.js";
import { clamp } from "../common/numbers.js";
import { listenToPointers } from "./controls/gestures.js";
import { drawLegend } from "./controls/legend.js";
import { Readout } from "./controls/readout.js";
import { Transport } from "./controls/transport.js";
import { Chart } from "./curve/chart.js";
import { RunBuffer } from "./data/buffer.js";
import { arrange } from "./map/arrange.js";
import { LAYERS, Panel } from "./map/panel.js";
import { Timeline } from "./playback/timeline.js";

const STEP_GLIDE_MS = 320;
/** Above this speed the clock runs on while frames load, and skips what it has passed. */
const HURRIED = 50;
const stillness = matchMedia("(prefers-reduced-motion: reduce)");

/**
 * @typedef {object} Hooks What only the live page can do.
 * @property {() => void} [moved]
 * @property {() => void} [newSeed]
 * @property {(panel: number, shares: number[]) => void} [placeNest]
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
    chosen: 14,
    angle: { turn: 0.5, tilt: 0.85 },
  };
  explain = false;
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
  #chart = new Chart();

  /** @param {Source} source @param {Hooks} hooks */
  constructor(source, hooks = {}) {
    this.source = source;
    this.hooks = hooks;
    this.transport = new Transport(this);
    new ResizeObserver(() => arrange(this.panels)).observe(byId("panels"));
    document.addEventListener("themechange", () => this.redraw());
    requestAnimationFrame((time) => this.#tick(time));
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
    const phases = panels[0].phases.length;
    Object.assign(this, { explain: view.explain, sync: view.sync });
    Object.assign(this.choices, { follow: view.follow, surface: view.view === "surface" });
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
    const timeline = new Timeline(
      buffers,
      this.sync,
      this.explain ? plan.panels[0].phases.length : 0,
    );
    const old = this.now?.plan;
    const sameProblem = old?.problem.query === plan.problem.query;
    const sameExperiment =
      sameProblem && old?.seed === plan.seed && old.panels[0].title === plan.panels[0].title;
    const position = old && !sameExperiment ? 0 : this.position;
    if (!timeline.frames(timeline.moment(Math.min(position, timeline.last)), false)) return;
    [this.#coming, this.position] = [null, position];
    this.#install(plan, timeline, sameProblem, sameExperiment);
    done();
  }

  /** @param {Plan} plan @param {Timeline} timeline @param {boolean} sameProblem @param {boolean} sameExperiment */
  #install(plan, timeline, sameProblem, sameExperiment) {
    const replaced =
      this.now?.timeline.buffers.filter((buffer) => !timeline.buffers.includes(buffer)) ?? [];
    const isChange = sameExperiment && this.panels.length === plan.panels.length;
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
      listenToPointers(panel, this);
      this.panels.push(panel);
      byId("panels").append(panel.element);
    });
    const unchanged = isChange && !replaced.length;
    this.#use(plan, timeline);
    this.transport.suggestSpeed(!sameExperiment);
    const ghosts = isChange
      ? replaced.map((buffer) => /** @type {History} */ (buffer.history))
      : [];
    if (!unchanged) this.#chart.assign(plan, timeline.histories, ghosts);
    arrange(this.panels);
  }

  /** @param {Plan} plan @param {Timeline} timeline */
  #use(plan, timeline) {
    this.now = { plan, timeline, readout: new Readout(plan, timeline) };
    this.redraw();
  }

  /** After any change to what is switched on. */
  redraw() {
    if (!this.now) return;
    this.#stale = true;
    for (const panel of this.panels) panel.dirty = true;
    drawLegend(this.now.plan.panels, this.choices, () => this.redraw());
    this.transport.reflect();
  }

  /** @param {boolean} explain @param {string} sync */
  pace(explain, sync) {
    if (!this.now) return;
    const { plan, timeline: old } = this.now;
    const timeline = new Timeline(old.buffers, sync, explain ? plan.panels[0].phases.length : 0);
    const position = Math.min(old.generationAt(this.position) * timeline.ticks, timeline.last);
    const toggled = explain !== this.explain;
    Object.assign(this, { explain, sync, position, shown: position });
    this.#use(plan, timeline);
    this.transport.suggestSpeed(toggled);
  }

  /** @param {boolean} playing */
  play(playing) {
    if (playing === this.playing) return;
    if (playing && this.position >= (this.now?.timeline.last ?? Infinity)) this.position = 0;
    if (!playing) this.position = this.shown;
    this.playing = playing;
    this.redraw();
    if (!playing) this.#chart.rest();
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

  /** @param {number} ant */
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

  /** @param {number} time */
  #tick(time) {
    requestAnimationFrame((next) => this.#tick(next));
    const seconds = Math.min((time - this.#time) / 1000, 0.25);
    const speed = this.transport.speed;
    this.#time = time;
    const ready = this.#present();
    const fault =
      (this.#coming?.buffers ?? this.now?.timeline.buffers)?.find((buffer) => buffer.fault)
        ?.fault ?? "";
    const element = byId("player");
    element.classList.toggle("waiting", !fault && (!ready || Boolean(this.#coming)));
    if (element.classList.contains("failed") !== Boolean(fault) || fault)
      setText(byId("fault"), fault);
    element.classList.toggle("failed", Boolean(fault));
    if (this.playing && this.now && !this.#coming) {
      const { last } = this.now.timeline;
      this.#owed += ready || speed > HURRIED ? seconds * speed : 0;
      if (fault || (ready && this.shown >= last)) this.play(false);
      else if (ready)
        [this.position, this.#owed, this.#stale] = [
          Math.min(this.position + this.#owed, last),
          0,
          true,
        ];
    }
    const chase = stillness.matches
      ? 1
      : 1 - Math.exp(-seconds * Math.max(4, this.playing ? speed / 3 : 0));
    for (const panel of this.panels) {
      const { dirty } = panel;
      panel.animate(chase, this.playing);
      if (dirty && this.playing) panel.canvas.dispatchEvent(new Event("frame"));
    }
  }

  /** Puts the wanted position on show. @returns Whether its frames were there. */
  #present() {
    if (!this.now || !this.#stale) return Boolean(this.now);
    const { plan, timeline, readout } = this.now;
    const position = Math.min(this.position, timeline.last);
    const moment = timeline.moment(position);
    const frames = timeline.frames(moment, !this.choices.hidden.has(LAYERS.points));
    if (!frames) return false;
    [this.shown, this.#stale] = [position, false];
    this.panels.forEach((panel, at) => {
      const lit = at || moment.phase === null ? [] : plan.panels[0].phases[moment.phase].roles;
      const pace =
        timeline.byGenerations || !at
          ? 1
          : timeline.histories[at].generations / timeline.generations / timeline.ticks;
      const glide = this.playing
        ? Math.min(850 / (this.transport.speed * pace), 1400)
        : STEP_GLIDE_MS;
      panel.show(frames[at], lit, stillness.matches || glide < 25 ? 0 : glide);
    });
    this.#chart.show(moment.generations);
    readout.show(position, moment, frames, this.playing);
    this.transport.show(position, moment.generations[0]);
    this.hooks.moved?.();
    return true;
  }
}
