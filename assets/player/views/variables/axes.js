// Places and draws the vertical axes, one for each variable.
/** @import { Area, Best, Window } from "../../data/types.js" */
import { clamp, rounded } from "../../../common/numbers.js";
import { ticks } from "../../../common/scales.js";
import { FONT, tone } from "../../../common/theme.js";
import { writeBesideMap } from "../../map/axes.js";
import { margins } from "../../map/layout.js";
import { writeIfFree } from "../../map/text.js";

/** In a deep zoom a point may be billions of pixels away, which a canvas cannot draw. */
const MAX_SHARES_OUTSIDE = 20;
/** If the names do not all fit, one in so many is written. */
const NAME_STEPS = [1, 2, 5, 10, 20, 50];
/** The width of a name such as x100, in font sizes. */
const LONGEST_NUMBERED_NAME = 2.6;
const BOUND_TINT = 0.13;

export class Axes {
  /** @param {Window} window @param {Area} area @param {Best} [best] The best point so far. */
  constructor(window, area, best) {
    this.best = best;
    this.window = window;
    this.area = area;
    this.count = window.length / 2;
    /** The distance between two axes, in pixels. */
    this.gap = area.width / this.count;
  }

  /** @param {number} axis */
  x(axis) {
    return this.area.left + (axis + 0.5) * this.gap;
  }

  /** @param {number} axis @param {number} value */
  share(axis, value) {
    const low = this.window[2 * axis];
    return (value - low) / (this.window[2 * axis + 1] - low);
  }

  /** @param {number} axis @param {number} value */
  y(axis, value) {
    const share = clamp(this.share(axis, value), -MAX_SHARES_OUTSIDE, MAX_SHARES_OUTSIDE);
    return this.area.top + (1 - share) * this.area.height;
  }

  /**
   * Returns the place of a pixel among the axes. It is a whole number on an axis.
   * @param {number} x
   */
  placeOf(x) {
    return clamp((x - this.area.left) / this.gap - 0.5, 0, this.count - 1);
  }

  /** @param {number} y */
  isInSight(y) {
    return y > this.area.top - 1 && y < this.area.top + this.area.height + 1;
  }
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Axes} axes
 * @param {string[]} names
 * @param {number} fontSize
 * @param {Area[]} taken
 */
export function drawAxes(context, axes, names, fontSize, taken) {
  const { area, gap, count, best } = axes;
  for (let axis = 0; axis < count; axis++) {
    const x = Math.round(axes.x(axis));
    if (best?.atBounds[axis]) {
      const width = Math.min(gap, 2.4 * fontSize);
      const isUpper = axes.share(axis, best.point[axis]) > 0.5;
      drawBoundMark(context, { ...area, left: x + 0.5 - width / 2, width }, isUpper);
    } else {
      context.fillStyle = tone(gap < 10 ? "grid" : "line");
      context.fillRect(x, area.top, 1, area.height);
    }
  }
  context.fillStyle = tone("line");
  for (const y of [area.top - 1, area.top + area.height])
    context.fillRect(area.left, y, area.width, 1);
  Object.assign(context, { font: `${fontSize}px ${FONT}`, fillStyle: tone("faint") });
  const marks = sharedTicks(axes).map(({ value, text }) => ({ text, y: axes.y(0, value) }));
  writeBesideMap(context, marks, area, fontSize, taken);
  drawNames(context, axes, names, best?.atBounds ?? [], fontSize, taken);
}

/**
 * Tints the column of a variable that is at a bound, with an arrowhead at that end.
 * @param {CanvasRenderingContext2D} context
 * @param {Area} column
 * @param {boolean} isUpper
 */
export function drawBoundMark(context, { left, top, width, height }, isUpper) {
  Object.assign(context, { fillStyle: tone("poor"), globalAlpha: BOUND_TINT });
  context.fillRect(left, top, width, height);
  context.globalAlpha = 1;
  context.fillRect(Math.floor(left + width / 2), top, 1, height);
  const middle = left + width / 2;
  const reach = clamp(width / 2, 3.5, 8);
  const [tip, inward] = isUpper ? [top, 1] : [top + height, -1];
  const base = tip + inward * Math.min(3 * reach, height / 2);
  context.fill(new Path2D(`M${middle} ${tip}L${middle - reach} ${base}H${middle + reach}z`));
}

/**
 * Returns the ticks of one scale for all the axes. There are none if their ranges differ.
 * @param {Axes} axes
 */
function sharedTicks({ window, area }) {
  const isShared = window.every((edge, at) => edge === window[at % 2]);
  return isShared ? ticks(window[0], window[1], clamp(area.height / 55, 3, 9)) : [];
}

/**
 * Writes the ends of each axis over the lines, unless the axes share one scale.
 * @param {CanvasRenderingContext2D} context
 * @param {Axes} axes
 * @param {number} fontSize
 * @param {Area[]} taken
 */
export function drawEnds(context, axes, fontSize, taken) {
  const { window, area, gap } = axes;
  if (sharedTicks(axes).length) return;
  Object.assign(context, {
    font: `${fontSize}px ${FONT}`,
    textAlign: "right",
    textBaseline: "middle",
    fillStyle: tone("faint"),
  });
  const rows = [area.top + area.height - 0.7 * fontSize, area.top + 0.7 * fontSize];
  const ends = Array.from({ length: axes.count }, (_, axis) => {
    const [low, high] = window.slice(2 * axis, 2 * axis + 2);
    const digits = (/** @type {number} */ edge) =>
      clamp(Math.ceil(Math.log10(Math.abs(edge) / (high - low))) + 2, 3, 14);
    return [low, high].map((edge) => rounded(edge, digits(edge)));
  });
  if (ends.flat().some((text) => context.measureText(text).width >= gap - fontSize)) {
    const words = ["low", "high"].map((text, end) => ({ text, y: rows[end] }));
    writeBesideMap(context, words, area, fontSize, taken);
    return;
  }
  for (const [axis, texts] of ends.entries()) {
    const x = axes.x(axis) - 0.6 * fontSize;
    for (const [end, text] of texts.entries()) {
      const start = area.left - margins(fontSize).left + context.measureText(text).width;
      writeIfFree(context, text, [Math.max(x, start), rows[end]], taken, "paper");
    }
  }
}

/**
 * Writes as many names as fit. Those of the variables at a bound come first.
 * @param {CanvasRenderingContext2D} context
 * @param {Axes} axes
 * @param {string[]} names
 * @param {ArrayLike<number>} atBounds
 * @param {number} fontSize
 * @param {Area[]} taken
 */
function drawNames(context, axes, names, atBounds, fontSize, taken) {
  const { area, gap } = axes;
  const widest = Math.max(...names.map((name) => context.measureText(name).width));
  const step = NAME_STEPS.find((each) => each * gap >= widest + 0.4 * fontSize) ?? names.length;
  const all = [...names.keys()];
  const wanted = [
    ...all.filter((axis) => atBounds[axis]),
    ...all.filter((axis) => (axis + 1) % step === 0),
    // Names that are words cannot be guessed from their neighbours.
    ...(widest > LONGEST_NUMBERED_NAME * fontSize ? all : [0]),
  ];
  const { left, right } = margins(fontSize);
  Object.assign(context, { textAlign: "center", textBaseline: "top" });
  for (const axis of new Set(wanted)) {
    context.font = `${atBounds[axis] ? 700 : 400} ${fontSize}px ${FONT}`;
    context.fillStyle = tone(atBounds[axis] ? "poor" : "faint");
    const half = context.measureText(names[axis]).width / 2;
    const x = clamp(axes.x(axis), area.left - left + half, area.left + area.width + right - half);
    writeIfFree(context, names[axis], [x, area.top + area.height + 0.5 * fontSize], taken);
  }
}
