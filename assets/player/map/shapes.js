// Draws lines, arrows, boxes and circles, given in shares of the window and cut to fit it.
// In a deep zoom their ends are billions of pixels away, which a canvas cannot draw.
/** @import { Viewport } from "../data/types.js" */
import { clamp } from "../../common/numbers.js";

const PIECES_ON_A_SURFACE = 28;

/**
 * Returns the part of a segment inside the window, as shares of its length.
 * @param {number[]} a
 * @param {number[]} b
 */
function visiblePart(a, b) {
  let from = 0;
  let to = 1;
  for (const axis of [0, 1]) {
    const run = b[axis] - a[axis];
    const enter = (-0.001 - a[axis]) / run;
    const leave = (1.001 - a[axis]) / run;
    from = Math.max(from, Math.min(enter, leave));
    to = Math.min(to, Math.max(enter, leave));
  }
  return from <= to ? [from, to] : null;
}

/**
 * Adds a segment to the path. With `drape` it follows the 3-D surface.
 * @param {CanvasRenderingContext2D} context
 * @param {Viewport} viewport
 * @param {number[]} a
 * @param {number[]} b
 */
export function segment(context, viewport, a, b, drape = false, joined = false) {
  const part = visiblePart(a, b);
  if (!part) return false;
  const length = Math.hypot(b[0] - a[0], b[1] - a[1]) * (part[1] - part[0]);
  const pieces = drape && !viewport.flat ? Math.ceil(length * PIECES_ON_A_SURFACE) || 1 : 1;
  for (let piece = 0; piece <= pieces; piece++) {
    const share = part[0] + ((part[1] - part[0]) * piece) / pieces;
    const [x, y] = viewport.pixel(a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1]));
    if (piece || (joined && part[0] === 0)) context.lineTo(x, y);
    else context.moveTo(x, y);
  }
  return part[1] === 1;
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Viewport} viewport
 * @param {number[]} a
 * @param {number[]} b
 */
export function stroke(context, viewport, a, b, arrow = false) {
  const { width, height } = viewport.area;
  if (Math.abs(b[0] - a[0]) * width + Math.abs(b[1] - a[1]) * height < 1) return;
  context.beginPath();
  if (segment(context, viewport, a, b) && arrow) {
    const [[x0, y0], [x, y]] = [viewport.pixel(a[0], a[1]), viewport.pixel(b[0], b[1])];
    const head = Math.min(3 + 3 * context.lineWidth, 0.7 * Math.hypot(x - x0, y - y0));
    const angle = Math.atan2(y - y0, x - x0);
    context.moveTo(x - head * Math.cos(angle - 0.45), y - head * Math.sin(angle - 0.45));
    context.lineTo(x, y);
    context.lineTo(x - head * Math.cos(angle + 0.45), y - head * Math.sin(angle + 0.45));
  }
  context.stroke();
}

/**
 * Draws a convex outline, and fills it with the share `shade` of the current opacity.
 * @param {CanvasRenderingContext2D} context
 * @param {Viewport} viewport
 * @param {number[][]} corners
 * @param {number} shade
 */
export function outline(context, viewport, corners, shade) {
  /** @param {number[][]} points @param {boolean} closed */
  const trace = (points, closed) => {
    context.beginPath();
    let joined = false;
    points.forEach((point, at) => {
      joined = segment(
        context,
        viewport,
        point,
        points[(at + 1) % points.length],
        true,
        joined || (closed && at > 0),
      );
    });
  };
  if (shade) {
    trace(
      corners.map((corner) => corner.map((share) => clamp(share, 0, 1))),
      true,
    );
    fill(context, shade);
  }
  trace(corners, false);
  context.stroke();
}

/** @param {number[]} low @param {number[]} high */
export function boxCorners(low, high) {
  const [left, bottom, right, top] = [...low, ...high].map((share) => clamp(share, -1, 2));
  return [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Viewport} viewport
 * @param {number[]} centre
 * @param {number} across
 * @param {number} up
 * @param {number} shade
 */
export function oval(context, viewport, [x, y], across, up, shade) {
  if (!viewport.flat || Math.hypot(x, y, across, up) > 10) {
    const corners = Array.from({ length: 60 }, (_, at) => [
      x + across * Math.cos((at * Math.PI) / 30),
      y + up * Math.sin((at * Math.PI) / 30),
    ]);
    return outline(context, viewport, corners, shade);
  }
  const [left, top] = viewport.pixel(x, y);
  const { width, height } = viewport.area;
  context.beginPath();
  context.ellipse(left, top, Math.abs(across * width), Math.abs(up * height), 0, 0, 2 * Math.PI);
  fill(context, shade);
  context.stroke();
}

/** @param {CanvasRenderingContext2D} context @param {number} shade */
function fill(context, shade) {
  const opacity = context.globalAlpha;
  context.globalAlpha *= shade;
  context.fill();
  context.globalAlpha = opacity;
}
