// The line above a map: its name, a badge and its count. What has no room is left out, never cut.
/** @import { Frame, PanelPlan } from "../data/types.js" */
import { make, setText } from "../../common/dom.js";
import { whole } from "../../common/numbers.js";

/** The forms of a caption on one line, from the fullest. The style sheet says what each leaves out. */
const ON_ONE_LINE = ["whole", "abbreviated", "evaluations", "no-count"];

export class Caption {
  /** The panel's name. In a race, pressing it explains this panel. */
  name = make("button", "name");
  /** The badge says what has just happened, or that this panel leads the race. */
  badge = make("span", "badge");
  #label = make("b");
  #word = make("span", "word", "gen", make("span", "ending", "eration"), " ");
  #generation = make("span");
  #evaluations = make("span");
  #names = { label: "", name: "" };
  /** What the form was chosen for. */
  #fitted = "";

  constructor() {
    const spent = make("span", "spent", make("span", "dot", " · "), this.#evaluations);
    const count = make("span", "tally", this.#word, this.#generation, spent);
    this.name.append(this.#label);
    this.element = make("figcaption", "", this.name, this.badge, count);
  }

  /** @param {PanelPlan} plan */
  assign({ label, name }) {
    this.#names = { label, name };
    setText(this.#label, label);
    this.#fitted = "";
  }

  /** @param {Frame} frame */
  writeCount({ generation, spent }) {
    this.#word.toggleAttribute("hidden", generation < 0);
    setText(this.#generation, generation < 0 ? "setting up" : whole(generation));
    setText(this.#evaluations, `${whole(spent)} evaluation${spent === 1 ? "" : "s"}`);
  }

  /**
   * Chooses the fullest form that fits. It reads the layout only if the text or the room has changed.
   * @param {string} room It names the width and the font size.
   */
  fit(room) {
    const lengths = [this.#generation, this.#evaluations].map(
      ({ textContent }) => textContent?.length,
    );
    const inputs = `${room} ${lengths} ${this.badge.textContent}`;
    if (inputs === this.#fitted) return;
    this.#fitted = inputs;
    const { label, name } = this.#names;
    for (const text of new Set([label, name])) {
      setText(this.#label, text);
      if (this.#chooseForm()) return;
    }
  }

  /** Returns whether the name is whole in some form. */
  #chooseForm() {
    const { element } = this;
    const isNarrowEnough = (/** @type {string} */ form) => {
      element.dataset.form = form;
      return element.scrollWidth <= element.clientWidth;
    };
    const hasTwoLinesAtMost = () => this.#label.scrollHeight < 1.25 * this.#label.clientHeight;
    return (
      [...ON_ONE_LINE, "stacked"].some(isNarrowEnough) ||
      ["wrapped", "name-only"].some((form) => isNarrowEnough(form) && hasTwoLinesAtMost())
    );
  }
}
