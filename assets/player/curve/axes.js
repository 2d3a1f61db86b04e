// Draws the curve's grid and tick labels.
/** @import { Area } from "../data/types.js" */
/** @import { Range } from "./ranges.js" */
import { rounded, whole } from "../../common/numbers.js";
import { roundValues } from "../../common/scales.js";
import { FONT, tone } from "../../common/theme.js";
import { writeIfFree } from "../map/text.js";

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/**
 * Formats ten to a power, such as 100 or 2·10⁻⁵.
 * @param {number} power
 */
function powerOfTen(power) {
  if (power >= -3 && power <= 4) return rounded(10 ** power);
  const exponent = Math.floor(power + 1e-9);
  const factor = Math.round(10 ** (power - exponent));
  const digits = [...String(Math.abs(exponent))]
    .map((digit) => SUPERSCRIPTS[Number(digit)])
    .join("");
  return `${factor > 1 ? `${factor}·` : ""}10${exponent < 0 ? "⁻" : ""}${digits}`;
}

/**
 * Returns the powers of ten that give 1, 2, 5, 10, 20 and so on.
 * @param {number} low
 * @param {number} high
 */
function onesTwosAndFives(low, high) {
  const decades = Array.from(
    { length: Math.ceil(high - low) + 1 },
    (_, at) => Math.floor(low) + at,
  );
  return decades
    .flatMap((decade) => [1, 2, 5].map((factor) => decade + Math.log10(factor)))
    .filter((power) => low <= power && power <= high);
}

/**
 * Returns the ticks of an axis, each with its share of the axis and its text.
 * @param {Range} range
 * @param {number} maxCount
 */
function marksOf({ low, high, log }, maxCount) {
  const fine = log && maxCount > 3 * (high - low);
  const values = fine
    ? onesTwosAndFives(low, high)
    : roundValues(low, high, log ? Math.min(maxCount, high - low) : maxCount);
  const digits = Math.ceil(Math.log10(Math.max(Math.abs(low), Math.abs(high)) / (high - low))) + 3;
  return values.map((value) => ({
    value: log ? 10 ** value : value,
    share: (value - low) / (high - low),
    text: log ? powerOfTen(value) : rounded(value, Math.min(digits, 15)),
  }));
}

/**
 * Returns the ticks of the vertical axis.
 * @param {number} height
 * @param {number} fontSize
 * @param {{up: Range, floor: number | null}} axes
 */
export const marksUp = (height, fontSize, { up, floor }) =>
  marksOf(up, height / (2.6 * fontSize))
    .filter(({ value }) => !floor || value >= 0.9 * floor)
    .map((mark) => (floor && mark.value < 1.1 * floor ? { ...mark, text: `≤${mark.text}` } : mark));

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Area} area
 * @param {number} fontSize
 * @param {{across: Range, last: number, title: string}} axes
 * @param {ReturnType<typeof marksUp>} marks
 * @param {Area[]} taken
 */
export function drawAxes(context, area, fontSize, { across, last, title }, marks, taken) {
  const { left, top, width, height } = area;
  Object.assign(context, {
    font: `${fontSize}px ${FONT}`,
    textBaseline: "middle",
    textAlign: "right",
  });
  /** @param {string} name @param {number[]} box */
  const drawLine = (name, [x, y, wide, tall]) => {
    context.fillStyle = tone(name);
    context.fillRect(Math.round(x), Math.round(y), wide, tall);
    context.fillStyle = tone("faint");
  };
  for (const { share, text } of marks) {
    const y = top + (1 - share) * height;
    drawLine("grid", [left, y, width, 1]);
    writeIfFree(context, text, [left - 5, Math.max(y, top + 0.3 * fontSize)], taken);
  }
  context.textAlign = "center";
  for (const { value, share } of marksOf(across, width / (5 * fontSize))) {
    if (value > last || Math.abs(value - Math.round(value)) > 1e-6) continue;
    drawLine("edge", [left + share * width, top + height, 1, 4]);
    const rightmost = width - context.measureText(whole(value)).width / 2;
    const x = left + Math.min(share * width, rightmost);
    writeIfFree(context, whole(value), [x, top + height + 1.1 * fontSize], taken);
  }
  drawLine("edge", [left, top + height, width, 1]);
  context.fillText(title, left + width / 2, top + height + 2.4 * fontSize);
}
