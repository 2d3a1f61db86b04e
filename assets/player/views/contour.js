// The view of two variables: the marks stand on a contour map.
/** @import { Area, Grid, Layer, Source, Window } from "../data/types.js" */
/** @import { Extent } from "../map/contour.js" */
/** @import { Panel } from "../map/panel.js" */
/** @import { Style } from "../map/scene.js" */
import { drawShades } from "../map/bitmaps.js";
import { drawForbidden, drawRing, smallRegion } from "../map/forbidden.js";
import { Landscape } from "../map/landscape.js";
import { LAYERS } from "../map/layers.js";
import { Painter } from "../map/painter.js";
import { drawScene } from "../map/scene.js";
import { drawSwatch, EXTRAS, FORBIDDEN, INFEASIBLE } from "../map/swatches.js";
import { flatViewport } from "../map/viewport.js";
import { PlaneView } from "./plane.js";

export class ContourView extends PlaneView {
  hasFocus = true;
  hasSurface = true;
  hasColourKey = true;
  extras = EXTRAS;
  drawSwatch = drawSwatch;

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
}
