// Paints a panel that shows the variables side by side.
/** @import { Area, Frame, Layer } from "../../data/types.js" */
/** @import { KeptParts } from "../../map/kept.js" */
/** @import { Panel } from "../../map/panel.js" */
/** @import { Glide, Style } from "../../map/scene.js" */
import { rounded } from "../../../common/numbers.js";
import { FONT, tone } from "../../../common/theme.js";
import { drawCallouts } from "../../map/callouts.js";
import { clipTo, drawFrame, optimaOf, styleOf } from "../../map/frame.js";
import { drawKept } from "../../map/kept.js";
import { drawLayers } from "../../map/scene.js";
import { write } from "../../map/text.js";
import { Axes, drawAxes, drawEnds } from "./axes.js";
import { drawLine, drawMarks } from "./marks.js";

/** The best point's coordinates are written if the axes are this many font sizes apart. */
const ROOM_FOR_A_NUMBER = 5.5;
/** A glyph at a bound reaches this many pixels past the map. */
const OVERHANG = 7;
/** A gliding layer is painted in every frame. With more coordinates than this, that is too slow. */
const MAX_GLIDING_COORDINATES = 1500;
/** @type {Record<string, number>} */
const DEPTHS = { box: 1, "dashed box": 1, star: 2 };

/**
 * Returns the function that draws layers on some axes.
 * @param {CanvasRenderingContext2D} context
 * @param {Axes} axes
 * @returns {(style: Style, layers: Layer[], glide?: Glide, kept?: KeptParts) => ReturnType<typeof drawLayers>}
 */
export const drawingOn = (context, axes) => (style, layers, glide, kept) => {
  // The lines of a crowd would hide the bars, so those are drawn after all lines but the best.
  const depth = (/** @type {Layer} */ { role }) => DEPTHS[style.roles[role].mark] ?? 0;
  const ordered = [...layers].sort((a, b) => depth(a) - depth(b));
  const limited = { ...style, maxGliding: MAX_GLIDING_COORDINATES / axes.count };
  return drawLayers(context, limited, ordered, glide, kept, (target, batch, drawn) =>
    drawMarks(target, axes, style, batch, drawn),
  );
};

export class VariablesPainter {
  /** @param {Panel} panel */
  constructor(panel) {
    this.panel = panel;
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Area} area
   * @param {number} fontSize
   * @param {Frame} frame
   * @param {KeptParts} [parts]
   */
  paint(context, area, fontSize, frame, parts) {
    const { panel } = this;
    const { camera, problem, pointed } = panel;
    const axes = new Axes(camera.window(), area, frame.best);
    const style = styleOf(panel, area, context.getTransform().a, fontSize);
    const look = [`${axes.window} ${Object.values(area)}`, tone("ink"), style.colour, fontSize];
    const kept = parts?.isSteady(look) ? parts : undefined;
    const isMagnified = camera.share < 0.9;
    const inputs = [frame.best?.atBounds.includes(1) && frame.best];
    const texts = drawKept(context, kept, "axes", inputs, (target, places) =>
      drawAxes(target, axes, problem.names, fontSize, places),
    );

    context.save();
    clipTo(context, area, isMagnified ? 0 : OVERHANG);
    const draw = drawingOn(context, axes);
    const { hits, callouts } = drawFrame(panel, style, frame, draw, kept);
    // The lines would hide the rings of the optimum.
    draw(style, optimaOf(problem, style.roles));
    const line = hits.find(
      ({ layer, row }) => layer.at === pointed?.layer.at && row === pointed.row,
    );
    if (line?.heights) {
      Object.assign(context, { strokeStyle: tone("focus"), lineWidth: 2.5 });
      drawLine(context, axes, line.heights);
    }
    context.restore();
    const taken = [...texts];
    drawEnds(context, axes, fontSize, taken);

    const best = hits.find(({ role }) => role.mark === "star");
    const hasRoom = axes.gap >= ROOM_FOR_A_NUMBER * fontSize && !panel.explained && !isMagnified;
    if (hasRoom && best?.heights)
      writeCoordinates(context, axes, best.layer, best.heights, fontSize, taken);
    if (isMagnified) {
      const text = `Magnified ${rounded(1 / camera.share, 2)} times`;
      const foot = [area.left + area.width / 2, area.top + area.height - 2 * fontSize];
      write(context, text, foot, fontSize, taken, area.width);
    }
    if (area.width > 14 * fontSize) drawCallouts(context, callouts, fontSize, area, [], taken);
    return { hits, unfinished: kept !== parts };
  }
}

/**
 * Writes each coordinate of a point beside its axis.
 * @param {CanvasRenderingContext2D} context
 * @param {Axes} axes
 * @param {Layer} point
 * @param {number[]} heights
 * @param {number} fontSize
 * @param {Area[]} taken
 */
function writeCoordinates(context, axes, point, heights, fontSize, taken) {
  const { top, left, width } = axes.area;
  context.font = `600 ${fontSize}px ${FONT}`;
  heights.forEach((y, axis) => {
    if (!axes.isInSight(y)) return;
    const text = rounded(point.at[axis], 4);
    const half = context.measureText(text).width / 2;
    const x = Math.min(axes.x(axis) + half + 0.7 * fontSize, left + width - half);
    // The number stands on the side from which the line does not leave.
    const goesUp = (heights[axis + 1] ?? y) < y;
    const isBelow = y < top + 2 * fontSize || (goesUp && axes.isInSight(y + 2 * fontSize));
    write(context, text, [x, y + (isBelow ? 1.1 : -1.1) * fontSize], fontSize, taken);
  });
}
