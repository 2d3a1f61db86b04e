// Draws the pheromone. A trail's width is proportional to its strength, and a weak one is paler.
/** @import { Layer } from "../../data/types.js" */
/** @import { Style } from "../../map/scene.js" */
/** @import { Atlas } from "./atlas.js" */
import { blend, rowOf } from "../../map/scene.js";

const FULL_WIDTH = 10;
/** Trails that are thinner than a pixel are drawn in this many shades, a path for each. */
const SHADES = 32;

/** @param {number} strength */
const shadeOf = (strength) => 0.9 * Math.sqrt(strength);

/** @param {Atlas} atlas @param {Style} style */
export const fullWidth = ({ markSize }, { unit }) => FULL_WIDTH * unit * markSize;

/**
 * Returns each edge with its strength, part of the way from an earlier layer.
 * @param {Layer} layer
 * @param {Layer | undefined} earlier
 * @param {number} progress
 */
function strengths(layer, earlier, progress) {
  const { ids = [], strength = [] } = layer;
  if (!earlier || progress >= 1) return Array.from(ids, (edge, row) => [edge, strength[row]]);
  const trails = Array.from(ids, (edge, row) => {
    const before = earlier.strength?.[rowOf(earlier, edge) ?? -1] ?? 0;
    return [edge, blend(before, strength[row], progress)];
  });
  for (const [row, edge] of earlier.ids?.entries() ?? []) {
    const isGone = rowOf(layer, edge) === undefined;
    if (isGone) trails.push([edge, blend(earlier.strength?.[row] ?? 0, 0, progress)]);
  }
  return trails;
}

/**
 * The context's stroke style and opacity are those of the strongest possible trail.
 * @param {CanvasRenderingContext2D} context
 * @param {Atlas} atlas
 * @param {Style} style
 * @param {Layer} layer
 * @param {Layer} [earlier]
 */
export function drawTrails(context, atlas, style, layer, earlier, progress = 1) {
  const opacity = context.globalAlpha;
  const full = fullWidth(atlas, style);
  const pixel = 1 / style.ratio;
  /** @type {number[][]} */
  const thin = Array.from({ length: SHADES + 1 }, () => []);
  const wide = [];
  for (const [edge, strength] of strengths(layer, earlier, progress)) {
    const width = full * strength;
    if (width > pixel) wide.push([edge, strength]);
    else thin[Math.round((SHADES * width) / pixel)].push(edge);
  }
  /** @param {number[]} edges @param {number} width @param {number} shade */
  const stroke = (edges, width, shade) => {
    context.beginPath();
    for (const edge of edges) {
      const [from, to] = atlas.endsOf(edge);
      context.moveTo(from[0], from[1]);
      context.lineTo(to[0], to[1]);
    }
    Object.assign(context, { lineWidth: width, globalAlpha: opacity * shade });
    context.stroke();
  };
  context.lineCap = "butt";
  thin.forEach((edges, shade) => {
    const share = shade / SHADES;
    if (share && edges.length) stroke(edges, pixel, share * shadeOf((share * pixel) / full));
  });
  for (const [edge, strength] of wide.reverse()) {
    context.lineCap = strength > 0.4 ? "round" : "butt"; // Round ends are slower to draw.
    stroke([edge], full * strength, shadeOf(strength));
  }
  context.globalAlpha = opacity;
}
