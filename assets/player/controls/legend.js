// Fills the legend, which names every symbol on the maps, and the menu with a switch for each layer.
/** @import { Choices, PanelPlan, Role } from "../data/types.js" */
/** @import { Section } from "../map/layers.js" */
/** @import { Panel } from "../map/panel.js" */
/** @import { View } from "../map/view.js" */
import { byId, freshContext, make } from "../../common/dom.js";
import { tone } from "../../common/theme.js";
import { commonRoles, isCommon, isSwitchedOn, layerName, legendOf } from "../map/layers.js";

const SWATCH_SIDE = 22;

export class Legend {
  #drawn = { legend: "", switches: "" };
  /** @type {Panel[]} */
  #panels = [];
  /** @type {{button: HTMLElement, isOn: () => boolean}[]} */
  #switches = [];

  /** @param {Choices} choices @param {() => void} changed */
  constructor(choices, changed) {
    this.choices = choices;
    this.changed = changed;
  }

  /** @param {Panel[]} panels */
  show(panels) {
    this.#panels = panels;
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
    for (const { button, isOn } of this.#switches) {
      const pressed = String(isOn());
      if (button.ariaPressed !== pressed) button.ariaPressed = pressed;
    }
  }

  /** @param {View} view @param {PanelPlan[]} plans */
  #listSwitches(view, plans) {
    this.#switches = [];
    const [first] = plans;
    const shared = [...view.extras, ...commonRoles(plans)];
    const sections = plans.map((plan) => {
      const roles = plan.roles.filter((role) => !isCommon(role) && !role.unused).reverse();
      const switches = roles.map((role) =>
        this.#switch(view, role, plan, layerName(plan, role), () => this.#isDrawn(plan, role)),
      );
      return make("section", "", make("h2", "", plan.title), ...switches);
    });
    const common = shared.map((role) =>
      this.#switch(view, role, first, role.label, () => !this.choices.hidden.has(role.label)),
    );
    byId("layers").replaceChildren(make("section", "", ...common), ...sections);
  }

  /**
   * Returns whether any panel of a solver draws a role now. A switch may be older than the panels'
   * plans, so they are matched by their names.
   * @param {PanelPlan} plan
   * @param {Role} role
   */
  #isDrawn({ title }, { label }) {
    return this.#panels
      .filter(({ plan }) => plan.title === title)
      .some((panel) =>
        panel.plan.roles.some((it) => it.label === label && isSwitchedOn(panel, it)),
      );
  }

  /**
   * @param {View} view
   * @param {Role} role
   * @param {PanelPlan} plan
   * @param {string} name
   * @param {() => boolean} isOn
   */
  #switch(view, role, plan, name, isOn) {
    const { hidden, wanted } = this.choices;
    const button = make("button", "", swatch(view, role, plan.colour), role.label);
    button.title = role.help;
    button.addEventListener("click", () => {
      const [from, to] = isOn() ? [wanted, hidden] : [hidden, wanted];
      from.delete(name);
      to.add(name);
      button.ariaPressed = String(isOn());
      this.changed();
    });
    this.#switches.push({ button, isOn });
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
