// Draws the curve at any size: on the page, or on a slide.
/** @import { Area } from "../data/types.js" */
/** @import { Range } from "./ranges.js" */
/** @import { Level, Series } from "./series.js" */
import { clamp, lastAtMost } from "../../common/numbers.js";
import { FONT, tone, vivid } from "../../common/theme.js";
import { clipTo } from "../map/frame.js";
import { LINE_HEIGHT, shortened, wrapped, writeIfFree } from "../map/text.js";
import { drawAxes, marksUp } from "./axes.js";
import { drawCurveKey, drawEventMark, keyEntries, keyHeight } from "./key.js";
import { apart } from "./ranges.js";
import { drawTable, layOutTable } from "./table.js";

const MAX_POINTS = 600;
/** The least distance between two marks, in font sizes. Closer marks would hide the line. */
const BETWEEN_MARKS = 0.9;
const LINE_STYLES = {
  run: { width: 0.22, opacity: 1, dash: [] },
  generation: { width: 0.08, opacity: 0.4, dash: [] },
  band: { width: 0.09, opacity: 0.6, dash: [] },
  ghost: { width: 0.13, opacity: 1, dash: [4, 4] },
};

/**
 * @typedef {object} Curve Everything that is shown at one moment.
 * @property {Series[]} series
 * @property {number[]} reached How far each panel has come, on the horizontal axis.
 * @property {{text: string, colour: string}[]} notes They say why some runs have no line.
 * @property {Range} across
 * @property {Range} up
 * @property {number} last The end of the longest run.
 * @property {string} title The title of the horizontal axis.
 * @property {number | null} floor Smaller values are raised to this. It is null unless errors are drawn.
 * @property {Level[]} levels
 * @property {string[][]} table That of the sentence in Explain. It may have no rows.
 */

/** @param {Range} range @param {number} value */
export const shareOf = ({ low, high, log }, value) =>
  ((log ? Math.log10(value) : value) - low) / (high - low);

/** @param {Range} range @param {number} share */
export function valueAt({ low, high, log }, share) {
  const place = low + share * (high - low);
  return log ? 10 ** place : place;
}

/**
 * Returns a line's value at a place.
 * @param {Series} line
 * @param {number} x
 * @returns {number | undefined}
 */
export const heightAt = (line, x) => line.y[lastAtMost(line.x, x)];

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Area} room
 * @param {number} fontSize
 * @param {Curve} curve
 * @returns {Area} The plot area.
 */
export function drawCurve(context, room, fontSize, curve) {
  const { series, reached, across, up } = curve;
  const entries = keyEntries(context, series, room.width, fontSize);
  const below = Math.round(3.1 * fontSize + keyHeight(entries, fontSize));
  const marks = marksUp(room.height - below - 4, fontSize, curve);
  context.font = `${fontSize}px ${FONT}`;
  const widths = marks.map(({ text }) => context.measureText(text).width + 6);
  const left = Math.round(Math.max(4 * fontSize, ...widths));
  const area = {
    left: room.left + left,
    top: room.top + 4,
    width: room.width - left - 2,
    height: room.height - below - 4,
  };
  /** @param {number} x @param {number} y */
  const pixel = (x, y) => [
    area.left + area.width * Math.max(shareOf(across, x), 0),
    Number.isFinite(y) ? area.top + area.height * (1 - clamp(shareOf(up, y), -9, 9)) : Number.NaN,
  ];
  context.save();
  const table = curve.table.length ? layOutTable(context, room, fontSize, curve.table) : null;
  const taken = table ? [table.place] : [];
  drawAxes(context, area, fontSize, curve, marks, taken);
  drawCurveKey(
    context,
    entries,
    { ...room, top: area.top + area.height + 3.1 * fontSize },
    fontSize,
  );
  clipTo(context, area, 4);
  const ordered = ["band", "generation", "ghost", "run"].flatMap((kind) =>
    series.filter((line) => line.kind === kind),
  );
  const bands = series.filter(({ edges }) => edges);
  for (const band of bands) drawBand(context, band, reached[band.panel], pixel, bands.length);
  const ends = ordered.map((line) =>
    drawLine(context, line, Math.min(reached[line.panel], line.known ?? Infinity), pixel, fontSize),
  );
  for (const line of ordered) {
    let before = -Infinity;
    for (const { x, name } of line.events) {
      if (x > reached[line.panel]) break;
      const at = pixel(x, heightAt(line, x) ?? Number.NaN);
      if (!(at[0] - before > BETWEEN_MARKS * fontSize)) continue;
      const entry = entries.find(
        (other) => other.event === name && other.line.panel === line.panel,
      );
      drawEventMark(context, at, entry?.shape ?? 0, vivid(line.colour), fontSize);
      before = at[0];
    }
  }
  const ghost = ordered.find(({ kind }) => kind === "ghost");
  const named = ordered
    .map((line, at) => ({ line, end: ends[at] }))
    .filter(({ line, end }) => (line.kind === "run" || line === ghost) && Number.isFinite(end[1]));
  drawNames(context, area, fontSize, named, taken);
  drawNotes(context, area, fontSize, curve.notes, taken);
  for (const level of curve.levels) drawLevel(context, area, fontSize, up, level, taken);
  context.restore();
  if (table) drawTable(context, fontSize, table);
  return area;
}

/**
 * Draws a dotted line across the plot, with its text under it. A level out of sight is left out.
 * @param {CanvasRenderingContext2D} context
 * @param {Area} area
 * @param {number} fontSize
 * @param {Range} up
 * @param {Level} level
 * @param {Area[]} taken
 */
function drawLevel(context, { left, top, width, height }, fontSize, up, level, taken) {
  const y = Math.round(top + height * (1 - shareOf(up, level.height)));
  const hasRoomUnder = y <= top + height - 1.3 * fontSize;
  if (y < top || !(hasRoomUnder || level.isAlwaysShown)) return;
  Object.assign(context, {
    font: `${fontSize}px ${FONT}`,
    // A run soon passes a simple method, so that text stands where the runs arrive last.
    textAlign: level.isAlwaysShown ? "right" : "left",
    textBaseline: "middle",
  });
  context.fillStyle = tone("faint");
  for (let x = left; x < left + width; x += 6) context.fillRect(x, y, 2, 1);
  const x = level.isAlwaysShown ? left + width : left + 0.4 * fontSize;
  writeIfFree(context, level.text, [x, y + (hasRoomUnder ? 0.8 : -0.7) * fontSize], taken, "paper");
}

/**
 * Writes the notes in the bottom left corner, which a falling curve leaves free.
 * @param {CanvasRenderingContext2D} context
 * @param {Area} area
 * @param {number} fontSize
 * @param {Curve["notes"]} notes
 * @param {Area[]} taken
 */
function drawNotes(context, { left, top, width, height }, fontSize, notes, taken) {
  Object.assign(context, {
    font: `650 ${fontSize}px ${FONT}`,
    textAlign: "left",
    textBaseline: "middle",
  });
  const lines = notes.flatMap(({ text, colour }) =>
    wrapped(context, text, width - fontSize).map((line) => ({ line, colour })),
  );
  lines.forEach(({ line, colour }, at) => {
    const y = top + height - LINE_HEIGHT * fontSize * (lines.length - at);
    context.fillStyle = vivid(colour);
    writeIfFree(context, line, [left + 0.4 * fontSize, y], taken, "paper");
  });
}

/** @param {Series} line */
const colourOf = ({ kind, colour }) => (kind === "ghost" ? tone("quiet") : vivid(colour));

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Series} band
 * @param {number} reached
 * @param {(x: number, y: number) => number[]} pixel
 * @param {number} count The number of bands that are shown.
 */
function drawBand(context, { x, edges = [], colour }, reached, pixel, count) {
  const last = lastAtMost(x, reached);
  const stride = Math.ceil((last + 1) / MAX_POINTS);
  const [there, back] = edges.map((y) => {
    const side = [];
    for (let at = 0; at <= last; at += stride) side.push(pixel(x[at], y[at]));
    return [...side, pixel(reached, y[last])];
  });
  const known = (/** @type {number[]} */ _, /** @type {number} */ at) =>
    Number.isFinite(there[at][1] + back[at][1]);
  context.beginPath();
  for (const [across, down] of [...there.filter(known), ...back.filter(known).reverse()])
    context.lineTo(across, down);
  Object.assign(context, { fillStyle: vivid(colour), globalAlpha: count > 2 ? 0.08 : 0.14 });
  context.fill();
  context.globalAlpha = 1;
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Series} line
 * @param {number} reached
 * @param {(x: number, y: number) => number[]} pixel
 * @param {number} fontSize
 * @returns Its end.
 */
function drawLine(context, line, reached, pixel, fontSize) {
  const { x, y, stairs } = line;
  const { width, opacity, dash } = LINE_STYLES[line.kind];
  const last = lastAtMost(x, reached);
  const stride = Math.ceil((last + 1) / MAX_POINTS);
  let end = [Number.NaN, Number.NaN];
  /** @param {number[]} next */
  const extendTo = (next) => {
    if (!Number.isFinite(next[1])) return;
    if (stairs) context.lineTo(next[0], end[1]);
    context.lineTo(next[0], next[1]);
    end = next;
  };
  context.beginPath();
  for (let at = 0; at < last; at += stairs ? 1 : stride) {
    const next = pixel(x[at], y[at]);
    if (!(Math.abs(next[0] - end[0]) + Math.abs(next[1] - end[1]) < 1)) extendTo(next);
  }
  extendTo(pixel(x[last], y[last]));
  if (stairs || line.edges) extendTo(pixel(reached, y[last]));
  Object.assign(context, {
    strokeStyle: colourOf(line),
    lineWidth: width * fontSize,
    globalAlpha: opacity,
  });
  context.setLineDash(dash);
  context.stroke();
  context.setLineDash([]);
  context.globalAlpha = 1;
  return end;
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Area} area
 * @param {number} fontSize
 * @param {{line: Series, end: number[]}[]} named
 * @param {Area[]} taken
 */
function drawNames(context, { left, top, width, height }, fontSize, named, taken) {
  Object.assign(context, {
    font: `650 ${fontSize}px ${FONT}`,
    textAlign: "left",
    textBaseline: "middle",
  });
  const labels = named.map(({ line, end: [x, y] }) => {
    const text = shortened(context, line.name, width);
    const start = Math.min(x + 0.7 * fontSize, left + width - context.measureText(text).width);
    // With no room to its right, a name goes under its line, where a falling curve has not been.
    const under = y + 2 * fontSize < top + height ? 1 : -1;
    return { text, start, wanted: start < x + 0.4 * fontSize ? y + 1.1 * fontSize * under : y };
  });
  const wanted = labels.map((label) => label.wanted);
  const heights = apart(
    wanted,
    1.2 * fontSize,
    top + 0.6 * fontSize,
    top + height - 0.7 * fontSize,
  );
  named.forEach(({ line, end: [x, y] }, at) => {
    const { text, start } = labels[at];
    context.fillStyle = colourOf(line);
    writeIfFree(context, text, [start, heights[at]], taken, "paper");
    context.beginPath();
    context.arc(x, y, (line.kind === "run" ? 0.35 : 0.2) * fontSize, 0, 2 * Math.PI);
    context.fill();
  });
}
