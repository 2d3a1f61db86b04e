// The Learn page: draws its pictures from real runs, with the player's own renderer.
/** @import { Frame, PanelPlan, Problem, Role } from "../player/data/types.js" */
/** @import { View } from "../player/map/view.js" */
import { freshContext, make, setText } from "../common/dom.js";
import { messageOf } from "../common/errors.js";
import { whole } from "../common/numbers.js";
import { hasLayer, LAYERS } from "../player/map/layers.js";
import { viewOf } from "../player/views/index.js";
import { server } from "./server.js";
import { drawStill, fullestFrame, rolesIn } from "./still.js";

/** A lesson's picture is from the beginning of its runs, so that it does not show how they end. */
const EARLY_GENERATION = 2;
const SMALL_GRID = 192;
const LARGE_GRID = 256;
const SWATCH_SIDE = 24;

/** @param {Promise<void>} laidOut */
export async function start(laidOut) {
  await laidOut;
  const inSight = new IntersectionObserver((entries) => {
    for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
      inSight.unobserve(target);
      show(/** @type {HTMLElement} */ (target)).catch((error) =>
        setText(target, `This picture could not be drawn. ${messageOf(error)}`),
      );
    }
  });
  for (const figure of document.querySelectorAll("[data-still]")) inSight.observe(figure);
}

/**
 * Fetches the run that a figure names, and keeps it drawn.
 * @param {HTMLElement} figure
 */
async function show(figure) {
  /** @type {{problem: Problem, panel: PanelPlan, labelled: boolean}} */
  const { problem, panel, labelled } = JSON.parse(figure.dataset.still ?? "");
  const view = viewOf(problem);
  const [[chunk], grid] = await Promise.all([
    server.chunks(panel.query, { first: 0, detail: "frames" }),
    hasLayer(view, LAYERS.landscape)
      ? server.grid(problem, problem.box, labelled ? LARGE_GRID : SMALL_GRID, "auto")
      : null,
  ]);
  const frames = chunk.generations.flatMap((generation) => generation.frames);
  const last = frames.length - 1;
  // A picture without a landscape gets no labels, and trails need some generations to form.
  const large = grid ? fullestFrame(frames) : frames[last];
  const frame = labelled ? large : frames[Math.min(EARLY_GENERATION, last)];
  const canvas = /** @type {HTMLCanvasElement} */ (figure.querySelector("canvas"));
  const draw = () => {
    drawStill(canvas, { problem, panel, grid, frame, labelled });
    if (labelled) describe(figure, view, panel, frame);
    figure.classList.add("drawn");
  };
  new ResizeObserver(() => requestAnimationFrame(draw)).observe(canvas);
  document.addEventListener("themechange", draw);
}

/**
 * Names the moment, and explains each symbol.
 * @param {HTMLElement} figure
 * @param {View} view
 * @param {PanelPlan} panel
 * @param {Frame} frame
 */
function describe(figure, view, panel, frame) {
  const moment = `The picture shows generation ${whole(frame.generation)}.`;
  figure.querySelector(".moment")?.replaceChildren(moment);
  const entries = rolesIn(frame, panel).map((role) => entry(view, role, panel.colour));
  figure.querySelector(".symbols")?.replaceChildren(...entries);
}

/** @param {View} view @param {Role} role @param {string} colour */
function entry(view, role, colour) {
  const swatch = make("canvas");
  const area = { left: 0, top: 0, width: SWATCH_SIDE, height: SWATCH_SIDE };
  view.drawSwatch(freshContext(swatch, SWATCH_SIDE, SWATCH_SIDE, 2), area, role, colour);
  return make("li", "", swatch, make("span", "", make("b", "", `${role.label}. `), role.help));
}
