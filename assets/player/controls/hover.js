// Writes the tip on a map. It describes the mark under the pointer, or else the landscape there.
/** @import { Source } from "../data/types.js" */
/** @import { Panel } from "../map/panel.js" */
/** @import { Hit } from "../map/scene.js" */
import { showTip } from "../../common/dom.js";
import { rounded } from "../../common/numbers.js";
import { widthOf } from "../data/packs.js";
import { violatedAt } from "../map/feasible.js";
import { shadeAt, valueOfShade } from "../map/shades.js";

/** The exact value is asked for once the pointer has rested this long. */
const REST_MS = 60;
/** A tip names no more constraints than this. */
const MAX_NAMED = 4;

/** @param {Panel} panel */
const digitsOf = ({ camera }) => Math.min(4 + Math.round(-Math.log10(camera.share)), 15);

/** @param {Panel} panel @param {number[]} point @param {number} digits */
const placeText = ({ problem }, point, digits) =>
  point.map((part, axis) => `${problem.axes[axis]} ${rounded(part, digits)}`).join(", ");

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

/** @param {Panel} panel @param {Hit} hit */
export function describe(panel, { role, layer, row, pixel }) {
  const { problem, tip } = panel;
  const place = problem.axes.map((_, axis) => layer.at[widthOf(layer) * row + axis]);
  const value = layer.values?.[row] ?? (role.mark === "target" ? problem.optimum : null);
  const numbered = layer.count > 1 && role.mark !== "target";
  const name = numbered ? `${role.label} ${(layer.ids?.[row] ?? row) + 1}` : role.label;
  const digits = digitsOf(panel);
  let state = value === null ? "" : valueText(value, digits);
  if (layer.infeasible?.[row]) {
    const { grid } = panel.backdrop;
    state = `Infeasible\n${violates(grid ? violatedAt(grid, place) : []) || "Violates a constraint"}`;
  }
  showTip(tip, [name, state, placeText(panel, place, digits), role.help], pixel);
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
  }

  /** @param {number[] | null} pixel */
  show(pixel = this.pixel) {
    const { panel } = this;
    this.pixel = pixel;
    const hit = pixel && panel.view.hitAt(panel, pixel);
    const point = pixel && panel.landscape && panel.view.pointAt(panel, pixel);
    if (hit) return describe(panel, hit);
    if (!point) return showTip(panel.tip, [], [0, 0]);
    const digits = digitsOf(panel);
    // The value is that of the point as it is printed.
    const printed = point.map((part) => Number(part.toPrecision(digits)));
    if (String(printed) !== this.#probe.name) this.#fetchValue(printed, digits);
    showTip(
      panel.tip,
      [this.#probe.text ?? this.#estimate(point), placeText(panel, printed, digits)],
      pixel,
    );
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
      if (probe === this.#probe) this.show();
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
