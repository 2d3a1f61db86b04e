// What the views of a plane share: how the pointer finds a mark or a place on a square map.
/** @import { Problem } from "../data/types.js" */
/** @import { Panel } from "../map/panel.js" */
/** @import { Hit } from "../map/scene.js" */

const HIT_RADIUS = 12;

export class PlaneView {
  isWide = false;

  /** @param {Problem} problem */
  constructor(problem) {
    this.problem = problem;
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
