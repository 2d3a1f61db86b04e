// The mode in which the user adds, moves and removes cities on the map. Each change is one edit of
// the link's field `cities`.
/** @import { Form } from "../common/form.js" */
/** @import { Click } from "../player/controls/gestures.js" */
/** @import { Cities, Problem } from "../player/data/types.js" */
/** @import { Panel } from "../player/map/panel.js" */
/** @import { Player } from "../player/player.js" */
import { byId } from "../common/dom.js";
import { clamp } from "../common/numbers.js";
import { DRAG_THRESHOLD, isRepeated } from "../player/controls/gestures.js";

/** @typedef {{point: number[], name: string}} City */

export class CityEditor {
  isOn = false;
  /** The cities after the last edit, which the map may not show yet. @type {City[]} */
  #edited = [];
  /** @type {PointerEvent | null} */
  #lastPress = null;

  /** @param {Player} player @param {Form} form */
  constructor(player, form) {
    this.player = player;
    this.form = form;
    byId("edit-cities").addEventListener("click", () => this.#switch(!this.isOn));
    // The capture comes first, so a drag of a city does not also move the map.
    byId("panels").addEventListener("pointerdown", (event) => this.#grab(event), { capture: true });
  }

  /** @param {boolean} isOn */
  #switch(isOn) {
    this.isOn = isOn;
    byId("edit-cities").ariaPressed = String(isOn);
    byId("player").classList.toggle("editing", isOn);
  }

  /**
   * Offers the mode if it suits a problem that is about to be shown. The map keeps its box after
   * the editor's own change, so that the cities do not move away from the pointer.
   * @param {Problem} problem
   */
  prepare(problem) {
    const { cities } = problem;
    byId("edit-cities").hidden = !cities?.rule;
    byId("city-exports").hidden = !cities;
    if (!cities?.rule) this.#switch(false);
    const shown = this.player.now?.plan.problem;
    if (!this.isOn || !cities || !shown?.cities) return;
    const old = new Set(shown.cities.points.map(String));
    const unchanged = cities.points.filter((point) => old.has(String(point)));
    if (unchanged.length >= cities.points.length / 2 && cities.points.every(isIn(shown.box)))
      problem.box = shown.box;
  }

  /** @param {Click} click */
  addAt({ panel, point }) {
    if (!this.isOn) return;
    this.#change(panel, (cities) => [...cities, { point: tidied(panel, point), name: "" }]);
  }

  /** @param {PointerEvent} down */
  #grab(down) {
    if (!this.isOn) return;
    // The second half of a double click would remove the city that the first one added.
    const isSecond = isRepeated(down, this.#lastPress);
    this.#lastPress = down;
    const panel = this.player.panels.find(({ canvas }) => canvas === down.target);
    const start = [down.offsetX, down.offsetY];
    const hit = panel?.view.hitAt(panel, start);
    if (down.button || !panel || hit?.role.mark !== "dot") return;
    down.stopPropagation();
    const cities = /** @type {Cities} */ (panel.problem.cities);
    const before = cities.points;
    const isGrabbed = (/** @type {City} */ { point }) => String(point) === String(before[hit.row]);
    /** @type {number[] | null} */
    let place = null;
    /** @param {number[][]} points */
    const preview = (points) => {
      cities.points = points;
      this.player.redraw();
    };
    const listening = new AbortController();
    /** @param {string} type @param {(event: PointerEvent) => void} handle */
    const listen = (type, handle) =>
      panel.canvas.addEventListener(type, /** @type {EventListener} */ (handle), listening);
    panel.canvas.setPointerCapture(down.pointerId);
    listen("pointermove", ({ offsetX: x, offsetY: y }) => {
      if (!place && Math.hypot(x - start[0], y - start[1]) < DRAG_THRESHOLD) return;
      const { left, top, width, height } = panel.area;
      const inside = [clamp(x, left, left + width), clamp(y, top, top + height)];
      const point = tidied(panel, panel.view.pointAt(panel, inside) ?? before[hit.row]);
      place = point;
      preview(before.map((other, city) => (city === hit.row ? point : other)));
    });
    listen("pointercancel", () => {
      listening.abort();
      preview(before);
    });
    listen("pointerup", () => {
      listening.abort();
      if (!place && isSecond) return;
      const moved = cities.points;
      cities.points = before;
      this.#change(panel, (all) => {
        // Of several cities at one place, only one is taken.
        const at = all.findIndex(isGrabbed);
        return all.flatMap((city, row) => {
          if (row !== at) return [city];
          return place ? [{ ...city, point: place }] : [];
        });
      });
      preview(moved);
    });
  }

  /** @param {Panel} panel @param {(cities: City[]) => City[]} change */
  #change({ problem }, change) {
    const { points, names, rule } = /** @type {Cities} */ (problem.cities);
    const isAhead = this.#edited.length && (this.form.isBusy || this.player.loader.pending);
    const shown = points.map((point, city) => ({ point, name: names[city] ?? "" }));
    this.#edited = change(isAhead ? this.#edited : shown);
    const entries = this.#edited.map(({ point, name }) => [...point, name].join(","));
    this.form.edit(["cities", `${rule}:${entries.join(";")}`]);
  }
}

/** @param {number[]} box @returns {(point: number[]) => boolean} */
const isIn = (box) => (point) =>
  point.every((x, axis) => box[2 * axis] <= x && x <= box[2 * axis + 1]);

/**
 * Rounds a place to about a pixel, so that the link stays short. It also keeps it on the globe.
 * @param {Panel} panel
 * @param {number[]} point
 */
function tidied({ camera, area, problem }, point) {
  const limits = problem.cities?.isOnAGlobe ? [360, 90] : [Infinity, Infinity];
  return point.map((x, axis) => {
    const pixel = (camera.share * camera.sides[axis]) / area.width;
    const digits = clamp(Math.ceil(-Math.log10(pixel)), 0, 100);
    return clamp(Number(x.toFixed(digits)), -limits[axis], limits[axis]);
  });
}
