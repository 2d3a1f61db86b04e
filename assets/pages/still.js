// Draws one moment of a run as a still picture, with a label on one example of each symbol.
/** @import { Frame, Grid, Layer, PanelPlan, Problem, Role, Viewport } from "../player/data/types.js" */
import { freshContext } from "../common/dom.js";
import { drawCallouts, squareAround } from "../player/map/callouts.js";
import { optimaOf } from "../player/map/frame.js";
import { isGlyph } from "../player/map/glyphs.js";
import { flatViewport, shares } from "../player/map/viewport.js";
import { viewOf } from "../player/views/index.js";

/** After this generation many algorithms have gathered in one place, and labels would crowd. */
const LATEST_GENERATION = 12;
const LABEL_FONT_SIZE = 13;
/** The pixels between the centre of a glyph and its label. */
const GLYPH_REACH = 8;

/**
 * Returns the earliest frame after the start that has the most kinds of symbol.
 * @param {Frame[]} frames
 */
export function fullestFrame(frames) {
  const early = frames.slice(1, LATEST_GENERATION + 1);
  const mostLayers = Math.max(...early.map(({ layers }) => layers.length));
  return early.find(({ layers }) => layers.length === mostLayers) ?? frames[0];
}

/**
 * Returns the roles that a frame draws, from the front to the back.
 * @param {Frame} frame
 * @param {PanelPlan} panel
 */
export const rolesIn = (frame, { roles }) =>
  roles
    .filter((role, at) => role.mark === "target" || frame.layers.some((layer) => layer.role === at))
    .filter((role) => !role.chosen)
    .reverse();

/**
 * Draws a picture in any view. Only a contour map can be labelled. A picture without labels has
 * only the roles that Watch draws at first.
 * @param {HTMLCanvasElement} canvas
 * @param {{problem: Problem, panel: PanelPlan, grid: Grid | null, frame: Frame, labelled: boolean}} still
 */
export function drawStill(canvas, { problem, panel, grid, frame, labelled }) {
  const side = canvas.clientWidth;
  const context = freshContext(canvas, side, side);
  const viewport = flatViewport(problem.box, { left: 0, top: 0, width: side, height: side });
  const { roles, colour } = panel;
  const layers = [...optimaOf(problem, roles), ...frame.layers];
  const style = {
    roles,
    colour,
    unit: 1.12 * (side / 560) ** 0.6,
    ratio: context.getTransform().a,
    opacity: (/** @type {Role} */ role) => (role.isDetail && !labelled ? 0 : 1),
    chosen: null,
  };
  const { glyphs } = viewOf(problem).drawStill(context, viewport.area, style, layers, grid);
  if (!labelled || !grid) return;
  const callouts = rolesIn(frame, panel).flatMap((role, _, all) => {
    const placesOf = (/** @type {Role} */ wanted) =>
      layers
        .filter((layer) => roles[layer.role] === wanted)
        .flatMap((layer) => anchors(viewport, layer, wanted));
    const otherPlaces = all.filter((other) => other !== role).flatMap(placesOf);
    const place = mostIsolated(placesOf(role), otherPlaces);
    if (!place) return [];
    const anchor = squareAround(place, isGlyph(role.mark) ? GLYPH_REACH : 1);
    return [{ text: role.label, anchor, inside: false, strong: true }];
  });
  drawCallouts(
    context,
    callouts,
    LABEL_FONT_SIZE * Math.min(style.unit, 1),
    viewport.area,
    glyphs,
    [],
  );
}

/**
 * Returns the pixels on the map at which a label could point to a layer's marks.
 * @param {Viewport} viewport
 * @param {Layer} layer
 * @param {Role} role
 */
function anchors(viewport, { count, at, to, radius }, { mark }) {
  const points = Array.from({ length: count }, (_, row) => {
    const [x, y] = [at[2 * row], at[2 * row + 1]];
    if (mark === "circle" && radius) {
      const angles = [0, 1, 2, 3, 4, 5].map((sixth) => (sixth * Math.PI) / 3);
      return angles.map((angle) => [
        x + radius[row] * Math.cos(angle),
        y + radius[row] * Math.sin(angle),
      ]);
    }
    if (!to) return [[x, y]];
    const endX = to[2 * row];
    const endY = to[2 * row + 1];
    const middle = [(x + endX) / 2, (y + endY) / 2];
    if (mark === "shaded box" || !mark.endsWith("box")) return [middle];
    return [
      [middle[0], y],
      [middle[0], endY],
      [x, middle[1]],
      [endX, middle[1]],
    ];
  });
  return points
    .flat()
    .map(([x, y]) => shares(viewport, x, y))
    .filter((place) => place.every((share) => share >= 0 && share <= 1))
    .map(([across, up]) => viewport.pixel(across, up));
}

/**
 * Returns the place that is farthest from all the others, so that its label is clear.
 * @param {number[][]} places
 * @param {number[][]} others
 */
function mostIsolated(places, others) {
  const room = places.map(([x, y]) =>
    others.reduce((least, [a, b]) => Math.min(least, Math.hypot(x - a, y - b)), Infinity),
  );
  return places.at(room.indexOf(Math.max(...room)));
}
