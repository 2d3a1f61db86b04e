// Draws a map's border and axes.
/** @import { Area, Grid, Problem, Viewport } from "../data/types.js" */
import { clamp, rounded } from "../../common/numbers.js";
import { ticks } from "../../common/scales.js";
import { FONT, tone } from "../../common/theme.js";
import { margins } from "./layout.js";
import { valueOfShade } from "./shades.js";
import { write, writeIfFree, writeUpward } from "./text.js";
import { shares } from "./viewport.js";

/** The pixels between a map and the numbers beside it. */
const TICK_GAP = 4;

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Viewport} viewport
 * @param {number} fontSize
 * @param {Grid | null} grid
 * @param {Area[]} taken
 */
export function drawAxes(context, viewport, fontSize, grid, taken) {
  const { window, area, curve } = viewport;
  const bottom = area.top + area.height;
  const across = viewport.flat
    ? ticks(window[0], window[1], Math.min(Math.max(area.width / 55, 3), 9))
    : [];
  const evenly = viewport.flat
    ? ticks(window[2], window[3], Math.min(Math.max(area.height / 55, 3), 9))
    : [];
  const shadeTicks = (/** @type {Grid} */ shown) =>
    [0, 0.25, 0.5, 0.75, 1]
      .map((shade) => valueOfShade(shown, shade))
      .map((value) => ({ value, text: rounded(value, 2) }));
  const up = viewport.lift && grid ? shadeTicks(grid) : evenly;
  Object.assign(context, {
    font: `${fontSize}px ${FONT}`,
    fillStyle: tone("faint"),
    strokeStyle: tone("line"),
    lineWidth: 1,
  });
  if (viewport.flat)
    context.strokeRect(area.left - 0.5, area.top - 0.5, area.width + 1, area.height + 1);
  Object.assign(context, { textAlign: "center", textBaseline: "top" });
  if (!across.length || (!curve && !up.length)) {
    const side = window[1] - window[0];
    const centre = (curve ? [0] : [0, 2]).map((at) => {
      const middle = (window[at] + window[at + 1]) / 2;
      return rounded(
        middle,
        Math.min(Math.max(Math.ceil(Math.log10(Math.abs(middle) / side)) + 1, 2), 14),
      );
    });
    const wide = `${rounded(side, 2)} wide`;
    const place = `${wide}, around (${centre.join(", ")})`;
    const texts = viewport.flat ? [place] : [`${place}. Heights use the colour scale.`, place];
    const text = texts.find((each) => context.measureText(each).width <= area.width) ?? wide;
    writeIfFree(context, text, [area.left + area.width / 2, bottom + 0.4 * fontSize], taken);
    if (!curve) return;
  }
  const edge = area.left + area.width + margins(fontSize).right;
  for (const { value, text } of across) {
    const [x] = viewport.pixel(shares(viewport, value, 0)[0], 0);
    const centre = Math.min(x, edge - context.measureText(text).width / 2);
    writeIfFree(context, text, [centre, bottom + 0.4 * fontSize], taken);
  }
  const marks = up.map(({ value, text }) => ({
    text,
    y: viewport.pixel(0, shares(viewport, 0, value)[1])[1],
  }));
  writeBesideMap(context, marks, area, fontSize, taken);
}

/**
 * Writes the numbers of a vertical axis. If one is wider than the margin, they all run upward.
 * @param {CanvasRenderingContext2D} context
 * @param {{text: string, y: number}[]} marks
 * @param {Area} area
 * @param {number} fontSize
 * @param {Area[]} taken
 */
export function writeBesideMap(context, marks, { left, top, height }, fontSize, taken) {
  const widths = marks.map(({ text }) => context.measureText(text).width);
  const isUpward = Math.max(...widths) > margins(fontSize).left - TICK_GAP;
  Object.assign(context, { textAlign: "right", textBaseline: "middle" });
  marks.forEach(({ text, y }, at) => {
    if (isUpward) {
      const middle = clamp(y, top + widths[at] / 2, top + height - widths[at] / 2);
      writeUpward(context, text, [left - TICK_GAP - fontSize / 2, middle], fontSize, taken);
    } else {
      // The caption is right above the map.
      writeIfFree(context, text, [left - TICK_GAP, Math.max(y, top + 0.4 * fontSize)], taken);
    }
  });
}

/**
 * Writes the names of the variables inside the map's edges, unless they are simply x and y.
 * @param {CanvasRenderingContext2D} context
 * @param {Viewport} viewport
 * @param {Problem} problem
 * @param {number} fontSize
 * @param {Area[]} taken
 */
export function drawAxisNames(context, { pixel }, { names, axes }, fontSize, taken) {
  const shown = axes.map((variable) => names[variable]);
  if (names.length === axes.length && shown.every((name, axis) => name === "xy"[axis])) return;
  const [across, up] = [pixel(0.5, 0), pixel(0, 0.5)];
  write(context, shown[0], [across[0], across[1] - 0.8 * fontSize], fontSize, taken);
  if (!shown[1]) return;
  Object.assign(context, { font: `600 ${fontSize}px ${FONT}`, fillStyle: tone("ink") });
  writeUpward(context, shown[1], [up[0] + 0.8 * fontSize, up[1]], fontSize, taken, "rim");
}
