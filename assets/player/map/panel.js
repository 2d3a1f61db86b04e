// One map: a Plotly backdrop, and a canvas on top with everything that moves.
/** @import { RunBuffer } from "../data/buffer.js" */
/** @import { Hit, Style } from "./scene.js" */
/** @import { Choices, PanelPlan, Problem, Role, Frame, Source, View } from "../data/types.js" */
import { freshContext, make, setText } from "../../common/dom.js";
import { clamp, whole } from "../../common/numbers.js";
import { tone } from "../../common/theme.js";
import { drawAxes } from "./axes.js";
import { Backdrop } from "./backdrop.js";
import { drawHoles, drawInset } from "./bitmaps.js";
import { Camera } from "./camera.js";
import { drawScene, write } from "./scene.js";
import { Surface } from "./surface.js";
import { drawTrails, PointCloud } from "./traces.js";

export const LAYERS = { landscape: "Landscape", trails: "Trails", points: "Every point so far" };
export const COMMON_ROLES = ["Best so far", "True optimum"];

/** What the legend calls a layer when it hides it. @param {PanelPlan} plan @param {Role} role */
export const layerName = (plan, role) =>
  COMMON_ROLES.includes(role.label) ? role.label : `${plan.title}: ${role.label}`;

/** The room around a map for its caption and axes. @param {number} type The font's size. */
export const margins = (type) => ({
  left: 3.1 * type,
  right: 1.1 * type,
  top: 2.1 * type,
  bottom: 1.7 * type,
});

export class Panel {
  canvas = make("canvas");
  tip = make("div", "tip");
  area = { left: 0, top: 0, width: 0, height: 0 };
  /** @type {Hit[]} */
  hits = [];
  /** @type {Frame | null} */
  frame = null;
  dirty = true;
  /** @type {Frame | null} */
  #before = null;
  #glide = { start: 0, length: 0 };
  /** @type {string[]} */
  #lit = [];
  #type = 11;
  #name = make("b");
  #generation = make("span");
  #spent = make("span", "spent");
  #cloud = new PointCloud();
  #surface = new Surface();

  /** @param {Source} source @param {Problem} problem @param {Choices} choices @param {PanelPlan} plan @param {RunBuffer} buffer */
  constructor(source, problem, choices, plan, buffer) {
    this.problem = problem;
    this.choices = choices;
    this.plan = plan;
    this.buffer = buffer;
    this.camera = new Camera(problem);
    this.backdrop = new Backdrop(source, problem, () => {
      this.dirty = true;
    });
    const word = make("span", "word", "gen", make("span", "ending", "eration"), " ");
    const count = make("span", "tally", word, this.#generation, this.#spent);
    const caption = make("figcaption", "", this.#name, count);
    this.element = make("figure", "panel", caption, this.backdrop.element, this.canvas, this.tip);
    Object.assign(this.canvas, { tabIndex: 0, role: "img" });
    this.tip.role = "status";
    this.assign(plan, buffer);
  }

  /** Another run on the same landscape keeps the contour and the zoom. @param {PanelPlan} plan @param {RunBuffer} buffer */
  assign(plan, buffer) {
    if (buffer !== this.buffer) this.frame = this.#before = null;
    Object.assign(this, { plan, buffer, dirty: true });
    this.element.style.setProperty("--solver", plan.colour);
    this.#name.textContent = this.#name.title = plan.label;
    this.#name.classList.toggle("long", plan.label !== plan.title);
    this.canvas.ariaLabel = `${plan.label} on ${this.problem.title}`;
  }

  /** @param {number} width Of the map alone. @param {number} height @param {number} type */
  resize(width, height, type) {
    const { left, right, top, bottom } = margins(type);
    this.area = { left: Math.round(left), top: Math.round(top), width, height };
    for (const [name, pixels] of Object.entries(this.area))
      this.element.style.setProperty(`--${name}`, `${pixels}px`);
    this.element.style.width = `${Math.floor(width + left + right)}px`;
    this.element.style.height = `${Math.floor(height + top + bottom)}px`;
    this.#type = type;
    this.dirty = true;
  }

  /** @param {Frame} frame @param {string[]} lit @param {number} glide In milliseconds. */
  show(frame, lit, glide) {
    if (frame === this.frame && String(lit) === String(this.#lit)) return;
    const near = this.frame && Math.abs(frame.generation - this.frame.generation) <= 1;
    this.#before = near ? this.frame : null;
    this.#glide = { start: performance.now(), length: near ? glide : 0 };
    const { generation, spent, focus } = frame;
    if (!this.frame && this.choices.follow) this.camera.approach(focus, 1);
    [this.frame, this.#lit, this.dirty] = [frame, lit, true];
    setText(this.#generation, whole(generation));
    setText(this.#spent, ` · ${whole(spent)} evaluations`);
  }

  /** @param {number} chase How far a following camera may move in this frame. @param {boolean} playing */
  animate(chase, playing) {
    const { choices, camera, frame } = this;
    if (!frame) return;
    if (choices.follow && camera.approach(frame.focus, chase)) this.dirty = true;
    this.backdrop.refresh(camera, this.area, choices.follow && playing);
    if (!this.dirty) return;
    const { start, length } = this.#glide;
    const time = length ? clamp((performance.now() - start) / length, 0, 1) : 1;
    this.dirty = time < 1;
    this.#draw(frame, time * time * (3 - 2 * time));
  }

  /** @returns {View} */
  flatView() {
    const { area } = this;
    /** @type {View["pixel"]} */
    const pixel = (across, up) => [
      area.left + across * area.width,
      area.top + (1 - up) * area.height,
    ];
    return { window: this.backdrop.heighten(this.camera.window()), area, flat: true, pixel };
  }

  get raised() {
    return this.choices.surface && this.problem.dim === 2;
  }

  /** @param {Frame} frame @param {number} progress */
  #draw(frame, progress) {
    const { choices, camera, area, problem, backdrop, plan } = this;
    const pen = freshContext(this.canvas, this.canvas.clientWidth, this.canvas.clientHeight);
    const land = choices.hidden.has(LAYERS.landscape) ? null : backdrop.grid;
    const flat = this.flatView();
    const raised =
      this.raised &&
      backdrop.grid &&
      this.#surface.view(flat.window, area, backdrop.grid, choices.angle, problem.sign);
    const view = raised || flat;
    const look = `${view.window} ${area.width} ${raised && Object.values(choices.angle)} ${tone("low")}`;
    backdrop.place(view.window);
    backdrop.element.style.opacity = land && !raised ? "" : "0";
    drawAxes(pen, view, problem.dim, this.#type);
    if (raised && land) {
      const moving = performance.now() - camera.movedAt < 150;
      this.#surface.draw(pen, raised, land, look, moving ? 32 : Math.min(land.size, 110));
      this.dirty ||= moving;
    }
    pen.save();
    if (view.flat)
      pen.clip(
        new Path2D(
          `M${area.left - 3} ${area.top - 3}h${area.width + 6}v${area.height + 6}H${area.left - 3}z`,
        ),
      );
    const holes = land && view.flat && drawHoles(pen, view, land);
    const style = this.#style();
    if (this.buffer.points && !choices.hidden.has(LAYERS.points)) {
      const more = this.#cloud.draw(
        pen,
        view,
        look + plan.colour,
        this.buffer.points,
        frame.spent,
        plan.colour,
      );
      this.dirty ||= more;
    }
    if (!choices.hidden.has(LAYERS.trails)) drawTrails(pen, view, style, this.buffer, frame);
    const optima = {
      role: plan.roles.length - 1,
      count: problem.optima.length / 2,
      at: problem.optima,
    };
    const marked = drawScene(
      pen,
      view,
      { ...style, lit: [] },
      { ...frame, layers: optima.count ? [optima] : [] },
      null,
      1,
    );
    this.hits = [...marked, ...drawScene(pen, view, style, frame, this.#before, progress)];
    pen.restore();
    if (camera.share < 0.9) drawInset(pen, view, camera, land && backdrop.overview, problem.dim);
    const roomy = area.width > 34 * this.#type;
    const blurred = land?.rugged && camera.share === 1 && roomy ? "Zoom in for detail" : "";
    const note = land?.note || (holes ? "Hatched: undefined" : blurred);
    if (note)
      write(
        pen,
        note,
        [area.left + area.width / 2, area.top + 1.2 * this.#type],
        this.#type,
        false,
      );
  }

  /** @returns {Style} */
  #style() {
    const { plan, choices, area } = this;
    return {
      roles: plan.roles,
      colour: plan.colour,
      unit: clamp((Math.min(area.width, area.height) / 560) ** 0.6, 0.6, 1.6) * 1.08,
      shows: (role) => !choices.hidden.has(layerName(plan, role)),
      lit: this.#lit,
      chosen: choices.chosen,
      curve: this.problem.dim === 1,
    };
  }
}
