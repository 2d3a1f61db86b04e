// Draws the figures that belong to a map of cities: a sentence's table, and the stagnation gauge.
/** @import { Area } from "../../data/types.js" */
import { FONT, tone } from "../../../common/theme.js";
import { shortened } from "../../map/callouts.js";
import { overlap } from "../../map/labels.js";

// These lengths are in font sizes.
const ROW_HEIGHT = 1.35;
const PADDING = 0.55;
const COLUMN_GAP = 0.9;
const MAX_NAME_WIDTH = 7;
const GAUGE_WIDTH = 9;

/**
 * Draws a table in the corner where it covers least.
 * @param {CanvasRenderingContext2D} context
 * @param {Area} area
 * @param {number} fontSize
 * @param {string[][]} table A heading may have two lines.
 * @param {Area[]} marks What should stay in sight.
 * @returns {Area} Where the table is.
 */
export function drawTable(context, area, fontSize, [heading, ...rows], marks) {
  context.font = `600 ${fontSize}px ${FONT}`;
  const headingLines = [0, 1].map((line) => heading.map((text) => text.split("\n")[line] ?? ""));
  const lines = [...headingLines, ...rows].map(([name, ...figures]) => [
    shortened(context, name, MAX_NAME_WIDTH * fontSize),
    ...figures,
  ]);
  const widths = heading.map((_, column) =>
    Math.max(...lines.map((line) => context.measureText(line[column]).width / fontSize)),
  );
  const across = widths.reduce((sum, width) => sum + width + COLUMN_GAP, 2 * PADDING - COLUMN_GAP);
  const size = Math.min(fontSize, (area.width - 8) / across);
  const [width, height] = [across * size, (lines.length * ROW_HEIGHT + PADDING) * size];
  const corners = [area.top + area.height - height - 4, area.top + 4].flatMap((top) =>
    [area.left + 4, area.left + area.width - width - 4].map((left) => ({
      left,
      top,
      width,
      height,
    })),
  );
  const covered = (/** @type {Area} */ corner) =>
    marks.reduce((sum, mark) => sum + overlap(corner, mark), 0);
  const [place] = corners.sort((one, other) => covered(one) - covered(other));

  context.beginPath();
  context.roundRect(place.left, place.top, width, height, 5);
  Object.assign(context, { fillStyle: tone("paper"), strokeStyle: tone("edge"), lineWidth: 1 });
  context.fill();
  context.stroke();
  context.textBaseline = "middle";
  lines.forEach((line, row) => {
    const y = place.top + (PADDING / 2 + (row + 0.55) * ROW_HEIGHT) * size;
    const isHeading = row < headingLines.length;
    let x = place.left + PADDING * size;
    line.forEach((text, column) => {
      const isResult = !isHeading && column === line.length - 1;
      context.font = `${isResult ? 650 : 400} ${size}px ${FONT}`;
      context.fillStyle = tone(isHeading ? "faint" : "ink");
      context.textAlign = column ? "right" : "left";
      context.fillText(text, column ? x + widths[column] * size : x, y);
      x += (widths[column] + COLUMN_GAP) * size;
    });
  });
  return place;
}

/**
 * Draws the gauge under a map. It is empty while a generation has fewer than two tours.
 * @param {CanvasRenderingContext2D} context
 * @param {Area} area
 * @param {number} fontSize
 * @param {number} stagnation
 * @param {string} colour
 */
export function drawGauge(context, { left, top, width, height }, fontSize, stagnation, colour) {
  const y = top + height + 0.9 * fontSize;
  Object.assign(context, { font: `${fontSize}px ${FONT}`, textBaseline: "middle" });
  Object.assign(context, { fillStyle: tone("faint"), textAlign: "left" });
  context.fillText("Stagnation", left, y);
  const start = left + context.measureText("Stagnation ").width + 0.2 * fontSize;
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
  bar(stagnation, colour);
  context.fillStyle = tone("ink");
  // Only tours that are all the same have 100%.
  context.fillText(`${Math.floor(100 * stagnation + 1e-9)}%`, start + length + 0.5 * fontSize, y);
}
