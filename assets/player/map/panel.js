// A panel is one map on the page: a backdrop, and a canvas on top with everything that moves.
/** @import { RunBuffer } from "../data/buffer.js" */
/** @import { Area, Choices, Frame, PanelPlan, Problem, Source } from "../data/types.js" */
/** @import { Glide, Hit } from "./scene.js" */
/** @import { View } from "./view.js" */
import { freshContext, make } from "../../common/dom.js";
import { Camera } from "./camera.js";
import { Caption } from "./caption.js";
import { focusWithNamed } from "./focus.js";
import { KeptParts } from "./kept.js";
import { LAYERS } from "./layers.js";
import { margins } from "./layout.js";

/** A run plays slowly if a glide lasts at least this long. */
const SLOW_GLIDE_SECONDS = 0.08;

export class Panel {
  canvas = make("canvas");
  tip = make("div", "tip");
  caption = new Caption();
  /** The area of the map within the canvas. @type {Area} */
  area = { left: 0, top: 0, width: 0, height: 0 };
  /** @type {Hit[]} */
  hits = [];
  /** The mark under the pointer. @type {Hit | undefined} */
  pointed;
  /** @type {Frame | null} */
  frame = null;
  /** @type {Glide | undefined} */
  glide;
  first = false;
  explained = false;
  /** The roles that act in the phase that is explained. @type {string[]} */
  activeRoles = [];
  /** @type {"paused" | "slow" | "fast"} */
  pace = "paused";
  /** How long it has played slowly without a break. */
  slowSeconds = 0;
  dirty = true;
  #glideSeconds = { passed: 0, length: 0 };
  #size = { width: 0, height: 0 };
  #fontSize = 11;
  /** What a following camera shows. @type {number[]} */
  #focus = [];
  #kept = new KeptParts();
  #painter;

  /**
   * @param {Source} source
   * @param {Problem} problem
   * @param {View} view
   * @param {Choices} choices
   * @param {PanelPlan} plan
   * @param {RunBuffer} buffer
   */
  constructor(source, problem, view, choices, plan, buffer) {
    this.view = view;
    this.problem = problem;
    this.choices = choices;
    this.plan = plan;
    this.buffer = buffer;
    this.camera = new Camera(problem);
    this.backdrop = view.backdrop(source, () => {
      this.dirty = true;
    });
    this.#painter = view.painter(this);
    const parts = [this.backdrop.element, this.canvas, this.caption.element, this.tip];
    this.element = make("figure", "panel", ...parts);
    Object.assign(this.canvas, { tabIndex: 0, role: "img" });
    this.tip.role = "status";
    this.assign(plan, buffer);
  }

  /**
   * Gives the panel a run. Another run on the same landscape keeps the contour and the zoom.
   * @param {PanelPlan} plan
   * @param {RunBuffer} buffer
   */
  assign(plan, buffer) {
    if (buffer !== this.buffer) {
      this.frame = null;
      this.glide = undefined;
    }
    this.plan = plan;
    this.buffer = buffer;
    this.dirty = true;
    this.element.style.setProperty("--solver", plan.colour);
    this.caption.assign(plan);
    this.canvas.ariaLabel = `${plan.label} on ${this.problem.title}`;
  }

  /**
   * @param {Area} place The area of the map alone, among the panels.
   * @param {number} fontSize
   */
  resize({ left: x, top: y, width, height }, fontSize) {
    const { left, right, top, bottom } = margins(fontSize);
    const { style } = this.element;
    this.area = { left, top, width, height };
    for (const [name, pixels] of Object.entries(this.area))
      style.setProperty(`--${name}`, `${pixels}px`);
    this.#size = { width: width + left + right, height: height + top + bottom };
    Object.assign(style, { left: `${x - left}px`, width: `${this.#size.width}px` });
    Object.assign(style, { top: `${y - top}px`, height: `${this.#size.height}px` });
    this.#fontSize = fontSize;
    this.writeCaption();
    this.dirty = true;
  }

  /**
   * @param {Frame} frame
   * @param {string[] | null} activeRoles Null unless it is explained.
   * @param {number} seconds The duration of the glide.
   */
  show(frame, activeRoles, seconds) {
    const before = this.frame;
    if (frame === before && Boolean(activeRoles) === this.explained) return;
    const { generation } = frame;
    this.#focus = activeRoles ? focusWithNamed(frame) : frame.focus;
    // New points within a generation must not disturb the glide to its last finished state.
    if (!before || (before.finished ?? before) !== (frame.finished ?? frame)) {
      const near = before && seconds > 0 && Math.abs(generation - before.generation) <= 1;
      const fresh = before?.generation !== generation;
      this.glide = near ? { layers: before.layers, fresh, progress: 0 } : undefined;
      this.#glideSeconds = { passed: 0, length: seconds };
    }
    if (!before && this.choices.follow) this.camera.approach(this.#focus, 1);
    this.frame = frame;
    this.activeRoles = activeRoles ?? [];
    this.explained = activeRoles !== null;
    this.dirty = true;
  }

  /** Writes the count of the frame that is shown, and fits the caption. This may read the layout. */
  writeCaption() {
    if (!this.frame || !this.area.width) return;
    this.caption.writeCount(this.frame);
    this.caption.fit(`${this.area.width} ${this.#fontSize}`);
  }

  /**
   * @param {number} seconds The time since the last call.
   * @param {number} cameraShare How far a following camera may move.
   * @param {boolean} playing
   */
  animate(seconds, cameraShare, playing) {
    const { choices, camera, frame, glide, backdrop, canvas } = this;
    if (!frame) return;
    if (choices.follow && camera.approach(this.#focus, cameraShare)) this.dirty = true;
    backdrop.refresh(this, playing);
    this.#keepPace(seconds, playing);
    if (!this.dirty) return;
    this.#glideSeconds.passed += seconds;
    const time = glide ? Math.min(this.#glideSeconds.passed / this.#glideSeconds.length, 1) : 1;
    if (glide) glide.progress = time * time * (3 - 2 * time);
    backdrop.place(this);
    const context = freshContext(canvas, this.#size.width, this.#size.height);
    const {
      hits,
      unfinished,
      moving = false,
    } = this.#painter.paint(context, this.area, this.#fontSize, frame, this.#kept);
    this.hits = hits;
    this.dirty = unfinished || moving || time < 1;
  }

  /** @param {number} seconds @param {boolean} playing */
  #keepPace(seconds, playing) {
    const whilePlaying = this.#glideSeconds.length < SLOW_GLIDE_SECONDS ? "fast" : "slow";
    const pace = playing ? whilePlaying : "paused";
    if (pace !== this.pace) this.dirty = true;
    this.pace = pace;
    this.slowSeconds = pace === "slow" ? this.slowSeconds + seconds : 0;
  }

  /**
   * Converts a pixel to shares of the map, across and up.
   * @param {number[]} pixel
   */
  sharesAt([x, y]) {
    const { left, top, width, height } = this.area;
    return [(x - left) / width, 1 - (y - top) / height];
  }

  /** The landscape, unless it is hidden. */
  get landscape() {
    return this.choices.hidden.has(LAYERS.landscape) ? null : this.backdrop.grid;
  }

  get showsSurface() {
    return this.choices.surface && this.view.hasSurface;
  }
}
