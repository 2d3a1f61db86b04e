// Draws the current moment as a 16:9 slide, with its title, maps, colour key, curve and legend.
/** @import { Area } from "../data/types.js" */
/** @import { Panel } from "../map/panel.js" */
/** @import { Player } from "../player.js" */
import { byId, freshContext, make } from "../../common/dom.js";
import { whole } from "../../common/numbers.js";
import { FONT, tone, vivid } from "../../common/theme.js";
import { drawCurve } from "../curve/drawing.js";
import { clipTo } from "../map/frame.js";
import { drawKey, KEY_HEIGHT, keyOf } from "../map/key.js";
import { legendOf } from "../map/layers.js";
import { columnsFor, layOut } from "../map/layout.js";
import { shortened, wrapped } from "../map/text.js";

/** A slide is laid out at this size, and scaled. */
const WIDTH = 1280;
const HEIGHT = 720;
const FONT_SIZE = 14;
const MARGIN = 24;
const HEADING = 58;
const SWATCH = 21;
const NOTE_WIDTH = 520;
const NOTE_LINE = 18;
/** The share of the width that two maps side by side may take. */
const PAIR_SHARE = 0.7;
/** The share of the width that any other maps may take. */
const MAPS_SHARE = 0.6;

export class Slide {
  canvas = make("canvas");

  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    this.painters = player.panels.map((panel) => panel.view.painter(panel));
  }

  /** @returns {Promise<Blob>} A PNG, 1920 pixels wide. */
  picture() {
    // Many points are drawn a part at a time.
    for (let pass = 0; pass < 100; pass++) {
      const unfinished = this.draw(1.5);
      if (!unfinished) break;
    }
    return new Promise((done, fail) =>
      this.canvas.toBlob((blob) =>
        blob ? done(blob) : fail(new Error("The browser could not make the picture.")),
      ),
    );
  }

  /**
   * @param {number} scale
   * @returns Whether there is more to draw.
   */
  draw(scale) {
    const { now, panels, chart, clock } = this.player;
    if (!now || !chart.curve) throw new Error("The run has not loaded yet.");
    const { plan, timeline } = now;
    const context = freshContext(this.canvas, WIDTH, HEIGHT, scale);
    context.fillStyle = tone("paper");
    context.fillRect(0, 0, WIDTH, HEIGHT);
    const titles = [...new Set(plan.panels.map(({ title }) => title))].join(", ");
    const spent = whole(clock.moment?.evaluations[timeline.lead] ?? 0);
    const run = `Seed ${plan.seed} · ${spent} of ${whole(plan.budget)} evaluations`;
    const taken = drawText(context, run, [WIDTH - MARGIN, 34], {
      size: 16,
      colour: "faint",
      align: "right",
    });
    drawText(context, `${titles} on ${plan.problem.title}`, [MARGIN, 32], {
      size: 26,
      bold: true,
      maxWidth: WIDTH - taken - 3 * MARGIN,
    });

    const sentence = wrapText(context, byId("sentence").textContent ?? "", WIDTH - 2 * MARGIN, 20);
    const bottom = HEIGHT - MARGIN / 2 - (timeline.explains ? 2 * 26 + 12 : 0);
    for (const [at, line] of sentence.entries())
      drawText(context, line, [WIDTH / 2, bottom + 24 + 26 * at], { size: 20, align: "center" });

    const count = panels.length;
    const [{ view }] = panels;
    const { isWide } = view;
    const large = timeline.explains ? timeline.lead : null;
    const columns = columnsFor({ count, isWide, large }, WIDTH / FONT_SIZE);
    const mapsWidth = (columns ? PAIR_SHARE : MAPS_SHARE) * WIDTH;
    const note = wrapText(context, byId("view-note").textContent ?? "", NOTE_WIDTH, FONT_SIZE);
    const keyHeight = KEY_HEIGHT * FONT_SIZE;
    const room = {
      width: mapsWidth,
      height: bottom - HEADING - keyHeight - note.length * NOTE_LINE,
    };
    const { areas, width, height } = layOut(room, {
      count,
      isWide,
      fontSize: FONT_SIZE,
      large,
      columns,
    });
    const left = width + 1.5 * MARGIN;
    // The legend runs along the foot if the maps leave room there, and else it is under the curve.
    const alongFoot = wrapLegend(context, panels, WIDTH - 2 * MARGIN);
    const fitsFoot = alongFoot.height <= room.height - height;
    const legend = fitsFoot ? alongFoot : wrapLegend(context, panels, WIDTH - MARGIN - left);
    drawLegend(context, view, legend, fitsFoot ? MARGIN : left, bottom - legend.height);
    const below = legend.height;
    const top = HEADING + (room.height - height - (fitsFoot ? below : 0)) / 2;
    const unfinished = areas.map((area, at) =>
      this.#drawPanel(context, at, { ...area, left: area.left + MARGIN / 2, top: area.top + top }),
    );
    const { grid, whose } = keyOf(panels, timeline.lead);
    if (grid)
      drawKey(
        context,
        { left: MARGIN, top: top + height, width, height: 0 },
        FONT_SIZE,
        grid,
        whose,
      );

    for (const [at, line] of note.entries()) {
      const y = top + height + (grid ? keyHeight : 0) + (at + 0.7) * NOTE_LINE;
      drawText(context, line, [MARGIN + width / 2, y], {
        size: FONT_SIZE,
        colour: "faint",
        align: "center",
      });
    }

    const side = {
      left,
      top: HEADING + 30,
      width: WIDTH - MARGIN - left,
      height: bottom - HEADING - 30,
    };
    drawText(context, chart.quantity, [left, HEADING + 14], { size: 16, bold: true });
    const typical = wrapText(
      context,
      document.getElementById("typical")?.textContent ?? "",
      side.width,
      15,
    );
    const textHeight = typical.length * 20 + 10;
    for (const [at, line] of typical.entries())
      drawText(context, line, [left, bottom - below - textHeight + 14 + 20 * at], { size: 15 });
    drawCurve(
      context,
      { ...side, height: side.height - below - textHeight },
      FONT_SIZE,
      chart.curve,
    );
    return unfinished.includes(true);
  }

  /** @param {CanvasRenderingContext2D} context @param {number} at @param {Area} area */
  #drawPanel(context, at, area) {
    const panel = this.player.panels[at];
    const { plan, backdrop, frame, caption } = panel;
    if (!frame) return false;
    context.save();
    clipTo(context, area);
    backdrop.paint(context, panel, area);
    context.restore();
    const y = area.top - FONT_SIZE;
    const stage = frame.generation < 0 ? "setting up" : `generation ${whole(frame.generation)}`;
    context.fillStyle = vivid(plan.colour);
    context.beginPath();
    context.arc(area.left + 6, y, 6, 0, 2 * Math.PI);
    context.fill();
    const room = area.width - 24;
    const taken = drawText(context, plan.label, [area.left + 17, y], {
      size: 16,
      bold: true,
      maxWidth: room,
    });
    // The name comes first, then the badge, and then the generation.
    const badge = caption.badge.textContent ?? "";
    context.font = `${FONT_SIZE}px ${FONT}`;
    const notes = [badge ? `${badge} · ${stage}` : stage, badge].find(
      (text) => context.measureText(text).width <= room - taken,
    );
    drawText(context, notes ?? "", [area.left + area.width, y], {
      size: FONT_SIZE,
      colour: "faint",
      align: "right",
    });
    return this.painters[at].paint(context, area, FONT_SIZE, frame).unfinished;
  }
}

/**
 * Draws one line of text.
 * @param {CanvasRenderingContext2D} context
 * @param {string} text
 * @param {number[]} at
 * @param {{size: number, bold?: boolean, colour?: string, align?: CanvasTextAlign,
 *   maxWidth?: number}} style
 * @returns Its width.
 */
function drawText(
  context,
  text,
  [x, y],
  { size, bold, colour = "ink", align = "left", maxWidth = WIDTH },
) {
  Object.assign(context, {
    font: `${bold ? 700 : 400} ${size}px ${FONT}`,
    fillStyle: tone(colour),
  });
  Object.assign(context, { textAlign: align, textBaseline: "middle" });
  const fitted = shortened(context, text, maxWidth);
  context.fillText(fitted, x, y);
  return context.measureText(fitted).width;
}

/**
 * Breaks a text into lines.
 * @param {CanvasRenderingContext2D} context
 * @param {string} text
 * @param {number} width
 * @param {number} size
 */
function wrapText(context, text, width, size) {
  context.font = `${size}px ${FONT}`;
  return wrapped(context, text, width);
}

/**
 * Breaks the legend into rows.
 * @param {CanvasRenderingContext2D} context
 * @param {Panel[]} panels
 * @param {number} width
 */
function wrapLegend(context, panels, width) {
  /** @param {string} text @param {number} weight */
  const lengthOf = (text, weight) => {
    context.font = `${weight} ${FONT_SIZE}px ${FONT}`;
    return context.measureText(text).width;
  };
  const items = [];
  let [x, y] = [0, 0];
  for (const section of legendOf(panels)) {
    for (const [at, entry] of section.entries.entries()) {
      const title = at ? "" : section.title;
      const indent = title ? lengthOf(title, 700) + 6 : 0;
      const length = indent + SWATCH * entry.colours.length + 3 + lengthOf(entry.role.label, 400);
      if (x > 0 && x + length > width) {
        x = 0;
        y += SWATCH;
      }
      items.push({ ...entry, title, indent, x, y });
      x += length + 0.8 * FONT_SIZE;
    }
  }
  return { items, height: y + SWATCH };
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Panel["view"]} view
 * @param {ReturnType<typeof wrapLegend>} legend
 * @param {number} left
 * @param {number} top
 */
function drawLegend(context, view, { items }, left, top) {
  for (const { role, colours, title, indent, x, y } of items) {
    const middle = top + y + SWATCH / 2;
    drawText(context, title, [left + x, middle], { size: FONT_SIZE, bold: true });
    let start = left + x + indent;
    for (const colour of colours) {
      view.drawSwatch(
        context,
        { left: start, top: top + y, width: SWATCH, height: SWATCH },
        role,
        colour,
      );
      start += SWATCH;
    }
    drawText(context, role.label, [start + 3, middle], {
      size: FONT_SIZE,
      colour: role.minor ? "faint" : "ink",
    });
  }
}
