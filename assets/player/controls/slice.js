// Connects the button and the two menus that choose a slice, and writes the view's note.
/** @import { Plan, Problem } from "../data/types.js" */
/** @import { View } from "../map/view.js" */
import { byId, make, setText } from "../../common/dom.js";

export class SliceControls {
  /** A replay file holds only one view, so it has no menus. */
  #menus = [...byId("view-bar").querySelectorAll("select")];
  /** @type {Problem | null} */
  #problem = null;
  #lastAxes = [0, 1];

  /** @param {((control: string, text: string) => void) | undefined} edit */
  constructor(edit) {
    this.edit = edit;
    for (const [at, menu] of this.#menus.entries())
      menu.addEventListener("change", () => this.#choose(at, menu.selectedIndex));
  }

  get #isOn() {
    return this.#problem?.view === "slice";
  }

  toggle() {
    if (!this.#problem?.hasSlices) return;
    if (this.#isOn) this.edit?.("view", "variables");
    else this.#ask(this.#lastAxes);
  }

  /** @param {number[]} axes */
  #ask(axes) {
    this.edit?.("axes", axes.map((each) => each + 1).join(","));
  }

  /**
   * Puts a variable on one axis. If it was on the other axis, the two change places.
   * @param {number} axis
   * @param {number} variable
   */
  #choose(axis, variable) {
    const axes = this.#menus.map((menu) => menu.selectedIndex);
    if (axes[1 - axis] === variable) axes[1 - axis] = Number(this.#problem?.axes[axis]);
    this.#ask(axes);
  }

  /** @param {Plan} plan @param {View} view */
  show({ problem, caveat }, view) {
    this.#problem = problem;
    if (this.#isOn) this.#lastAxes = problem.axes;
    const note = [caveat, view.note(Boolean(this.edit))].filter(Boolean).join(" ");
    setText(byId("view-note"), note);
    byId("view-bar").hidden = !note;
    byId("colour-key").hidden = Boolean(note) && !view.hasColourKey;
    if (!this.edit) return;
    Object.assign(byId("slice"), { hidden: !problem.hasSlices, ariaPressed: String(this.#isOn) });
    byId("slice-axes").hidden = !this.#isOn;
    for (const [at, menu] of this.#menus.entries()) {
      menu.replaceChildren(...problem.names.map((name) => make("option", "", name)));
      menu.selectedIndex = problem.axes[at];
    }
  }
}
