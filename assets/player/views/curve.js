// The view of one variable: the marks stand on the graph of the function.
/** @import { Area, Window } from "../data/types.js" */
/** @import { Extent } from "../map/contour.js" */
import { flatViewport } from "../map/viewport.js";
import { ContourView } from "./contour.js";

export class CurveView extends ContourView {
  isWide = true;
  hasSurface = false;
  hasColourKey = false;

  /**
   * The camera moves only sideways. The heights are those of the plot.
   * @param {Window} window
   * @param {Area} area
   * @param {Extent} [plot]
   */
  viewport(window, area, { range, lift } = { range: [0, 1, 0, 1] }) {
    return { ...flatViewport([...window, range[2], range[3]], area), curve: true, lift };
  }

  /** @param {number[]} shares */
  alongAxes([across]) {
    return [across];
  }
}
