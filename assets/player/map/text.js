// Writes text on a canvas so that it is whole and covers no other text. Text is never made smaller
// to fit: it is broken into lines, or left out.
/** @import { Area } from "../data/types.js" */
import { FONT, tone } from "../../common/theme.js";
import { overlap } from "./labels.js";

/** The distance between two lines, in font sizes. */
export const LINE_HEIGHT = 1.2;
/** The pixels that stay free on each side of a text. */
const GAP = 2;

/**
 * Breaks a text into lines that fit a width in the context's font.
 * @param {CanvasRenderingContext2D} context
 * @param {string} text
 * @param {number} width
 */
export function wrapped(context, text, width) {
  if (text && context.measureText(text).width <= width) return [text];
  /** @type {string[]} */
  const lines = [];
  for (const word of text.split(" ").filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length && context.measureText(longer).width <= width)
      lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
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

/**
 * Writes a line in the context's style, unless its place is taken. It then takes that place.
 * @param {CanvasRenderingContext2D} context
 * @param {string} text
 * @param {number[]} at
 * @param {Area[]} taken
 * @param {string} [outline] The tone of an outline, for text that stands on other marks.
 */
export function writeIfFree(context, text, [x, y], taken, outline) {
  const ink = context.measureText(text);
  const place = {
    left: x - ink.actualBoundingBoxLeft - GAP,
    top: y - ink.actualBoundingBoxAscent,
    width: ink.actualBoundingBoxLeft + ink.actualBoundingBoxRight + 2 * GAP,
    height: ink.actualBoundingBoxAscent + ink.actualBoundingBoxDescent,
  };
  if (taken.some((other) => overlap(place, other))) return;
  taken.push(place);
  if (outline) {
    Object.assign(context, { strokeStyle: tone(outline), lineWidth: 3, lineJoin: "round" });
    context.strokeText(text, x, y);
  }
  context.fillText(text, x, y);
}

/**
 * Does the same for a line that runs upward, and is centred on a pixel.
 * @param {CanvasRenderingContext2D} context
 * @param {string} text
 * @param {number[]} at
 * @param {number} size The context's font size.
 * @param {Area[]} taken
 * @param {string} [outline]
 */
export function writeUpward(context, text, [x, y], size, taken, outline) {
  const height = context.measureText(text).width + 2 * GAP;
  const place = { left: x - size / 2, top: y - height / 2, width: size, height };
  if (taken.some((other) => overlap(place, other))) return;
  taken.push(place);
  context.save();
  context.translate(x, y);
  context.rotate(-Math.PI / 2);
  Object.assign(context, { textAlign: "center", textBaseline: "middle" });
  writeIfFree(context, text, [0, 0], [], outline);
  context.restore();
}

/**
 * Writes bold text with an outline on a map. Its first line is centred on a pixel.
 * @param {CanvasRenderingContext2D} context
 * @param {string} text
 * @param {number[]} at
 * @param {number} size
 * @param {Area[]} taken
 * @param {number} [width] A wider text is broken into lines.
 */
export function write(context, text, [x, y], size, taken, width = Infinity) {
  context.save();
  Object.assign(context, { font: `600 ${size}px ${FONT}`, fillStyle: tone("ink") });
  Object.assign(context, { textAlign: "center", textBaseline: "middle" });
  for (const [at, line] of wrapped(context, text, width).entries())
    writeIfFree(context, line, [x, y + at * LINE_HEIGHT * size], taken, "rim");
  context.restore();
}

/**
 * Writes a note along the top of a map.
 * @param {CanvasRenderingContext2D} context
 * @param {string} text
 * @param {Area} area
 * @param {number} size
 * @param {Area[]} taken
 */
export function writeNote(context, text, { left, top, width }, size, taken) {
  write(context, text, [left + width / 2, top + size], size, taken, width - size);
}
