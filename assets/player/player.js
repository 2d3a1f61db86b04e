// The player connects the parts: it shows the clock's moment on the maps, the curve and the readout.
/** @import { Click } from "./controls/gestures.js" */
/** @import { Camera } from "./map/camera.js" */
/** @import { RunBuffer } from "./data/buffer.js" */
/** @import { Choices, History, Others, Plan, Source } from "./data/types.js" */
/** @import { Horizon, LoadOptions, PendingPlan } from "./playback/loader.js" */
/** @import { Moment, Position } from "./playback/timeline.js" */
import { byId } from "../common/dom.js";
import { clamp } from "../common/numbers.js";
import { ColourKey } from "./controls/colour-key.js";
import { fitExplanation } from "./controls/explanation.js";
import { listenToPointers } from "./controls/gestures.js";
import { Invitation } from "./controls/invitation.js";
import { Legend } from "./controls/legend.js";
import { LessonCard } from "./controls/lesson.js";
import { Readout } from "./controls/readout.js";
import { SliceControls } from "./controls/slice.js";
import { Summary } from "./controls/summary.js";
import { Transport } from "./controls/transport.js";
import { WaitingSign } from "./controls/waiting.js";
import { Chart } from "./curve/chart.js";
import { arrange } from "./map/arrange.js";
import { hasLayer, LAYERS } from "./map/layers.js";
import { Panel } from "./map/panel.js";
import { Clock } from "./playback/clock.js";
import { positionAfterEdit } from "./playback/edit.js";
import { linkedPosition } from "./playback/link.js";
import { Loader } from "./playback/loader.js";
import { END, START, Timeline } from "./playback/timeline.js";
import { HIDDEN_AT_FIRST, viewOf } from "./views/index.js";

const STEP_GLIDE_SECONDS = 0.32;
/** The share of the remaining distance by which the curve's axes would grow in a second. */
const AXES_PACE = 9;
/** The same for a following camera. In Explain it must arrive while the sentence is still there. */
const [CAMERA_PACE, EXPLAINING_CAMERA_PACE] = [4, 12];
/** While a run plays, its text is written this often. Each time, the page is laid out again. */
const TEXT_EVERY_MS = 100;
const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

/**
 * @typedef {object} Hooks What only the live page can do.
 * @property {() => void} [moved]
 * @property {() => void} [newSeed]
 * @property {(control: string, text: string) => void} [edit]
 * @property {(click: Click) => void} [picked] It is called after a click on a map.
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
    hidden: new Set(HIDDEN_AT_FIRST),
    wanted: new Set(),
    scale: "auto",
    chosen: null,
    angle: { turn: 0.5, tilt: 0.85 },
  };
  explain = false;
  /** The panel that Explain is about. */
  explained = 0;
  sync = "evaluations";
  /** @type {Others | null} */
  others = null;
  clock = new Clock();
  chart = new Chart(
    (position) => this.seek(position),
    () => this.redraw(),
  );
  /** While a clip is recorded, the recorder calls `tick` and the screen does not. */
  held = false;
  /** The histories that the curve was last given. @type {(History | undefined)[]} */
  #charted = [];
  #time = 0;
  /** The moment that the maps show. @type {Moment | null} */
  #shown = null;
  #text = { writtenAt: -Infinity, timer: 0 };
  /** The moment that the text is about. @type {Moment | null} */
  #written = null;
  #legend = new Legend(this.choices, () => this.redraw());
  #lesson = new LessonCard(this);
  #invitation = new Invitation();
  #summary = new Summary((panel) => this.setMode(true, this.sync, panel));
  #colourKey = new ColourKey();
  #waitingSign = new WaitingSign();

  /** @param {Source} source @param {Hooks} hooks */
  constructor(source, hooks = {}) {
    this.source = source;
    this.hooks = hooks;
    this.loader = new Loader(source, () => this.#onArrival());
    this.sliceControls = new SliceControls(hooks.edit);
    this.transport = new Transport(this);
    const resized = new ResizeObserver(() => requestAnimationFrame(() => this.#arrange()));
    for (const id of ["player", "panels", "remarks"]) resized.observe(byId(id));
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
   * @param {Plan} plan
   * @param {LoadOptions} [options]
   * @returns {Promise<void>}
   */
  load(plan, options = {}) {
    // An edit may come before the link that it changes is shown. The link's view still applies.
    const { pending } = this.loader;
    const keepsLinkedView = pending?.options.linked && !options.linked;
    const linked = Boolean(options.linked || keepsLinkedView || !this.now);
    const next = keepsLinkedView ? { ...plan, view: pending.plan.view } : plan;
    if (linked) this.#adoptView(next);
    return new Promise((done) => {
      this.loader.begin(next, { ...options, linked }, done);
      this.#onArrival();
    });
  }

  /** @param {Plan} plan */
  #adoptView({ view, panels }) {
    this.explain = view.explain;
    this.sync = view.sync;
    this.explained = Math.min(view.panel, panels.length) - 1;
    this.choices.follow = view.follow;
    this.choices.scale = view.scale;
    this.choices.surface = view.view === "surface";
  }

  #onArrival() {
    const { pending, error } = this.loader;
    if (pending && error) pending.done();
    else if (pending) this.#installIfReady(pending);
    if (this.#histories.some((history, at) => history !== this.#charted[at])) this.#chartRuns();
    if (this.loader.pending) return;
    // Trails and the points of the past may have arrived, though the moment is the same.
    if (this.clock.playing) this.#update();
    else this.redraw();
  }

  get #histories() {
    return [...this.loader.buffers, ...this.loader.before].map((buffer) => buffer?.history);
  }

  /** @param {PendingPlan} pending */
  #installIfReady({ plan, buffers, options, done }) {
    const timeline = this.#timelineOf(plan, buffers);
    const sameExperiment = this.#isSameExperiment(plan);
    let position = START;
    if (this.now && sameExperiment)
      position = positionAfterEdit(this.clock, this.now.timeline, Boolean(options.continued));
    if (options.atEnd) position = END;
    if (options.linked) position = linkedPosition(plan.view, timeline.phases);
    if (!timeline.moment(position)) return;
    const isEdit = sameExperiment && this.panels.length === plan.panels.length;
    const anyReplaced = this.loader.finish(isEdit);
    if (!isEdit || anyReplaced || plan.seeds !== this.now?.plan.seeds) this.others = null;
    this.#assignPanels(plan, buffers);
    this.sliceControls.show(plan, this.panels[0].view);
    this.#use(plan, timeline, position);
    this.transport.suggestSpeed(!sameExperiment);
    done();
  }

  /** @param {Plan} plan */
  #isSameExperiment({ problem, seed, panels }) {
    if (!this.now) return false;
    const { plan: old, timeline } = this.now;
    const title = (panels[timeline.lead] ?? panels[0]).title;
    return (
      old.problem.link === problem.link &&
      old.seed === seed &&
      old.panels[timeline.lead].title === title
    );
  }

  /** @param {Plan} plan @param {RunBuffer[]} buffers */
  #timelineOf({ budget }, buffers) {
    const lead = this.explained < buffers.length ? this.explained : 0;
    return new Timeline(buffers, budget, {
      sync: this.sync,
      explained: this.explain ? lead : null,
    });
  }

  /**
   * Gives each panel its run. On the same landscape the panels stay, with their contours and zoom.
   * @param {Plan} plan
   * @param {RunBuffer[]} buffers
   */
  #assignPanels(plan, buffers) {
    const sameProblem = this.now?.plan.problem.query === plan.problem.query;
    // A plugin's function may have changed, so it gets new panels. They keep the zoom.
    const zoom = this.#isSameBox(plan.problem) ? this.panels[0]?.camera : undefined;
    for (const removed of this.panels.splice(sameProblem ? plan.panels.length : 0)) {
      removed.backdrop.close();
      removed.element.remove();
    }
    plan.panels.forEach((panelPlan, at) => {
      if (this.panels[at]) {
        this.panels[at].problem = plan.problem;
        this.panels[at].assign(panelPlan, buffers[at]);
        return;
      }
      const view = viewOf(plan.problem);
      const panel = new Panel(
        this.source,
        plan.problem,
        view,
        this.choices,
        panelPlan,
        buffers[at],
      );
      const camera = zoom ?? this.panels[0]?.camera;
      if (camera) panel.camera.copy(camera);
      panel.first = at === 0;
      panel.caption.name.addEventListener("click", () => this.setMode(true, this.sync, at));
      listenToPointers(panel, this);
      this.panels.push(panel);
      byId("panels").append(panel.element);
    });
  }

  /** @param {Plan["problem"]} problem */
  #isSameBox({ link, box, axes }) {
    const old = this.now?.plan.problem;
    if (old?.box === box) return true; // An editor on the map may ask to keep the box.
    return old?.link === link && String([old.box, old.axes]) === String([box, axes]);
  }

  /** @param {Plan} plan @param {Timeline} timeline @param {Position} position */
  #use(plan, timeline, position) {
    this.now = { plan, timeline, readout: new Readout(plan, timeline, this.panels) };
    this.#summary.assign(this.panels);
    this.#shown = null;
    this.clock.use(timeline, position);
    this.#chartRuns();
    this.redraw();
    this.#writeText();
    // The legend is filled by now, so the maps get their final size and are drawn only once.
    this.#arrange();
  }

  #chartRuns() {
    if (!this.now) return;
    this.#charted = this.#histories;
    const ghosts = this.loader.before.map((buffer) => buffer?.history ?? null);
    this.chart.assign(this.now.plan, this.now.timeline, ghosts, this.others);
    this.transport.markEvents();
  }

  /**
   * Shows the other seeds behind the runs.
   * @param {Others} others
   */
  showOtherSeeds(others) {
    this.others = others;
    this.#chartRuns();
    this.#update();
  }

  #arrange() {
    arrange(this.panels, this.now?.timeline.explains ? this.now.timeline.lead : null);
    fitExplanation();
  }

  /** Paints the maps again, after a change to what is switched on. */
  redraw() {
    for (const panel of this.panels) panel.dirty = true;
    this.#update();
  }

  /** Shows the position, if its frames have arrived. */
  #update() {
    if (!this.now) return;
    this.clock.catchUp();
    this.transport.reflect();
    this.#show();
    this.#wantExtras();
  }

  #wantExtras() {
    const hasPoints = hasLayer(this.panels[0].view, LAYERS.points);
    this.loader.wantExtras(
      this.chart.horizons,
      hasPoints && !this.choices.hidden.has(LAYERS.points),
    );
  }

  /**
   * Pauses, and waits until the runs are known up to a horizon.
   * @param {Horizon} horizon
   * @returns {Promise<boolean>} It is false if the viewer has moved on before that.
   */
  lookAhead(horizon) {
    this.play(false);
    const known = this.loader.lookAhead(horizon);
    this.#wantExtras();
    return known;
  }

  /**
   * Changes how the runs advance, and keeps the place.
   * @param {boolean} explain
   * @param {string} sync
   */
  setMode(explain, sync, explained = this.explained) {
    const { now, clock } = this;
    if (!now || !clock.moment) return;
    this.loader.stopLookingAhead();
    const toggled = explain !== this.explain;
    this.explain = explain;
    this.sync = sync;
    this.explained = explained;
    const timeline = this.#timelineOf(now.plan, now.timeline.buffers);
    const generation = Math.max(clock.moment.frames[timeline.lead].generation, 0);
    this.#use(now.plan, timeline, { generation });
    this.transport.suggestSpeed(toggled);
  }

  /** @param {boolean} playing */
  play(playing) {
    if (playing === this.clock.playing || (playing && this.#lesson.holdsBack())) return;
    if (playing) this.clock.play();
    else this.clock.pause();
    this.#moveOn();
  }

  /** @param {Position} position */
  seek(position) {
    this.clock.seek(position);
    this.#moveOn();
  }

  /** @param {number} steps */
  step(steps) {
    this.clock.step(steps);
    this.#moveOn();
  }

  #moveOn() {
    this.loader.stopLookingAhead();
    this.#update();
  }

  /** @param {number | null} ant */
  choose(ant) {
    this.choices.chosen = ant;
    this.redraw();
  }

  /**
   * Moves all cameras as the user has moved one. This switches following off.
   * @param {Panel} panel
   * @param {(camera: Camera, owner: Panel) => void} move
   */
  steer(panel, move) {
    this.choices.follow = false;
    this.#closeTips();
    move(panel.camera, panel);
    for (const other of this.panels.filter((each) => each !== panel)) {
      if (panel.view.hasOwnWindow) move(other.camera, other);
      else other.camera.copy(panel.camera);
    }
    this.redraw();
  }

  /**
   * Pans the map, or turns the surface, after a drag.
   * @param {Panel} panel
   * @param {number[]} by The distance, in shares of the window.
   */
  push(panel, by) {
    if (!panel.showsSurface)
      return this.steer(panel, (camera) => camera.pan(panel.view.alongAxes(by)));
    const { turn, tilt } = this.choices.angle;
    this.choices.angle = { turn: turn - 3 * by[0], tilt: clamp(tilt + 2 * by[1], 0.15, 1.5) };
    for (const { camera } of this.panels) camera.movedAt = performance.now();
    this.redraw();
  }

  /**
   * Advances the clock and the animations.
   * @param {number} seconds The time since the last call.
   */
  tick(seconds) {
    const { clock, loader } = this;
    const { error, pending } = loader;
    clock.speed = this.transport.speed;
    if (error) this.play(false);
    if (!pending) clock.advance(seconds);
    if (clock.catchUp()) this.#show();
    const isWaiting = !clock.ready || loader.isAwaited;
    this.#waitingSign.show(error, isWaiting ? loader.progress(this.now?.plan.budget ?? 1) : null);
    const { playing, speed } = clock;
    const shareAt = (/** @type {number} */ pace) =>
      reducedMotion.matches ? 1 : 1 - Math.exp(-seconds * pace);
    const leastPace = this.explain ? EXPLAINING_CAMERA_PACE : CAMERA_PACE;
    const cameraShare = shareAt(Math.max(leastPace, playing ? speed / 3 : 0));
    for (const panel of this.panels) panel.animate(seconds, cameraShare, playing);
    this.chart.animate(playing ? shareAt(Math.max(AXES_PACE, speed / 2)) : 1);
    this.#colourKey.show(this.panels, this.now?.timeline.lead ?? 0);
  }

  /** Whether the latest plan is shown, with its landscape. */
  get settled() {
    const drawn = this.panels.every(({ backdrop }) => backdrop.isShown);
    return Boolean(this.now && !this.loader.pending && drawn);
  }

  /** Whether everything that the position needs has arrived. */
  get ready() {
    return this.clock.ready && this.panels.every(({ backdrop }) => !backdrop.busy);
  }

  /** Gives the clock's moment to every part, so that they all show the same one. */
  #show() {
    const { moment, playing, speed, ready } = this.clock;
    if (!this.now || !moment || !ready) return;
    const { plan, timeline } = this.now;
    const phase = moment.phase === null ? null : plan.panels[timeline.lead].phases[moment.phase];
    const activeRoles = phase?.roles ?? [];
    this.panels.forEach((panel, at) => {
      const seconds = timeline.stepsOfFrame(at, moment) / speed;
      const glide = playing ? Math.min(0.85 * seconds, 1.4) : STEP_GLIDE_SECONDS;
      const explained = timeline.explains && at === timeline.lead;
      const still = reducedMotion.matches || glide < 0.025;
      panel.show(moment.frames[at], explained ? activeRoles : null, still ? 0 : glide);
    });
    this.chart.show(moment);
    this.#lesson.show();
    this.#shown = moment;
    if (!playing || this.held) return this.#writeText();
    const wait = this.#text.writtenAt + TEXT_EVERY_MS - performance.now();
    this.#text.timer ||= setTimeout(() => this.#writeText(), wait);
  }

  /** Writes all the text about the moment that the maps show. This may read the page's layout. */
  #writeText() {
    clearTimeout(this.#text.timer);
    this.#text = { writtenAt: performance.now(), timer: 0 };
    const moment = this.#shown;
    const { playing } = this.clock;
    if (!this.now || !moment) return;
    if (playing) this.#updateTips();
    else if (moment !== this.#written) this.#closeTips();
    this.#written = moment;
    this.#invitation.show(this.now.plan, this.#lesson.awaitsPrediction);
    this.chart.showExactly();
    this.#legend.show(this.panels);
    this.now.readout.show(moment, playing, this.others);
    for (const panel of this.panels) panel.writeCaption();
    this.transport.reflect();
    this.transport.show(moment);
    this.hooks.moved?.();
    this.#wantExtras();
  }

  #updateTips() {
    for (const { canvas } of this.panels) canvas.dispatchEvent(new Event("frame"));
    this.chart.updateTip();
  }

  /** The marks are about to move away from the tips, which open again when the pointer moves. */
  #closeTips() {
    for (const { canvas } of this.panels) canvas.dispatchEvent(new Event("closetip"));
    this.chart.closeTip();
  }
}
