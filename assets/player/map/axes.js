// Draws a map's border and axes.
/** @import { Area, Grid, Problem, Viewport } from "../data/types.js" */
import { rounded } from "../../common/numbers.js";
import { ticks } from "../../common/scales.js";
import { FONT, tone } from "../../common/theme.js";
import { overlap } from "./labels.js";
import { margins } from "./layout.js";
import { valueOfShade } from "./shades.js";
import { write, writeIfFree } from "./text.js";
import { shares } from "./viewport.js";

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
  for (const { value, text } of up) {
    const [, y] = viewport.pixel(0, shares(viewport, 0, value)[1]);
    writeBesideMap(context, text, area, y, fontSize, taken);
  }
}

/**
 * Writes a number of the vertical axis. One that is wider than the margin reaches over the map.
 * @param {CanvasRenderingContext2D} context
 * @param {string} text
 * @param {Area} area
 * @param {number} y
 * @param {number} fontSize
 * @param {Area[]} taken
 */
export function writeBesideMap(context, text, { left, top }, y, fontSize, taken) {
  Object.assign(context, { textAlign: "right", textBaseline: "middle" });
  const end = Math.max(left - 4, left - margins(fontSize).left + context.measureText(text).width);
  // The caption is right above the map.
  writeIfFree(context, text, [end, Math.max(y, top + 0.4 * fontSize)], taken, "paper");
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
  context.font = `600 ${fontSize}px ${FONT}`;
  const height = context.measureText(shown[1]).width;
  const place = { left: up[0] + 0.3 * fontSize, top: up[1] - height / 2, width: fontSize, height };
  if (taken.some((other) => overlap(place, other))) return;
  taken.push(place);
  context.save();
  context.translate(place.left + fontSize / 2, up[1]);
  context.rotate(-Math.PI / 2);
  write(context, shown[1], [0, 0], fontSize, []);
  context.restore();
}
