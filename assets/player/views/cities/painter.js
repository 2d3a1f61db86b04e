// Paints a panel that shows tours on a map of cities.
/** @import { Area, Cities, Frame, History, Layer, Role } from "../../data/types.js" */
/** @import { KeptParts } from "../../map/kept.js" */
/** @import { Panel } from "../../map/panel.js" */
/** @import { Glide, Style } from "../../map/scene.js" */
import { tone, vivid } from "../../../common/theme.js";
import { drawCallouts } from "../../map/callouts.js";
import { clipTo, drawFrame, styleOf } from "../../map/frame.js";
import { drawKept } from "../../map/kept.js";
import { writeNote } from "../../map/text.js";
import { Atlas } from "./atlas.js";
import { drawGauge } from "./gauge.js";
import { drawCities, drawMarks, drawNames } from "./marks.js";
import { CITY, OPTIMAL_TOUR } from "./swatches.js";
import { Walkers } from "./walkers.js";

/** In Explain, the trails and the best tour have these opacities if they would hide the example. */
const [TRAILS_BEHIND_A_CHOICE, BEST_BEHIND_AN_EXAMPLE] = [0.45, 0.2];

/** @param {CanvasRenderingContext2D} context @param {Area} area */
export function drawGround(context, { left, top, width, height }) {
  context.fillStyle = tone("high");
  context.fillRect(left, top, width, height);
}

/**
 * Returns the stagnation of the last generation whose tours have all been tried.
 * @param {History} history
 * @param {Frame} frame
 */
function stagnationAt({ columns }, { generation, spent }) {
  const last = spent < columns.evaluations[generation] ? generation - 1 : generation;
  return columns["Stagnation (%)"]?.[last] ?? Number.NaN;
}

export class CitiesPainter {
  #walkers = new Walkers();

  /** @param {Panel} panel */
  constructor(panel) {
    this.panel = panel;
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Area} area
   * @param {number} fontSize
   * @param {Frame} frame
   * @param {KeptParts} [parts]
   */
  paint(context, area, fontSize, frame, parts) {
    const { panel } = this;
    const { camera, choices, buffer } = panel;
    const cities = /** @type {Cities} */ (panel.problem.cities);
    const atlas = new Atlas(cities, camera.window(), area);
    const style = styleOf(panel, area, context.getTransform().a, fontSize);
    const look = [
      `${camera.window()} ${Object.values(area)}`,
      tone("ink"),
      fontSize,
      cities.points,
    ];
    const kept = parts?.isSteady(look) ? parts : undefined;

    drawGround(context, area);
    context.save();
    clipTo(context, area);
    if (cities.optimalTour.length && !choices.hidden.has(OPTIMAL_TOUR.label)) {
      const optimal = { role: 0, count: 1, at: cities.optimalTour };
      drawMarks(context, atlas, { ...style, roles: [OPTIMAL_TOUR] }, [optimal]);
    }
    const { callouts, glyphs } = drawFrame(panel, style, frame, (own, layers, glide) =>
      this.#drawLayers(context, atlas, own, frame, layers, glide, kept),
    );
    const names = drawKept(context, kept, "cities", [], (target, texts) => {
      drawCities(target, atlas, style);
      drawNames(target, atlas, cities, fontSize, texts);
    });
    const onCities = frame.named.filter(({ role }) =>
      ["dot", "ant"].includes(style.roles[role].mark),
    );
    if (panel.explained) drawMarks(context, atlas, { ...style, named: true }, onCities);
    const moving = this.#drawAnts(context, atlas, style, frame);
    context.restore();

    const hasRoom = area.width > 14 * fontSize;
    if (hasRoom && panel.explained) {
      if (frame.named.length) drawCallouts(context, callouts, fontSize, area, glyphs, names);
    } else if (hasRoom && callouts.length) {
      // A label beside a move would jump about the map while the run plays.
      writeNote(context, callouts[0].text, area, fontSize, [...names]);
    }
    drawGauge(context, area, fontSize, stagnationAt(buffer.history, frame), vivid(style.colour));

    const layer = { role: -1, count: atlas.count, at: [] };
    const hits = atlas.pixels.map((pixel, row) => ({ pixel, role: CITY, layer, row }));
    return { hits, unfinished: kept !== parts, moving };
  }

  /**
   * Draws layers. The trails are what every phase is about, so they are dimmed less than usual.
   * @param {CanvasRenderingContext2D} context
   * @param {Atlas} atlas
   * @param {Style} style
   * @param {Frame} frame
   * @param {Layer[]} layers
   * @param {Glide} [glide]
   * @param {KeptParts} [kept]
   */
  #drawLayers(context, atlas, style, frame, layers, glide, kept) {
    const isPointing = this.panel.explained && frame.named.length > 0;
    const opacity = (/** @type {Role} */ role) => {
      const usual = style.opacity(role);
      if (!usual || !isPointing || style.named) return usual;
      if (role.mark === "trail") return frame.table?.length ? TRAILS_BEHIND_A_CHOICE : 1;
      if (role.mark !== "star" || layers !== frame.layers) return 0;
      const isAboutOneEdge = frame.named.every(({ at, count }) => !at && count === 1);
      return isAboutOneEdge ? 1 : BEST_BEHIND_AN_EXAMPLE;
    };
    return drawMarks(context, atlas, { ...style, opacity }, layers, glide, kept);
  }

  /**
   * Draws the ants, unless the run is too fast to follow them.
   * @param {CanvasRenderingContext2D} context
   * @param {Atlas} atlas
   * @param {Style} style
   * @param {Frame} frame
   * @returns Whether they are walking.
   */
  #drawAnts(context, atlas, style, frame) {
    const { explained, pace, slowSeconds } = this.panel;
    const ants = frame.layers.find(({ role }) => style.roles[role].mark === "ant");
    if (!ants || explained || pace === "fast" || !style.opacity(style.roles[ants.role]))
      return false;
    this.#walkers.draw(context, atlas, style, ants, slowSeconds);
    return pace === "slow";
  }
}
