// Draws the colour key: the landscape's shades with their real values, and which end is better.
/** @import { Area, Grid } from "../data/types.js" */
/** @import { Panel } from "./panel.js" */
import { FONT, tone } from "../../common/theme.js";
import { keyMarks } from "./shades.js";

/** The height of the key, in font sizes. */
export const KEY_HEIGHT = 2.3;
/** The gap between the bar and its words, in font sizes. */
const GAP = 0.9;

/**
 * Returns the grid that the key is for, and its panel's name if the panels' shades differ.
 * @param {Panel[]} panels
 * @param {number} lead
 */
export function keyOf(panels, lead) {
  const panel = panels.at(lead);
  const shadesDiffer = (panel?.choices.follow || panel?.view.hasOwnShades) && panels.length > 1;
  return {
    grid: panel?.view.hasColourKey ? panel.landscape : null,
    whose: shadesDiffer ? panel.plan.name : "",
  };
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Area} area
 * @param {number} fontSize
 * @param {Grid} grid
 * @param {string} whose Names the map, where the maps differ.
 */
export function drawKey(context, { left, top, width }, fontSize, grid, whose) {
  const marks = keyMarks(grid);
  if (!marks.length) return;
  const words = [whose ? `${whose}: better` : "Better", whose ? "worse" : "Worse"];
  Object.assign(context, { font: `${fontSize}px ${FONT}`, textBaseline: "middle" });
  const [before, after] = words.map((word) => context.measureText(word).width + GAP * fontSize);
  const length = Math.min(width - before - after - 1.5 * fontSize, 24 * fontSize);
  const start = left + (width - length + before - after) / 2;
  const shades = context.createLinearGradient(start, 0, start + length, 0);
  shades.addColorStop(0, tone("low"));
  shades.addColorStop(1, tone("high"));
  Object.assign(context, { fillStyle: shades, strokeStyle: tone("edge"), lineWidth: 1 });
  // A pointed end says that some values lie beyond it.
  const [leftPoint, rightPoint] = grid.cut.map((isCut) => (isCut ? 0.5 * fontSize : 0));
  const end = start + length;
  const [upper, middle, lower] = [0.3, 0.625, 0.95].map((down) => top + down * fontSize);
  context.beginPath();
  context.moveTo(start, upper);
  context.lineTo(end, upper);
  context.lineTo(end + rightPoint, middle);
  context.lineTo(end, lower);
  context.lineTo(start, lower);
  context.lineTo(start - leftPoint, middle);
  context.closePath();
  context.fill();
  context.stroke();
  Object.assign(context, { fillStyle: tone("faint"), textAlign: "right" });
  context.fillText(words[0], start - GAP * fontSize, middle);
  context.textAlign = "left";
  context.fillText(words[1], end + GAP * fontSize, middle);
  context.textAlign = "center";
  let free = -Infinity;
  for (const { shade, text } of marks) {
    const x = start + shade * length;
    const half = context.measureText(text).width / 2;
    if (x - half < free) continue;
    context.fillRect(x - 0.5, lower, 1, 0.25 * fontSize);
    context.fillText(text, x, top + 1.75 * fontSize);
    free = x + half + 0.4 * fontSize;
  }
}
