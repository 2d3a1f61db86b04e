// The view of many variables: each has a vertical axis, and a point is a line across the axes.
/** @import { Area, Layer, Problem, Role } from "../../data/types.js" */
/** @import { Panel } from "../../map/panel.js" */
/** @import { Hit, Style } from "../../map/scene.js" */
import { clamp } from "../../../common/numbers.js";
import { Backdrop } from "../../map/backdrop.js";
import { Axes } from "./axes.js";
import { drawingOn, VariablesPainter } from "./painter.js";
import { AT_BOUND, drawSwatch, INFEASIBLE } from "./swatches.js";

const HIT_DISTANCE = 8;
/** The best point is found before any line that is up to this many pixels nearer. */
const LEAD_OF_THE_BEST = 3;

export class VariablesView {
  isWide = true;
  hasSurface = false;
  hasFocus = true;
  hasColourKey = false;
  hasOwnWindow = true;
  /** @type {Role[]} */
  extras = [];
  drawSwatch = drawSwatch;

  /** @param {Problem} problem */
  constructor(problem) {
    this.problem = problem;
  }

  note() {
    return "Each vertical axis is one variable, and each line is one point.";
  }

  symbols() {
    return this.problem.constrained ? [INFEASIBLE, AT_BOUND] : [AT_BOUND];
  }

  backdrop() {
    return new Backdrop();
  }

  /** @param {Panel} panel */
  painter(panel) {
    return new VariablesPainter(panel);
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Area} area
   * @param {Style} style
   * @param {Layer[]} layers
   */
  drawStill(context, area, style, layers) {
    return drawingOn(context, new Axes(this.problem.box, area))(style, layers);
  }

  /** @param {number[]} shares */
  alongAxes([, up]) {
    return this.problem.axes.map(() => up);
  }

  /**
   * A zoom keeps the best point still. At one height, most axes would lose their lines.
   * @param {Panel} panel
   */
  zoomCentre({ camera, area, frame }) {
    const axes = new Axes(camera.window(), area);
    const best = frame?.best?.point;
    return best && Array.from(best, (value, axis) => clamp(axes.share(axis, value), 0, 1));
  }

  /** @param {Panel} panel @param {number[]} pixel */
  hitAt({ camera, area, hits }, [x, y]) {
    const axes = new Axes(camera.window(), area);
    const place = axes.placeOf(x);
    const axis = Math.round(place);
    const before = Math.min(Math.floor(place), axes.count - 2);
    const distance = (/** @type {Hit} */ { role, heights = [] }) => {
      const toAxis = Math.hypot(x - axes.x(axis), y - heights[axis]);
      const isBeyondTheEnds = place === axis;
      if (role.mark === "target") return toAxis;
      const rise = heights[before + 1] - heights[before];
      const above = heights[before] + rise * (place - before) - y;
      const toLine = isBeyondTheEnds
        ? toAxis
        : (Math.abs(above) * axes.gap) / Math.hypot(axes.gap, rise);
      return toLine - (role.mark === "star" ? LEAD_OF_THE_BEST : 0);
    };
    const distances = hits.map(distance);
    const least = Math.min(...distances);
    if (!(least <= HIT_DISTANCE)) return undefined;
    return { ...hits[distances.indexOf(least)], pixel: [x, y], axis };
  }

  pointAt() {
    return null;
  }
}
