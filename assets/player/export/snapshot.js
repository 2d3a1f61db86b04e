// A picture of the player. Plotly's own leaves the canvases out, so this paints every part in place.
import { byId, freshContext, make, plotly } from "../../common/dom.js";
import { tone } from "../../common/theme.js";

const PARTS = ".panel, #sentence, #pseudocode, .curve, #scores, #legend";

export async function snapshot() {
  const element = byId("player");
  const parts = [...element.querySelectorAll(PARTS)].filter((part) => part.checkVisibility());
  const boxes = parts.map((part) => part.getBoundingClientRect());
  const [left, top] = [
    Math.min(...boxes.map((box) => box.left)) - 12,
    Math.min(...boxes.map((box) => box.top)) - 12,
  ];
  const [right, bottom] = [
    Math.max(...boxes.map((box) => box.right)) + 12,
    Math.max(...boxes.map((box) => box.bottom)) + 12,
  ];
  const canvas = make("canvas");
  const pen = freshContext(canvas, right - left, bottom - top, 2);
  pen.fillStyle = tone("paper");
  pen.fillRect(0, 0, right - left, bottom - top);
  pen.translate(-left, -top);
  for (const part of parts) await paint(pen, part);
  return canvas.toDataURL("image/png");
}

/** @param {CanvasRenderingContext2D} pen @param {Element} element */
async function paint(pen, element) {
  const style = getComputedStyle(element);
  if (style.display === "none" || style.visibility === "hidden" || element.matches(".tip")) return;
  const { x, y, width, height } = element.getBoundingClientRect();
  pen.save();
  pen.globalAlpha *= Number(style.opacity);
  if (style.overflow === "hidden") pen.clip(new Path2D(`M${x} ${y}h${width}v${height}H${x}z`));
  pen.fillStyle = style.backgroundColor;
  pen.fillRect(x, y, width, height);
  pen.fillStyle = style.borderTopColor;
  if (element.matches("i")) pen.fillRect(x, y, width, height);
  Object.assign(pen, {
    font: `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`,
    fillStyle: style.color,
    textBaseline: "middle",
  });
  if (element instanceof HTMLCanvasElement) pen.drawImage(element, x, y, width, height);
  else if (element instanceof HTMLSelectElement)
    pen.fillText(element.selectedOptions[0].text, x + 6, y + height / 2, width - 6);
  else if (element.matches(".js-plotly-plot"))
    pen.drawImage(await pictureOf(element), x, y, width, height);
  else {
    for (const node of element.childNodes) {
      if (node instanceof Element) await paint(pen, node);
      else if (node instanceof Text) paintWords(pen, node);
    }
  }
  pen.restore();
}

/** @param {Element} plot */
async function pictureOf(plot) {
  const { width, height } = /** @type {any} */ (plot).layout;
  const image = new Image();
  image.src = await (await plotly()).toImage(plot, { format: "png", width, height, scale: 2 });
  await image.decode();
  return image;
}

/** Word by word, where the browser has wrapped them. @param {CanvasRenderingContext2D} pen @param {Text} node */
function paintWords(pen, node) {
  const range = new Range();
  for (const word of node.data.matchAll(/[^\s-]+-?|-/g)) {
    range.setStart(node, word.index);
    range.setEnd(node, word.index + word[0].length);
    const { x, y, width, height } = range.getBoundingClientRect();
    pen.fillText(word[0], x, y + height / 2 + 0.5, width + 1);
  }
}
