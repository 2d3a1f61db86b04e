// Turns a grid of the landscape into a Plotly figure: contour lines in 2-D, and a curve in 1-D.
/** @import { Grid, Viewport, Window } from "../data/types.js" */
import { tone } from "../../common/theme.js";
import { coarser, readableLevels, shadeOfValue } from "./shades.js";

/** Plotly traces the lines on a grid no finer than this, because it is slow. */
const MAX_CELLS = 128;
const MARGIN = 0.12;

/**
 * @typedef {{range: Window, lift?: Viewport["lift"]}} Extent The range that a plot covers. On a curve
 *   whose scale is not linear, `lift` converts a value to its height.
 */

/**
 * @param {Grid} grid
 * @returns {Extent}
 */
export function extentOf({ window, values, stops, scale }) {
  if (!values) return { range: window };
  const rising = [...stops].sort((a, b) => a - b);
  const [low = 0, high = 1] = [rising[0], rising.at(-1)];
  if (scale !== "linear" && low < high)
    return {
      range: [...window, -MARGIN, 1 + MARGIN],
      lift: (value) => shadeOfValue(rising, value),
    };
  const margin = Math.max(MARGIN * (high - low), 1e-13 * Math.abs(high)) || 1;
  return { range: [...window, low - margin, high + margin] };
}

/** @param {Grid} grid @param {number} width @param {number} height */
export function figureOf(grid, width, height) {
  const { range, lift = (value) => value } = extentOf(grid);
  const curve = () => ({
    mode: "lines",
    x: grid.places,
    y: grid.values?.map(lift),
    line: { color: tone("curve"), width: 2.2, simplify: false },
  });
  const layout = {
    width: Math.max(width, 10),
    height: Math.max(height, 10),
    margin: { l: 0, r: 0, t: 0, b: 0 },
    xaxis: { range: range.slice(0, 2), visible: false },
    yaxis: { range: range.slice(2), visible: false },
    paper_bgcolor: "rgba(0,0,0,0)",
    plot_bgcolor: "rgba(0,0,0,0)",
  };
  return { data: [grid.values ? curve() : contour(grid, width)], layout };
}

/**
 * Returns the trace of the contour lines. The shades are a bitmap under it, which is much quicker
 * and finer than filled bands.
 * @param {Grid} grid
 * @param {number} width
 */
function contour(grid, width) {
  const rows = coarser(grid, Math.max(Math.ceil(grid.size / MAX_CELLS), 2));
  const levels = readableLevels(rows, width / rows.length);
  // Plotly takes only evenly spaced levels, so the readable ones are moved to whole numbers.
  const stops = [-1e-3, ...levels, 1.001];
  const height = (/** @type {number} */ shade) => shadeOfValue(stops, shade) * (stops.length - 1);
  const [left, right, bottom, top] = grid.window;
  const dx = (right - left) / rows.length;
  const dy = (top - bottom) / rows.length;
  return {
    type: "contour",
    z: rows.map((row) => row.map((shade) => (Number.isNaN(shade) ? null : height(shade)))),
    x0: left + dx / 2,
    dx,
    y0: bottom + dy / 2,
    dy,
    contours: {
      coloring: "none",
      showlines: levels.length > 0,
      start: levels.length ? 1 : 2,
      end: Math.max(levels.length, 1) + (levels.length ? 0.5 : 1.5),
      size: 1,
    },
    line: { width: 0.7, color: tone("contour") },
    showlegend: false,
  };
}
