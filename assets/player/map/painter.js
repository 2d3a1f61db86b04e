// Paints the map of a plane, apart from its flat landscape, at any size: on the page, or on a slide.
/** @import { Area, Frame, Grid, Viewport } from "../data/types.js" */
/** @import { KeptParts } from "./kept.js" */
/** @import { Landscape } from "./landscape.js" */
/** @import { Panel } from "./panel.js" */
/** @import { Style } from "./scene.js" */
import { rounded } from "../../common/numbers.js";
import { tone } from "../../common/theme.js";
import { drawAxes, drawAxisNames } from "./axes.js";
import { drawInset, drawShades } from "./bitmaps.js";
import { drawCallouts, squareAround } from "./callouts.js";
import { drawForbidden, ForbiddenPicture, isAllForbidden } from "./forbidden.js";
import { clipTo, drawFrame, styleOf } from "./frame.js";
import { drawKept } from "./kept.js";
import { LAYERS } from "./layers.js";
import { drawScene } from "./scene.js";
import { Surface } from "./surface.js";
import { write, writeNote } from "./text.js";
import { drawTrails, PointCloud } from "./traces.js";
import { closeUp, flatViewport } from "./viewport.js";

/** The side of the magnifier, as a share of the map's. */
const MAGNIFIER = 0.45;
/**
 * The slant of the surface makes a line thinner, so the boundary is drawn this many pixels wide.
 */
const BOUNDARY_ON_SURFACE = 3.5;

/**
 * Returns what a map says about its landscape as a whole.
 * @param {Grid} grid
 * @param {Viewport} viewport
 */
function noteOn(grid, viewport) {
  const note = grid.note || (grid.holes && viewport.flat ? "Striped areas are undefined." : "");
  if (!isAllForbidden(grid)) return note;
  // A slice's note says where "here" is.
  return `No feasible place was found here. ${grid.through.length ? note : ""}`;
}

export class Painter {
  #cloud = new PointCloud();
  #surface = new Surface();
  #forbiddenOnMap = new ForbiddenPicture();
  #forbiddenOnSurface = new ForbiddenPicture(BOUNDARY_ON_SURFACE);

  /** @param {Panel} panel */
  constructor(panel) {
    this.panel = panel;
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Area} area
   * @param {number} fontSize
   * @param {Frame} frame
   * @param {KeptParts} [parts] It keeps what has not changed, for the next call.
   * @returns Where each glyph landed, and whether there is more to draw.
   */
  paint(context, area, fontSize, frame, parts) {
    const { choices, camera, problem, buffer, landscape } = this.panel;
    const backdrop = /** @type {Landscape} */ (this.panel.backdrop);
    const flat = backdrop.viewport(camera.window(), area);
    const { grid } = backdrop;
    const surface =
      this.panel.showsSurface && grid
        ? this.#surface.viewport(flat.window, area, grid, choices.angle, problem.sign)
        : null;
    const viewport = surface ?? flat;
    const angle = surface ? Object.values(choices.angle) : "";
    const viewportKey = `${viewport.window} ${Object.values(area)} ${angle} ${tone("low")}`;
    const style = styleOf(this.panel, area, context.getTransform().a, fontSize);
    const kept = parts?.isSteady([viewportKey, style.colour, fontSize, grid]) ? parts : undefined;
    // A map at rest is always painted from its kept parts, so that one moment has one picture.
    let unfinished = kept !== parts;
    const axes = drawKept(context, kept, "axes", [], (target, texts) =>
      drawAxes(target, viewport, fontSize, grid, texts),
    );
    const picture = surface ? this.#forbiddenOnSurface : this.#forbiddenOnMap;
    const forbidden = landscape?.region ? picture : null;
    if (landscape) forbidden?.update(flat.window, area, style.ratio, landscape, backdrop.overview);
    if (surface && landscape) {
      const isTurning = performance.now() - camera.movedAt < 150;
      unfinished ||= isTurning;
      const ratio = isTurning ? 0.4 : Math.min(style.ratio, 1.5);
      this.#surface.draw(
        context,
        surface,
        landscape,
        viewportKey,
        ratio,
        forbidden?.canvas ?? null,
      );
    } else if (forbidden)
      context.drawImage(forbidden.canvas, area.left, area.top, area.width, area.height);
    context.save();
    if (viewport.flat) clipTo(context, area, 3);
    if (!choices.hidden.has(LAYERS.points)) {
      const more = this.#cloud.draw(
        context,
        viewport,
        viewportKey,
        buffer.points,
        frame.spent,
        style,
      );
      unfinished ||= more;
    }
    if (!choices.hidden.has(LAYERS.trails)) drawTrails(context, viewport, style, buffer, frame);
    const drawn = this.#drawFrame(context, viewport, style, frame, kept);
    context.restore();

    const taken = [...axes, ...drawn.texts];
    const example = this.panel.explained ? closeUp(viewport, frame.named) : null;
    if (camera.share < 0.9)
      drawInset(context, viewport, camera, landscape && backdrop.overview, fontSize, taken);
    if (example) taken.push(this.#magnify(context, viewport, style, fontSize, frame, example));
    if (landscape) writeNote(context, noteOn(landscape, viewport), area, fontSize, taken);
    drawAxisNames(context, viewport, problem, fontSize, taken);
    if (!example && area.width > (this.panel.explained ? 14 : 17) * fontSize) {
      // On the surface a box has no inside for its label to stand in.
      const callouts = drawn.callouts.filter(
        ({ inside, strong }) => viewport.flat || strong || !inside,
      );
      // This label does not avoid the ants, so that it stands still while they move.
      const pointer = forbidden?.callout(viewport);
      if (pointer) taken.push(...drawCallouts(context, [pointer], fontSize, area, [], taken));
      drawCallouts(context, callouts, fontSize, area, drawn.glyphs, taken);
    }
    return { hits: drawn.hits, unfinished };
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Viewport} viewport
   * @param {Style} style
   * @param {Frame} frame
   * @param {KeptParts} [kept]
   */
  #drawFrame(context, viewport, style, frame, kept) {
    return drawFrame(this.panel, style, frame, drawScene.bind(null, context, viewport), kept);
  }

  /**
   * Shows a small example large, in the corner that is farthest from it.
   * @param {CanvasRenderingContext2D} context
   * @param {Viewport} viewport
   * @param {Style} style
   * @param {number} fontSize
   * @param {Frame} frame
   * @param {NonNullable<ReturnType<typeof closeUp>>} example
   */
  #magnify(context, viewport, style, fontSize, frame, { window, centre, share }) {
    const { area, curve, lift } = viewport;
    const shorter = Math.min(area.width, area.height);
    const side = Math.min(Math.max(MAGNIFIER * shorter, 17 * fontSize), 0.62 * shorter);
    const spot = viewport.pixel(centre[0], centre[1]);
    const onLeft = spot[0] > area.left + area.width / 2;
    // The inset has the bottom right corner.
    const onTop =
      spot[1] > area.top + area.height / 2 || (!onLeft && this.panel.camera.share < 0.9);
    const magnifier = {
      left: area.left + (onLeft ? 4 : area.width - side - 4),
      top: area.top + (onTop ? 4 : area.height - side - 4),
      width: side,
      height: side,
    };
    const source = squareAround(spot, Math.max((share * shorter) / 2, 2));
    // A wedge of shade joins the two, because a line would be mistaken for a path.
    const [near, far] = onLeft === onTop ? [0, 1] : [1, 0];
    context.beginPath();
    context.moveTo(spot[0], spot[1]);
    context.lineTo(magnifier.left + side, magnifier.top + near * side);
    context.lineTo(magnifier.left, magnifier.top + far * side);
    Object.assign(context, { fillStyle: tone("ink"), globalAlpha: 0.13 });
    context.fill();
    Object.assign(context, { strokeStyle: tone("ink"), fillStyle: tone("paper"), globalAlpha: 1 });
    context.lineWidth = 1.5;
    context.strokeRect(source.left, source.top, source.width, source.height);
    context.fillRect(magnifier.left, magnifier.top, side, side);
    const close = { ...flatViewport(window, magnifier), curve, lift };
    context.save();
    clipTo(context, magnifier);
    const { landscape } = this.panel;
    if (landscape && !curve) drawShades(context, close, landscape);
    if (landscape) drawForbidden(context, close, landscape);
    const drawn = this.#drawFrame(context, close, style, frame);
    context.restore();
    context.lineWidth = 2;
    context.strokeRect(magnifier.left, magnifier.top, side, side);
    const times = rounded(side / shorter / share, 2);
    const caption = side > 11 * fontSize ? `Magnified ${times} times` : `× ${times}`;
    const foot = [magnifier.left + side / 2, magnifier.top + side - 0.9 * fontSize];
    write(context, caption, foot, fontSize, drawn.texts);
    drawCallouts(context, drawn.callouts, fontSize, magnifier, drawn.glyphs, drawn.texts);
    return magnifier;
  }
}
