// Draws the pheromone. A trail's width is proportional to its strength, and a weak one is paler.
/** @import { Layer } from "../../data/types.js" */
/** @import { KeptParts } from "../../map/kept.js" */
/** @import { Glide, Style } from "../../map/scene.js" */
/** @import { Atlas } from "./atlas.js" */
import { blend, rowOf } from "../../map/scene.js";

const FULL_WIDTH = 10;
/**
 * A trail up to this many pixels wide is thin. It is drawn one pixel wide, which is much quicker,
 * and its shade makes up for the difference.
 */
const THIN = 1.5;
/** Thin trails have this many shades, with one path for each. */
const SHADES = 32;
/** Of more trails than this, the thin ones do not grow smoothly, so that their picture is kept. */
const MAX_GLIDING = 500;

/** @param {number} strength */
const shadeOf = (strength) => 0.9 * Math.sqrt(strength);

/** @param {Atlas} atlas @param {Style} style */
export const fullWidth = ({ markSize }, { unit }) => FULL_WIDTH * unit * markSize;

/**
 * Returns some of a layer's edges with their strengths, part of the way from the layer before.
 * @param {Layer} layer
 * @param {number} first The strongest trails are in the first rows.
 * @param {number} end
 * @param {Glide} [glide]
 */
function trailsOf({ role, ids = new Float64Array(), strength = ids }, first, end, glide) {
  const progress = glide?.progress ?? 1;
  const earlier = progress < 1 ? glide?.layers.find((other) => other.role === role) : undefined;
  const trails = [];
  for (let row = first; row < end; row++) {
    const before = earlier && (earlier.strength?.[rowOf(earlier, ids[row]) ?? -1] ?? 0);
    trails.push([ids[row], blend(before ?? strength[row], strength[row], progress)]);
  }
  return trails;
}

/**
 * The context has the trails' colour and their opacity.
 * @param {CanvasRenderingContext2D} context
 * @param {Atlas} atlas
 * @param {Style} style
 * @param {Layer} layer
 * @param {Glide} [glide]
 * @param {KeptParts} [kept]
 */
export function drawTrails(context, atlas, style, layer, glide, kept) {
  const thinnest = THIN / (style.ratio * fullWidth(atlas, style));
  const firstThin = layer.strength?.findIndex((strength) => strength <= thinnest) ?? -1;
  const gliding = layer.count > MAX_GLIDING && firstThin >= 0 ? firstThin : layer.count;
  const { strokeStyle } = context;
  const drawStill = (/** @type {CanvasRenderingContext2D} */ target) => {
    target.strokeStyle = strokeStyle;
    strokeTrails(target, atlas, style, trailsOf(layer, gliding, layer.count));
  };
  if (kept && gliding < layer.count) kept.draw(context, "trails", [layer], 1, drawStill);
  else drawStill(context);
  strokeTrails(context, atlas, style, trailsOf(layer, 0, gliding, glide));
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Atlas} atlas
 * @param {Style} style
 * @param {number[][]} trails Each is an edge and its strength.
 */
function strokeTrails(context, atlas, style, trails) {
  const opacity = context.globalAlpha;
  const full = fullWidth(atlas, style);
  const pixel = 1 / style.ratio;
  /** @type {number[][]} */
  const thin = Array.from({ length: SHADES + 1 }, () => []);
  const wide = [];
  for (const [edge, strength] of trails) {
    const width = full * strength;
    if (width > THIN * pixel) wide.push([edge, strength]);
    else thin[Math.round((SHADES * width) / (THIN * pixel))].push(edge);
  }
  /** @param {number[]} edges @param {number} width @param {number} shade */
  const stroke = (edges, width, shade) => {
    context.beginPath();
    for (const edge of edges) {
      const [from, to] = atlas.endsOf(edge);
      context.moveTo(from[0], from[1]);
      context.lineTo(to[0], to[1]);
    }
    context.lineWidth = width;
    context.globalAlpha = opacity * shade;
    context.stroke();
  };
  context.lineCap = "butt"; // A city covers each end, and round ends are slower to draw.
  thin.forEach((edges, shade) => {
    const share = (THIN * shade) / SHADES;
    if (share && edges.length) stroke(edges, pixel, share * shadeOf((share * pixel) / full));
  });
  for (const [edge, strength] of wide) stroke([edge], full * strength, shadeOf(strength));
  context.globalAlpha = opacity;
}
