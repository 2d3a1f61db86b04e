// Draws what a run has left behind: trails, and every point evaluated so far.
/** @import { RunBuffer } from "../data/buffer.js" */
/** @import { Style } from "./scene.js" */
/** @import { Frame, Viewport } from "../data/types.js" */
import { vivid } from "../../common/theme.js";
import { KeptPicture } from "./kept.js";
import { colourOf, rowOf } from "./scene.js";
import { segment } from "./shapes.js";
import { shares } from "./viewport.js";

const TRAIL_GENERATIONS = 8;
const MARKS_WITH_TRAILS = ["ant", "dot", "queen", "star"];
const MAX_POINTS_AT_ONCE = 20_000;

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Viewport} viewport
 * @param {Style} style
 * @param {RunBuffer} buffer
 * @param {Frame} frame
 */
export function drawTrails(context, viewport, style, buffer, frame) {
  context.lineWidth = 1.6 * style.unit;
  for (let age = 0, later = frame; age < Math.min(TRAIL_GENERATIONS, frame.generation); age++) {
    const earlier = buffer.frame(frame.generation - age - 1);
    if (!earlier) break;
    context.globalAlpha = 0.5 * (1 - age / TRAIL_GENERATIONS) ** 1.5;
    for (const layer of later.layers) {
      const role = style.roles[layer.role];
      const earlierLayer = earlier.layers.find((other) => other.role === layer.role);
      if (
        !earlierLayer ||
        !role.glides ||
        !MARKS_WITH_TRAILS.includes(role.mark) ||
        !style.opacity(role)
      )
        continue;
      context.strokeStyle = colourOf(role, style.colour);
      context.beginPath();
      for (let row = 0; row < layer.count; row++) {
        const old = rowOf(earlierLayer, layer.ids?.[row] ?? row);
        if (old === undefined) continue;
        const from = shares(viewport, earlierLayer.at[2 * old], earlierLayer.at[2 * old + 1]);
        segment(
          context,
          viewport,
          from,
          shares(viewport, layer.at[2 * row], layer.at[2 * row + 1]),
        );
      }
      context.stroke();
    }
    later = earlier;
  }
  context.globalAlpha = 1;
}

/** Draws every point so far. It keeps its picture between frames, and adds only the new points. */
export class PointCloud {
  #picture = new KeptPicture();

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Viewport} viewport
   * @param {string} viewportKey Changes when the viewport does.
   * @param {RunBuffer["points"]} points
   * @param {number} spent
   * @param {Style} style
   * @returns Whether there is more to draw in the next frame.
   */
  draw(context, viewport, viewportKey, points, spent, { colour }) {
    const { at, infeasible } = points;
    const count = Math.min(spent, infeasible.length);
    const picture = this.#picture;
    const cloud = picture.open(context, [viewportKey, colour, points], count);
    Object.assign(cloud, { fillStyle: vivid(colour), strokeStyle: vivid(colour) });
    Object.assign(cloud, { globalAlpha: 0.55, lineWidth: 0.7 });
    for (let left = MAX_POINTS_AT_ONCE; picture.count < count && left; picture.count++) {
      const [across, up] = shares(viewport, at[2 * picture.count], at[2 * picture.count + 1]);
      if (!(across >= 0 && across <= 1 && up >= 0 && up <= 1)) continue;
      const [x, y] = viewport.pixel(across, up);
      if (infeasible[picture.count]) cloud.strokeRect(x - 1.5, y - 1.5, 3, 3);
      else cloud.fillRect(x - 1, y - 1, 2, 2);
      left--;
    }
    picture.copyTo(context);
    return picture.count < count;
  }
}
