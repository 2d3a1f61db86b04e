// Writes the tip on a map. It describes the mark under the pointer, or else the landscape there.
/** @import { Source } from "../data/types.js" */
/** @import { Panel } from "../map/panel.js" */
/** @import { Hit } from "../map/scene.js" */
import { showTip } from "../../common/dom.js";
import { clamp, rounded } from "../../common/numbers.js";
import { widthOf } from "../data/packs.js";
import { violatedAt } from "../map/feasible.js";
import { shadeAt, valueOfShade } from "../map/shades.js";

/** The exact value is asked for once the pointer has rested this long. */
const REST_MS = 60;
/** A tip names no more constraints than this. */
const MAX_NAMED = 4;
const MAX_COORDINATES = 30;

/** @param {Panel} panel */
const digitsOf = ({ camera }) => Math.min(4 + Math.round(-Math.log10(camera.share)), 15);

/**
 * Writes a place's coordinates. Of very many, it writes those around one axis.
 * @param {Panel} panel
 * @param {number[]} place
 * @param {number} digits
 */
function placeText({ problem: { names, axes } }, place, digits, around = 0) {
  // A long list is broken into lines, but never between a name and its number.
  const between = place.length > 2 ? "\u00a0=\u00a0" : " ";
  const parts = place.map((part, axis) => names[axes[axis]] + between + rounded(part, digits));
  const first = clamp(around - MAX_COORDINATES / 2, 0, Math.max(parts.length - MAX_COORDINATES, 0));
  const end = first + MAX_COORDINATES;
  const shown = [first ? "…" : "", ...parts.slice(first, end), end < parts.length ? "…" : ""];
  return shown.filter(Boolean).join(", ");
}

/** @param {Panel} panel @param {Hit} hit */
const placeOf = ({ problem }, { layer, row }) =>
  problem.axes.map((_, axis) => layer.at[widthOf(layer) * row + axis]);

/**
 * Returns the solution at a place of the landscape. In a slice, it has more variables than the place.
 * @param {Panel} panel
 * @param {number[]} place
 */
function solutionAt({ problem, landscape }, place) {
  const solution = [...(landscape?.through ?? [])];
  for (const [axis, variable] of problem.axes.entries()) solution[variable] = place[axis];
  return solution;
}

/** @param {number | null} value @param {number} digits */
const valueText = (value, digits) =>
  value !== null && Number.isFinite(value)
    ? `Value ${rounded(value, Math.max(digits, 6))}`
    : "No value";

/**
 * Says which constraints a place violates.
 * @param {string[]} names
 */
function violates(names) {
  const lines = [...new Set(names)].map((name) => `Violates ${name}`);
  if (lines.length <= MAX_NAMED) return lines.join("\n");
  const named = lines.slice(0, MAX_NAMED - 1);
  return [...named, `Violates ${lines.length - named.length} more constraints`].join("\n");
}

/**
 * @param {Panel} panel
 * @param {Hit} hit
 * @param {string} [reading] What the server says about the mark's place.
 */
export function describe(panel, hit, reading) {
  const { problem, tip, view } = panel;
  if (view.describe) return showTip(tip, view.describe(hit), hit.pixel);
  const { role, layer, row } = hit;
  const place = placeOf(panel, hit);
  const value = layer.values?.[row] ?? (role.mark === "target" ? problem.optimum : null);
  const numbered = layer.count > 1 && role.mark !== "target";
  const name = numbered ? `${role.label} ${(layer.ids?.[row] ?? row) + 1}` : role.label;
  const digits = digitsOf(panel);
  let state = value === null ? (reading ?? "") : valueText(value, digits);
  if (layer.infeasible?.[row]) {
    // A slice's constraints are those of its own point, so they say nothing about a mark.
    const { grid } = panel.backdrop;
    const violated = grid && !grid.through.length ? violates(violatedAt(grid, place)) : reading;
    state = `Infeasible\n${violated || "Violates a constraint"}`;
  }
  showTip(tip, [name, state, placeText(panel, place, digits, hit.axis), role.help], hit.pixel);
}

export class Hover {
  #timer = 0;
  /**
   * The point whose value is wanted, and that value once it is known.
   * @type {{name: string, text?: string}}
   */
  #probe = { name: "" };

  /** @param {Panel} panel @param {Source} source */
  constructor(panel, source) {
    this.panel = panel;
    this.source = source;
    /** Where the pointer rests. @type {number[] | null} */
    this.pixel = null;
    panel.canvas.addEventListener("closetip", () => this.show(null));
  }

  /** @param {number[] | null} pixel */
  show(pixel = this.pixel) {
    const { panel } = this;
    this.pixel = pixel;
    const hit = pixel ? panel.view.hitAt(panel, pixel) : undefined;
    const point = pixel && panel.landscape && panel.view.pointAt(panel, pixel);
    const digits = digitsOf(panel);
    this.#highlight(hit);
    if (hit) {
      // A line has no landscape behind it, so the server is asked for what its layer does not say.
      const isKnown = !hit.heights || (hit.layer.values && !hit.layer.infeasible?.[hit.row]);
      return describe(panel, hit, isKnown ? undefined : this.#reading(placeOf(panel, hit), digits));
    }
    if (!point) return showTip(panel.tip, [], [0, 0]);
    // The value is that of the point as it is printed.
    const printed = point.map((part) => Number(part.toPrecision(digits)));
    const value = this.#reading(solutionAt(panel, printed), digits) ?? this.#estimate(point);
    showTip(panel.tip, [value, placeText(panel, printed, digits)], pixel);
  }

  /** @param {Hit | undefined} hit */
  #highlight(hit) {
    const { panel } = this;
    if (hit?.heights !== panel.pointed?.heights) panel.dirty = true;
    panel.pointed = hit;
  }

  /**
   * Returns the text on a solution's value. If that is not known yet, it asks for it.
   * @param {number[]} solution
   * @param {number} digits
   */
  #reading(solution, digits) {
    if (String(solution) !== this.#probe.name) this.#fetchValue(solution, digits);
    return this.#probe.text;
  }

  /** @param {number[]} point @param {number} digits */
  #fetchValue(point, digits) {
    /** @type {{name: string, text?: string}} */
    const probe = { name: String(point) };
    this.#probe = probe;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(async () => {
      const reading = await this.source.value?.(this.panel.problem, point).catch(() => undefined);
      if (!reading) return;
      probe.text = `${valueText(reading.value, digits)}\n${violates(reading.violated)}`.trim();
      if (probe === this.#probe && this.pixel) this.show();
    }, REST_MS);
  }

  /**
   * Estimates the value from the picture, in which ripples finer than a cell are averaged.
   * @param {number[]} point
   */
  #estimate(point) {
    const grid = this.panel.landscape;
    if (!grid) return "";
    const { window, values } = grid;
    const [across, up] = point.map(
      (part, axis) => (part - window[2 * axis]) / (window[2 * axis + 1] - window[2 * axis]),
    );
    const value = values
      ? values[Math.round(across * (values.length - 1))]
      : valueOfShade(grid, shadeAt(grid, across, up));
    const about = Number.isFinite(value) ? `Value about ${rounded(value)}` : "No value";
    return `${about}\n${violates(violatedAt(grid, point))}`.trim();
  }
}
