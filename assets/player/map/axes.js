// A map's border and axes.
/** @import { View } from "../data/types.js" */
import { rounded } from "../../common/numbers.js";
import { ticks } from "../../common/scales.js";
import { FONT, tone } from "../../common/theme.js";
import { shares } from "./scene.js";

/** @param {CanvasRenderingContext2D} pen @param {View} view @param {number} dim @param {number} type The font's size. */
export function drawAxes(pen, view, dim, type) {
  const { window, area } = view;
  const bottom = area.top + area.height;
  const across = view.flat ? ticks(window[0], window[1], Math.min(area.width / 55, 9)) : [];
  const up = view.flat ? ticks(window[2], window[3], Math.min(area.height / 55, 9)) : [];
  Object.assign(pen, {
    font: `${type}px ${FONT}`,
    fillStyle: tone("faint"),
    strokeStyle: tone("line"),
    lineWidth: 1,
  });
  if (view.flat) pen.strokeRect(area.left - 0.5, area.top - 0.5, area.width + 1, area.height + 1);
  Object.assign(pen, { textAlign: "center", textBaseline: "top" });
  if (!across.length || (dim === 2 && !up.length)) {
    const side = window[1] - window[0];
    const centre = [0, 2].slice(0, dim).map((at) => {
      const middle = (window[at] + window[at + 1]) / 2;
      return rounded(
        middle,
        Math.min(Math.max(Math.ceil(Math.log10(Math.abs(middle) / side)) + 1, 2), 14),
      );
    });
    const text = `${rounded(side, 2)} wide, around (${centre.join(", ")})`;
    pen.fillText(
      view.flat ? text : `${text}. Height by rank.`,
      area.left + area.width / 2,
      bottom + 5,
      area.width,
    );
    if (dim === 2) return;
  }
  for (const { value, text } of across)
    pen.fillText(text, view.pixel(shares(view, value, 0)[0], 0)[0], bottom + 5);
  Object.assign(pen, { textAlign: "right", textBaseline: "middle" });
  for (const { value, text } of up)
    pen.fillText(text, area.left - 4, view.pixel(0, shares(view, 0, value)[1])[1], area.left - 4);
}
