// The legend's symbols for a map of cities: those that belong to no solver, and how all are drawn.
/** @import { Area, Layer, Role } from "../../data/types.js" */
import { PLAIN } from "../../map/layers.js";
import { Atlas } from "./atlas.js";
import { drawCities, drawMarks } from "./marks.js";

/** @type {Role} */
export const CITY = {
  ...PLAIN,
  label: "City",
  mark: "dot",
  tone: "ink",
  minor: false,
  help: "A tour visits every city once, and returns to its start.",
};
/** @type {Role} */
export const OPTIMAL_TOUR = {
  ...PLAIN,
  label: "Optimal tour",
  mark: "highlight",
  tone: "gold",
  minor: false,
  help: "No tour is shorter than this one. The algorithm does not know it.",
};

const SQUARE = [0, 1, 0, 1];
/** The two cities of a swatch, by the mark that is drawn on them. @type {Record<string, number[]>} */
const PLACES = { ant: [0.7, 0.5, 9, 0.5], dot: [0.5, 0.5, 0.5, 0.5] };
const DIAGONAL = [0.18, 0.25, 0.82, 0.75];

/**
 * Draws a role's symbol on a small map of two cities.
 * @param {CanvasRenderingContext2D} context
 * @param {Area} area
 * @param {Role} role
 * @param {string} colour
 */
export function drawSwatch(context, area, role, colour) {
  const { mark, size } = role;
  const places = PLACES[mark] ?? DIAGONAL;
  const atlas = new Atlas({ points: [places.slice(0, 2), places.slice(2)] }, SQUARE, area);
  const style = {
    roles: [{ ...role, size: 2 * size, unused: false }],
    colour,
    unit: area.width / (mark === "dot" ? 26 : 44),
    ratio: context.getTransform().a,
    opacity: () => 1,
    chosen: null,
  };
  if (role.label === CITY.label) return drawCities(context, atlas, style);
  const isTour = mark === "highlight" || (mark === "line" && size > 3);
  const edge = { ids: Float64Array.of(1), strength: Float64Array.of(0.8) };
  const layer = /** @type {Layer} */ ({ role: 0, count: 1, ...(isTour ? { at: [0, 1] } : edge) });
  drawMarks(context, atlas, style, [layer]);
}
