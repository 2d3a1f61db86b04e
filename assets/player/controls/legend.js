// Fills the legend, which names every symbol on the maps, and the menu with a switch for each layer.
/** @import { Choices, PanelPlan, Role } from "../data/types.js" */
/** @import { Section } from "../map/layers.js" */
/** @import { Panel } from "../map/panel.js" */
/** @import { View } from "../map/view.js" */
import { byId, freshContext, make } from "../../common/dom.js";
import { tone } from "../../common/theme.js";
import { commonRoles, isCommon, layerName, legendOf } from "../map/layers.js";

const SWATCH_SIDE = 22;

export class Legend {
  #drawn = { legend: "", switches: "" };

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
    const [{ view, problem }] = panels;
    const sections = legendOf(panels);
    const switches = `${plans.map(({ title, colour, roles }) => title + colour + roles.map(({ unused }) => unused))} ${problem.view} ${view.extras.length} ${tone("ink")}`;
    const entries = sections.flatMap((section) => section.entries);
    const legend = `${switches} ${entries.map(({ role, colours }) => role.label + colours)}`;
    if (switches !== this.#drawn.switches) this.#listSwitches(view, plans);
    if (legend !== this.#drawn.legend)
      byId("legend").replaceChildren(...sections.map((section) => list(view, section)));
    this.#drawn = { legend, switches };
  }

  /** @param {View} view @param {PanelPlan[]} plans */
  #listSwitches(view, plans) {
    const [first] = plans;
    const shared = [...view.extras, ...commonRoles(plans)];
    const sections = plans.map((plan) => {
      const roles = plan.roles.filter((role) => !isCommon(role) && !role.unused).reverse();
      const switches = roles.map((role) => this.#switch(view, role, plan, layerName(plan, role)));
      return make("section", "", make("h2", "", plan.title), ...switches);
    });
    const common = make(
      "section",
      "",
      ...shared.map((role) => this.#switch(view, role, first, role.label)),
    );
    byId("layers").replaceChildren(common, ...sections);
  }

  /** @param {View} view @param {Role} role @param {PanelPlan} plan @param {string} name */
  #switch(view, role, plan, name) {
    const { hidden } = this;
    const button = make("button", "", swatch(view, role, plan.colour), role.label);
    Object.assign(button, { title: role.help, ariaPressed: String(!hidden.has(name)) });
    button.addEventListener("click", () => {
      if (hidden.has(name)) hidden.delete(name);
      else hidden.add(name);
      button.ariaPressed = String(!hidden.has(name));
      this.changed();
    });
    return button;
  }
}

/** @param {View} view @param {Section} section */
function list(view, { title, entries }) {
  const items = entries.map(({ role, colours }) => {
    const swatches = colours.map((colour) => swatch(view, role, colour));
    const item = make("li", role.minor ? "minor" : "", ...swatches, make("span", "", role.label));
    item.title = role.help;
    return item;
  });
  // The name is inside the first item, so that a line never ends with it.
  if (title) items[0].prepend(make("b", "", title));
  return make("ul", "", ...items);
}

/** @param {View} view @param {Role} role @param {string} colour */
function swatch(view, role, colour) {
  const canvas = make("canvas");
  const area = { left: 0, top: 0, width: SWATCH_SIDE, height: SWATCH_SIDE };
  view.drawSwatch(
    freshContext(canvas, SWATCH_SIDE, SWATCH_SIDE, 2 * devicePixelRatio),
    area,
    role,
    colour,
  );
  return canvas;
}
