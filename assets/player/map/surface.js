// Draws the landscape in 3-D, on the same canvas as the ants so that it needs no WebGL.
// The height of a point is its shade, so the colour key explains both.
/** @import { Area, Choices, Grid, Window } from "../data/types.js" */
import { freshContext, make } from "../../common/dom.js";
import { ramp, tone } from "../../common/theme.js";
import { shadeAt } from "./shades.js";

const RELIEF = 0.52;
const SHADES = 64;

export class Surface {
  #canvas = make("canvas");
  #viewportKey = "";
  /** @type {Grid | null} */
  #grid = null;

  /**
   * @param {Window} window
   * @param {Area} area
   * @param {Grid} grid
   * @param {Choices["angle"]} angle
   * @param {number} sign A maximum is shown as a peak.
   */
  viewport(window, area, grid, { turn, tilt }, sign) {
    const cos = Math.cos(turn);
    const sin = Math.sin(turn);
    const rise = Math.sin(tilt);
    const relief = sign * RELIEF * Math.cos(tilt);
    const span = Math.max(Math.abs(cos) + Math.abs(sin), 1.25);
    const scale = area.width / Math.max(span, span * rise + Math.abs(relief));
    /** @param {number} x @param {number} y */
    const shareOfGrid = (x, y) => [
      (x - grid.window[0]) / (grid.window[1] - grid.window[0]),
      (y - grid.window[2]) / (grid.window[3] - grid.window[2]),
    ];
    const [left, bottom] = shareOfGrid(window[0], window[2]);
    const [right, top] = shareOfGrid(window[1], window[3]);
    /** @param {number} across @param {number} up */
    const shade = (across, up) =>
      shadeAt(grid, left + across * (right - left), bottom + up * (top - bottom));
    /** @param {number} across @param {number} up */
    const pixel = (across, up) => {
      const depth = (across - 0.5) * sin + (up - 0.5) * cos;
      const height = relief * (shade(across, up) - 0.5) || 0;
      return [
        area.left + area.width / 2 + scale * ((across - 0.5) * cos - (up - 0.5) * sin),
        area.top + area.height / 2 - scale * (depth * rise + height),
      ];
    };
    return { window, area, flat: false, pixel, shade, sight: { cos, sin, rise, relief, scale } };
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {ReturnType<Surface["viewport"]>} viewport
   * @param {Grid} grid
   * @param {string} viewportKey Changes when the viewport does.
   * @param {number} ratio Its pixels to one of the page's.
   * @param {HTMLCanvasElement | null} cover A picture of the window, which is laid over the ground.
   */
  draw(context, viewport, grid, viewportKey, ratio, cover) {
    const { left, top, width, height } = viewport.area;
    if (viewportKey + ratio !== this.#viewportKey || grid !== this.#grid) {
      this.#viewportKey = viewportKey + ratio;
      this.#grid = grid;
      const side = Math.ceil(width * ratio);
      const texture = cover?.getContext("2d")?.getImageData(0, 0, cover.width, cover.height);
      freshContext(this.#canvas, side, side, 1).putImageData(render(viewport, side, texture), 0, 0);
    }
    context.drawImage(this.#canvas, left, top, width, height);
  }
}

/**
 * Walks each column of pixels over the ground, from near to far, and paints what is not yet hidden.
 * Every cell of the grid is visited, so its ripples cannot make a false pattern with a coarser
 * mesh.
 * @param {ReturnType<Surface["viewport"]>} viewport
 * @param {number} side
 * @param {ImageData} [texture]
 */
function render({ shade, sight, area }, side, texture) {
  const { cos, sin, rise, relief } = sight;
  const image = new ImageData(side, side);
  const { data } = image;
  const palette = ramp(tone("deep"), tone("shallow"), SHADES);
  const scale = (sight.scale * side) / area.width;
  const stride = 1 / scale;
  const nudge = 0.006;
  for (let column = 0; column < side; column++) {
    const aside = (column + 0.5 - side / 2) / scale;
    let last = Number.NaN;
    for (let depth = -0.71; depth < 0.71; depth += stride) {
      const across = 0.5 + aside * cos + depth * sin;
      const up = 0.5 - aside * sin + depth * cos;
      const here = across < 0 || across > 1 || up < 0 || up > 1 ? Number.NaN : shade(across, up);
      const row = Math.round(side / 2 - scale * (depth * rise + relief * (here - 0.5)));
      // Where the ground falls away on the screen, its underside is in sight.
      const under = row > last;
      const [from, to] = [
        Math.max(Math.min(row, last), 0),
        Math.min(Math.max(row, last), side - 1),
      ];
      last = row;
      for (let y = from, light = 0; y <= to; y++) {
        const at = 4 * (y * side + column);
        if (data[at + 3]) continue;
        light ||= lighting(relief * (shade(across + nudge * cos, up - nudge * sin) - here), under);
        const ground = palette[Math.round(here * SHADES)];
        const colour = texture ? covered(ground, texture, across, up) : ground;
        for (let part = 0; part < 3; part++) data[at + part] = colour[part] * light;
        data[at + 3] = 255;
      }
    }
  }
  return image;
}

/**
 * Returns the ground's colour under a texture.
 * @param {number[]} ground
 * @param {ImageData} texture
 * @param {number} across
 * @param {number} up
 */
function covered(ground, { data, width, height }, across, up) {
  const column = Math.min(Math.floor(across * width), width - 1);
  const row = Math.min(Math.floor((1 - up) * height), height - 1);
  const at = 4 * (row * width + column);
  const opacity = data[at + 3] / 255;
  return opacity
    ? ground.map((value, part) => value + opacity * (data[at + part] - value))
    : ground;
}

/**
 * Returns the brightness of a slope. The light comes from the left.
 * @param {number} climb The rise to the right.
 * @param {boolean} under
 */
const lighting = (climb, under) => (under ? 0.8 : 0.93) + 0.13 * Math.tanh(130 * climb || 0);
