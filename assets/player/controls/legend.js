// The legend: it names each symbol, and each entry switches its layer.
/** @import { Choices, PanelPlan, Role, View } from "../data/types.js" */
import { byId, freshContext, make } from "../../common/dom.js";
import { tone } from "../../common/theme.js";
import { isGlyph } from "../map/glyphs.js";
import { COMMON_ROLES, LAYERS, layerName } from "../map/panel.js";
import { drawScene } from "../map/scene.js";

const SIDE = 22;
/** @type {Record<string, number[]>} */
const OFF_CENTRE = { flag: [0.35, 0.15], ant: [0.68, 0.22], nest: [0.5, 0.35] };
const PLAIN = { size: 1, glides: false, fleeting: false, chosen: false };
/** @type {Role[]} */
const EXTRAS = [
  {
    ...PLAIN,
    label: LAYERS.landscape,
    mark: "shaded box",
    tone: "curve",
    help: "The stronger the shade, the better. Hide it to see only what the ants know.",
  },
  {
    ...PLAIN,
    label: LAYERS.trails,
    mark: "line",
    tone: "quiet",
    help: "Where each ant has just been.",
  },
  {
    ...PLAIN,
    label: LAYERS.points,
    mark: "dot",
    tone: "solver",
    size: 0.6,
    help: "Every point evaluated up to now.",
  },
];

/** Drawn by the map's own renderer. @param {Role} role @param {string} colour */
function swatch(role, colour) {
  const canvas = make("canvas");
  const area = { left: 0, top: 0, width: SIDE, height: SIDE };
  /** @type {View} */
  const view = {
    window: [0, 1, 0, 1],
    area,
    flat: true,
    pixel: (across, up) => [SIDE * across, SIDE * (1 - up)],
  };
  const centred = isGlyph(role.mark) || role.mark === "circle";
  const at = OFF_CENTRE[role.mark] ?? (centred ? [0.5, 0.5] : [0.15, 0.2]);
  const layer = {
    role: 0,
    count: 1,
    at,
    to: Float64Array.of(0.85, 0.8),
    radius: Float64Array.of(0.42),
    strength: Float64Array.of(1),
  };
  const size = Math.min(
    role.size,
    ["queen", "target"].includes(role.mark) ? 0.75 : role.mark === "dot" ? 1.8 : 1,
  );
  const style = {
    roles: [{ ...role, size }],
    colour,
    unit: 1,
    shows: () => true,
    lit: [],
    chosen: 0,
    curve: false,
  };
  const frame = { generation: 0, spent: 0, sentence: "", focus: [], layers: [layer] };
  drawScene(freshContext(canvas, SIDE, SIDE), view, style, frame, null, 1);
  return canvas;
}

let drawn = "";

/** @param {PanelPlan[]} panels @param {Choices} choices @param {() => void} changed */
export function drawLegend(panels, { hidden }, changed) {
  const solvers = panels.filter(
    (plan, at) => at === panels.findIndex(({ title }) => title === plan.title),
  );
  const look = JSON.stringify([
    solvers.map(({ title, colour, roles }) => [title, colour, roles.length]),
    tone("ink"),
  ]);
  if (look === drawn) return;
  drawn = look;

  /** @param {Role} role @param {PanelPlan} plan */
  const entry = (role, plan, name = layerName(plan, role)) => {
    const button = make("button", "", swatch(role, plan.colour), role.label);
    Object.assign(button, { title: role.help, ariaPressed: String(!hidden.has(name)) });
    button.addEventListener("click", () => {
      if (!hidden.delete(name)) hidden.add(name);
      button.ariaPressed = String(!hidden.has(name));
      changed();
    });
    return button;
  };
  const isCommon = (/** @type {Role} */ role) => COMMON_ROLES.includes(role.label);
  const [first] = solvers;
  const shared = [...first.roles.filter(isCommon), ...EXTRAS].map((role) =>
    entry(role, first, role.label),
  );
  const own = solvers.map((plan) => {
    const entries = plan.roles.filter((role) => !isCommon(role)).map((role) => entry(role, plan));
    return make(
      "section",
      "",
      ...(solvers.length > 1 ? [make("h2", "", plan.title)] : []),
      ...entries.reverse(),
    );
  });
  const common = make("section", "", ...shared);
  byId("legend").replaceChildren(...(solvers.length > 1 ? [common, ...own] : [...own, common]));
}
