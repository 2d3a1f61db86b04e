// Decides what a map shows of a frame, in which order and how strongly. Every view draws through it.
/** @import { Area, Frame, Layer, Problem, Role } from "../data/types.js" */
/** @import { KeptParts } from "./kept.js" */
/** @import { Panel } from "./panel.js" */
/** @import { Drawn, Glide, Style } from "./scene.js" */
import { clamp } from "../../common/numbers.js";
import { isSwitchedOn } from "./layers.js";

/** The opacity of the roles that do not act in the phase that is explained. */
const INACTIVE_OPACITY = 0.16;
/** The opacity of the roles behind the example that a sentence names. */
const BACKGROUND_OPACITY = 0.32;

/** @param {CanvasRenderingContext2D} context @param {Area} area */
export function clipTo(context, { left, top, width, height }, margin = 0) {
  context.beginPath();
  context.rect(left - margin, top - margin, width + 2 * margin, height + 2 * margin);
  context.clip();
}

/** @param {Panel} panel @param {Area} area @param {number} ratio @param {number} fontSize @returns {Style} */
export const styleOf = (panel, area, ratio, fontSize) => ({
  roles: panel.plan.roles,
  colour: panel.plan.colour,
  unit: clamp((Math.min(area.width, area.height) / 560) ** 0.6, 0.5, 1.6) * 1.12,
  ratio,
  opacity: (role) => (isSwitchedOn(panel, role) ? 1 : 0),
  chosen: panel.choices.chosen,
  fontSize,
});

/**
 * Returns the layer of the known optima, or no layer if there are none.
 * @param {Problem} problem
 * @param {Role[]} roles
 * @param {string[]} [labels]
 * @returns {Layer[]}
 */
export const optimaOf = ({ optima }, roles, labels) =>
  optima.length
    ? [{ role: roles.length - 1, count: optima.length, at: optima.flat(), labels }]
    : [];

/**
 * Draws the optimum, the scene, and on top of them whatever the sentence names.
 * @param {Panel} panel
 * @param {Style} style
 * @param {Frame} frame
 * @param {(style: Style, layers: Layer[], glide?: Glide, kept?: KeptParts) => Drawn} draw
 * @param {KeptParts} [kept]
 * @returns {Drawn}
 */
export function drawFrame(panel, style, frame, draw, kept) {
  const { plan, problem, explained, activeRoles, glide, first } = panel;
  const onTop = explained || !frame.generation ? frame.named : [];
  const pointing = explained && onTop.length > 0;
  const dimmed = (/** @type {Role} */ role) => {
    if (!explained || !frame.generation || role.mark === "star") return pointing ? 0.7 : 1;
    if (activeRoles.length && !activeRoles.includes(role.label)) return INACTIVE_OPACITY;
    return pointing ? BACKGROUND_OPACITY : 1;
  };
  const extreme = problem.sign > 0 ? "lowest" : "highest";
  const point = `${extreme} ${problem.constrained ? "feasible point" : "point"}`;
  // With many variables, the map has no place that looks lowest.
  const goal = `The goal: the ${problem.showsWholePoints ? point : "optimum"}`;
  const opacity = (/** @type {Role} */ role) => style.opacity(role) * dimmed(role);
  const parts = [
    draw(style, optimaOf(problem, plan.roles, first && !frame.generation ? [goal] : undefined)),
    draw({ ...style, opacity }, frame.layers, glide, kept),
    draw({ ...style, named: true }, onTop),
  ];
  const [marks, scene, named] = parts;
  const stars = frame.layers.filter(({ role }) => plan.roles[role].mark === "star");
  // Nothing may cover the best point so far.
  const unit = pointing ? 0.7 * style.unit : style.unit;
  if (onTop.length) draw({ ...style, unit }, stars, glide);
  return {
    hits: [...marks.hits, ...scene.hits],
    callouts: [
      ...marks.callouts.map((callout) => ({ ...callout, strong: true })),
      ...(onTop.length ? named : scene).callouts,
    ],
    glyphs: parts.flatMap(({ glyphs }) => glyphs),
    texts: parts.flatMap(({ texts }) => texts),
  };
}
