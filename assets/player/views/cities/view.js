// The view of tours: trails and tours on a map of cities.
/** @import { Area, Cities, Layer, Problem } from "../../data/types.js" */
/** @import { Panel } from "../../map/panel.js" */
/** @import { Hit, Style } from "../../map/scene.js" */
import { clamp, rounded } from "../../../common/numbers.js";
import { Backdrop } from "../../map/backdrop.js";
import { PlaneView } from "../plane.js";
import { Atlas, between, citiesOf, distance, nameOf } from "./atlas.js";
import { drawCities, drawMarks } from "./marks.js";
import { CitiesPainter, drawGround } from "./painter.js";
import { CITY, drawSwatch, OPTIMAL_TOUR } from "./swatches.js";
import { Walkers } from "./walkers.js";

/** A trail is pointed at from this many pixels away. */
const HIT_DISTANCE = 5;

export class CitiesView extends PlaneView {
  hasSurface = false;
  hasColourKey = false;
  hasFocus = false;
  drawSwatch = drawSwatch;

  /** @param {Problem} problem */
  constructor(problem) {
    super(problem);
    this.cities = /** @type {Cities} */ (problem.cities);
    this.extras = this.cities.optimalTour.length ? [OPTIMAL_TOUR] : [];
  }

  note() {
    const gauge = "Stagnation is the mean share of edges that two tours have in common.";
    return this.cities.rule ? gauge : `${gauge} The map may not be true to the distances.`;
  }

  symbols() {
    return [CITY];
  }

  backdrop() {
    return new Backdrop();
  }

  /** @param {Panel} panel */
  painter(panel) {
    return new CitiesPainter(panel);
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Area} area
   * @param {Style} style
   * @param {Layer[]} layers
   */
  drawStill(context, area, style, layers) {
    const atlas = new Atlas(this.cities, this.problem.box, area);
    drawGround(context, area);
    const drawn = drawMarks(context, atlas, style, layers);
    drawCities(context, atlas, style);
    const ants = layers.find(({ role }) => style.roles[role].mark === "ant");
    if (ants) new Walkers().draw(context, atlas, style, ants, 0);
    return drawn;
  }

  /**
   * Returns the city under a pixel, or else the strongest trail there.
   * @param {Panel} panel
   * @param {number[]} pixel
   */
  hitAt(panel, pixel) {
    const { frame, plan, camera, area } = panel;
    const city = super.hitAt(panel, pixel);
    const layer = frame?.layers.find(({ role }) => plan.roles[role].mark === "trail");
    if (city || !layer?.ids) return city;
    const atlas = new Atlas(this.cities, camera.window(), area);
    // The strongest trails come first.
    const row = layer.ids.findIndex(
      (edge) => distanceFrom(atlas.endsOf(edge), pixel) < HIT_DISTANCE,
    );
    return row < 0 ? undefined : { pixel, role: plan.roles[layer.role], layer, row };
  }

  /** @param {Hit} hit */
  describe({ role, layer: { ids, strength }, row }) {
    const { cities } = this;
    if (!ids || !strength) {
      const place = cities.points[row].map(
        (x, axis) => `${this.problem.names[axis]} ${rounded(x, 7)}`,
      );
      return [cities.names[row] || `City ${row}`, cities.rule ? place.join(", ") : ""];
    }
    const ends = citiesOf(ids[row], cities.points.length).map((city) => nameOf(cities, city));
    const share = rounded((100 * strength[row]) / strength[0], 2);
    return [role.label, `Between ${ends.join(" and ")}`, `${share}% of the strongest trail`];
  }

  /** @param {ArrayLike<number>} tour */
  solutionText(tour) {
    return Array.from(tour, (city) => this.cities.names[city] || city).join(", ");
  }
}

/**
 * Returns the distance of a pixel from the line between two others.
 * @param {number[][]} ends
 * @param {number[]} pixel
 */
function distanceFrom([from, to], pixel) {
  const along = (pixel[0] - from[0]) * (to[0] - from[0]) + (pixel[1] - from[1]) * (to[1] - from[1]);
  return distance(between(from, to, clamp(along / distance(from, to) ** 2 || 0, 0, 1)), pixel);
}
