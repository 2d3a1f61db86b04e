// The legend's symbols for the variables side by side.
/** @import { Area, Role } from "../../data/types.js" */
import { isGlyph } from "../../map/glyphs.js";
import { PLAIN } from "../../map/layers.js";
import { colourOf } from "../../map/scene.js";
import { Axes, drawBoundMark } from "./axes.js";
import { DASHES } from "./marks.js";
import { drawingOn } from "./painter.js";

/** @type {Role} */
export const AT_BOUND = {
  ...PLAIN,
  label: "At its bound",
  mark: "bound",
  tone: "poor",
  minor: false,
  help: "In the best point so far, this variable is at an end of its range.",
};
/** @type {Role} */
export const INFEASIBLE = {
  ...PLAIN,
  label: "Dashed: infeasible",
  mark: "dot",
  tone: "quiet",
  minor: false,
  help: "A dashed line is a point that violates a constraint. The algorithm may prefer it, but it does not count as a result.",
};

/**
 * Draws a piece of a role's line, and what the role puts on one axis.
 * @param {CanvasRenderingContext2D} context
 * @param {Area} area
 * @param {Role} role
 * @param {string} colour
 */
export function drawSwatch(context, area, role, colour) {
  const { left, top, width, height } = area;
  const { mark } = role;
  if (role === AT_BOUND)
    return drawBoundMark(context, { ...area, left: left + width / 4, width: width / 2 }, true);
  /** @param {number} shift @param {number} [group] */
  const drawPiece = (shift, group) => {
    context.strokeStyle = colourOf(role, colour, group);
    context.beginPath();
    context.moveTo(left + 1, top + (0.7 + shift) * height);
    context.lineTo(left + width - 1, top + (0.3 + shift) * height);
    context.stroke();
  };
  Object.assign(context, { lineWidth: mark === "star" ? 2.6 : 1.6, lineCap: "butt" });
  context.setLineDash(role.label === INFEASIBLE.label ? DASHES : []);
  if (mark === "groups") for (const group of [0, 1, 2]) drawPiece(0.22 * (group - 1), group);
  else if (isGlyph(mark) && mark !== "target") drawPiece(0);
  context.setLineDash([]);
  if (mark === "groups") return;
  const layer = isGlyph(mark) ? { at: [0.5] } : { at: [0.12], to: Float64Array.of(0.88) };
  const ratio = context.getTransform().a;
  const style = { roles: [role], colour, unit: width / 16, ratio, opacity: () => 1, chosen: 0 };
  const narrower = { ...area, left: left + 0.1 * width, width: 0.8 * width };
  drawingOn(context, new Axes([0, 1], narrower))(style, [{ role: 0, count: 1, ...layer }]);
}
