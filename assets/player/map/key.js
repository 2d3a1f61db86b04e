// The colour key: the landscape's shades with their real values, and which end is better.
/** @import { Area, Grid } from "../data/types.js" */
/** @import { Panel } from "./panel.js" */
import { FONT, tone } from "../../common/theme.js";
import { keyMarks } from "./shades.js";

/** Its height, in font sizes. */
export const KEY_HEIGHT = 2.3;

/** The grid that the key is for, and whose it is if the panels' shades differ. @param {Panel[]} panels @param {number} lead */
export function keyOf(panels, lead) {
  const panel = panels.at(lead);
  const own = panel?.choices.follow && panels.length > 1;
  return {
    grid: (panel?.problem.dim === 2 && panel.land) || null,
    whose: own ? panel.plan.name : "",
  };
}

/**
 * @param {CanvasRenderingContext2D} pen @param {Area} area @param {number} type The font's size.
 * @param {Grid} grid @param {string} whose Names the map, where the maps differ.
 */
export function drawKey(pen, { left, top, width }, type, grid, whose) {
  const marks = keyMarks(grid);
  if (!marks.length) return;
  const words = [whose ? `${whose}: better` : "Better", whose ? "worse" : "Worse"];
  Object.assign(pen, { font: `${type}px ${FONT}`, textBaseline: "middle" });
  const [before, after] = words.map((word) => pen.measureText(word).width + 0.6 * type);
  const length = Math.min(width - before - after - 1.5 * type, 24 * type);
  const start = left + (width - length + before - after) / 2;
  const shades = pen.createLinearGradient(start, 0, start + length, 0);
  shades.addColorStop(0, tone("low"));
  shades.addColorStop(1, tone("high"));
  Object.assign(pen, { fillStyle: shades, strokeStyle: tone("edge"), lineWidth: 1 });
  pen.fillRect(start, top + 0.3 * type, length, 0.65 * type);
  pen.strokeRect(start, top + 0.3 * type, length, 0.65 * type);
  Object.assign(pen, { fillStyle: tone("faint"), textAlign: "right" });
  pen.fillText(words[0], start - 0.6 * type, top + 0.65 * type);
  pen.textAlign = "left";
  pen.fillText(words[1], start + length + 0.6 * type, top + 0.65 * type);
  pen.textAlign = "center";
  const crowded = marks.some(({ text }) => pen.measureText(text).width > length / 4 - 4);
  for (const { shade, text } of marks) {
    if (crowded && shade % 0.5) continue;
    pen.fillRect(start + shade * length - 0.5, top + 0.95 * type, 1, 0.2 * type);
    pen.fillText(text, start + shade * length, top + 1.75 * type);
  }
}
