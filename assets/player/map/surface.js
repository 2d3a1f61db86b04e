// The landscape in 3-D, on the same canvas as the ants so that it needs no WebGL.
// Height is the level, as the contour's shade is, so that any function shows its shape.
/** @import { Choices, Grid, View, Window } from "../data/types.js" */
import { freshContext, make } from "../../common/dom.js";
import { clamp } from "../../common/numbers.js";
import { ramp, tone } from "../../common/theme.js";

const RELIEF = 0.3;

/** A grid's level at a point, or NaN in a hole. @param {Grid} grid @param {number} x @param {number} y */
function levelAt({ window, size, levels }, x, y) {
  const across = clamp((x - window[0]) / (window[1] - window[0]), 0, 0.999999) * (size - 1);
  const up = clamp((y - window[2]) / (window[3] - window[2]), 0, 0.999999) * (size - 1);
  const [at, right, above] = [Math.floor(up) * size + Math.floor(across), across % 1, up % 1];
  const along = (/** @type {number} */ from) =>
    levels[from] * (1 - right) + levels[from + 1] * right;
  return along(at) * (1 - above) + along(at + size) * above;
}

export class Surface {
  #canvas = make("canvas");
  #look = "";
  /** @type {Grid | null} */
  #grid = null;

  /**
   * @param {Window} window @param {View["area"]} area @param {Grid} grid
   * @param {Choices["angle"]} angle @param {number} sign A maximum is shown as a peak.
   */
  view(window, area, grid, { turn, tilt }, sign) {
    const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
    const scale = area.width / Math.max(Math.abs(cos) + Math.abs(sin), 1.25);
    /** @param {number} across @param {number} up */
    const level = (across, up) =>
      levelAt(
        grid,
        window[0] + across * (window[1] - window[0]),
        window[2] + up * (window[3] - window[2]),
      );
    /** @param {number} across @param {number} up */
    const depth = (across, up) => (across - 0.5) * sin + (up - 0.5) * cos;
    /** @param {number} across @param {number} up */
    const pixel = (across, up) => {
      const height = sign * RELIEF * (level(across, up) - 0.5) || 0;
      return [
        area.left + area.width / 2 + scale * ((across - 0.5) * cos - (up - 0.5) * sin),
        area.top +
          area.height / 2 -
          scale * (depth(across, up) * Math.sin(tilt) + height * Math.cos(tilt)),
      ];
    };
    return { window, area, flat: false, pixel, level, depth };
  }

  /**
   * @param {CanvasRenderingContext2D} pen @param {ReturnType<Surface["view"]>} view @param {Grid} grid
   * @param {string} look Changes when the view does. @param {number} cells Along one side.
   */
  draw(pen, view, grid, look, cells) {
    const [width, height] = [pen.canvas.clientWidth, pen.canvas.clientHeight];
    if (look + cells !== this.#look || grid !== this.#grid) {
      [this.#look, this.#grid] = [look + cells, grid];
      paint(freshContext(this.#canvas, width, height), view, cells);
    }
    pen.drawImage(this.#canvas, 0, 0, width, height);
  }
}

/** From the far side to the near. @param {CanvasRenderingContext2D} pen @param {ReturnType<Surface["view"]>} view @param {number} cells */
function paint(pen, view, cells) {
  const order = (/** @type {boolean} */ reversed) =>
    Array.from({ length: cells }, (_, at) => (reversed ? cells - 1 - at : at) / cells);
  const [deep, high, step] = [tone("deep"), tone("shallow"), 1 / cells];
  const shades = ramp(deep, high, 32);
  for (const up of order(view.depth(0.5, 1) > 0)) {
    for (const across of order(view.depth(1, 0.5) > 0)) {
      const [near, far] = [view.level(across, up), view.level(across + step, up + step)];
      if (Number.isNaN(near + far)) continue;
      const light = 0.95 + 0.13 * Math.tanh(((far - near) * cells) / 5);
      pen.fillStyle = `rgb(${shades[Math.round(16 * (near + far))].map((part) => part * light)})`;
      pen.beginPath();
      // The cells overlap a little, or the page would show through their seams.
      for (const [right, above] of [
        [-0.1, -0.1],
        [1.1, -0.1],
        [1.1, 1.1],
        [-0.1, 1.1],
      ]) {
        const [x, y] = view.pixel(across + right * step, up + above * step);
        pen.lineTo(x, y);
      }
      pen.fill();
    }
  }
}
