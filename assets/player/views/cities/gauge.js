// Draws the gauge of stagnation under a map of cities.
/** @import { Area } from "../../data/types.js" */
import { FONT, tone } from "../../../common/theme.js";

/** In font sizes. */
const GAUGE_WIDTH = 9;

/**
 * The gauge is empty while a generation has fewer than two tours.
 * @param {CanvasRenderingContext2D} context
 * @param {Area} area
 * @param {number} fontSize
 * @param {number} stagnation In percent.
 * @param {string} colour
 */
export function drawGauge(context, { left, top, width, height }, fontSize, stagnation, colour) {
  const y = top + height + 0.9 * fontSize;
  Object.assign(context, { font: `${fontSize}px ${FONT}`, textBaseline: "middle" });
  Object.assign(context, { fillStyle: tone("faint"), textAlign: "left" });
  const word = width > 10 * fontSize ? "Stagnation " : "";
  context.fillText(word, left, y);
  const start = left + context.measureText(word).width;
  const length = Math.min(GAUGE_WIDTH * fontSize, left + width - start - 3 * fontSize);
  /** @param {number} share @param {string} fill */
  const bar = (share, fill) => {
    context.beginPath();
    context.roundRect(start, y - 0.25 * fontSize, share * Math.max(length, 0), 0.5 * fontSize, 9);
    context.fillStyle = fill;
    context.fill();
  };
  bar(1, tone("line"));
  if (!Number.isFinite(stagnation)) return;
  bar(stagnation / 100, colour);
  context.fillStyle = tone("ink");
  // Only tours that are all the same have 100%.
  context.fillText(`${Math.floor(stagnation + 1e-9)}%`, start + length + 0.5 * fontSize, y);
}
