// Draws the labels on a map. Each is in a rounded box, with a line to the mark that it names.
/** @import { Area } from "../data/types.js" */
import { clamp } from "../../common/numbers.js";
import { FONT, tone } from "../../common/theme.js";
import { placeLabels } from "./labels.js";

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
  const sizeOf = (/** @type {Callout} */ { strong }) => (strong ? 1.15 : 0.95) * fontSize;
  const fontOf = (/** @type {Callout} */ callout) => `600 ${sizeOf(callout)}px ${FONT}`;
  const labels = ordered.map((callout) => {
    context.font = fontOf(callout);
    const width = context.measureText(callout.text).width + 0.8 * fontSize;
    return { ...callout, width, height: 1.45 * sizeOf(callout), optional: !callout.strong };
  });
  const places = placeLabels(labels, bounds, glyphs, taken);
  Object.assign(context, { textAlign: "center", textBaseline: "middle", lineWidth: 1.2 });
  context.strokeStyle = tone("ink");
  for (const [at, place] of places.entries())
    if (place) pointAt(context, place, ordered[at].anchor);
  places.forEach((place, at) => {
    if (!place) return;
    const { left, top, width, height } = place;
    const [paper, ink] = ordered[at].strong ? ["ink", "paper"] : ["paper", "ink"];
    context.fillStyle = tone(paper);
    context.beginPath();
    context.roundRect(left, top, width, height, 4);
    context.fill();
    Object.assign(context, { fillStyle: tone(ink), font: fontOf(ordered[at]) });
    context.fillText(ordered[at].text, left + width / 2, top + height / 2 + 0.5);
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

/**
 * Writes text with an outline, centred on a pixel.
 * @param {CanvasRenderingContext2D} context
 * @param {string} text
 * @param {number[]} at
 * @param {number} size
 */
export function write(context, text, [x, y], size) {
  context.save();
  Object.assign(context, {
    font: `600 ${size}px ${FONT}`,
    textAlign: "center",
    textBaseline: "middle",
  });
  Object.assign(context, { strokeStyle: tone("rim"), fillStyle: tone("ink") });
  Object.assign(context, { lineWidth: 3, lineJoin: "round" });
  context.strokeText(text, x, y);
  context.fillText(text, x, y);
  context.restore();
}

/**
 * Returns a text, cut with an ellipsis if it is too wide.
 * @param {CanvasRenderingContext2D} context
 * @param {string} text
 * @param {number} maxWidth In pixels.
 */
export function shortened(context, text, maxWidth) {
  const share = maxWidth / context.measureText(text).width;
  return share >= 1 ? text : `${text.slice(0, Math.max(Math.floor(share * text.length) - 2, 1))}…`;
}
