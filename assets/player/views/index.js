// Lists the views. The server names the one that suits a problem.
/** @import { Problem } from "../data/types.js" */
/** @import { View } from "../map/view.js" */
import { LAYERS } from "../map/layers.js";
import { OPTIMAL_TOUR } from "./cities/swatches.js";
import { CitiesView } from "./cities/view.js";
import { ContourView } from "./contour.js";
import { CurveView } from "./curve.js";
import { SliceView } from "./slice.js";
import { VariablesView } from "./variables/view.js";

/** @type {Record<string, new (problem: Problem) => View>} */
const VIEWS = {
  cities: CitiesView,
  contour: ContourView,
  curve: CurveView,
  slice: SliceView,
  variables: VariablesView,
};

/** The views' own layers that the viewer has to switch on. */
export const HIDDEN_AT_FIRST = [LAYERS.trails, LAYERS.points, OPTIMAL_TOUR.label];

/** @param {Problem} problem */
export const viewOf = (problem) => new VIEWS[problem.view](problem);
