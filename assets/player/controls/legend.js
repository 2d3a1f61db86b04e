// The legend. It names the few symbols that matter now, and folds away a switch for every layer.
/** @import { Choices, PanelPlan, Role } from "../data/types.js" */
/** @import { Panel } from "../map/panel.js" */
import { byId, freshContext, make } from "../../common/dom.js";
import { tone } from "../../common/theme.js";
import { drawSwatch, isCommon, LAYERS, layerName, rolesOnShow } from "../map/layers.js";

const SIDE = 22;
const PLAIN = { size: 1, glides: false, fleeting: false, chosen: false, minor: true };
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

export class Legend {
  #drawn = { few: "", all: "" };

  /** @param {Choices} choices @param {() => void} changed */
  constructor(choices, changed) {
    this.hidden = choices.hidden;
    this.changed = changed;
  }

  /** @param {Panel[]} panels */
  show(panels) {
    const plans = panels
      .map(({ plan }) => plan)
      .filter((plan, at, all) => at === all.findIndex(({ title }) => title === plan.title));
    const entries = rolesOnShow(panels);
    const all = `${plans.map(({ title, colour, roles }) => title + colour + roles.length)} ${tone("ink")}`;
    const few = `${all} ${entries.map(({ role, plan }) => role.label + this.hidden.has(layerName(plan, role)))}`;
    if (all !== this.#drawn.all) this.#listAll(plans);
    if (few !== this.#drawn.few) {
      const visible = entries.filter(({ role, plan }) => !this.hidden.has(layerName(plan, role)));
      const named = visible.map(({ role, plan }) =>
        Object.assign(make("li", "", swatch(role, plan), role.label), { title: role.help }),
      );
      byId("legend").replaceChildren(...named);
    }
    this.#drawn = { few, all };
  }

  /** @param {PanelPlan[]} plans */
  #listAll(plans) {
    const [first] = plans;
    const shared = [...EXTRAS, ...first.roles.filter(isCommon)];
    const own = plans.map((plan) => {
      const roles = plan.roles.filter((role) => !isCommon(role)).reverse();
      const switches = roles.map((role) => this.#switch(role, plan, layerName(plan, role)));
      return make("section", "", make("h2", "", plan.title), ...switches);
    });
    const common = make(
      "section",
      "",
      ...shared.map((role) => this.#switch(role, first, role.label)),
    );
    byId("layers").replaceChildren(common, ...own);
  }

  /** @param {Role} role @param {PanelPlan} plan @param {string} name */
  #switch(role, plan, name) {
    const { hidden } = this;
    const button = make("button", "", swatch(role, plan), role.label);
    Object.assign(button, { title: role.help, ariaPressed: String(!hidden.has(name)) });
    button.addEventListener("click", () => {
      if (!hidden.delete(name)) hidden.add(name);
      button.ariaPressed = String(!hidden.has(name));
      this.changed();
    });
    return button;
  }
}

/** @param {Role} role @param {PanelPlan} plan */
function swatch(role, { colour }) {
  const canvas = make("canvas");
  const area = { left: 0, top: 0, width: SIDE, height: SIDE };
  drawSwatch(freshContext(canvas, SIDE, SIDE, 2 * devicePixelRatio), area, role, colour);
  return canvas;
}
