// Says where the cities are on a canvas, and which of them a layer's edges and tours join.
/** @import { Area, Cities, Layer, Window } from "../../data/types.js" */
import { clamp } from "../../../common/numbers.js";
import { flatViewport, shares } from "../../map/viewport.js";

/** Marks have their usual size with this many cities. With more cities they are smaller. */
const USUAL_CITIES = 30;

export class Atlas {
  /** @param {Pick<Cities, "points">} cities @param {Window} window @param {Area} area */
  constructor({ points }, window, area) {
    const viewport = flatViewport(window, area);
    this.area = area;
    this.count = points.length;
    this.pixels = points.map(([x, y]) => {
      const [across, up] = shares(viewport, x, y);
      return viewport.pixel(across, up);
    });
    this.markSize = clamp((USUAL_CITIES / this.count) ** 0.35, 0.5, 1.15);
    /** Lines and ants shrink less than cities do, and they never grow. */
    this.lineSize = Math.min(this.markSize + 0.2, 1);
  }

  /** @param {number} edge */
  endsOf(edge) {
    return citiesOf(edge, this.count).map((city) => this.pixels[city]);
  }

  /**
   * Returns the cities of one of a layer's tours, in their order.
   * @param {Layer} layer
   * @param {number} row
   */
  tourOf({ at }, row) {
    return Array.from({ length: this.count }, (_, step) => at[row * this.count + step]);
  }
}

/**
 * Returns the two cities of an edge. `ants/solvers/tours/layers.py` numbers the edges.
 * @param {number} edge
 * @param {number} count The number of cities.
 */
export const citiesOf = (edge, count) => [Math.floor(edge / count), edge % count];

/**
 * Returns the pixel that is a share of the way from one pixel to another.
 * @param {number[]} from
 * @param {number[]} to
 * @param {number} share
 */
export const between = (from, to, share) =>
  from.map((start, axis) => start + share * (to[axis] - start));

/** @param {number[]} from @param {number[]} to */
export const distance = (from, to) => Math.hypot(to[0] - from[0], to[1] - from[1]);

/** @param {number[]} from @param {number[]} to */
export const headingOf = (from, to) => Math.atan2(to[1] - from[1], to[0] - from[0]);

/** @param {Pick<Cities, "names">} cities @param {number} city */
export const nameOf = ({ names }, city) => names[city] || `city ${city}`;
