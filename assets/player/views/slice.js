// A slice: the contour of two variables, while the others keep the values of the best point.
/** @import { Frame, Source, Through } from "../data/types.js" */
/** @import { Panel } from "../map/panel.js" */
import { Landscape } from "../map/landscape.js";
import { ContourView } from "./contour.js";

const MOVE_EVERY_MS = 1000;

class MovingLandscape extends Landscape {
  /** @type {Through | undefined} */
  #through;
  /** @type {Frame | undefined} */
  #lastFrame;
  #movedAt = -Infinity;

  /** @param {Panel} panel @param {boolean} playing */
  through({ frame, plan, problem }, playing) {
    const isTooSoon = playing && performance.now() - this.#movedAt < MOVE_EVERY_MS;
    if (!frame || frame === this.#lastFrame || isTooSoon) return this.#through;
    this.#lastFrame = frame;
    // The two variables on the map do not change the slice, so they are left at their lower bounds.
    const point = Array.from(frame.best?.point ?? [], (value, variable) =>
      problem.axes.includes(variable) ? problem.box[2 * problem.axes.indexOf(variable)] : value,
    );
    const key = point.join(";");
    if (key !== this.#through?.point) {
      this.#through = { point: key, query: plan.query, spent: frame.spent };
      this.#movedAt = performance.now();
    }
    return this.#through;
  }
}

export class SliceView extends ContourView {
  hasOwnShades = true;

  /** @param {boolean} isLive */
  note(isLive) {
    const point = isLive ? "the best point so far" : "one of the best points so far";
    return `This is a slice through ${point}, if there is one. All symbols are projected onto it, so the shade under an ant is not that ant's value.`;
  }

  /** @param {Source} source @param {() => void} changed */
  backdrop(source, changed) {
    return new MovingLandscape(source, this, changed);
  }
}
