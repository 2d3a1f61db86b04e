// The legend's symbols for a map of a plane: those that belong to no solver, and how all are drawn.
/** @import { Area, Role } from "../data/types.js" */
import { drawForbiddenSwatch } from "./forbidden.js";
import { isGlyph } from "./glyphs.js";
import { LAYERS, PLAIN } from "./layers.js";
import { drawScene } from "./scene.js";
import { flatViewport } from "./viewport.js";

/** @type {Record<string, number[]>} */
const OFF_CENTRE = { flag: [0.35, 0.15], ant: [0.68, 0.22], nest: [0.5, 0.35] };
/** @type {Record<string, number>} */
const MAX_SWATCH_SIZES = { queen: 0.75, target: 0.75, dot: 1.8 };

/** The layers that belong to no solver, and so have no role in the plan. @type {Role[]} */
export const EXTRAS = [
  {
    ...PLAIN,
    label: LAYERS.landscape,
    mark: "shaded box",
    tone: "curve",
    help: "A stronger shade means a better value. The algorithm cannot see the landscape.",
  },
  {
    ...PLAIN,
    label: LAYERS.trails,
    mark: "line",
    tone: "quiet",
    help: "The most recent positions of each ant.",
  },
  {
    ...PLAIN,
    label: LAYERS.points,
    mark: "dot",
    tone: "solver",
    size: 0.6,
    help: "All the points that have been evaluated so far.",
  },
];

/** @type {Role} */
export const FORBIDDEN = {
  ...PLAIN,
  label: "Forbidden region",
  mark: "forbidden",
  tone: "ink",
  minor: false,
  help: "Every place in the tinted region violates a constraint. The line is its boundary.",
};
/** @type {Role} */
export const INFEASIBLE = {
  ...PLAIN,
  label: "Hollow: infeasible",
  mark: "hollow",
  tone: "solver",
  size: 1.4,
  minor: false,
  help: "A hollow or pale symbol is at a point that violates a constraint. The algorithm may prefer it, but it does not count as a result.",
};

/**
 * Draws a role's symbol in a square, with the map's own renderer.
 * @param {CanvasRenderingContext2D} context
 * @param {Area} area
 * @param {Role} role
 * @param {string} colour
 */
export function drawSwatch(context, area, role, colour) {
  if (role.mark === "forbidden") return drawForbiddenSwatch(context, area);
  const centred = isGlyph(role.mark) || role.mark === "circle";
  const one = {
    role: 0,
    count: 1,
    at: OFF_CENTRE[role.mark] ?? (centred ? [0.5, 0.5] : [0.15, 0.2]),
    to: Float64Array.of(0.85, 0.8),
    radius: Float64Array.of(0.42),
    strength: Float64Array.of(1),
  };
  const threeGroups = {
    role: 0,
    count: 3,
    at: [0.28, 0.32, 0.72, 0.32, 0.5, 0.7],
    groups: Float64Array.of(0, 1, 2),
  };
  const hollow = { role: 0, count: 1, at: [0.5, 0.5], infeasible: Float64Array.of(1) };
  const dots = { groups: threeGroups, hollow }[role.mark];
  const [mark, layer] = dots ? ["dot", dots] : [role.mark, one];
  const largest = MAX_SWATCH_SIZES[mark] ?? 1;
  const style = {
    roles: [{ ...role, mark, size: Math.min(role.size, largest) }],
    colour,
    unit: area.width / 22,
    ratio: context.getTransform().a,
    opacity: () => 1,
    chosen: 0,
  };
  drawScene(context, flatViewport([0, 1, 0, 1], area), style, [layer]);
}
