// The curve's grid and tick labels.
/** @import { Area } from "../data/types.js" */
/** @import { Range } from "./ranges.js" */
import { rounded, whole } from "../../common/numbers.js";
import { roundValues } from "../../common/scales.js";
import { FONT, tone } from "../../common/theme.js";
import { FLOOR } from "./series.js";

const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** @param {number} power */
function powerOfTen(power) {
  if (power >= -3 && power <= 4) return rounded(10 ** power);
  const exponent = Math.floor(power + 1e-9);
  const factor = Math.round(10 ** (power - exponent));
  const digits = [...String(Math.abs(exponent))].map((digit) => RAISED[Number(digit)]).join("");
  return `${factor > 1 ? `${factor}·` : ""}10${exponent < 0 ? "⁻" : ""}${digits}`;
}

/** The powers of ten that give 1, 2, 5, 10, 20 and so on. @param {number} low @param {number} high */
function onesTwosAndFives(low, high) {
  const decades = Array.from(
    { length: Math.ceil(high - low) + 1 },
    (_, at) => Math.floor(low) + at,
  );
  return decades
    .flatMap((decade) => [1, 2, 5].map((factor) => decade + Math.log10(factor)))
    .filter((power) => low <= power && power <= high);
}

/** Each at its share of the axis. @param {Range} range @param {number} most */
function marksOf({ low, high, log }, most) {
  const fine = log && most > 3 * (high - low);
  const values = fine
    ? onesTwosAndFives(low, high)
    : roundValues(low, high, log ? Math.min(most, high - low) : most);
  const digits = Math.ceil(Math.log10(Math.max(Math.abs(low), Math.abs(high)) / (high - low))) + 3;
  return values.map((value) => ({
    value: log ? 10 ** value : value,
    share: (value - low) / (high - low),
    text: log ? powerOfTen(value) : rounded(value, Math.min(digits, 15)),
  }));
}

/**
 * @param {CanvasRenderingContext2D} pen @param {Area} area @param {number} type The font's size.
 * @param {{across: Range, up: Range, last: number, title: string, floored: boolean}} axes
 */
export function drawAxes(pen, area, type, { across, up, last, title, floored }) {
  const { left, top, width, height } = area;
  Object.assign(pen, { font: `${type}px ${FONT}`, textBaseline: "middle", textAlign: "right" });
  /** @param {string} name @param {number[]} box */
  const rule = (name, [x, y, wide, tall]) => {
    pen.fillStyle = tone(name);
    pen.fillRect(Math.round(x), Math.round(y), wide, tall);
    pen.fillStyle = tone("faint");
  };
  for (const { value, share, text } of marksOf(up, height / (2.6 * type))) {
    const y = top + (1 - share) * height;
    if (floored && value < 0.9 * FLOOR) continue;
    rule("grid", [left, y, width, 1]);
    pen.fillText(floored && value < 1.1 * FLOOR ? `≤${text}` : text, left - 5, y, 4 * type - 6);
  }
  pen.textAlign = "center";
  for (const { value, share } of marksOf(across, width / (5 * type))) {
    if (value > last || Math.abs(value - Math.round(value)) > 1e-6) continue;
    rule("edge", [left + share * width, top + height, 1, 4]);
    const rightmost = width - pen.measureText(whole(value)).width / 2;
    pen.fillText(
      whole(value),
      left + Math.min(share * width, rightmost),
      top + height + 1.1 * type,
    );
  }
  rule("edge", [left, top + height, width, 1]);
  pen.fillText(title, left + width / 2, top + height + 2.4 * type);
}
