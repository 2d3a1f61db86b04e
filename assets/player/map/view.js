// What a panel, the legend and the pointer need from a view. The views are in `../views`.
/** @import { Area, Frame, Grid, Layer, Role, Source } from "../data/types.js" */
/** @import { Backdrop } from "./backdrop.js" */
/** @import { KeptParts } from "./kept.js" */
/** @import { Panel } from "./panel.js" */
/** @import { Drawn, Hit, Style } from "./scene.js" */

/**
 * @typedef {object} View
 * @property {boolean} isWide Whether its map fills the width that it gets. If not, it is square.
 * @property {boolean} hasSurface Whether it can be shown in 3-D.
 * @property {boolean} hasColourKey
 * @property {boolean} hasFocus Whether a search has a place that the camera can follow.
 * @property {boolean} [hasOwnShades] Whether each panel has another landscape.
 * @property {boolean} [hasOwnWindow] Whether each panel zooms around another place.
 * @property {(isLive: boolean) => string} note What a reader must know about the map, if anything.
 * @property {Role[]} extras The layers that it adds, which the viewer can switch on and off.
 * @property {(panel: Panel) => Role[]} symbols Any other symbols that the legend must name.
 * @property {(context: CanvasRenderingContext2D, area: Area, role: Role, colour: string) => void}
 *   drawSwatch It draws a role's symbol for the legend.
 * @property {(source: Source, changed: () => void) => Backdrop} backdrop
 * @property {(panel: Panel) => MapPainter} painter
 * @property {(context: CanvasRenderingContext2D, area: Area, style: Style, layers: Layer[],
 *   grid: Grid | null) => Drawn} drawStill It draws layers over the whole box, without a panel.
 * @property {(shares: number[]) => number[]} alongAxes It converts shares of the map, across and up,
 *   to shares of each of the camera's axes.
 * @property {(panel: Panel, pixel?: number[]) => number[] | undefined} zoomCentre The shares of the
 *   camera's axes that a zoom keeps still, if not their middles.
 * @property {(panel: Panel, pixel: number[]) => Hit | undefined} hitAt The mark under a pixel.
 * @property {(panel: Panel, pixel: number[]) => number[] | null} pointAt The place under a pixel,
 *   with a number for each axis.
 * @property {(hit: Hit) => string[]} [describe] The lines of a mark's tip, if it is not at a point.
 * @property {(solution: ArrayLike<number>) => string} [solutionText] If it has no coordinates.
 *
 * @typedef {object} MapPainter It paints all of a panel but its backdrop, on the page or a slide.
 * @property {(context: CanvasRenderingContext2D, area: Area, fontSize: number, frame: Frame,
 *   parts?: KeptParts) => {hits: Hit[], unfinished: boolean, moving?: boolean}} paint `parts` keeps
 *   what has not changed for the next call. It returns where the marks are, whether there is more
 *   to draw, and whether something goes on moving within this frame.
 */

export {};
