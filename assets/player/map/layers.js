// The layers of a map, as the legend names and draws them.
/** @import { Area, PanelPlan, Role } from "../data/types.js" */
/** @import { Panel } from "./panel.js" */
import { isGlyph } from "./glyphs.js";
import { drawScene } from "./scene.js";
import { flatView } from "./view.js";

export const LAYERS = { landscape: "Landscape", trails: "Trails", points: "Every point so far" };
const COMMON_ROLES = ["Best so far", "True optimum"];
/** @type {Record<string, number[]>} */
const OFF_CENTRE = { flag: [0.35, 0.15], ant: [0.68, 0.22], nest: [0.5, 0.35] };

/** Whether every solver has it. @param {Role} role */
export const isCommon = (role) => COMMON_ROLES.includes(role.label);

/** What the legend calls a layer when it hides it. @param {PanelPlan} plan @param {Role} role */
export const layerName = (plan, role) =>
  isCommon(role) ? role.label : `${plan.title}: ${role.label}`;

/**
 * The few roles that a viewer needs now: the main ones, or in Explain those of the phase.
 * @param {Panel[]} panels @returns {{role: Role, plan: PanelPlan}[]}
 */
export function rolesOnShow(panels) {
  const explained = panels.find((panel) => panel.explained && panel.lit.length);
  const entries = (explained ? [explained] : panels).flatMap(({ plan, lit, frame, choices }) => {
    const [drawn, named] = [frame?.layers, frame?.named].map(
      (layers) => new Set(layers?.map(({ role }) => role)),
    );
    const acts = (/** @type {Role} */ role, /** @type {number} */ at) =>
      lit.includes(role.label) && drawn.has(at) && !(role.chosen && choices.chosen === null);
    const matters = (/** @type {Role} */ role, /** @type {number} */ at) =>
      isCommon(role) || (explained ? named.has(at) || acts(role, at) : !role.minor);
    return plan.roles
      .filter(matters)
      .reverse()
      .map((role) => ({ role, plan }));
  });
  /** @param {Role} role */
  const look = ({ label, mark, tone }) => `${label} ${mark} ${tone}`;
  return entries
    .filter(({ role }, at) => at === entries.findIndex((other) => look(other.role) === look(role)))
    .sort((a, b) => Number(isCommon(a.role)) - Number(isCommon(b.role)));
}

/** A role's symbol in a square, drawn by the map's own renderer. @param {CanvasRenderingContext2D} pen @param {Area} area @param {Role} role @param {string} colour */
export function drawSwatch(pen, area, role, colour) {
  const centred = isGlyph(role.mark) || role.mark === "circle";
  const layer = {
    role: 0,
    count: 1,
    at: OFF_CENTRE[role.mark] ?? (centred ? [0.5, 0.5] : [0.15, 0.2]),
    to: Float64Array.of(0.85, 0.8),
    radius: Float64Array.of(0.42),
    strength: Float64Array.of(1),
  };
  const largest = ["queen", "target"].includes(role.mark) ? 0.75 : role.mark === "dot" ? 1.8 : 1;
  const style = {
    roles: [{ ...role, size: Math.min(role.size, largest) }],
    colour,
    unit: area.width / 22,
    ratio: pen.getTransform().a,
    opacity: () => 1,
    chosen: 0,
    curve: false,
  };
  drawScene(pen, flatView([0, 1, 0, 1], area), style, [layer]);
}
