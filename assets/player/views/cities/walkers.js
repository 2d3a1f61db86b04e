// Moves a few ants along their tours. When a generation ends, each ant finishes the edge that it is
// on, and then follows its new tour from that city. Every tour has every city, so no ant jumps.
/** @import { Layer } from "../../data/types.js" */
/** @import { Style } from "../../map/scene.js" */
/** @import { Atlas } from "./atlas.js" */
import { stamp } from "../../map/glyphs.js";
import { colourOf } from "../../map/scene.js";
import { between, distance, headingOf } from "./atlas.js";

/** In widths of the map for each second. */
const SPEED = 0.26;

export class Walkers {
  /** Each is a share of the way along an edge. @type {{from: number, to: number, share: number}[]} */
  #ants = [];
  #seconds = 0;

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Atlas} atlas
   * @param {Style} style
   * @param {Layer} layer It has a tour for each ant.
   * @param {number} seconds How long they have walked. With 0, each stands on its first edge.
   */
  draw(context, atlas, style, layer, seconds) {
    if (!seconds) this.#ants = [];
    const pixels = SPEED * atlas.area.width * Math.max(seconds - this.#seconds, 0);
    this.#seconds = seconds;
    const size = 1.25 * style.unit * atlas.lineSize;
    const colour = colourOf(style.roles[layer.role], style.colour);
    const look = { mark: "ant", colour, size, ratio: style.ratio };
    for (let row = 0; row < layer.count; row++) {
      const tour = atlas.tourOf(layer, row);
      this.#ants[row] ??= { from: tour[0], to: tour[1], share: 0.5 };
      const ant = this.#ants[row];
      walk(ant, atlas, tour, pixels);
      const [from, to] = [atlas.pixels[ant.from], atlas.pixels[ant.to]];
      const heading = headingOf(from, to);
      stamp(context, { ...look, heading, behind: 0, hollow: false }, between(from, to, ant.share));
    }
  }
}

/**
 * Moves an ant so many pixels along a tour, but no more than once around it.
 * @param {{from: number, to: number, share: number}} ant
 * @param {Atlas} atlas
 * @param {number[]} tour
 * @param {number} pixels
 */
export function walk(ant, atlas, tour, pixels) {
  let left = pixels;
  for (let edges = 0; left > 0 && edges <= tour.length; edges++) {
    const length = distance(atlas.pixels[ant.from], atlas.pixels[ant.to]);
    const rest = (1 - ant.share) * length;
    if (left < rest) {
      ant.share += left / length;
      return;
    }
    left -= rest;
    const next = tour[(tour.indexOf(ant.to) + 1) % tour.length];
    Object.assign(ant, { from: ant.to, to: next, share: 0 });
  }
}
