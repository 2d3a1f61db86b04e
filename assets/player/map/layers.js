// Lists the layers of a map, and names them for the legend.
/** @import { PanelPlan, Role } from "../data/types.js" */
/** @import { Panel } from "./panel.js" */

export const LAYERS = {
  landscape: "Landscape",
  trails: "Trails",
  points: "Every point so far",
};
const COMMON_ROLES = ["Just tried", "Best so far", "True optimum"];
/** The usual properties of a role that belongs to no solver. */
export const PLAIN = {
  size: 1,
  glides: false,
  fleeting: false,
  chosen: false,
  minor: true,
  group: "",
};

/**
 * @typedef {object} Entry One symbol of the legend.
 * @property {Role} role
 * @property {string[]} colours It is drawn once in each of these.
 *
 * @typedef {{title: string, entries: Entry[]}} Section One solver's symbols, or the common ones.
 */

/**
 * Returns whether a view has one of the `LAYERS`.
 * @param {Panel["view"]} view
 * @param {string} layer
 */
export const hasLayer = ({ extras }, layer) => extras.some(({ label }) => label === layer);

/**
 * Returns whether every solver has a role.
 * @param {Role} role
 */
export const isCommon = (role) => COMMON_ROLES.includes(role.label);

/**
 * Returns the name under which a layer is hidden.
 * @param {PanelPlan} plan
 * @param {Role} role
 */
export const layerName = (plan, role) =>
  isCommon(role) ? role.label : `${plan.title}: ${role.label}`;

/**
 * Returns whether a panel draws a role. The viewer's own choice comes first. Without one, a detail
 * is drawn only in the panel that is explained.
 * @param {Pick<Panel, "plan" | "choices" | "explained">} panel
 * @param {Role} role
 */
export function isSwitchedOn({ plan, choices, explained }, role) {
  const name = layerName(plan, role);
  return !choices.hidden.has(name) && (!role.isDetail || explained || choices.wanted.has(name));
}

/** The solvers that have coloured their marks by group. @type {Set<string>} */
const seenInGroups = new Set();

/**
 * Returns every symbol that the maps may draw with the viewer's choices. It does not depend on the
 * moment that is shown, so the legend does not change while a run plays.
 * @param {Panel[]} panels
 * @returns {Section[]}
 */
export function legendOf(panels) {
  const [{ choices, problem, view, plan: first }] = panels;
  const titles = [...new Set(panels.map(({ plan }) => plan.title))];
  const sections = titles.map((title) => ({
    title: titles.length > 1 ? title : "",
    entries: solverEntries(panels.filter(({ plan }) => plan.title === title)),
  }));
  // The colour key explains the landscape.
  const traces = view.extras.filter(({ label }) => label !== LAYERS.landscape);
  const plans = panels.map(({ plan }) => plan);
  const common = [...view.symbols(panels[0]), ...commonRoles(plans), ...traces]
    .filter(({ label }) => !choices.hidden.has(label))
    .filter(({ mark }) => mark !== "target" || problem.optima.length)
    .map((role) => ({
      role: role.tone === "solver" && panels.length > 1 ? { ...role, tone: "quiet" } : role,
      colours: [first.colour],
    }));
  return [{ title: "", entries: common }, ...sections].filter(({ entries }) => entries.length);
}

/** @param {PanelPlan[]} plans */
export function commonRoles(plans) {
  const roles = plans.flatMap((plan) => plan.roles).filter((role) => !role.unused);
  return COMMON_ROLES.flatMap((label) => roles.find((role) => role.label === label) ?? []);
}

/**
 * Returns whether a panel draws a role at some moment of its run.
 * @param {Panel} panel
 * @param {number} at The role's index.
 */
function mayDraw(panel, at) {
  const { plan, choices, explained, buffer } = panel;
  const role = plan.roles[at];
  if (!isSwitchedOn(panel, role)) return false;
  if (role.unused) return explained && buffer.namedRoles.has(at);
  // A sentence may point at an ant's own ranges, though the viewer has chosen no ant.
  if (role.chosen) return explained || choices.chosen !== null;
  return !plan.isFunction || buffer.drawnRoles.has(at);
}

/**
 * @param {Panel[]} panels The panels of one solver.
 * @returns {Entry[]}
 */
function solverEntries(panels) {
  const [{ plan }] = panels;
  const entries = plan.roles
    .map((role, at) => ({ role, drawing: panels.filter((panel) => mayDraw(panel, at)) }))
    .filter(({ role, drawing }) => drawing.length && !isCommon(role))
    .map(({ role, drawing }) => {
      const colours = drawing.map((panel) => panel.plan.colour);
      return { role, colours: role.tone === "solver" && !role.group ? colours : [plan.colour] };
    })
    .reverse()
    .sort((a, b) => Number(a.role.minor) - Number(b.role.minor));
  if (panels.some(({ frame }) => frame?.layers.some((layer) => layer.groups)))
    seenInGroups.add(plan.title);
  const named = entries.find(({ role }) => role.group)?.role.group;
  const group = named || (seenInGroups.has(plan.title) ? "group" : "");
  if (!group || !entries.length) return entries;
  const help = `Symbols of the same colour belong to the same ${group}.`;
  const role = { ...PLAIN, label: `A colour for each ${group}`, mark: "groups", tone: "ink", help };
  return [...entries, { role, colours: [plan.colour] }];
}
