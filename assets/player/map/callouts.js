// Draws the labels on a map. Each is in a rounded box, with a line to the mark that it names.
/** @import { Area } from "../data/types.js" */
import { clamp } from "../../common/numbers.js";
import { FONT, tone } from "../../common/theme.js";
import { EDGE, placeLabels } from "./labels.js";
import { LINE_HEIGHT, wrapped } from "./text.js";

/**
 * @typedef {object} Callout
 * @property {string} text
 * @property {Area} anchor
 * @property {boolean} inside
 * @property {boolean} strong Whether a sentence names its mark.
 */

/** @param {number[]} centre @param {number} reach @returns {Area} */
export const squareAround = ([x, y], reach) => ({
  left: x - reach,
  top: y - reach,
  width: 2 * reach,
  height: 2 * reach,
});

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Callout[]} callouts
 * @param {number} fontSize
 * @param {Area} bounds
 * @param {Area[]} glyphs
 * @param {Area[]} taken
 * @returns {Area[]} Where the labels are.
 */
export function drawCallouts(context, callouts, fontSize, bounds, glyphs, taken) {
  if (!callouts.length) return [];
  const ordered = [
    ...callouts.filter(({ strong }) => strong),
    ...callouts.filter(({ strong }) => !strong),
  ];
  const labels = ordered.map((callout) => {
    const size = (callout.strong ? 1.15 : 1) * fontSize;
    const font = `600 ${size}px ${FONT}`;
    const padding = 0.8 * fontSize;
    context.font = font;
    const lines = wrapped(context, callout.text, bounds.width - padding - 2 * EDGE);
    const width = Math.max(...lines.map((line) => context.measureText(line).width)) + padding;
    const lineHeight = LINE_HEIGHT * size;
    const height = lines.length * lineHeight + 0.25 * size;
    return { ...callout, font, lines, lineHeight, width, height };
  });
  const places = placeLabels(labels, bounds, glyphs, taken);
  Object.assign(context, { textAlign: "center", textBaseline: "middle", lineWidth: 1.2 });
  context.strokeStyle = tone("ink");
  for (const [at, place] of places.entries())
    if (place) pointAt(context, place, ordered[at].anchor);
  places.forEach((place, at) => {
    if (!place) return;
    const { left, top, width, height } = place;
    const { strong, font, lines, lineHeight } = labels[at];
    const [paper, ink] = strong ? ["ink", "paper"] : ["paper", "ink"];
    context.fillStyle = tone(paper);
    context.beginPath();
    context.roundRect(left, top, width, height, 4);
    context.fill();
    Object.assign(context, { fillStyle: tone(ink), font });
    const first = top + (height - (lines.length - 1) * lineHeight) / 2 + 0.5;
    for (const [row, line] of lines.entries())
      context.fillText(line, left + width / 2, first + row * lineHeight);
  });
  return places.filter((place) => place !== null);
}

/**
 * Draws a line from a label to the nearest point of its mark.
 * @param {CanvasRenderingContext2D} context
 * @param {Area} place
 * @param {Area} anchor
 */
function pointAt(context, place, anchor) {
  /** @param {Area} area @param {number[]} point */
  const nearest = ({ left, top, width, height }, [x, y]) => [
    clamp(x, left, left + width),
    clamp(y, top, top + height),
  ];
  const from = nearest(place, [anchor.left + anchor.width / 2, anchor.top + anchor.height / 2]);
  const { left, top, width, height } = anchor;
  const small = Math.max(width, height) < 60;
  const core = {
    left: left + width / 3,
    top: top + height / 3,
    width: width / 3,
    height: height / 3,
  };
  const to = nearest(small ? core : anchor, from);
  context.beginPath();
  context.moveTo(from[0], from[1]);
  context.lineTo(to[0], to[1]);
  context.stroke();
}
