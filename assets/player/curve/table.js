// Draws the table that belongs to a sentence of Explain. On the map it would hide what it is about.
/** @import { Area } from "../data/types.js" */
import { FONT, tone } from "../../common/theme.js";
import { shortened } from "../map/callouts.js";

// These lengths are in font sizes.
const ROW_HEIGHT = 1.35;
const PADDING = 0.55;
const COLUMN_GAP = 0.9;
const MAX_NAME_WIDTH = 9;

/**
 * Draws a table in the top right corner, which a falling curve leaves free.
 * @param {CanvasRenderingContext2D} context
 * @param {Area} area
 * @param {number} fontSize
 * @param {string[][]} table A heading may have two lines.
 */
export function drawTable(context, area, fontSize, [heading, ...rows]) {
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
  const place = { left: area.left + area.width - width - 4, top: area.top + 4 };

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
}
