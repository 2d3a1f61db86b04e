// The view of two variables: the marks stand on a contour map.
/** @import { Area, Grid, Layer, Problem, Source, Window } from "../data/types.js" */
/** @import { Extent } from "../map/contour.js" */
/** @import { Panel } from "../map/panel.js" */
/** @import { Hit, Style } from "../map/scene.js" */
import { drawShades } from "../map/bitmaps.js";
import { drawForbidden, drawRing, smallRegion } from "../map/forbidden.js";
import { Landscape } from "../map/landscape.js";
import { LAYERS } from "../map/layers.js";
import { Painter } from "../map/painter.js";
import { drawScene } from "../map/scene.js";
import { drawSwatch, EXTRAS, FORBIDDEN, INFEASIBLE } from "../map/swatches.js";
import { flatViewport } from "../map/viewport.js";

const HIT_RADIUS = 12;

export class ContourView {
  isWide = false;
  hasSurface = true;
  hasColourKey = true;
  extras = EXTRAS;
  drawSwatch = drawSwatch;

  /** @param {Problem} problem */
  constructor(problem) {
    this.problem = problem;
  }

  /** @param {boolean} _isLive */
  note(_isLive) {
    return "";
  }

  /** @param {Panel} panel */
  symbols({ choices }) {
    if (!this.problem.constrained) return [];
    return choices.hidden.has(LAYERS.landscape) ? [INFEASIBLE] : [FORBIDDEN, INFEASIBLE];
  }

  /** @param {Source} source @param {() => void} changed */
  backdrop(source, changed) {
    return new Landscape(source, this, changed);
  }

  /** @param {Panel} panel */
  painter(panel) {
    return new Painter(panel);
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Area} area
   * @param {Style} style
   * @param {Layer[]} layers
   * @param {Grid | null} grid
   */
  drawStill(context, area, style, layers, grid) {
    const viewport = this.viewport(this.problem.box, area);
    if (grid) {
      drawShades(context, viewport, grid);
      drawForbidden(context, viewport, grid);
      drawRing(context, smallRegion(viewport, grid));
    }
    return drawScene(context, viewport, style, layers);
  }

  /**
   * Returns how a window is mapped to an area, in front of a plot of the landscape.
   * @param {Window} window
   * @param {Area} area
   * @param {Extent} [_plot]
   */
  viewport(window, area, _plot) {
    return flatViewport(window, area);
  }

  /** @param {number[]} shares */
  alongAxes(shares) {
    return shares;
  }

  /** @param {Panel} panel @param {number[]} [pixel] */
  zoomCentre(panel, pixel) {
    return pixel && !panel.showsSurface ? this.alongAxes(panel.sharesAt(pixel)) : undefined;
  }

  /**
   * Returns the glyph under a pixel. If there are several, an ant is preferred.
   * @param {Panel} panel
   * @param {number[]} pixel
   */
  hitAt({ hits }, [x, y]) {
    const distance = (/** @type {Hit} */ { pixel, role }) =>
      Math.hypot(pixel[0] - x, pixel[1] - y) - (role.mark === "ant" ? 2 : 0);
    /** @type {Hit | undefined} */
    let nearest;
    for (const hit of hits)
      if (distance(hit) <= (nearest ? distance(nearest) : HIT_RADIUS)) nearest = hit;
    return nearest;
  }

  /** @param {Panel} panel @param {number[]} pixel */
  pointAt(panel, pixel) {
    const shares = panel.sharesAt(pixel);
    if (panel.showsSurface || shares.some((share) => share < 0 || share > 1)) return null;
    const window = panel.camera.window();
    return this.alongAxes(shares).map(
      (share, axis) => window[2 * axis] + share * (window[2 * axis + 1] - window[2 * axis]),
    );
  }
}
