// Draws the table that belongs to a sentence of Explain. On the map it would hide what it is about.
/** @import { Area } from "../data/types.js" */
import { FONT, tone } from "../../common/theme.js";
import { shortened } from "../map/text.js";

// These lengths are in font sizes.
const ROW_HEIGHT = 1.35;
const PADDING = 0.55;
const COLUMN_GAP = 0.7;
const MAX_NAME_WIDTH = 12;
/** The pixels around the table. */
const MARGIN = 2;

/**
 * Places a table in the top right corner, which a falling curve leaves free. If it is too wide, it
 * loses its first columns of figures. The result in the last column always stays.
 * @param {CanvasRenderingContext2D} context
 * @param {Area} area
 * @param {number} fontSize
 * @param {string[][]} table A heading may have two lines.
 */
export function layOutTable(context, area, fontSize, [heading, ...rows]) {
  context.font = `${fontSize}px ${FONT}`;
  const headingLines = [0, 1].map((line) => heading.map((text) => text.split("\n")[line] ?? ""));
  const lines = [...headingLines, ...rows].map(([name, ...figures]) => [
    shortened(context, name, MAX_NAME_WIDTH * fontSize),
    ...figures,
  ]);
  const widths = heading.map((_, column) =>
    Math.max(...lines.map((line) => context.measureText(line[column]).width)),
  );
  const across = () =>
    widths.reduce((sum, width) => sum + width, 0) +
    (2 * PADDING + (widths.length - 1) * COLUMN_GAP) * fontSize;
  while (widths.length > 2 && across() > area.width - 2 * MARGIN)
    for (const list of [widths, ...lines]) list.splice(1, 1);
  const place = {
    left: area.left + area.width - across() - MARGIN,
    top: area.top + MARGIN,
    width: across(),
    height: (lines.length * ROW_HEIGHT + PADDING) * fontSize,
  };
  return { lines, widths, place };
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {number} fontSize
 * @param {ReturnType<typeof layOutTable>} table
 */
export function drawTable(context, fontSize, { lines, widths, place }) {
  context.beginPath();
  context.roundRect(place.left, place.top, place.width, place.height, 5);
  Object.assign(context, { fillStyle: tone("paper"), strokeStyle: tone("edge"), lineWidth: 1 });
  context.fill();
  context.stroke();
  context.textBaseline = "middle";
  lines.forEach((line, row) => {
    const y = place.top + (PADDING / 2 + (row + 0.55) * ROW_HEIGHT) * fontSize;
    const isHeading = row < 2;
    let x = place.left + PADDING * fontSize;
    line.forEach((text, column) => {
      const isResult = !isHeading && column === line.length - 1;
      context.font = `${isResult ? 650 : 400} ${fontSize}px ${FONT}`;
      context.fillStyle = tone(isHeading ? "faint" : "ink");
      context.textAlign = column ? "right" : "left";
      context.fillText(text, column ? x + widths[column] : x, y);
      x += widths[column] + COLUMN_GAP * fontSize;
    });
  });
}
